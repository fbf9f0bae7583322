"""The calculation service for a plan: each zone solved with the others shut, and judged."""

from math import inf
from typing import NamedTuple

from app.hydraulics.tree import BranchState, State
from app.service.checks import PipeCheck, check_pipe, entry_notes
from app.service.delivery import findings
from app.service.method import method_notes
from app.service.notes import RANK, Note, Verdict, note, verdict, worst_first
from app.service.plan import Circuit, Leg, Plan, solve_zones
from app.service.segment import Method
from app.units import exceeds

OVER_PRESSURE = 1.5  # Times an outlet's rated pressure.


class LegResult(NamedTuple):
    """`solved` may hold negative pressures; the report shows none."""

    leg: Leg
    method: Method
    solved: BranchState
    head_loss: float
    meter_loss: float
    check: PipeCheck
    notes: list[Note]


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
    notes: tuple[Note, ...]
    verdict: Verdict

    @property
    def worst_zones(self) -> list[ZoneResult]:
        return sorted(self.zones, key=lambda zone: RANK[zone.verdict])


def solve_plan(plan: Plan) -> SystemResult:
    """Raises `NotConvergedError` rather than give a half-solved figure."""
    zones = [_judge(circuit, state) for circuit, state in solve_zones(plan)]
    notes = [_placed(n, segment=leg.name) for leg in plan.legs for n in entry_notes(leg.segment)]
    for zone in zones:
        notes += [_placed(n, zone=zone.circuit.zone) for n in zone.notes]
    return SystemResult(plan, zones, worst_first(notes), verdict(notes))


def _placed(found: Note, **place: str | None) -> Note:
    return found._replace(values=found.values | place)


def _judge(circuit: Circuit, state: State) -> ZoneResult:
    legs = _check_legs(circuit, state)
    for finding in findings(circuit, state):
        legs[finding.leg].notes.append(finding.note)
    notes = [_placed(n, segment=each.leg.name) for each in legs for n in each.notes]
    supply = circuit.plan.supply
    if state.flow == 0:
        notes.insert(0, note("no_flow", outlets=sum(leg.outlets for leg in circuit.legs)))
    elif supply.points and (exceeds(supply.points[0][0], state.flow) or exceeds(state.flow, supply.points[-1][0])):
        notes.append(note("off_curve", flow=state.flow))
    lows = {index: min(each.solved.pressures) for index, each in enumerate(legs) if each.leg.outlets}
    weakest = min(lows, key=lambda i: lows[i] - (legs[i].leg.required_pressure or 0.0), default=None)
    if state.supply_pressure < 0 and not any(n.code == "cannot_deliver" for n in notes):
        notes.append(note("cannot_deliver", outlet=None))
    lowest = min(lows.values(), default=None)
    return ZoneResult(
        circuit, state.flow, state.supply_pressure, legs, weakest, lowest, worst_first(notes), verdict(notes)
    )


def _check_legs(circuit: Circuit, state: State) -> list[LegResult]:
    plan, results = circuit.plan, []
    # At the end of each leg, and last at the supply: the standing pressure, and the distance from the supply.
    ends = [(plan.static_pressure or plan.supply.shutoff, 0.0)] * (len(circuit.legs) + 1)
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        segment = leg.segment
        standing, distance = ends[leg.parent]
        standing = min(standing, leg.regulator or inf)
        ends[index] = end, distance = standing - segment.rise * plan.liquid.weight, distance + segment.length
        check = check_pipe(segment, plan.liquid, solved.flow, max(standing, end), plan.closing_time, distance)
        notes = check.notes + method_notes(plan.method, segment.pipe, plan.liquid, solved.flow)
        highest = max(solved.pressures)
        if leg.outlets and leg.rated_pressure and highest > OVER_PRESSURE * leg.rated_pressure:
            notes.append(note("outlet_over_pressure", pressure=highest, rated=leg.rated_pressure))
        head_loss = solved.friction / plan.liquid.weight
        meter_loss = circuit.branches[index].resistance.meter * solved.flow**2
        results.append(LegResult(leg, circuit.methods[index], solved, head_loss, meter_loss, check, notes))
    return results
