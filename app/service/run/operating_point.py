"""Finds the flow in a run: the one that was given, or else the one that the supply drives through the pipe."""

from math import inf
from typing import NamedTuple

from app.hydraulics.resistance import Resistance
from app.hydraulics.supply import Supply
from app.service.notes import Note
from app.service.pipe.checks import siphon_note, suction_limit
from app.service.pipe.method import Method, choose_method
from app.service.pipe.notes import SiphonBreaks
from app.service.pipe.segment import Segment
from app.service.run.notes import (
    HeldAtCrest,
    HeldAtInlet,
    HeldAtPump,
    InletSucksDry,
    NoFlow,
    NoFlowPastInlet,
    PumpCannotLift,
    SolvedShortOfCrest,
)
from app.service.run.request import Run
from app.units import exceeds


class OperatingPoint(NamedTuple):
    """The flow in a pipe, with the method that suits that flow and the pipe's resistance by that method."""

    flow: float
    method: Method
    resistance: Resistance
    limit: Note | None = None  # What stops a flow that was solved for, or holds it back before the far end.


def operating_point(run: Run, segment: Segment) -> OperatingPoint:
    """Return the flow that the run has in this segment."""
    if run.supply and run.solves_flow:
        return solve_flow(run, run.supply, segment)
    flow = run.flow or 0.0
    method = choose_method(run.method, segment.pipe, run.liquid, flow)
    return OperatingPoint(flow, method, run.resistance(segment, method))


def solve_flow(run: Run, supply: Supply, segment: Segment) -> OperatingPoint:
    """Find the flow that the supply drives through the segment.

    The choice of method depends on the flow. So if the flow turns out too low for Hazen-Williams, it is solved again.
    """
    point = _solve_by(choose_method(run.method, segment.pipe, run.liquid, None), run, supply, segment)
    method_for_flow = choose_method(run.method, segment.pipe, run.liquid, point.flow)
    if method_for_flow == point.method or isinstance(point.limit, SiphonBreaks | InletSucksDry):
        return point
    return _solve_by(method_for_flow, run, supply, segment)


def flow_past_inlet(run: Run, supply: Supply, resistance: Resistance) -> float:
    """Return the most that a supply can push into the pipe, through any meter and devices.

    Nothing limits that from an open tank.
    """
    if run.from_tank:
        return inf
    if resistance.meter or resistance.devices:
        return run.inlet_resistance(resistance).driven_flow(supply, 0.0)
    if run.flow_from == "pump":
        return supply.flow_at(0.0)
    return inf


def tank_inlet_note(run: Run, segment: Segment, point: OperatingPoint) -> Note | None:
    """Return a note if the fall from an open tank can't draw this flow through the meter and devices."""
    losses = point.resistance.losses(point.flow)
    loss = losses.meter + losses.devices
    if not (run.from_tank and point.flow and loss):
        return None
    material = segment.pipe.material
    if not material.collapses:  # As in a plan, a hose is not taken to be flattened by its entry and fittings.
        loss += losses.entry + counted_fittings_loss(point.resistance, point.flow)
    suction = loss / run.liquid.weight
    limit = suction_limit(material, run.liquid)
    if exceeds(suction, limit):
        return InletSucksDry(suction=suction, limit=limit)
    return None


def counted_fittings_loss(resistance: Resistance, flow: float) -> float:
    """Return the pressure that the counted fittings take. A plan has them at the inlet, unlike the allowances."""
    gradient, _ = resistance.friction(flow)
    return gradient * resistance.fittings_length


def _solve_by(method: Method, run: Run, supply: Supply, segment: Segment) -> OperatingPoint:
    """Find the flow that leaves the pressure needed at the far end, unless less than that gets there."""
    resistance = run.resistance(segment, method)
    flow = resistance.driven_flow(supply, run.min_end_pressure)
    if not flow:
        return OperatingPoint(0.0, method, resistance, _no_flow_note(run, supply, resistance))
    point = OperatingPoint(min(flow, run.flow or inf), method, resistance)

    past_inlet = flow_past_inlet(run, supply, resistance)
    if not past_inlet:
        return point._replace(flow=0.0, limit=NoFlowPastInlet(loss=resistance.devices, supply=supply.shutoff))
    if past_inlet < point.flow:
        has_devices = bool(resistance.meter or resistance.devices)
        point = point._replace(flow=past_inlet, limit=HeldAtInlet() if has_devices else HeldAtPump())
    point = _over_crest(run, supply, segment, point)
    if blockage := tank_inlet_note(run, segment, point):
        return point._replace(flow=0.0, limit=blockage)
    return point


def _over_crest(run: Run, supply: Supply, segment: Segment, point: OperatingPoint) -> OperatingPoint:
    """Return the part of a flow that gets over the crest. Only from an open tank does the fall beyond draw it over."""
    if run.crest is None:
        return point
    weight = run.liquid.weight
    to_crest = run.crest.resistance_up_to(point.resistance, weight)
    pushed_over = to_crest.driven_flow(supply, 0.0)
    if pushed_over >= point.flow:
        return point

    blockage: Note
    if run.from_tank:
        blockage = siphon_note(sum(to_crest.losses(point.flow)) / weight, segment.pipe.material, run.liquid)
        if not isinstance(blockage, SiphonBreaks):
            return point
    else:
        blockage = SolvedShortOfCrest(short=max(0.0, sum(to_crest.losses(0.0)) - supply.shutoff) / weight)
    return point._replace(flow=pushed_over, limit=HeldAtCrest() if pushed_over else blockage)


def _no_flow_note(run: Run, supply: Supply, resistance: Resistance) -> NoFlow:
    needed = resistance.rise + resistance.devices + run.min_end_pressure
    fall = -run.segment.rise
    if run.flow_from != "pump":
        return NoFlow(supply=supply.shutoff, needed=needed, fall=fall)
    weight = run.liquid.weight
    return PumpCannotLift(
        supply=supply.shutoff, needed=needed, fall=fall, most=supply.shutoff / weight, head=needed / weight
    )
