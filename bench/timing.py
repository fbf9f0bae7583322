"""Times jobs and requests within this process, with no server."""

import json
import re
import time
import zlib
from base64 import urlsafe_b64encode
from collections.abc import Callable
from html import unescape
from math import inf
from typing import NamedTuple

from werkzeug.test import TestResponse

from app.web import create_app
from bench.serving import RESULT_PAGE, with_number
from bench.shapes import PlanJson
from bench.wrk import BROWSER_ENCODINGS

BROWSER_HEADERS = {"Accept-Encoding": BROWSER_ENCODINGS}
client = create_app().test_client()

_TRIES = 3
_PAGES_PER_TRY = 60

# Each gives a name and a value. The first skips checkboxes and radio buttons that aren't checked.
_INPUT = re.compile(r'<input(?![^>]*"(?:checkbox|radio)"(?![^>]* checked))[^>]* name="([^"]+)" value="([^"]*)"')
_SELECT = re.compile(r'<select[^>]* name="([^"]+)"(?:(?!</select>).)*?<option value="([^"]*)" selected', re.DOTALL)


class Cost(NamedTuple):
    """A request's CPU time, in result pages of the calculator, and the reply that it got."""

    pages: float
    reply: TestResponse


def request_cost(send: Callable[[], TestResponse]) -> Cost:
    """Time a request in turns with a batch of result pages, and compare the best time of each."""
    page_time = inf
    request_time = inf
    for _ in range(_TRIES):
        start = time.process_time()
        for index in range(_PAGES_PER_TRY):
            client.get(with_number(RESULT_PAGE, 5 + index * 0.9), headers=BROWSER_HEADERS)
        page_time = min(page_time, (time.process_time() - start) / _PAGES_PER_TRY)

        start = time.process_time()
        reply = send()
        request_time = min(request_time, time.process_time() - start)
    return Cost(request_time / page_time, reply)


def best_times(*jobs: Callable[[], object], rounds: int = 25) -> list[float]:
    """Return each job's best time in milliseconds. They take turns, so that a busy spell slows them all alike."""
    best = [inf for _ in jobs]
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def planner_link(plan: PlanJson) -> str:
    """Return the address that opens a plan in the planner."""
    packed = urlsafe_b64encode(zlib.compress(json.dumps(plan).encode())).decode()
    return f"/system?plan={packed}"


def form_data(address: str) -> dict[str, str]:
    """Return what a browser would post from the page at this address."""
    page = client.get(address).text
    controls = _INPUT.findall(page) + _SELECT.findall(page)
    return {name: unescape(value) for name, value in controls}
