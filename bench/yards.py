"""Measures the design of whole yards: its cost, how that grows, and what it does to a worker's other requests."""

import json
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from urllib.request import Request

from bench import limits, yard_shapes
from bench.limits import Figure
from bench.server import Server, open_url, serve
from bench.serving import page_ms, resident_mb, worker_pids
from bench.timing import BROWSER_HEADERS, client, request_cost
from bench.yard_shapes import Yard
from tests.lots import example

_API = "/api/v1/design"
_LARGEST_YARDS = {
    "one wavy acre": yard_shapes.one_acre,
    "40 areas over 1,000 ft": yard_shapes.estate,
    "the same on a weak tap": yard_shapes.starved_estate,
}
_DESIGNS_AT_ONCE = 4
_SMALL_LAWN_SQ_FT = 4000


def measure_yards() -> Iterator[Figure]:
    yield Figure("A design for the example lot (result pages)", _cost(example("lot")), limits.MAX_LOT_COST)
    for name, make_yard in _LARGEST_YARDS.items():
        yield Figure(f"A design for {name} (result pages)", _cost(make_yard()), limits.MAX_LARGEST_YARD_COST)
    small, large = (_cost(yard_shapes.square_lawn(size)) for size in (_SMALL_LAWN_SQ_FT, 10 * _SMALL_LAWN_SQ_FT))
    yield Figure("Ten times the lawn (times the cost)", large / small, limits.MAX_GROWTH_WITH_LAWN)
    yield from _measure_busy_worker()


def _cost(yard: Yard) -> float:
    cost = request_cost(partial(client.post, _API, json=yard, headers=BROWSER_HEADERS))
    if cost.reply.status_code != 200:
        raise RuntimeError(f"A yard was refused with status {cost.reply.status_code}")
    return cost.pages


def _measure_busy_worker() -> Iterator[Figure]:
    """Keep asking one worker for the calculator while it designs several of the largest yards."""
    with serve(WEB_CONCURRENCY="1") as server, ThreadPoolExecutor(_DESIGNS_AT_ONCE) as pool:
        (worker,) = worker_pids(server)
        designs = [pool.submit(_post, server, yard_shapes.estate()) for _ in range(_DESIGNS_AT_ONCE)]
        slowest_ms = 0.0
        while not all(design.done() for design in designs):
            slowest_ms = max(slowest_ms, page_ms(server))
            time.sleep(0.2)
        for design in designs:
            design.result()
        peak_mb = resident_mb(worker, at_peak=True)
    name = f"The slowest page beside {_DESIGNS_AT_ONCE} of the largest designs (ms)"
    yield Figure(name, slowest_ms, limits.MAX_PAGE_MS_BESIDE_DESIGNS)
    yield Figure("  the worker's memory at its peak (MB)", peak_mb, limits.MAX_DESIGNING_WORKER_MB)


def _post(server: Server, yard: Yard) -> None:
    request = Request(server.url + _API, json.dumps(yard).encode(), {"Content-Type": "application/json"})
    with open_url(request, timeout=300) as reply:
        reply.read()
