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
from app.service.system.notes import NoOutlets, NothingRuns, OffCurve, OutletOverPressure
from app.service.system.plan import Circuit, Leg, Plan, solve_zones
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
    notes = [replace(n, segment=leg.name) for leg in plan.legs for n in entry_notes(leg.segment)]
    for zone in zones:
        notes += [replace(n, zone=zone.circuit.zone) for n in zone.notes]
    notes += plan.input_notes
    return SystemResult(plan, zones, worst_first(notes), verdict(notes))


def _judge(circuit: Circuit, state: State) -> ZoneResult:
    legs = _check_legs(circuit, state)
    for finding in findings(circuit, state):
        legs[finding.leg].notes.append(finding.note)
    notes = [replace(n, segment=each.leg.name) for each in legs for n in each.notes]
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


def _check_legs(circuit: Circuit, state: State) -> list[LegResult]:
    plan, results = circuit.plan, []
    # At the end of each leg, and last at the supply: the standing pressure, and the distance from the supply.
    ends = [(plan.static_pressure or plan.supply.shutoff, 0.0)] * (len(circuit.legs) + 1)
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        segment = leg.segment
        standing, distance = ends[leg.parent]
        standing = min(standing, leg.regulator or inf)
        ends[index] = end, distance = standing - segment.rise * plan.liquid.weight, distance + segment.length
        check = check_pipe(
            segment,
            plan.liquid,
            flow=solved.flow,
            standing=max(standing, end),
            closing_time=plan.closing_time,
            column=distance,
        )
        notes = check.notes + method_notes(plan.method, segment.pipe, plan.liquid, solved.flow)
        highest, rated = max(solved.pressures), leg.outlet.rated_pressure
        if leg.outlets and rated and highest > OVER_PRESSURE * rated:
            notes.append(OutletOverPressure(pressure=highest, rated=rated))
        result = LegResult(
            leg=leg,
            method=circuit.methods[index],
            solved=solved,
            head_loss=solved.friction / plan.liquid.weight,
            meter_loss=circuit.branches[index].resistance.meter * solved.flow**2,
            check=check,
            notes=notes,
        )
        results.append(result)
    return results
