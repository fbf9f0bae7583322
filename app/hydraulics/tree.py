"""Flows and pressures in a tree of pipes with outlets along them.

The unknowns are the outlets' flows q. An outlet obeys p = K q² − s, where the shortfall s is zero while it
runs and q is zero while it is dry. Newton's method takes time in proportion to the outlets: one sweep
towards the supply folds every subtree into a straight line Q = a + b p, and one sweep outwards unfolds it.

A healthy system needs no more. When a step would shut an outlet, it turns into a primal-dual interior-point
method: a barrier holds q s at a positive value, and is lowered whenever a whole step could be taken. That
finds the dry outlets together, where guessing at them one by one would go round in circles.
"""

from collections.abc import Iterator, Sequence
from math import inf, isfinite
from struct import Struct
from typing import NamedTuple

from fluids.numerics import brenth

from app.hydraulics.resistance import Resistance
from app.hydraulics.supply import Supply

TOLERANCE = 0.05  # Pa, or 0.000007 psi.
MAX_STEPS = 200
_SPAN = Struct("5d")
_TRICKLE = 1e-9  # Of an outlet's rated flow. Less than this is none.
_KEEP = 0.1  # One step changes q by at most this factor, either way.


class NotConvergedError(ArithmeticError):
    """The flows did not settle, so there is no figure to give."""


class Branch(NamedTuple):
    """A pipe with evenly spaced outlets. Its parent comes before it in the list; −1 is the supply."""

    parent: int
    resistance: Resistance
    regulator: float = inf
    outlets: int = 0
    outlet_flow: float = 0.0
    rated_pressure: float | None = None


class BranchState(NamedTuple):
    """`pressures` and `frictions` have an entry for each outlet, or one for the end if there is none."""

    flow: float
    inlet_friction: float
    unregulated: float  # The pressure after fittings, meter and devices, before the regulator.
    pressures: list[float]
    frictions: list[float]
    outlet_flows: list[float]

    @property
    def friction(self) -> float:
        return self.inlet_friction + sum(self.frictions)


class State(NamedTuple):
    """The exact pressures for a set of outlet flows. No outlet is further than `error` Pa from its law."""

    flow: float
    supply_pressure: float
    branches: list[BranchState]
    error: float


def solve(branches: Sequence[Branch], supply: Supply) -> State:
    *_, state = approach(branches, supply, every_step=False)
    return state


def approach(
    branches: Sequence[Branch], supply: Supply, start: State | None = None, *, every_step: bool = True
) -> Iterator[State]:
    """Ever better states, the last within `TOLERANCE`. `start` is the solution of a similar tree."""
    lines = [_Line(branch, start.branches[i] if start else None) for i, branch in enumerate(branches)]
    barrier = 0.0
    for _ in range(MAX_STEPS):
        state, held_back = _step(lines, supply, barrier)
        if state.error <= TOLERANCE:
            dried = [line.dry_out(solved) for line, solved in zip(lines, state.branches, strict=True)]
            yield _step(lines, supply, 0.0)[0]._replace(error=state.error) if any(dried) else state
            return
        if every_step:
            yield state
        if not held_back:
            barrier *= 0.2
        elif not barrier:
            at_stake = supply.shutoff + sum(abs(branch.resistance.rise) for branch in branches) + 1000
            barrier = 0.1 * min(state.error, at_stake)
            for line in lines:
                line.raise_barrier(barrier)
    raise NotConvergedError


def _step(lines: list["_Line"], supply: Supply, barrier: float) -> tuple[State, bool]:
    """Evaluate the present flows and move them one Newton step. Also says if the step was cut short."""
    beyond = [[0.0, 0.0, 0.0] for _ in range(len(lines) + 1)]  # Flow, a and b; the supply's is last.
    for index in reversed(range(len(lines))):
        flow, a, b = beyond[index]
        flow, a, b = lines[index].fold(flow, a, b, barrier)
        total = beyond[lines[index].branch.parent]
        total[0] += flow
        total[1] += a
        total[2] += b
    flow, a, b = beyond[-1]
    ends = [(0.0, 0.0)] * len(lines) + [(supply.pressure(flow), _meet(supply, a, b))]
    states = []
    for index, line in enumerate(lines):
        state, predicted = line.unfold(*ends[line.branch.parent], barrier)
        ends[index] = state.pressures[-1], predicted
        states.append(state)
    error = max((line.error for line in lines), default=0.0)
    if not isfinite(sum(true + predicted for true, predicted in ends)):
        raise NotConvergedError
    return State(flow, ends[-1][0], states, error), any(line.held_back for line in lines)


def _meet(supply: Supply, a: float, b: float) -> float:
    """The pressure at which the supply gives what a tree that takes a + b p asks for."""
    most = a + b * supply.shutoff
    if most <= 0 or supply.droop(most) <= 0:
        return supply.shutoff
    flow = brenth(lambda flow: most - flow - b * supply.droop(flow), 0.0, most, xtol=1e-300, maxiter=500)
    return supply.pressure(flow)


class _Line:
    """One branch's unknowns, and its straight-line model between the two sweeps of a step."""

    def __init__(self, branch: Branch, start: BranchState | None) -> None:
        self.branch = branch
        rated = branch.rated_pressure
        self.stiffness = rated / branch.outlet_flow**2 if rated and branch.outlets else 0.0
        self.flows = [branch.outlet_flow] * branch.outlets or [0.0]
        if start and self.stiffness:
            least = _TRICKLE * branch.outlet_flow
            self.flows = [flow or least for flow in start.outlet_flows]
        self.shortfalls = [0.0] * len(self.flows)
        self.regulating = start.unregulated > branch.regulator if start else branch.regulator < inf
        self.error = 0.0
        self.held_back = False

    def raise_barrier(self, barrier: float) -> None:
        if self.stiffness:
            self.shortfalls = [barrier * self.branch.outlet_flow / q for q in self.flows]

    def fold(self, flow: float, a: float, b: float, barrier: float) -> tuple[float, float, float]:
        """From the flow and the line Q = a + b p at the far end, to the same at the inlet."""
        friction, length, fittings_length, entry, meter, rise, devices = self.branch.resistance
        span, lift = length / len(self.flows), rise / len(self.flows)
        stiffness, push = self.stiffness, barrier * self.branch.outlet_flow
        # Packed, as so many float objects would make a long line cost more than its share.
        self.spans = spans = bytearray()
        pack = _SPAN.pack
        target = slope = 0.0
        for q, s in zip(reversed(self.flows), reversed(self.shortfalls), strict=True):
            flow += q
            if stiffness and q:
                target = stiffness * q * q - push / q
                slope = q / (2 * stiffness * q * q + s)
                a += q - target * slope
                b += slope
            else:
                a += q
            gradient, power = friction(flow)
            loss = gradient * span
            growth = power * loss / flow if flow else 0.0
            fixed = loss - power * loss + lift
            share = 1 / (1 + b * growth)
            a = (a - b * fixed) * share
            b *= share
            spans += pack(slope, target, 1 - growth * b, fixed + growth * a, loss)
        if self.regulating:
            a, b = a + b * self.branch.regulator, 0.0
        inlet_friction, quadratic = gradient * fittings_length, (entry + meter) * flow * flow
        growth = (power * inlet_friction + 2 * quadratic) / flow if flow else 0.0
        drop = inlet_friction + quadratic + devices
        fixed = drop - growth * flow
        share = 1 / (1 + b * growth)
        a, b = (a - b * fixed) * share, b * share
        self.inlet = flow, inlet_friction, drop, fixed + growth * a, 1 - growth * b
        return flow, a, b

    def unfold(self, pressure: float, predicted: float, barrier: float) -> tuple[BranchState, float]:
        """From the true and the predicted pressure at the inlet, to the state and the prediction at the end."""
        branch = self.branch
        flow, inlet_friction, drop, fixed, passed = self.inlet
        unregulated = pressure - drop
        predicted = predicted * passed - fixed
        pressure = min(unregulated, branch.regulator)
        was_regulating, self.regulating = self.regulating, predicted > branch.regulator
        if was_regulating:
            predicted = branch.regulator
        lift = branch.resistance.rise / len(self.flows)
        stiffness, push, trickle = self.stiffness, barrier * branch.outlet_flow, _TRICKLE * branch.outlet_flow
        pressures, frictions, flows, shortfalls = [], [], [], []
        error, held_back = 0.0, False
        figures = reversed(memoryview(self.spans).cast("d"))
        spans = zip(self.flows, self.shortfalls, figures, figures, figures, figures, figures, strict=True)
        for q, s, loss, fixed, passed, target, slope in spans:
            pressure -= loss + lift
            predicted = predicted * passed - fixed
            pressures.append(pressure)
            frictions.append(loss)
            if stiffness and q:
                miss = pressure - stiffness * q * q
                if miss > error:
                    error = miss
                elif -miss > error and q > trickle:
                    error = -miss
                change = (predicted - target) * slope
                if push:
                    s = max((push - s * change) / q, _KEEP * s)
                if change < (_KEEP - 1) * q:
                    q, held_back = q * _KEEP, True
                elif change > q / _KEEP:
                    q, held_back = q / _KEEP, True
                else:
                    q += change
                flows.append(q)
                shortfalls.append(s)
        state = BranchState(flow, inlet_friction, unregulated, pressures, frictions, self.flows[: branch.outlets])
        if flows and len(flows) == len(self.flows):
            self.flows, self.shortfalls = flows, shortfalls
            self.error, self.held_back = error, held_back
        return state, predicted

    def dry_out(self, solved: BranchState) -> bool:
        """Go back to the solved flows, with every trickle made exactly nothing. Says whether there was one."""
        if not self.stiffness:
            return False
        trickle = _TRICKLE * self.branch.outlet_flow
        self.flows = solved.outlet_flows
        if min(self.flows) > trickle:
            return False
        self.flows = [q if q > trickle else 0.0 for q in self.flows]
        return True
