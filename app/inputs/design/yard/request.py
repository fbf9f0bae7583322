"""Reads a whole yard. Its counts are checked first, so that one beyond a limit costs no geometry."""

from typing import NamedTuple

from app.inputs.design.yard import fields
from app.inputs.design.yard.areas import TypedArea, read_areas
from app.inputs.design.yard.faults import YardFault
from app.inputs.design.yard.points import read_point, read_points
from app.inputs.reading.json_field import format_json
from app.inputs.reading.reader import Reader
from app.service.design.yard import Area, Yard


class TypedYard(NamedTuple):
    """A yard as it was read."""

    yard: Yard
    has_heights: bool  # Whether any of its points was given a height, even one of 0.


def read_yard(reader: Reader) -> TypedYard | None:
    """Read the yard that the reader's texts describe, or return None if anything about it is wrong."""
    problems_before = len(reader.problems)
    supply = read_point(reader, fields.SUPPLY_AT)
    valves = read_points(reader, fields.VALVES_AT, limit=fields.MAX_VALVE_PLACES, required=False)
    areas = _read_areas_within_limits(reader)
    if supply is None or len(reader.problems) > problems_before:
        return None
    yard = Yard(
        areas=tuple(typed.area for typed in areas),
        supply_at=supply.spot,
        valves_at=tuple(point.spot for point in valves),
    )

    from app.inputs.design.yard.shapes import shape_problems

    if problems := shape_problems(yard, reader.units):
        reader.problems += problems
        return None
    reader.store(fields.AREAS, yard.areas, format_json([typed.canonical for typed in areas]))
    points = [supply, *valves, *(point for typed in areas for point in typed.points)]
    return TypedYard(yard, has_heights=any(point.has_height for point in points))


def _read_areas_within_limits(reader: Reader) -> list[TypedArea]:
    items = reader.get(fields.AREAS, required=True)
    if items is None:
        return []
    if len(items) > fields.MAX_AREAS:
        reader.refuse(fields.AREAS, YardFault.TOO_MANY_AREAS(limit=fields.MAX_AREAS, found=len(items)))
        return []
    areas, problems = read_areas(items, reader.units)
    reader.problems += problems
    if not problems:
        _check_contents(reader, [typed.area for typed in areas])
    return areas


def _check_contents(reader: Reader, areas: list[Area]) -> None:
    """Record a problem if the areas have nothing to water, or too many plants or heads between them."""
    if not any(area.is_watered for area in areas):
        reader.refuse(fields.AREAS, YardFault.NOTHING_TO_WATER())
    plant_count = sum(len(area.at) * area.count for area in areas)
    if plant_count > fields.MAX_PLANTS:
        reader.refuse(fields.AREAS, YardFault.TOO_MANY_PLANTS(limit=fields.MAX_PLANTS, found=plant_count))
    head_count = sum(len(area.heads) for area in areas)
    if head_count > fields.MAX_OWN_HEADS:
        reader.refuse(fields.AREAS, YardFault.TOO_MANY_HEADS(limit=fields.MAX_OWN_HEADS, found=head_count))
