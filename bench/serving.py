"""Measures the real server: its speed, the size of its pages, its memory, and how it stands up to trouble."""

import os
import re
import signal
import socket
import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.request import Request

from bench import limits, stalls, wrk
from bench.limits import Figure
from bench.server import GUNICORN, Server, open_url, serve

# In these addresses, each %s stands for a number that changes from one request to the next.
_GIVEN_FLOW = "flow=%s&size=1&length=%s&elbow_90=3&supply_pressure=6%s&required_pressure=30"
_SOLVED_FLOW = "flow_from=pressure&size=1&length=1%s&elbow_90=3&supply_pressure=%s&temperature=90&meter=1"
RESULT_PAGE = f"/?{_GIVEN_FLOW}"
_API_CALL = f"/api/v1/calculate?{_GIVEN_FLOW}"
_PUMP_PAGE = "/?flow_from=pump&pump_max_flow=%s&pump_max_head=2%s&size=1-1/2&length=1%s&high_point=9&high_point_at=12"
_SMALL_TOOL_QUERIES = {
    "/run-time": "type=spray&flow=%s&area=9%s&soil=clay",
    "/pressure-tank": "pump_flow=%s&cut_in=40&cut_out=60&tank_volume=%s",
    "/suction": "flow=%s&size=1-1/2&length=%s&lift=18&foot_valve=1&npsh_required=9&altitude=1%s",
}

_SPEED_ROUNDS = 5
_LOAD_SECONDS = 2
_EMPTY_LOAD_SECONDS = 1  # The empty application still answers more requests in this than ours does in its longer run.

# Memory is read after the first number of requests, and again after the second. Each megabyte of growth in between is
# 83 bytes a request, which is less than it takes to keep just a request's query string.
_WARM_UP_REQUESTS = 4_000
_LEAK_TEST_REQUESTS = 12_000


class _SpeedCase(NamedTuple):
    name: str
    path: str
    limit: float
    encodings: str = wrk.BROWSER_ENCODINGS


class _Round(NamedTuple):
    """Our requests a second beside the empty application's. `cost` is how many of its requests one of ours takes."""

    cost: float
    rate: float
    empty_rate: float


def with_number(path: str, number: float = 9) -> str:
    """Return an address with the number in place of each %s."""
    return path.replace("%s", str(number))


def measure_speed() -> Iterator[Figure]:
    """Load one worker of ours in turns with one of an empty application, and report each case's median round."""
    with serve(WEB_CONCURRENCY="1") as real, serve((*GUNICORN, "bench.empty:app"), WEB_CONCURRENCY="1") as empty:
        for case in _speed_cases():
            rounds = sorted(_run_round(case, real, empty) for _ in range(_SPEED_ROUNDS))
            middle = rounds[len(rounds) // 2]
            detail = f"{middle.rate:.0f}/s against {middle.empty_rate:.0f}/s"
            yield Figure(f"{case.name} (empty requests)", middle.cost, case.limit, detail)


def _speed_cases() -> list[_SpeedCase]:
    cases = [
        _SpeedCase("A result page", RESULT_PAGE, limits.MAX_PAGE_COST),
        _SpeedCase("A result page, gzip only", RESULT_PAGE, limits.MAX_PAGE_COST, encodings="gzip"),
        _SpeedCase("A result page, flow solved for every size", f"/?{_SOLVED_FLOW}", limits.MAX_SOLVED_PAGE_COST),
        _SpeedCase("A pump over a hill", _PUMP_PAGE, limits.MAX_SOLVED_PAGE_COST),
        _SpeedCase("An API call", _API_CALL, limits.MAX_API_COST),
        _SpeedCase("An API call, flow solved for every size", f"/api/v1/calculate?{_SOLVED_FLOW}", limits.MAX_API_COST),
    ]
    for path, query in _SMALL_TOOL_QUERIES.items():
        cases.append(_SpeedCase(path, f"{path}?{query}", limits.MAX_PAGE_COST))
        cases.append(_SpeedCase(f"/api/v1{path}", f"/api/v1{path}?{query}", limits.MAX_API_COST))
    return cases


def _run_round(case: _SpeedCase, real: Server, empty: Server) -> _Round:
    empty_load = wrk.finish(wrk.start(empty, "/", _EMPTY_LOAD_SECONDS, encodings=case.encodings))
    load = wrk.finish(wrk.start(real, case.path, _LOAD_SECONDS, encodings=case.encodings))
    if empty_load.errors or load.errors:
        raise RuntimeError(f"{case.name}: some requests failed")
    return _Round(empty_load.rate / load.rate, load.rate, empty_load.rate)


def measure_weight() -> Iterator[Figure]:
    """Weigh the calculator's first view as a browser gets it, and each kind of result with gzip, the least compact."""
    results = {"A result page": RESULT_PAGE, "A pump over a hill": _PUMP_PAGE}
    for path, query in _SMALL_TOOL_QUERIES.items():
        results[path] = f"{path}?{query}"
    with serve() as server:
        page_kb, assets_kb = _weigh(server, "/", wrk.BROWSER_ENCODINGS)
        detail = f"the page is {page_kb:.1f} kB"
        yield Figure("The calculator's first view (kB)", page_kb + assets_kb, limits.MAX_FIRST_VIEW_KB, detail)
        for name, path in results.items():
            page_kb, assets_kb = _weigh(server, with_number(path), "gzip")
            yield Figure(f"{name}, gzip (kB)", page_kb, limits.MAX_PAGE_KB)
            yield Figure("  with its assets (kB)", page_kb + assets_kb, limits.MAX_PAGE_WITH_ASSETS_KB)


def _weigh(server: Server, path: str, encodings: str) -> tuple[float, float]:
    """Return the kilobytes on the wire of a page, and of the style sheets, script and icon that it links to."""
    html = _fetch(server, path, "identity").decode()
    assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', html)
    if not assets:
        raise RuntimeError(f"No assets were found in {path}")
    page_bytes = len(_fetch(server, path, encodings))
    asset_bytes = sum(len(_fetch(server, asset, encodings)) for asset in assets)
    return page_bytes / 1000, asset_bytes / 1000


def measure_memory() -> Iterator[Figure]:
    """Send one worker many different pages and API calls, and see whether it keeps growing once it is warm."""
    with serve(WEB_CONCURRENCY="1") as server:
        (worker,) = worker_pids(server)
        _send_pages_and_api_calls(server, _WARM_UP_REQUESTS)
        warm_mb = resident_mb(worker)
        _send_pages_and_api_calls(server, _LEAK_TEST_REQUESTS)
        final_mb = resident_mb(worker)
    total = _WARM_UP_REQUESTS + _LEAK_TEST_REQUESTS
    growth_mb = final_mb - warm_mb
    detail = f"{growth_mb * 1e6 / _LEAK_TEST_REQUESTS:.0f} bytes a request"
    yield Figure(f"A worker after {total:,} different requests (MB)", final_mb, limits.MAX_WORKER_MB)
    yield Figure(f"  growth since {_WARM_UP_REQUESTS:,} (MB)", growth_mb, limits.MAX_WORKER_GROWTH_MB, detail)


def _send_pages_and_api_calls(server: Server, count: int) -> None:
    wrk.send_requests(server, RESULT_PAGE, count // 2)
    wrk.send_requests(server, _API_CALL, count // 2)


def resident_mb(pid: int, *, at_peak: bool = False) -> float:
    """Return the memory that a process holds now, or the most that it has held."""
    status = Path(f"/proc/{pid}/status").read_text()
    kibibytes = int(status.split("VmHWM:" if at_peak else "VmRSS:")[1].split()[0])
    return kibibytes * 1024 / 1e6


def measure_trouble() -> Iterator[Figure]:
    """Try the server with a crowd of connections, a worker that dies, idle clients and stalled ones."""
    with serve() as server:
        load = wrk.finish(wrk.start(server, RESULT_PAGE, seconds=5, connections=200))
        detail = f"in {load.requests} requests"
        yield Figure("Errors with 200 connections", load.errors, limits.MAX_ERRORS_UNDER_LOAD, detail)
        yield _measure_worker_restart(server)
        yield _measure_idle_clients(server)
    with serve(WEB_CONCURRENCY="1") as server:
        yield from _measure_stalled_clients(server)


def _measure_worker_restart(server: Server) -> Figure:
    """Kill one of the server's workers under load, and time how long it takes for a new one to appear."""
    running_load = wrk.start(server, RESULT_PAGE, seconds=6)
    time.sleep(1)
    old_workers = worker_pids(server)
    os.kill(min(old_workers), signal.SIGKILL)
    start = time.monotonic()
    while worker_pids(server).issubset(old_workers) and time.monotonic() < start + 10:
        time.sleep(0.01)
    seconds = time.monotonic() - start
    detail = f"{wrk.finish(running_load).errors} requests lost"
    return Figure("A worker killed under load is replaced in (s)", seconds, limits.MAX_WORKER_RESTART_SECONDS, detail)


def _measure_idle_clients(server: Server) -> Figure:
    usual_ms = median(page_ms(server) for _ in range(20))
    with ExitStack() as connections:
        for _ in range(50):
            connections.enter_context(socket.create_connection(("127.0.0.1", server.port)))
        slowest_ms = max(page_ms(server) for _ in range(20))
    name = "The slowest page beside 50 idle connections (ms)"
    return Figure(name, slowest_ms, limits.MAX_PAGE_MS_BESIDE_IDLE_CLIENTS, f"usually {usual_ms:.1f} ms")


def _measure_stalled_clients(server: Server) -> Iterator[Figure]:
    """Keep asking for pages until the server has dropped every stalled client, or is well past its limit."""
    with stalls.stalled_clients(server.port, 50) as clients:
        start = time.monotonic()
        deadline = start + limits.MAX_STALL_SECONDS + 10
        slowest_ms = 0.0
        while stalls.trickle_and_count_open(clients) and time.monotonic() < deadline:
            slowest_ms = max(slowest_ms, page_ms(server))
            time.sleep(0.5)
        seconds = time.monotonic() - start
    name = "The slowest page beside 50 stalled clients, one worker (ms)"
    yield Figure(name, slowest_ms, limits.MAX_PAGE_MS_BESIDE_STALLED_CLIENTS)
    yield Figure("  the last of them is dropped in (s)", seconds, limits.MAX_STALL_SECONDS)


def _fetch(server: Server, path: str, encodings: str) -> bytes:
    """Return a reply's body as it comes over the wire, still compressed."""
    with open_url(Request(server.url + path, headers={"Accept-Encoding": encodings}), timeout=10) as reply:
        return bytes(reply.read())


def page_ms(server: Server) -> float:
    """Return how many milliseconds one result page takes to arrive."""
    start = time.perf_counter()
    _fetch(server, with_number(RESULT_PAGE), "gzip")
    return 1000 * (time.perf_counter() - start)


def worker_pids(server: Server) -> set[int]:
    pid = server.process.pid
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text()
    return {int(child) for child in children.split()}
