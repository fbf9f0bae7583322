"""Checks that a segment's route agrees with its length, its rise, its heads and its feeder."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import dist
from typing import Any

from app.hydraulics.supply import Point
from app.inputs import fields
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.reading.coordinates import Route
from app.inputs.reading.reader import Reader
from app.service.plan.model import HeadLine, Plan, SegmentId
from app.service.system.route import nearest_place, route_length
from app.units import FOOT

MAX_HEAD_GAP = 2 * FOOT  # A swing joint reaches this far from the pipe.
MAX_POINTS_TIMES_HEADS = 5000  # On one segment. Each head is measured against every part of the route.
MAX_HEIGHT_ERROR = 1 * FOOT  # A height may be this far from the one that the pressures are worked out for.

# Figures that were rounded to 0.01 ft or m may disagree by this much, and a length by a small share more.
_ROUNDING = 0.03  # m
_LENGTH_ROUNDING = 0.002
_DIGITS_SHOWN = 4


def length_with_route(reader: Reader, route: Route, typed_length: float | None) -> float | None:
    """Return the length of a pipe that has a route: the one typed, or else the route's. It is None if that is wrong."""
    length = route_length(route.points)
    if reader.is_given(fields.PIPE_LENGTH):
        if typed_length and _is_shorter(typed_length, length):
            reader.refuse(fields.PIPE_LENGTH, Fault.SHORTER_THAN_ROUTE(length=_length_text(reader, length)))
        return typed_length
    low, high = fields.PIPE_LENGTH.bounds[reader.units]
    if not low <= length <= high:
        limits = fields.PIPE_LENGTH.range_texts(reader.units)
        reader.refuse(fields.ROUTE, Fault.ROUTE_LENGTH(length=_length_text(reader, length), **limits))
        return None
    return length


def read_slope(reader: Reader, route: Route) -> None:
    """Let a blank rise follow from a route's heights, and refuse any heights that one even slope would miss."""
    if not route.heights:
        return
    rise = route.heights[-1] - route.heights[0]
    low, high = fields.RISE.bounds[reader.units]
    if not low <= rise <= high:
        limits = fields.RISE.range_texts(reader.units)
        reader.refuse(fields.ROUTE, Fault.ROUTE_RISE(rise=_length_text(reader, rise), **limits))
    elif not reader.is_given(fields.RISE):
        reader.values[fields.RISE.name] = rise
    elif (typed := reader.get(fields.RISE)) is not None and abs(typed - rise) > MAX_HEIGHT_ERROR:
        reader.refuse(fields.RISE, Fault.RISE_AND_HEIGHTS(rise=_length_text(reader, rise)))

    distances = [0.0, *accumulate(dist(start, end) for start, end in pairwise(route.points))]
    if not distances[-1]:
        return
    errors = [
        abs(height - route.heights[0] - rise * distance / distances[-1])
        for height, distance in zip(route.heights, distances, strict=True)
    ]
    worst = max(errors)
    if worst > MAX_HEIGHT_ERROR:
        cause = Fault.UNEVEN_SLOPE(number=errors.index(worst) + 1, height=_length_text(reader, worst))
        reader.refuse(fields.ROUTE, cause)


def read_sleeve(reader: Reader, length: float | None) -> None:
    """Read how much of a pipe of this length lies under paving."""
    sleeve = reader.get(fields.SLEEVE)
    if sleeve and length and _is_shorter(length, sleeve):
        reader.refuse(fields.SLEEVE, Fault.SLEEVE_TOO_LONG(length=_length_text(reader, length)))


def _is_shorter(length: float, other: float) -> bool:
    """Return whether one length is less than another by more than rounding can explain."""
    return length < other * (1 - _LENGTH_ROUNDING) - _ROUNDING


def check_placed_heads(reader: Reader, route: Route | None) -> None:
    """Check that heads with a place stand on the route, and that nothing else claims to say where they stand."""
    lines: Any = reader.values.get(fields.HEADS.name, ())
    places = _places(lines)
    if not any(places):
        return
    for field in fields.SHAPE_FIELDS:
        is_default = field.default is not None and field.name not in reader.values
        if reader.is_given(field) and not is_default:
            reader.refuse(field, Fault.PLACED_AND_SPACED())
    if not reader.is_given(fields.ROUTE):
        reader.refuse(fields.ROUTE, Fault.PLACED_WITHOUT_ROUTE())
    if route and len(route.points) * len(places) > MAX_POINTS_TIMES_HEADS:
        limit = MAX_POINTS_TIMES_HEADS // len(places)
        reader.refuse(fields.ROUTE, Fault.ROUTE_TOO_DETAILED(heads=len(places), limit=limit))
    else:
        _check_places(reader, route, places)


def _check_places(reader: Reader, route: Route | None, places: Sequence[Point | None]) -> None:
    """Refuse the first head that has no place, or that stands too far from the route."""
    for number, place in enumerate(places, 1):
        if place is None:
            reader.refuse(fields.HEADS, Fault.SOME_HEADS_PLACED(number=number))
            return
        if route and (gap := nearest_place(route.points, place).gap) > MAX_HEAD_GAP + _ROUNDING:
            limit = _length_text(reader, MAX_HEAD_GAP)
            reader.refuse(fields.HEADS, Fault.HEAD_OFF_ROUTE(number=number, gap=_length_text(reader, gap), limit=limit))
            return


def _places(lines: Sequence[HeadLine]) -> list[Point | None]:
    return [None if line.x is None or line.y is None else (line.x, line.y) for line in lines]


def check_joins(plan: Plan, rows: Sequence[Reader]) -> None:
    """Add a problem to each row whose route doesn't start at the place, or the height, at which its feeder ends."""
    end_heights: dict[SegmentId | None, float] = {}
    for segment in plan.depth_first():
        start_height = end_heights.get(segment.feeder, 0.0)
        end_heights[segment.id] = start_height + segment.rise
        row = rows[plan.position(segment.id)]
        route = row.values.get(fields.ROUTE.name)
        if not isinstance(route, Route):
            continue
        feeder = plan.feeder_of(segment)
        if feeder and feeder.route and dist(feeder.route[-1], route.points[0]) > _ROUNDING:
            end = fields.ROUTE.text_for(feeder.route[-1:], row.units)
            row.refuse(fields.ROUTE, Fault.ROUTE_NOT_JOINED(name=quoted(feeder.name), point=end))
        elif route.heights and abs(route.heights[0] - start_height) > MAX_HEIGHT_ERROR:
            found = _length_text(row, route.heights[0])
            row.refuse(fields.ROUTE, Fault.HEIGHT_NOT_JOINED(found=found, height=_length_text(row, start_height)))


def _length_text(reader: Reader, length: float) -> str:
    return fields.PIPE_LENGTH.text_with_unit(length, reader.units, _DIGITS_SHOWN)
