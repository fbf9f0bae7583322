"""Keeps the detail of a zone with many branches short, by picking the segments that bear on its verdict."""

from app.service.notes import SEVERITY_RANK, verdict_of
from app.service.system.network import Network
from app.service.system.results import SectionResult, ZoneResult

_MAX_SEGMENTS_IN_FULL = 200  # A plan with more than these is too long to list, even if it was made by hand.
_MAX_LISTED = 6


def is_shown_briefly(network: Network) -> bool:
    """Return whether a plan's zones are summed up. A pipe that is laid out on the ground has a segment at every tee."""
    return len(network.sections) > _MAX_SEGMENTS_IN_FULL or any(section.route for section in network.sections)


def telling_sections(zone: ZoneResult, in_use: list[SectionResult]) -> list[SectionResult]:
    """Return a few of a zone's segments, in the water's order.

    First come those with a reason. Then, on the way to the weakest outlet, come its own segment, those with devices,
    and those that lose the most.
    """
    if len(in_use) <= _MAX_LISTED:
        return in_use
    way = _way_to_weakest(zone)

    def rank(result: SectionResult) -> tuple[int, bool, bool, float]:
        section = result.section
        has_devices = bool(section.segment.devices or section.segment.meter or section.regulator)
        return SEVERITY_RANK[verdict_of(result.notes)], [section.row] != way[:1], not has_devices, -result.head_loss

    telling = [result for result in in_use if result.section.row in way or verdict_of(result.notes) != "pass"]
    rows = {result.section.row for result in sorted(telling, key=rank)[:_MAX_LISTED]}
    return [result for result in in_use if result.section.row in rows]


def _way_to_weakest(zone: ZoneResult) -> list[int]:
    """Return the rows of the segments from a zone's weakest outlet back to the supply."""
    if zone.weakest is None:
        return []
    section = zone.circuit.legs[zone.weakest.leg].section
    rows = [section.row]
    while section.parent >= 0:
        section = zone.circuit.network.sections[section.parent]
        rows.append(section.row)
    return rows
