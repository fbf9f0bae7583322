"""Works out how much ground a zone waters and for how long, and which zones are stations of the controller."""

from collections.abc import Sequence

from app.catalog.devices import VALVE
from app.service.system.matching import head_area
from app.service.system.network import Network
from app.service.system.results import SectionResult
from app.service.system.section import Group, Section
from app.service.watering.schedule import DRIP, Sprinkling, Watering, schedule_watering

_PLAIN_OUTLET = "outlet"  # The type of an outlet that is neither a head nor dripline.


def zone_watering(network: Network, zone: str | None, results: Sequence[SectionResult], flow: float) -> Watering | None:
    """Return how long and how often a zone should run, or None where no area is known."""
    results = [result for result in results if result.section.zone == zone]
    areas = _known_areas(network, [result.section for result in results])
    total_area = 0.0
    flow_onto_area = 0.0
    types: set[str] = set()
    plant = None
    for result in results:
        section = result.section
        plant = plant or section.plant
        if section.name in areas:
            total_area += areas[section.name]
            flow_onto_area += sum(sum(state.outlet_flows) for state in result.states)
            types.update(_outlet_type(section, group) for group in section.groups)
    if not (total_area and flow_onto_area):
        return None
    sprinkling = Sprinkling(
        types=types or {_PLAIN_OUTLET}, rate=flow_onto_area / total_area, flow=flow, area=total_area, plant=plant
    )
    return schedule_watering(sprinkling, network.site)


def _known_areas(network: Network, sections: Sequence[Section]) -> dict[str, float]:
    """Return the area that each section adds, by its name. Those whose area isn't known are left out.

    An area on a pipe with no outlets of its own is that of everything beyond it, so the sections there add 0.
    """
    areas = {}
    covers_children: set[str] = set()
    for section in sections:
        if section.parent >= 0 and network.sections[section.parent].name in covers_children:
            areas[section.name] = 0.0
            covers_children.add(section.name)
        elif area := _watered_area(section):
            areas[section.name] = area
            if not section.outlet_count:
                covers_children.add(section.name)
    return areas


def _watered_area(section: Section) -> float | None:
    """Return the area that the user gave for a section, or else what its rows or heads cover, if that is known."""
    if section.area or not section.groups:
        return section.area
    if section.rows:
        if not section.row_width:
            return None
        return section.position_count * section.rows.length * section.row_width
    group_areas = []
    for group in section.groups:
        if not group.head:
            return None
        area = head_area(group.head, section.spacing)
        if not area:
            return None
        group_areas.append(area * group.quantity)
    return sum(group_areas)


def _outlet_type(section: Section, group: Group) -> str:
    if section.rows:
        return DRIP
    if group.head:
        return group.head.type
    return _PLAIN_OUTLET


def station_numbers(network: Network) -> dict[str | None, int]:
    """Return each zone's number on the controller, in the user's order. A zone that is opened by hand has none."""
    zones = [zone for zone in network.zones_as_listed if not _is_opened_by_hand(network, zone)]
    return {zone: number for number, zone in enumerate(zones, 1)}


def _is_opened_by_hand(network: Network, zone: str | None) -> bool:
    """Return whether a zone is just a tap: one plain outlet, with nothing that could be a valve."""
    outlets = 0
    for section in network.sections:
        if section.zone != zone:
            continue
        if not section.is_plain or section.open_end or section.area:
            return False
        if section.segment.device_loss or section.has_device(VALVE):
            return False
        outlets += section.outlet_count
    return outlets == 1
