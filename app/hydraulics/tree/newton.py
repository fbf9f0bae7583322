"""Moves the outlets' flows, step by step, until each outlet obeys its law.

**The plain step.** An outlet has the flow q and the pressure p, and to give q it needs the pressure N(q). After the
step, p + dp should equal N + N′ dq. So Newton's step is

    dq = (p + dp − N) / N′

That is a straight line in dp, which `linear` solves for all the outlets at once. A healthy system needs no more.

**Dry outlets.** In a starved system some outlets get too little pressure to flow at all. The law is then p = N(q) − s,
where either the *shortfall* s or the flow q is zero. Guessing one by one which outlets are dry goes round in circles.
So the first time that a step is cut short, as when it would shut an outlet, a *barrier* is raised. It holds every
product q s at a small positive value μ, and is lowered whenever a whole step could be taken. As μ falls, either q or s
goes to zero by itself. This is a primal-dual interior-point method, and its step is

    dq = (p + dp − N + μ / q) / (N′ + s / q)

which is Newton's again when μ and s are zero. Each outlet's μ is `barrier` times its rated flow, so `barrier` is in Pa.

**Regulators.** A regulator, in a branch or in an outlet, is taken to hold its setting if the last step predicted more
pressure than that.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf, isfinite
from typing import NamedTuple

from app.hydraulics.outlet import NeededPressures, Spend
from app.hydraulics.supply import Supply
from app.hydraulics.tree.linear import Demands, PressureChanges, Tangent, pressure_changes
from app.hydraulics.tree.pressures import Branch, BranchState, TreeState, evaluate
from app.hydraulics.tree.pruning import prune

TOLERANCE = 0.05  # Pa, or 0.000007 psi.
MAX_STEPS = 200
_TRICKLE_SHARE = 1e-9  # Less than this share of an outlet's rated flow counts as none.
_MAX_STEP_FACTOR = 10  # One step changes a flow by at most this factor, either way.
_FIRST_BARRIER_DIVISOR = 10  # The barrier starts at the error over this.
_BARRIER_DIVISOR = 5  # Each whole step divides the barrier by this.
_MIN_PRESSURE_SCALE = 1000  # Pa. It gives a level system on an open tank some pressure to measure the barrier by.


class NotConvergedError(ArithmeticError):
    """The flows did not settle, so there is no figure to give."""


class Step(NamedTuple):
    """One step on the way to the solution."""

    error: float  # No outlet is further than this from its law, in Pa.
    pruned_branches: Sequence[Branch]  # The pruned tree, whose size says what the step cost.
    state: Callable[[], TreeState]  # Call it for the whole tree's state, which is worked out only when it is wanted.


class _Guess(NamedTuple):
    """One branch's unknowns. The lists have an entry for each outlet."""

    flows: list[float]
    shortfalls: list[float]
    capped: list[bool]  # Whether the outlet's own regulator is taken to be holding its setting.
    regulating: bool  # Whether the branch's regulator is.
    cut_short: bool = False  # Whether the step that led here was limited by `_MAX_STEP_FACTOR`.


def solve_in_steps(
    tree: Sequence[Branch], supply: Supply, spend: Spend, start: TreeState | None = None
) -> Iterator[Step]:
    """Yield ever better steps, of which the last is within `TOLERANCE`, or raise `NotConvergedError`.

    A caller that needs only a rough answer may stop early. `start` is a state to begin from, such as the solution of
    the same tree in other pipe sizes.
    """
    kept = prune(tree)
    branches = list(kept.values())
    if start is None:
        guesses = [_rated_guess(branch) for branch in branches]
    else:
        guesses = [_guess_from_state(branch, start.branches[index]) for index, branch in kept.items()]
    barrier = 0.0

    for _ in range(MAX_STEPS):
        flows = [guess.flows for guess in guesses]
        state = evaluate(branches, supply, flows)
        if _has_overflowed(state):
            break
        needs = [_needed_pressures(branch, guess, spend) for branch, guess in zip(branches, guesses)]
        error = max(map(_largest_error, branches, state.branches, needs), default=0.0)
        if error <= TOLERANCE:
            final_flows = list(map(_without_trickles, branches, flows))
            yield Step(error, branches, partial(_whole_state, tree, supply, kept, state, final_flows))
            return
        yield Step(error, branches, partial(_whole_state, tree, supply, kept, state, flows))

        guesses = _next_guesses(branches, supply, state, guesses, needs, barrier)
        if not any(guess.cut_short for guess in guesses):
            barrier /= _BARRIER_DIVISOR
        elif not barrier:
            barrier = _first_barrier(branches, supply, error)
            guesses = [_put_on_barrier(branch, guess, barrier) for branch, guess in zip(branches, guesses)]
    raise NotConvergedError


def _rated_guess(branch: Branch) -> _Guess:
    """Guess that every outlet gives its rated flow, or as much as its cap allows, and that every regulator holds."""
    bank = branch.outlets
    count = len(bank.rated_flows)
    is_capped = bank.cap < inf
    flows = list(bank.rated_flows)
    if is_capped:
        flows = list(map(min, flows, bank.max_flows))
    return _Guess(flows, shortfalls=[0.0] * count, capped=[is_capped] * count, regulating=branch.regulator < inf)


def _guess_from_state(branch: Branch, start: BranchState) -> _Guess:
    """Guess that the branch is as it was in `start`. A dry outlet gets a trickle, as the step divides by its flow."""
    bank = branch.outlets
    count = len(bank.rated_flows)
    return _Guess(
        flows=[flow or _TRICKLE_SHARE * rated_flow for flow, rated_flow in zip(start.outlet_flows, bank.rated_flows)],
        shortfalls=[0.0] * count,
        capped=[pressure > bank.cap for pressure in start.pressures[:count]],
        regulating=start.unregulated > branch.regulator,
    )


def _has_overflowed(state: TreeState) -> bool:
    return not isfinite(sum(branch.pressures[-1] for branch in state.branches))


def _needed_pressures(branch: Branch, guess: _Guess, spend: Spend) -> NeededPressures:
    """Return N(q) for each of a branch's outlets. Those with fixed flows have no law to obey, and so no entries."""
    if not branch.outlets.follows_pressure:
        return NeededPressures([], [])
    return branch.outlets.needed_pressures(guess.flows, spend)


def _largest_error(branch: Branch, state: BranchState, needs: NeededPressures) -> float:
    """Return how far the worst of a branch's outlets is from its law, in Pa.

    A dry outlet may have any pressure below what it needs, and a capped one any pressure above its cap.
    """
    cap = branch.outlets.cap
    error = 0.0
    outlets = zip(needs.pressures, state.pressures, state.outlet_flows, branch.outlets.rated_flows)
    for needed, pressure, flow, rated_flow in outlets:
        if pressure > cap:
            pressure = cap
        excess = pressure - needed
        if excess > error:
            error = excess
        elif -excess > error and flow > _TRICKLE_SHARE * rated_flow:
            error = -excess
    return error


def _next_guesses(
    branches: Sequence[Branch],
    supply: Supply,
    state: TreeState,
    guesses: list[_Guess],
    needs: list[NeededPressures],
    barrier: float,
) -> list[_Guess]:
    """Take one step: make every law a straight line, solve for the changes of pressure, and move the flows to match."""
    tangents = []
    for branch, branch_state, guess, branch_needs in zip(branches, state.branches, guesses, needs):
        demands = _outlet_demands(branch, branch_state, guess, branch_needs, barrier)
        tangents.append(Tangent(demands, guess.regulating))
    all_changes = pressure_changes(branches, supply, state, tangents)
    moved = []
    for branch, branch_state, guess, tangent, changes in zip(branches, state.branches, guesses, tangents, all_changes):
        moved.append(_move_guess(branch, branch_state, guess, tangent.outlets, changes, barrier))
    return moved


def _outlet_demands(
    branch: Branch, state: BranchState, guess: _Guess, needs: NeededPressures, barrier: float
) -> Demands:
    """Return each outlet's step, as given at the top of this module, in the form dq = offset + gain × dp.

    Near any flow an outlet's law is a power law, so N′ = power × (N − dry pressure) / q.
    """
    bank = branch.outlets
    if not bank.follows_pressure:
        zeros = [0.0] * len(state.pressures)
        return Demands(offsets=zeros, gains=zeros)

    dry_pressure = bank.dry_pressure
    offsets = []
    gains = []
    outlets = zip(guess.flows, guess.shortfalls, state.pressures, needs.pressures, needs.powers, bank.rated_flows)
    for flow, shortfall, pressure, needed, power, rated_flow in outlets:
        gain = flow / (power * (needed - dry_pressure) + shortfall)
        offsets.append(gain * (pressure - needed + barrier * rated_flow / flow))
        gains.append(gain)

    if bank.cap < inf:
        for index, is_capped in enumerate(guess.capped):
            if is_capped:  # It goes straight to its whole flow, whatever the pressure does.
                offsets[index] = bank.max_flows[index] - guess.flows[index]
                gains[index] = 0.0
    return Demands(offsets, gains)


def _move_guess(
    branch: Branch, state: BranchState, guess: _Guess, demands: Demands, changes: PressureChanges, barrier: float
) -> _Guess:
    """Return one branch's next guess, given the changes of pressure that the step predicts."""
    bank = branch.outlets
    regulating = state.unregulated + changes.unregulated > branch.regulator
    if not bank.follows_pressure:
        return guess._replace(regulating=regulating)

    outlets = zip(demands.offsets, demands.gains, changes.spans)
    flow_changes = [offset + gain * pressure_change for offset, gain, pressure_change in outlets]
    flows, cut_short = _move_flows(guess.flows, flow_changes)
    shortfalls = guess.shortfalls
    if barrier:
        shortfalls = _move_shortfalls(branch, guess, flow_changes, barrier)
    capped = guess.capped
    if bank.cap < inf:
        capped = [pressure + change > bank.cap for pressure, change in zip(state.pressures, changes.spans)]
    return _Guess(flows, shortfalls, capped, regulating, cut_short)


def _move_flows(flows: list[float], flow_changes: list[float]) -> tuple[list[float], bool]:
    """Return the changed flows, and whether any change had to be cut short. The limit keeps every flow positive."""
    moved = []
    cut_short = False
    for flow, change in zip(flows, flow_changes):
        if flow / _MAX_STEP_FACTOR <= flow + change <= flow * _MAX_STEP_FACTOR:
            moved.append(flow + change)
        elif change < 0:
            moved.append(flow / _MAX_STEP_FACTOR)
            cut_short = True
        else:
            moved.append(flow * _MAX_STEP_FACTOR)
            cut_short = True
    return moved, cut_short


def _move_shortfalls(branch: Branch, guess: _Guess, flow_changes: list[float], barrier: float) -> list[float]:
    """Return the shortfalls after Newton's step for q s = μ. A limit keeps each of them positive."""
    shortfalls = []
    outlets = zip(guess.flows, guess.shortfalls, flow_changes, branch.outlets.rated_flows)
    for flow, shortfall, flow_change, rated_flow in outlets:
        moved = (barrier * rated_flow - shortfall * flow_change) / flow
        shortfalls.append(max(moved, shortfall / _MAX_STEP_FACTOR))
    return shortfalls


def _first_barrier(branches: Sequence[Branch], supply: Supply, error: float) -> float:
    """Return the barrier to start with. A poor guess can have a huge error, so the system's own pressures bound it."""
    pressure_scale = supply.shutoff + sum(abs(branch.resistance.rise) for branch in branches) + _MIN_PRESSURE_SCALE
    return min(error, pressure_scale) / _FIRST_BARRIER_DIVISOR


def _put_on_barrier(branch: Branch, guess: _Guess, barrier: float) -> _Guess:
    """Return the guess with the shortfalls that make q s = μ at every outlet."""
    outlets = zip(guess.flows, branch.outlets.rated_flows)
    return guess._replace(shortfalls=[barrier * rated_flow / flow for flow, rated_flow in outlets])


def _without_trickles(branch: Branch, flows: list[float]) -> list[float]:
    """Return the flows with every trickle made exactly zero."""
    outlets = zip(flows, branch.outlets.rated_flows)
    return [flow if flow > _TRICKLE_SHARE * rated_flow else 0.0 for flow, rated_flow in outlets]


def _whole_state(
    tree: Sequence[Branch], supply: Supply, kept: dict[int, Branch], pruned_state: TreeState, flows: list[list[float]]
) -> TreeState:
    """Return the state of the whole tree, when the outlets of the branches that pruning kept have these flows."""
    if len(kept) == len(tree) and flows == [branch.outlet_flows for branch in pruned_state.branches]:
        return pruned_state
    flows_by_index = dict(zip(kept, flows))
    return evaluate(tree, supply, [flows_by_index.get(index, []) for index in range(len(tree))])
