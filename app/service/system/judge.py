"""The calculation service for a plan: each zone solved with the others shut, and judged."""

from dataclasses import replace
from math import inf
from typing import NamedTuple

from app.hydraulics.tree import BranchState, State
from app.service.notes import RANK, Note, Verdict, first, verdict, worst_first
from app.service.pipe.checks import PipeCheck, check_pipe, entry_notes, method_notes
from app.service.pipe.method import Method
from app.service.pipe.notes import RunsDry
from app.service.system.delivery import findings
from app.service.system.effort import CHECKING, NOTE, Effort
from app.service.system.notes import EmitterLossNotCounted, NoOutlets, NothingRuns, OffCurve
from app.service.system.plan import Circuit, Leg, Plan, solve_zones
from app.service.system.remedies import remedies
from app.units import exceeds

MANY_EMITTERS = 20


class LegResult(NamedTuple):
    """`solved` may hold negative pressures; the report shows none."""

    leg: Leg
    method: Method
    solved: BranchState
    head_loss: float
    meter_loss: float
    check: PipeCheck
    notes: list[Note]  # Each names this segment.


class ZoneResult(NamedTuple):
    circuit: Circuit
    flow: float
    supply_pressure: float
    legs: list[LegResult]
    weakest: int | None  # The leg with the outlet that has least to spare.
    lowest_pressure: float | None
    notes: tuple[Note, ...]
    verdict: Verdict


class SystemResult(NamedTuple):
    plan: Plan
    zones: list[ZoneResult]  # In the plan's order.
    own_notes: tuple[Note, ...]  # On the plan as it was written, whichever zone runs.
    verdict: Verdict

    @property
    def placed_notes(self) -> list[tuple[str | None, Note]]:
        """Every note, worst first, after the zone that it holds in."""
        placed = [(None, each) for each in self.own_notes]
        return sorted(
            [*placed, *((zone.circuit.zone, each) for zone in self.zones for each in zone.notes)],
            key=lambda each: RANK[each[1].severity],
        )

    @property
    def notes(self) -> list[Note]:
        return [each for _, each in self.placed_notes]

    @property
    def worst_zones(self) -> list[ZoneResult]:
        return sorted(self.zones, key=lambda zone: RANK[zone.verdict])


def solve_plan(plan: Plan, effort: Effort) -> SystemResult:
    """Raises `NotConvergedError` rather than give a half-solved figure."""
    zones = []
    for circuit, state in solve_zones(plan, effort):
        zones.append(_judge(circuit, state))
        effort.spend(CHECKING * len(circuit.legs) + NOTE * len(zones[-1].notes))
    own = [*plan.input_notes, *(_placed(plan, leg, note) for leg in plan.legs for note in _remarks(leg))]
    return SystemResult(plan, zones, tuple(own), verdict([*own, *(note for zone in zones for note in zone.notes)]))


def _remarks(leg: Leg) -> list[Note]:
    segment, notes = leg.segment, entry_notes(leg.segment)
    if leg.outlets >= MANY_EMITTERS and segment.pipe.material.always_darcy:
        notes.append(EmitterLossNotCounted(allowed_for=bool(segment.allowance or segment.extra_length)))
    return notes


def _placed(plan: Plan, leg: Leg, note: Note) -> Note:
    return replace(note, segment=leg.name, remedies=remedies(plan, leg, note))


def _judge(circuit: Circuit, state: State) -> ZoneResult:
    plan, legs = circuit.plan, []
    found: list[list[Note]] = [[] for _ in circuit.legs]
    for finding in findings(circuit, state):
        found[finding.leg].append(finding.note)
    for index, check in enumerate(check_legs(circuit, state)):
        leg, solved = circuit.legs[index], state.branches[index]
        own = check.notes + method_notes(plan.method, leg.segment.pipe, plan.liquid, solved.flow) + found[index]
        result = LegResult(
            leg=leg,
            method=circuit.methods[index],
            solved=solved,
            head_loss=solved.friction / plan.liquid.weight,
            meter_loss=circuit.branches[index].resistance.meter * solved.flow**2,
            check=check,
            notes=[_placed(plan, leg, note) for note in own],
        )
        legs.append(result)
    notes = [note for each in legs for note in each.notes]
    supply = circuit.plan.supply
    if state.flow == 0:
        notes.insert(0, NothingRuns() if any(leg.outlets for leg in circuit.legs) else NoOutlets())
    elif supply.points and (exceeds(supply.points[0][0], state.flow) or exceeds(state.flow, supply.points[-1][0])):
        notes.append(OffCurve(flow=state.flow))
    lows = {index: min(each.solved.pressures) for index, each in enumerate(legs) if each.leg.outlets}
    weakest = min(lows, key=lambda i: lows[i] - (legs[i].leg.required_pressure or 0.0), default=None)
    if state.supply_pressure < 0 and not first(notes, RunsDry):
        notes.append(RunsDry())
    return ZoneResult(
        circuit=circuit,
        flow=state.flow,
        supply_pressure=state.supply_pressure,
        legs=legs,
        weakest=weakest,
        lowest_pressure=min(lows.values(), default=None),
        notes=worst_first(notes),
        verdict=verdict(notes),
    )


def check_leg(plan: Plan, leg: Leg, flow: float, standing: float, distance: float) -> PipeCheck:
    """A valve at its far end has to stop all the water back to the supply."""
    return check_pipe(
        leg.segment, plan.liquid, flow=flow, standing=standing, closing_time=plan.closing_time, column=distance
    )


def check_legs(circuit: Circuit, state: State) -> list[PipeCheck]:
    plan, weight, checks = circuit.plan, circuit.plan.liquid.weight, []
    # At the end of each leg, and last at the supply: the standing pressure, and the distance from the supply.
    ends = [(plan.static_pressure or plan.supply.shutoff, 0.0)] * (len(circuit.legs) + 1)
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        standing, distance = ends[leg.parent]
        standing = min(standing, leg.regulator or inf)
        ends[index] = end, distance = standing - leg.segment.rise * weight, distance + leg.segment.length
        checks.append(check_leg(plan, leg, solved.flow, max(standing, end), distance))
    return checks
