"""Checks that everything that runs together in a zone puts water down at about the same rate.

A zone has one run time, so where the rates differ, some ground floods while the rest stays dry.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from operator import attrgetter
from typing import NamedTuple

from app.catalog.heads import FULL_CIRCLE, Family, Head
from app.service.notes import Note
from app.service.system.equipment_notes import MixedRates, MixedTypes
from app.service.system.pressure_checks import MAX_SPACING_RATIO
from app.service.system.section import Group, Section
from app.service.watering.schedule import DRIP
from app.units import exceeds

MAX_RATE_RATIO = 1.8  # Of the highest rate in a zone to the lowest.
MIN_RADIUS_SHARE = 0.75  # A head can be turned down to this share of its radius, and no further.
UNMIXABLE_TYPES = ("spray", DRIP)  # These share a zone with no other type.
# This nozzle gives more water than the rest of its family, which suits them only in a tight corner.
CORNER_NOZZLE = "hunter-mp-corner"
CORNER_MATCHED_BELOW = 90  # Degrees.


class Mismatch(NamedTuple):
    """A note on outlets that don't belong in one zone, and the section to put it on."""

    section: Section
    note: Note


class _Rate(NamedTuple):
    """How fast one kind of head, or one section's rows, puts water down."""

    value: float  # Flow for each unit of area, or for each degree of arc. Only like is compared with like.
    name: str
    family: Family | None
    section: Section


# The wettest rate of the first list is compared with the driest of the second.
_Comparison = tuple[list[_Rate], list[_Rate]]


def head_area(head: Head, spacing: float | None, set_radius: float | None = None) -> float | None:
    """Return a head's share of the ground when the heads are set to reach each other: reach² × arc / 360."""
    if head.radius is None or head.arc is None:
        return head.strip_area
    radius = set_radius or head.radius
    reach = radius
    if spacing:
        reach = min(max(spacing, MIN_RADIUS_SHARE * radius), MAX_SPACING_RATIO * radius)
    return reach * reach * head.arc / FULL_CIRCLE


def watered_area(section: Section) -> float | None:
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
        area = head_area(group.head, section.spacing, group.set_radius)
        if not area:
            return None
        group_areas.append(area * group.quantity)
    return sum(group_areas)


def find_mismatch(sections: Iterable[Section]) -> Mismatch | None:
    """Return the worst mismatch among the outlets of sections that run together, if there is one."""
    sections = list(sections)
    return _mixed_types(sections) or _mixed_rates(_row_comparisons(sections) or _head_comparisons(sections))


def find_emitter_mismatch(sections: Sequence[Section]) -> Mismatch | None:
    """Return a mismatch among the drip of sections that water one kind of plant, if any of them has emitters.

    A tree and a pot may rightly be watered at very different rates, so emitters are compared only for the same plant.
    """
    if not any(section.emitter for section in sections):
        return None
    rates = _drip_rates([section for section in sections if section.is_drip])
    if not rates:
        return None
    return _mixed_rates([(rates, rates)])


def _heads(sections: Sequence[Section]) -> Iterator[tuple[Head, Group, Section]]:
    for section in sections:
        for group in section.groups:
            if group.head:
                yield group.head, group, section


def _mixed_types(sections: Sequence[Section]) -> Mismatch | None:
    """Return a mismatch if a type that needs a zone to itself runs with another."""
    first_with_type: dict[str, Section] = {}
    for section in sections:
        if section.is_drip:
            first_with_type.setdefault(DRIP, section)
        for group in section.groups:
            if group.head:
                first_with_type.setdefault(group.head.type, section)
    for unmixable in UNMIXABLE_TYPES:
        others = [other for other in first_with_type if other != unmixable]
        if unmixable in first_with_type and others:
            listed_later = max(first_with_type[unmixable], first_with_type[others[0]], key=attrgetter("row"))
            return Mismatch(listed_later, MixedTypes(one=unmixable, other=others[0]))
    return None


def _mixed_rates(comparisons: Sequence[_Comparison]) -> Mismatch | None:
    """Return a mismatch if the wettest outlets put water down too much faster than the driest."""
    pairs = []
    for wet_side, dry_side in comparisons:
        pairs.append((max(wet_side, key=attrgetter("value")), min(dry_side, key=attrgetter("value"))))
    if not pairs:
        return None
    wettest, driest = max(pairs, key=lambda pair: pair[0].value / pair[1].value)
    if not exceeds(wettest.value, MAX_RATE_RATIO * driest.value):
        return None
    note = MixedRates(
        wettest=wettest.name,
        driest=driest.name,
        times=round(wettest.value / driest.value, 1),
        one_family=wettest.family is not None and wettest.family is driest.family,
    )
    return Mismatch(wettest.section, note)


def _row_comparisons(sections: Sequence[Section]) -> list[_Comparison]:
    """Return a comparison of all the rows of dripline with each other, of those whose area is known."""
    rates = _drip_rates([section for section in sections if section.rows])
    if not rates:
        return []
    return [(rates, rates)]


def _drip_rates(sections: Sequence[Section]) -> list[_Rate]:
    """Return the rate of each of these sections of drip whose area is known."""
    rates = []
    for section in sections:
        if area := watered_area(section):
            flow = section.outlet_count * section.groups[0].outlet.rated_flow
            if section.rows:
                flow *= section.rows.emitters_per_line
            rates.append(_Rate(flow / area, f"“{section.name}”", None, section))
    return rates


def _head_comparisons(sections: Sequence[Section]) -> list[_Comparison]:
    """Return the comparisons to make among the heads.

    Each family is compared with every other. A family is compared with itself only where its flow doesn't follow the
    arc, as then the nozzles have to be chosen to suit their arcs. So are the user's own heads, which have no family.
    """
    per_area: dict[Family | None, list[_Rate]] = defaultdict(list)
    per_degree: dict[Family | None, list[_Rate]] = defaultdict(list)
    for head, group, section in _heads(sections):
        family = _matched_family(head)
        area = head_area(head, section.spacing, group.set_radius)
        if area:
            per_area[family].append(_Rate(head.flow * group.flow_share / area, head_name(head), family, section))
        if head.arc and has_same_flow_at_any_arc(head):
            per_degree[family].append(_Rate(head.flow / head.arc, head_name(head), family, section))
    comparisons = [(rates, rates) for rates in per_degree.values()]
    if None in per_area:
        comparisons.append((per_area[None], per_area[None]))
    comparisons.extend(permutations(per_area.values(), 2))
    return comparisons


def _matched_family(head: Head) -> Family | None:
    """Return the family whose rate a head shares. A corner nozzle that is opened wide shares none."""
    if head.nozzle and head.nozzle.key == CORNER_NOZZLE and (head.arc or 0.0) >= CORNER_MATCHED_BELOW:
        return None
    return head.family


def has_same_flow_at_any_arc(head: Head) -> bool:
    """Return whether a head is one, such as a rotor, that puts the same flow on less ground as its arc narrows."""
    return head.family is not None and head.family.arcs == "any"


def head_name(head: Head) -> str:
    """Return a name for a head, such as "Rain Bird 5000 #3.0 at 180°"."""
    nozzle = head.nozzle
    if nozzle is None:
        name = f"your own {head.type}"
    elif nozzle.is_strip:
        name = f"{nozzle.family.label} {nozzle.label}"
    else:
        name = f"{nozzle.family.name_prefix} {nozzle.label}"
    if head.arc:
        return f"{name} at {head.arc:g}°"
    return name
