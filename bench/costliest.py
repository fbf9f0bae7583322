"""Measures the CPU time that the costliest plans take, and how large their pages are."""

from collections.abc import Callable, Iterator
from functools import partial

from werkzeug.test import TestResponse

from bench import limits, shapes
from bench.limits import Figure
from bench.timing import client, form_data, planner_link, request_cost


def measure_costliest() -> Iterator[Figure]:
    """Solve each costly plan, and resize each hard one, both on the page and through the API."""
    for name, plan in shapes.plans_to_solve().items():
        yield from _measure_page(f"Page: {name}", partial(client.get, planner_link(plan)))
        yield _measure_api(f"API: {name}", "/api/v1/system", plan)
    for name, plan in shapes.plans_to_resize().items():
        form = form_data(planner_link(plan)) | {"action": "resize"}
        press_resize = partial(client.post, "/system", data=form, follow_redirects=True)
        yield from _measure_page(f"Resizing page: {name}", press_resize)
        yield _measure_api(f"Resizing API: {name}", "/api/v1/system/size", plan)


def _measure_page(name: str, send: Callable[[], TestResponse]) -> Iterator[Figure]:
    cost, reply = request_cost(send)
    if reply.status_code not in (200, 422):
        raise RuntimeError(f"{name}: a {reply.status_code} is not the page")
    yield Figure(f"{name} (result pages)", cost, limits.MAX_COSTLIEST_PAGE_COST, _early_stop(reply.text))
    yield Figure("  its size (MB)", len(reply.data) / 1e6, limits.MAX_COSTLIEST_PAGE_MB)


def _measure_api(name: str, path: str, plan: shapes.PlanJson) -> Figure:
    cost, reply = request_cost(partial(client.post, path, json=plan))
    return Figure(f"{name} (result pages)", cost, limits.MAX_COSTLIEST_API_COST, _early_stop(reply.text))


def _early_stop(reply_text: str) -> str:
    """Return a remark to print if the reply says that the solver ran out of work. No limit depends on it."""
    if "not_converged" in reply_text or "no figures to give" in reply_text:
        return "no figures"
    if "too large for us" in reply_text:
        return "unfinished"
    return ""
