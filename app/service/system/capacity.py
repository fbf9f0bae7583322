"""Finds the most flow that one zone may take, and what limits it.

That depends only on the supply and the mainline, which is the pipe that comes before the zones.
"""

from collections.abc import Iterator
from enum import Enum, auto
from math import ceil, inf
from typing import NamedTuple

from fluids.numerics import brenth

from app.catalog.devices import Device
from app.catalog.pipes import Pipe
from app.hydraulics.friction import flow_at_velocity
from app.hydraulics.supply import Supply
from app.service.notes import first_of_kind
from app.service.pipe.checks import MAX_METER_SHARE, check_pipe, max_safe_velocity, suction_limit
from app.service.pipe.method import choose_method
from app.service.pipe.notes import SurgeOverRating
from app.service.pipe.segment import Segment, segment_resistance
from app.service.system.layout import Leg
from app.service.system.network import Network
from app.service.system.pipe_checks import StandingPressure, pressures_at_devices, standing_pressures
from app.units import GPM, PSI, exceeds

USUAL_PRESSURE = 30 * PSI  # What a zone is taken to need where neither the user nor its heads say.
_MAX_FLOW = 20_000 * GPM  # The search for a capacity ends here.
_PRESSURE_TOLERANCE = 1e-3  # Pa.
_ROUNDING = 1e-9


class Limit(Enum):
    """What stops a zone from taking more."""

    PRESSURE = auto()  # Too little would be left at the end of the mainline.
    CREST = auto()  # The pressure would run out on the way, at a high point or just past some devices.
    VALVE = auto()  # Too little pressure would reach a valve on the mainline.
    METER = auto()
    DEVICE = auto()
    PIPE = auto()  # Water in a pipe that is already in the ground would be too fast, or too hard to stop.
    PUMP = auto()
    YIELD = auto()  # The well refills no faster.


class Capacity(NamedTuple):
    """The most flow that one zone may take, and what limits it."""

    flow: float
    limit: Limit
    pressure_left: float  # The pressure that must be left at the end of the mainline.
    leg: Leg | None = None  # Where the limiting meter, device or pipe is.
    device: Device | None = None


class _Mainline(NamedTuple):
    """The legs before the zones, or before the outlets if there are no zones. The supply's index is −1."""

    indexes: list[int]
    ends: set[int]  # The legs at which it ends.
    constant_flows: dict[int, float]  # What outlets in no zone draw through each leg, and from the supply.


def zone_capacity(network: Network) -> Capacity | None:
    """Return the most that one zone may take, or None where nothing limits it.

    Outlets in no zone take their rated flow all the while.
    """
    capacity = _capacity_on(network, network.supply)
    well = network.well
    if capacity and well and well.curve and exceeds(well.curve.pressure(capacity.flow), well.switch.cut_out):
        # So small a zone would cycle the pump, and so it can count only on the pressure at the cut-in.
        return _capacity_on(network, Supply(well.switch.cut_in))
    return capacity


def zones_needed(network: Network, capacity: Capacity) -> tuple[float, int] | None:
    """Return what all the heads take at their rated flows, and the fewest zones that could share that."""
    total = sum(sum(leg.outlet_bank.rated_flows) for leg in network.legs if leg.section.has_heads)
    if not (total and capacity.flow):
        return None
    return total, ceil(total / capacity.flow - _ROUNDING)


def max_safe_flow(pipe: Pipe, velocity_limit: float) -> float:
    """Return the most that a pipe can carry before the speed of the water calls for caution."""
    return flow_at_velocity(max_safe_velocity(velocity_limit), pipe.bore)


def _capacity_on(network: Network, supply: Supply) -> Capacity | None:
    """Return the lowest of the equipment's limits, or the flow at which the pressure runs out if that comes first."""
    mainline = _find_mainline(network)
    needed = _pressure_to_leave(network)
    tightest = min(_equipment_limits(network, supply, mainline, needed), key=lambda limit: limit.flow, default=None)
    if tightest and tightest.flow <= 0:
        return tightest._replace(flow=0.0)

    def spare_pressure(zone_flow: float) -> float:
        return min(spare for spare, _ in _spare_pressures(network, supply, mainline, needed, zone_flow))

    def limited_by_pressure(zone_flow: float) -> Capacity:
        _, capacity = min(_spare_pressures(network, supply, mainline, needed, zone_flow), key=lambda pair: pair[0])
        return capacity

    spare_at_no_flow = spare_pressure(0.0)
    if spare_at_no_flow < -_PRESSURE_TOLERANCE:
        return limited_by_pressure(0.0)
    if tightest:
        max_flow = tightest.flow
    elif supply.droop(_MAX_FLOW) > 0 or any(not network.legs[index].is_auto for index in mainline.indexes):
        max_flow = _MAX_FLOW
    else:
        return None  # The supply holds its pressure, and pipe whose size is ours to choose can always be larger.
    if spare_pressure(max_flow) >= 0:
        return tightest
    if spare_at_no_flow <= 0:
        return limited_by_pressure(0.0)
    return limited_by_pressure(brenth(spare_pressure, 0.0, max_flow, xtol=1e-12, rtol=1e-7, maxiter=200))


def _find_mainline(network: Network) -> _Mainline:
    before_zones = {-1}
    ends = set()
    for index, leg in enumerate(network.legs):
        if leg.parent not in before_zones:
            continue
        starts_zone = leg.section.zone if network.has_zones else leg.section.outlet_count
        if starts_zone:
            ends.add(leg.parent)
        else:
            before_zones.add(index)
    if not ends:  # Nothing is fed yet, so it ends wherever its pipes do.
        ends = before_zones - {network.legs[index].parent for index in before_zones if index >= 0}

    # Pipe that leads to none of the ends is left out.
    on_the_way = set()
    for end in ends:
        index = end
        while index >= 0 and index not in on_the_way:
            on_the_way.add(index)
            index = network.legs[index].parent
    return _Mainline(sorted(on_the_way), ends, _constant_flows(network))


def _constant_flows(network: Network) -> dict[int, float]:
    """Return what the outlets in no zone draw through each leg. If there are no zones, they are the zone: it is 0."""
    flows = dict.fromkeys(range(-1, len(network.legs)), 0.0)
    if not network.has_zones:
        return flows
    for index in reversed(range(len(network.legs))):
        leg = network.legs[index]
        if not leg.section.zone:
            flows[index] += sum(leg.outlet_bank.rated_flows)
        flows[leg.parent] += flows[index]
    return flows


def _pressure_to_leave(network: Network) -> float:
    """Return the pressure that a zone needs: what the user asked for, or else the most that any head is made for."""
    if network.required_pressure is not None:
        return network.required_pressure
    pressures = []
    for section in network.sections:
        for group in section.groups:
            if group.head:
                pressures.append(min(group.outlet.rated_pressure or 0.0, group.outlet.cap))
    return max(pressures, default=USUAL_PRESSURE)


class _Running(NamedTuple):
    """The flow in one leg of the mainline, and its pressures."""

    flow: float
    past_inlet: float  # After its devices, and before its regulator.
    at_end: float
    lost_under_water: float  # In leaving an open tank, on the way to it.


def _spare_pressures(
    network: Network, supply: Supply, mainline: _Mainline, needed: float, zone_flow: float
) -> Iterator[tuple[float, Capacity]]:
    """Yield the pressure to spare at each place that needs some, with the capacity as it is if that place limits it."""
    legs = _run_mainline(network, supply, mainline, zone_flow)
    yield min(legs[index].at_end for index in mainline.ends) - needed, Capacity(zone_flow, Limit.PRESSURE, needed)
    for index in mainline.indexes:
        leg = network.legs[index]
        running = legs[index]
        spare = min(running.past_inlet, running.at_end)
        if supply.is_tank:
            material = leg.segment.pipe.material
            spare += suction_limit(material, network.liquid) * network.liquid.weight
            if material.collapses:
                spare += running.lost_under_water + _PRESSURE_TOLERANCE
        yield spare, Capacity(zone_flow, Limit.CREST, needed, leg)
        devices = leg.segment.devices
        pressures = pressures_at_devices(devices, running.flow, running.past_inlet)
        for device, pressure in zip(devices, pressures, strict=True):
            if device.min_pressure:
                yield pressure - device.min_pressure, Capacity(zone_flow, Limit.VALVE, needed, leg, device)


def _run_mainline(network: Network, supply: Supply, mainline: _Mainline, zone_flow: float) -> dict[int, _Running]:
    """Return the state of the supply and of each leg of the mainline, if a zone at its end takes this flow."""
    total_flow = zone_flow + mainline.constant_flows[-1]
    supply_pressure = supply.pressure(total_flow)
    legs = {-1: _Running(total_flow, supply_pressure, supply_pressure, 0.0)}
    for index in mainline.indexes:
        leg = network.legs[index]
        flow = zone_flow + mainline.constant_flows[index]
        segment = _sized_for_flow(network, leg, flow)
        method = choose_method(network.method, segment.pipe, network.liquid, flow)
        leg_resistance = segment_resistance(
            segment, network.liquid, method, from_tank=leg.parent < 0 and supply.is_tank
        )
        losses = leg_resistance.losses(flow)
        gradient, _ = leg_resistance.friction(flow)
        before_regulator = losses.entry + losses.meter + losses.devices + gradient * leg_resistance.fittings_length
        after_regulator = sum(losses) - before_regulator
        past_inlet = legs[leg.parent].at_end - before_regulator
        under_water = legs[leg.parent].lost_under_water
        if leg.parent < 0:
            under_water = losses.entry + gradient * leg_resistance.fittings_length
        legs[index] = _Running(flow, past_inlet, min(past_inlet, leg.regulator or inf) - after_regulator, under_water)
    return legs


def _sized_for_flow(network: Network, leg: Leg, flow: float) -> Segment:
    """Return a leg's pipe as it would be for this flow. An `auto` size grows enough to keep the water slow."""
    segment = leg.segment
    if not leg.is_auto:
        return segment
    velocity_limit = segment.velocity_limit(network.liquid)
    sizes = [pipe for pipe in segment.pipe.schedule.pipes.values() if pipe.bore >= segment.pipe.bore]
    for pipe in sizes:
        if not exceeds(flow, max_safe_flow(pipe, velocity_limit)):
            return segment.with_pipe(pipe)
    return segment.with_pipe(sizes[-1])


def _equipment_limits(network: Network, supply: Supply, mainline: _Mainline, needed: float) -> Iterator[Capacity]:
    """Yield the limit that each pump, well, device, existing pipe and meter sets, whatever the pressure."""
    constant_flows = mainline.constant_flows
    well = network.well
    if well and not well.curve:
        yield Capacity(well.pump_flow - constant_flows[-1], Limit.PUMP, needed)
    if well and well.well_yield:
        yield Capacity(well.well_yield - constant_flows[-1], Limit.YIELD, needed)

    standing = standing_pressures(network, network.legs[: max(mainline.indexes, default=-1) + 1])
    for index in mainline.indexes:
        leg = network.legs[index]
        for device in leg.segment.devices:
            yield Capacity(device.max_flow - constant_flows[index], Limit.DEVICE, needed, leg, device)
        if leg.section.existing:
            holds = standing[index]
            if leg.shut_off.empties:
                holds = holds._replace(highest=_highest_running(network, supply, mainline, index))
            max_flow = _max_pipe_flow(network, leg.segment, holds)
            yield Capacity(max_flow - constant_flows[index], Limit.PIPE, needed, leg)
    yield from _meter_limits(network, mainline, needed)


def _highest_running(network: Network, supply: Supply, mainline: _Mainline, index: int) -> float:
    """Return the highest pressure in a leg of the mainline, while a zone takes all that the leg can safely carry."""
    leg = network.legs[index]
    flow = max_safe_flow(leg.segment.pipe, leg.segment.velocity_limit(network.liquid))
    if network.well:
        supply = Supply(network.well.switch.cut_out)
    running = _run_mainline(network, supply, mainline, max(0.0, flow - mainline.constant_flows[index]))[index]
    return max(0.0, min(running.past_inlet, leg.regulator or inf), running.at_end)


def _meter_limits(network: Network, mainline: _Mainline, needed: float) -> Iterator[Capacity]:
    """Yield the limit of each meter. A meter serves the whole garden, even one on the first pipe of a zone."""
    on_mainline = {-1, *mainline.indexes}
    for index, leg in enumerate(network.legs):
        meter = leg.segment.meter
        if not meter or leg.parent not in on_mainline:
            continue
        if index in on_mainline or leg.section.outlet_count or leg.section.zone:
            yield Capacity(MAX_METER_SHARE * meter.capacity - mainline.constant_flows[index], Limit.METER, needed, leg)


def _max_pipe_flow(network: Network, segment: Segment, standing: StandingPressure) -> float:
    """Return the most flow that is neither too fast for a pipe, nor too hard on it when a valve shuts."""
    flow = max_safe_flow(segment.pipe, segment.velocity_limit(network.liquid))
    check = check_pipe(
        segment,
        network.liquid,
        flow=flow,
        standing=standing.highest,
        closing_time=network.closing_time,
        column=standing.distance,
    )
    surge = first_of_kind(check.notes, SurgeOverRating)
    if surge is None:
        return flow
    # A surge is in proportion to the flow, so scale the flow down until the surge just fits.
    room_for_surge = max(0.0, surge.allowed - standing.highest)
    return flow * room_for_surge / (surge.peak - standing.highest) * (1 - _ROUNDING)
