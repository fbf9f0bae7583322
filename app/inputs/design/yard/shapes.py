"""Checks the shapes of a yard whose counts are within their limits. Importing this module loads shapely."""

from operator import itemgetter

import shapely

from app.geometry.crossings import first_past_crossings, lie_on_one_line, sides_that_meet
from app.geometry.outlines import shape_of, without_slivers
from app.inputs.design.yard import fields
from app.inputs.design.yard.areas import in_area
from app.inputs.design.yard.faults import YardFault
from app.inputs.design.yard.points import describe_point
from app.inputs.errors import Problem, quoted
from app.inputs.faults import Cause
from app.service.design.grounds import Grounds
from app.service.design.yard import Area, Spot, Yard
from app.units import AREA, FOOT, LENGTH, Quantity, UnitSystem, exceeds

_EDGE_WIDTH = 0.5 * FOOT  # A head or a valve box this near to an edge stands on it.
_MAX_NAMES_LISTED = 3


def shape_problems(yard: Yard, units: UnitSystem) -> list[Problem]:
    """Return what is wrong with a yard's shapes. Each check is made only once the cheaper ones have passed."""
    for check in (_width_problems, _outline_problems, _tangle_problems, _ground_problems):
        if problems := check(yard, units):
            return problems
    return []


def _width_problems(yard: Yard, units: UnitSystem) -> list[Problem]:
    owners = {spot.point: "a place for valves" for spot in yard.valves_at}
    owners[yard.supply_at.point] = "the water's place"
    for area in yard.areas:
        owners |= {spot.point: quoted(area.name) for spot in (*area.at, *_corners(area))}
    for axis in (0, 1):
        ends = sorted(owners, key=itemgetter(axis))
        width = ends[-1][axis] - ends[0][axis]
        if exceeds(width, fields.MAX_WIDTH):
            one, other = (f"{owners[end]} at {describe_point(Spot(*end), units)}" for end in (ends[0], ends[-1]))
            limit = _figure(fields.MAX_WIDTH, LENGTH, units)
            cause = YardFault.TOO_WIDE(limit=limit, found=_figure(width, LENGTH, units), one=one, other=other)
            return [fields.AREAS.problem(cause)]
    return []


def _outline_problems(yard: Yard, units: UnitSystem) -> list[Problem]:
    problems = []
    for number, area in enumerate(yard.areas, 1):
        if area.outlines and (cause := _outline_fault(_corners(area), units)):
            problems.append(in_area(fields.OUTLINE.problem(cause), number, area.name))
    return problems


def _outline_fault(corners: tuple[Spot, ...], units: UnitSystem) -> Cause | None:
    points = [corner.point for corner in corners]
    if lie_on_one_line(points):
        start, end = (describe_point(Spot(*point), units) for point in (min(points), max(points)))
        return YardFault.POINTS_IN_LINE(start=start, end=end)
    if sides := sides_that_meet(points):
        one, other = sides
        texts = [describe_point(corner, units) for corner in (*corners, corners[0])]
        return YardFault.CROSSES_ITSELF(
            one=one + 1,
            one_start=texts[one],
            one_end=texts[one + 1],
            other=other + 1,
            other_start=texts[other],
            other_end=texts[other + 1],
        )
    return None


def _tangle_problems(yard: Yard, units: UnitSystem) -> list[Problem]:
    outlined = [area for area in yard.areas if area.outlines]
    index = first_past_crossings([[spot.point for spot in _corners(area)] for area in outlined], fields.MAX_CROSSINGS)
    if index is None:
        return []
    return [fields.AREAS.problem(YardFault.TOO_TANGLED(limit=fields.MAX_CROSSINGS, name=quoted(outlined[index].name)))]


def _ground_problems(yard: Yard, units: UnitSystem) -> list[Problem]:
    """Return the problems with what is left of each area, once all that lies on top of it is taken away."""
    grounds = Grounds(yard)
    problems = _lawn_size_problems(grounds, units) + _valve_place_problems(grounds, units)
    for number, area in enumerate(yard.areas, 1):
        if not (area.outlines and area.is_watered):
            continue
        if grounds.ground(area).is_empty:
            problems.append(in_area(fields.OUTLINE.problem(_why_no_ground(grounds, area)), number, area.name))
        elif cause := _head_off_lawn(grounds, area, units):
            problems.append(in_area(fields.HEADS.problem(cause), number, area.name))
    return problems


def _lawn_size_problems(grounds: Grounds, units: UnitSystem) -> list[Problem]:
    lawns = [area for area in grounds.yard.areas if area.kind == "lawn"]
    size = sum(grounds.ground(lawn).area for lawn in lawns)
    if not exceeds(size, fields.MAX_LAWN):
        return []
    limit = _figure(fields.MAX_LAWN, AREA, units)
    cause = YardFault.TOO_MUCH_LAWN(limit=limit, found=_figure(size, AREA, units), names=_list_names(lawns))
    return [fields.AREAS.problem(cause)]


def _valve_place_problems(grounds: Grounds, units: UnitSystem) -> list[Problem]:
    """Return a problem for the first place for valves that is on paving or in a house. One on their edge will do."""
    outlined = [area for area in grounds.yard.areas if not grounds.ground(area).is_empty]
    covered = grounds.houses.union(grounds.paving)
    for number, spot in enumerate(grounds.yard.valves_at, 1):
        place = shapely.Point(spot.point)
        if covered.contains(place) and exceeds(covered.boundary.distance(place), _EDGE_WIDTH):
            area = min(outlined, key=lambda area: grounds.ground(area).distance(place))
            point = describe_point(spot, units)
            cause = YardFault.VALVES_ON_COVERED_GROUND(number=number, point=point, name=quoted(area.name))
            return [fields.VALVES_AT.problem(cause)]
    return []


def _why_no_ground(grounds: Grounds, area: Area) -> Cause:
    shape = without_slivers(shape_of([[spot.point for spot in _corners(area)]]))
    on_top = [other for other in grounds.yard.areas if grounds.ground(other).intersection(shape).area > 0]
    if not on_top:
        return YardFault.TOO_THIN()
    return YardFault.ALL_COVERED(names=_list_names(on_top))


def _head_off_lawn(grounds: Grounds, lawn: Area, units: UnitSystem) -> Cause | None:
    """Return the cause to report for the first of a lawn's own heads that stands neither on it nor on its edge."""
    for number, head in enumerate(lawn.heads, 1):
        distance = grounds.ground(lawn).distance(shapely.Point(head.x, head.y))
        if exceeds(distance, _EDGE_WIDTH):
            point = describe_point(Spot(head.x, head.y), units)
            return YardFault.HEAD_OFF_LAWN(number=number, point=point, distance=_figure(distance, LENGTH, units))
    return None


def _corners(area: Area) -> tuple[Spot, ...]:
    return tuple(spot for outline in area.outlines for spot in outline)


def _list_names(areas: list[Area]) -> str:
    names = ", ".join(quoted(area.name) for area in areas[:_MAX_NAMES_LISTED])
    if len(areas) > _MAX_NAMES_LISTED:
        return f"{names} and {len(areas) - _MAX_NAMES_LISTED} more"
    return names


def _figure(value: float, quantity: Quantity, units: UnitSystem) -> str:
    """Write an SI value for a message, to a tenth of its unit at most.

    >>> _figure(304.8, LENGTH, "us"), _figure(304.8, LENGTH, "metric")
    ('1,000 ft', '304.8 m')
    """
    unit = quantity.unit(units)
    number = f"{unit.from_si(value):,.1f}".removesuffix(".0")
    return f"{number} {unit.symbol}"
