"""Limits the flow to an open end to what reaches each point on the way with no suction.

Past a crest or a device, a steep fall could draw more than that. But air then comes up from the open end, and the
fall runs part full. A pipe from an open tank is left alone, as it is taken to be primed as a siphon.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from fluids.numerics import brenth

from app.hydraulics.outlet import Outlet, Outlets
from app.hydraulics.tree import Branch, BranchState, TreeState
from app.service.system.layout import Leg

_PRESSURE_LEFT = 1.0  # Pa. This much is left at the crest, so that the solver's own error can't take it below zero.
_TRICKLE_SHARE = 1e-6

Solve = Callable[[Sequence[Branch]], TreeState]


def without_suction(legs: Sequence[Leg], branches: Sequence[Branch], state: TreeState, solve: Solve) -> TreeState:
    """Return a solved state again, with each open end held back as far as the pipe that feeds only it needs."""
    held_back = []
    for index, leg in enumerate(legs):
        if not (leg.section.open_end and leg.position_count and state.branches[index].flow):
            continue
        line = _line_to(index, legs, state)
        if min(_pressures_along(line, state)) >= 0:
            continue
        flow = _max_flow(line, branches, state.branches[index].flow, solve)
        if flow:
            branches = _with_flow(branches, index, flow)
            state = solve(branches)
            held_back.append(line)
    for line in held_back:
        state = _with_air_let_in(line, state)
    return state


def _line_to(open_end: int, legs: Sequence[Leg], state: TreeState) -> list[int]:
    """Return the legs that carry water only to this open end, in the water's order."""
    flow = state.branches[open_end].flow
    line = []
    index = open_end
    while index >= 0 and state.branches[index].flow == flow:
        line.append(index)
        index = legs[index].parent
    return line[::-1]


def _pressures_along(line: list[int], state: TreeState) -> list[float]:
    """Return the pressure past the inlet and at the far end of each leg of a line, but for the open end's own."""
    pressures = []
    for index in line:
        pressures += [state.branches[index].unregulated, state.branches[index].pressures[-1]]
    return pressures[:-1]


def _with_flow(branches: Sequence[Branch], open_end: int, flow: float) -> list[Branch]:
    changed = list(branches)
    changed[open_end] = replace(branches[open_end], outlets=Outlets([(Outlet(rated_flow=flow), 1)]))
    return changed


def _max_flow(line: list[int], branches: Sequence[Branch], free_flow: float, solve: Solve) -> float | None:
    """Return the most flow that leaves no suction on a line, or None if the supply can't clear it at all."""

    def spare_pressure(flow: float) -> float:
        return min(_pressures_along(line, solve(_with_flow(branches, line[-1], flow)))) - _PRESSURE_LEFT

    trickle = _TRICKLE_SHARE * free_flow
    if spare_pressure(trickle) <= 0:
        return None
    return float(brenth(spare_pressure, trickle, free_flow, xtol=1e-13, rtol=1e-9, maxiter=200))


def _with_air_let_in(line: list[int], state: TreeState) -> TreeState:
    """Return a state in which the line, past its point of least pressure, keeps none of what the fall has to spare."""
    pressures = _pressures_along(line, state)
    position, is_at_far_end = divmod(pressures.index(min(pressures)), 2)
    spare = state.branches[line[-1]].pressures[-1]
    branches = list(state.branches)
    for index in line[position + is_at_far_end :]:
        branches[index] = _lowered(branches[index], spare)
    return state._replace(branches=branches)


def _lowered(solved: BranchState, drop: float) -> BranchState:
    return solved._replace(
        unregulated=max(0.0, solved.unregulated - drop),
        regulated=max(0.0, solved.regulated - drop),
        pressures=[max(0.0, pressure - drop) for pressure in solved.pressures],
    )
