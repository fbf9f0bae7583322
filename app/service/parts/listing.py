"""Walks through a solved plan, and lists every part that isn't in the ground already."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import floor

from app.catalog.ratings import REDUCING_VALVE
from app.hydraulics.supply import Point
from app.service.parts.controls import add_controls, gets_added_valve, sections_lacking_valves
from app.service.parts.items import ROUNDING_SLACK, Basket, Item, Part, PartType
from app.service.parts.joints import add_junction, add_sundries, assumed_thread, device_threads, regulator_thread
from app.service.parts.nozzles import add_shelf_nozzles
from app.service.parts.outlets import add_outlets
from app.service.parts.trenches import add_elbows, add_sleeves, square_elbow
from app.service.system.layout import Leg
from app.service.system.network import Network
from app.service.system.results import SystemResult
from app.service.system.zone_watering import zones_on_own_timers

SPARE_ELBOWS = 2  # A segment with no route, and on which the user counted no elbows, is given this many.
SPARE_COUPLERS = 2  # Each zone gets this many for each of its driplines, for repairs.
_MAX_REGULATOR_FLOW_RATIO = 1.5  # Like regulators share a line while their flows are within this ratio.


def parts_list(result: SystemResult) -> list[Part]:
    """Return what to buy for a solved plan, in the order of a shop's shelves."""
    network = result.network
    tap_zones = set(network.zone_names) - result.stations.keys()  # These are opened by hand.
    lacking_valves = sections_lacking_valves(network, tap_zones)
    new_legs = _new_legs(network.legs)
    branches: dict[int, list[Leg]] = defaultdict(list)  # By the index of the leg that feeds them; −1 is the supply.
    for leg in network.legs:
        branches[leg.parent].append(leg)

    # All the pipe goes in first, because the couplings depend on the lengths in which it will be bought.
    basket = Basket()
    for leg in new_legs:
        basket.add(
            Item(PartType.PIPE, leg.segment.pipe), leg.segment.length, leg.name, sold_in=leg.segment.pipe.stock_lengths
        )

    add_sleeves(basket, new_legs)
    add_shelf_nozzles(basket, new_legs)
    add_junction(basket, network, None, _new_legs(branches[-1]), lacking_valves)
    for index, leg in enumerate(network.legs):
        add_junction(basket, network, leg, _new_legs(branches[index]), lacking_valves)
        if leg.section.existing:
            continue
        _add_fittings(basket, leg)
        _add_turns(basket, network, leg, is_only_branch=len(branches[leg.parent]) == 1)
        _add_devices(basket, leg, has_added_valve=gets_added_valve(leg, lacking_valves))
        add_outlets(basket, leg, feeds_more_pipe=bool(branches[index]), is_tap=leg.section.zone in tap_zones)

    _add_regulators(basket, new_legs, _regulator_flows(result))
    _add_spare_couplers(basket, new_legs)
    wired_zones = result.stations.keys() - zones_on_own_timers(network)
    programs = sum(not program.is_own_timer for program in result.controller.programs)
    add_controls(basket, network, lacking_valves, zones=len(wired_zones), programs=programs)
    add_sundries(basket)
    return basket.parts()


def _new_legs(legs: Iterable[Leg]) -> list[Leg]:
    return [leg for leg in legs if not leg.section.existing]


def _regulator_flows(result: SystemResult) -> dict[str, float]:
    """Map a section's name to the most that flows through its regulator in any zone, or to 0 if it has none."""
    flows: dict[str, float] = defaultdict(float)
    for zone in result.zones:
        for solved in zone.sections:
            if solved.section.regulator:
                name = solved.section.name
                flows[name] = max(flows[name], solved.flow)
    return flows


def _add_fittings(basket: Basket, leg: Leg) -> None:
    """Add the fittings that the user counted on a leg, and couplings if none of those were counted."""
    pipe = leg.segment.pipe
    for fitting, count in leg.segment.fittings:
        basket.add(Item(PartType.COUNTED, pipe, name=fitting), count, leg.name)
    if pipe.material.is_garden_hose:
        return
    counted = dict(leg.section.segment.fittings)
    if "coupling" not in counted and leg.segment.length:
        couplings = _count_couplings(leg, basket.piece_length(Item(PartType.PIPE, pipe)))
        basket.add(Item(PartType.COUPLING, pipe), couplings, leg.name)


def _add_turns(basket: Basket, network: Network, leg: Leg, *, is_only_branch: bool) -> None:
    """Add a section's elbows with its first leg, unless the user counted them."""
    section = leg.section
    pipe = leg.segment.pipe
    if leg.arm or pipe.material.is_garden_hose or "elbow_90" in dict(section.segment.fittings):
        return
    if section.route:
        approach: Sequence[Point] = ()
        if is_only_branch and leg.parent >= 0:  # Otherwise a tee makes the turn.
            feeder = network.legs[leg.parent]
            if feeder.segment.pipe.material is pipe.material and not feeder.section.existing:
                approach = feeder.section.route
        add_elbows(basket, leg, approach)
        return
    winds_among_plants = network.has_routes and section.is_drip and pipe.material.is_punched
    if not winds_among_plants:
        basket.add(square_elbow(network, pipe), SPARE_ELBOWS, leg.name)


def _add_spare_couplers(basket: Basket, legs: Iterable[Leg]) -> None:
    """Add couplers for repairs, with the first leg of each zone that has each dripline."""
    stocked = set()
    for leg in legs:
        rows = leg.section.rows
        if rows and (leg.section.zone, rows.dripline) not in stocked:
            stocked.add((leg.section.zone, rows.dripline))
            basket.add(Item(PartType.LINE_COUPLER, dripline=rows.dripline), SPARE_COUPLERS, leg.name)


def _count_couplings(leg: Leg, piece_length: float) -> int:
    """Return how many couplings it takes to make a leg out of sticks or rolls of this length."""
    # Where the outlets stand on tees, each tee joins two pieces, so only the spans between them need couplings.
    spans = 1
    if leg.section.has_heads or (leg.section.rows and not leg.segment.pipe.material.is_punched):
        spans = max(1, leg.position_count)
    return spans * floor(leg.segment.length / spans / piece_length * ROUNDING_SLACK)


def _add_devices(basket: Basket, leg: Leg, *, has_added_valve: bool) -> None:
    """Add the valves, filters, backflow preventers and any pressure-reducing valve at a leg's inlet."""
    segment = leg.segment
    for device, thread in zip(segment.devices, device_threads(leg), strict=True):
        if thread == device.thread:
            basket.add(Item(PartType.DEVICE, device=device), 1, leg.name)
        else:
            basket.add(Item(PartType.DEVICE, device=device, name=thread), 1, leg.name)
    if has_added_valve:  # Any loss that the user allowed for devices is taken to be this valve's.
        basket.add(Item(PartType.ZONE_VALVE, name=assumed_thread(segment.pipe)), 1, leg.name)
    elif segment.device_loss > 0:
        basket.add(Item(PartType.OTHER_DEVICES, pressure=segment.device_loss), 1, leg.name)
    if leg.regulator and leg.regulator_kind is REDUCING_VALVE:
        basket.add(Item(PartType.REDUCING_VALVE, name=regulator_thread(leg), pressure=leg.regulator), 1, leg.name)


def _add_regulators(basket: Basket, legs: Iterable[Leg], flows: Mapping[str, float]) -> None:
    """Add the pressure regulators. Those of one setting and thread share a line if their flows are much alike."""
    names_by_item: dict[Item, list[str]] = defaultdict(list)
    for leg in legs:
        if leg.regulator and leg.regulator_kind is not REDUCING_VALVE:
            item = Item(PartType.REGULATOR, name=regulator_thread(leg), pressure=leg.regulator)
            names_by_item[item].append(leg.name)

    for item, names in names_by_item.items():
        while names:
            least_flow = min(flows[name] for name in names)
            alike = [name for name in names if flows[name] <= _MAX_REGULATOR_FLOW_RATIO * least_flow]
            regulator = item._replace(flow=max(flows[name] for name in alike), least_flow=least_flow)
            for name in alike:
                basket.add(regulator, 1, name)
            names = [name for name in names if name not in alike]
