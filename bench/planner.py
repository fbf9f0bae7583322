"""Measures the planner's solver on one long line of outlets: its time beside EPANET's, and how it grows."""

import gc
import tracemalloc
from collections.abc import Iterator
from functools import partial

from epanet import toolkit

from app.service.system.network import Network
from bench import limits, solvers
from bench.limits import Figure
from bench.timing import best_times

# The line is the same however many outlets share its flow. It is 1-1/4 in Schedule 40 PVC.
_LENGTH_FT = 1000.0
_BORE_IN = 1.38
_HAZEN_WILLIAMS_C = 150
_TOTAL_GPM = 15.0
_RATED_PSI = 25.0
_SUPPLY_PSI = 30.0

_LIMITS_BY_METHOD = {
    "hazen-williams": limits.MAX_HAZEN_WILLIAMS_TO_EPANET,
    "darcy-weisbach": limits.MAX_DARCY_WEISBACH_TO_EPANET,
}


def measure_solver() -> Iterator[Figure]:
    for method, limit in _LIMITS_BY_METHOD.items():
        plan = _line_plan(1000, method)
        solvers.check_agreement(solvers.solve(plan), _solve_line_in_epanet(1000, method))
        our_ms, epanet_ms = best_times(partial(solvers.solve, plan), partial(_solve_line_in_epanet, 1000, method))
        detail = f"{our_ms:.1f} ms against {epanet_ms:.1f} ms"
        yield Figure(f"1,000 outlets by {method} (times EPANET)", our_ms / epanet_ms, limit, detail)

    small = _line_plan(1000, "auto")
    large = _line_plan(10_000, "auto")
    # The small plan is solved ten times in a row, so that both jobs are as long and as open to the machine's noise.
    ten_small_ms, large_ms = best_times(partial(_solve_ten_times, small), partial(solvers.solve, large))
    time_growth = 10 * large_ms / ten_small_ms
    memory_growth = _peak_memory(large) / _peak_memory(small)
    yield Figure(
        "10,000 outlets against 1,000: time", time_growth, limits.MAX_GROWTH_WITH_OUTLETS, f"{large_ms:.1f} ms"
    )
    yield Figure("10,000 outlets against 1,000: memory", memory_growth, limits.MAX_GROWTH_WITH_OUTLETS)


def _line_plan(outlets: int, method: str) -> Network:
    """Return the line as a plan of two equal segments."""
    half = {
        "size": "1-1/4",
        "length": _LENGTH_FT / 2,
        "outlets": outlets // 2,
        "outlet_flow": _TOTAL_GPM / outlets,
        "outlet_rated_pressure": _RATED_PSI,
    }
    segments = [{"name": "a", "from": "supply", **half}, {"name": "b", "from": "a", **half}]
    return solvers.build_plan(_SUPPLY_PSI, segments, method=method)


def _solve_line_in_epanet(outlets: int, method: str) -> float:
    """Build and solve the same line in EPANET, and return the last outlet's pressure in psi."""
    if method == "darcy-weisbach":
        project = solvers.start_epanet(toolkit.DW)
        roughness = solvers.PLASTIC_ROUGHNESS
    else:
        project = solvers.start_epanet(toolkit.HW)
        roughness = _HAZEN_WILLIAMS_C
    for number in range(1, outlets + 1):
        node = toolkit.addnode(project, f"n{number}", toolkit.JUNCTION)
        # EPANET describes an outlet by its flow at 1 psi.
        toolkit.setnodevalue(project, node, toolkit.EMITTER, _TOTAL_GPM / outlets / _RATED_PSI**0.5)
    solvers.add_epanet_supply(project, "n0", _SUPPLY_PSI)
    for number in range(1, outlets + 1):
        pipe = toolkit.addlink(project, f"p{number}", toolkit.PIPE, f"n{number - 1}", f"n{number}")
        toolkit.setpipedata(project, pipe, _LENGTH_FT / outlets, _BORE_IN, roughness, 0)
    return solvers.solve_epanet(project, node)


def _solve_ten_times(plan: Network) -> None:
    for _ in range(10):
        solvers.solve(plan)


def _peak_memory(plan: Network) -> int:
    """Return the most bytes that Python holds at once while it solves the plan."""
    gc.collect()  # This empties the free lists, whose objects would be reused without being counted.
    tracemalloc.start()
    solvers.solve(plan)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak
