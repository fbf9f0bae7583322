"""Reads a yard's points, and the outlines that they make."""

from typing import Any, NamedTuple

from app.inputs.design.yard import fields
from app.inputs.design.yard.faults import YardFault
from app.inputs.errors import UnreadableError
from app.inputs.faults import Fault
from app.inputs.parsing.numbers import format_number
from app.inputs.reading.json_field import JsonList, format_json
from app.inputs.reading.reader import Reader
from app.service.design.yard import Spot
from app.units import LENGTH, UnitSystem

_DIGITS_IN_MESSAGES = 6


class TypedPoint(NamedTuple):
    """A point as it was read."""

    spot: Spot
    texts: list[str]  # The canonical text of each of its two or three figures.

    @property
    def has_height(self) -> bool:
        return len(self.texts) == len(fields.POINT_FIELDS)


def describe_point(spot: Spot, units: UnitSystem) -> str:
    """Write a point for a message.

    >>> describe_point(Spot(3.048, 0.0), "us")
    '(10, 0)'
    """
    x, y = (format_number(LENGTH.unit(units).from_si(figure), _DIGITS_IN_MESSAGES) for figure in spot.point)
    return f"({x}, {y})"


def read_point(reader: Reader, field: JsonList) -> TypedPoint | None:
    """Read an input that is one point, and must be given."""
    figures = reader.get(field, required=True)
    if figures is None:
        return None
    if not _is_point(figures):
        reader.refuse(field, Fault.NOT_A_LIST(example=field.example))
        return None
    try:
        point = _read_figures(figures, reader.units, place="the point")
    except UnreadableError as error:
        reader.refuse(field, error.cause)
        return None
    reader.store(field, point.spot, format_json(point.texts))
    return point


def read_points(reader: Reader, field: JsonList, *, required: bool) -> list[TypedPoint] | None:
    """Read an input that is a list of points. Return None if it is wrong, with a problem for the first bad point."""
    items = reader.get(field, required=required)
    if items is None:
        return None
    if required and not items:
        reader.refuse(field, field.explain_blank(reader.units))
        return None
    points = []
    for number, item in enumerate(items, 1):
        if not _is_point(item):
            reader.refuse(field, YardFault.BAD_POINT(number=number))
            return None
        try:
            points.append(_read_figures(item, reader.units, place=f"point {number}"))
        except UnreadableError as error:
            reader.refuse(field, error.cause)
            return None
    _store_points(reader, field, points)
    return points


def read_outline(reader: Reader) -> list[TypedPoint] | None:
    """Read an outline's corners. A point that repeats the one before it is dropped, as is a last that is the first."""
    points = read_points(reader, fields.OUTLINE, required=True)
    if points is None:
        return None
    corners: list[TypedPoint] = []
    for point in points:
        if not corners or point.spot.point != corners[-1].spot.point:
            corners.append(point)
    if len(corners) > 1 and corners[0].spot.point == corners[-1].spot.point:
        corners.pop()

    if len(corners) > fields.MAX_OUTLINE_POINTS:
        reader.refuse(fields.OUTLINE, YardFault.TOO_MANY_POINTS(limit=fields.MAX_OUTLINE_POINTS, found=len(corners)))
        return None
    if len(corners) < 3:
        reader.refuse(fields.OUTLINE, YardFault.TOO_FEW_POINTS(found=len(corners)))
        return None
    _store_points(reader, fields.OUTLINE, corners)
    return corners


def _store_points(reader: Reader, field: JsonList, points: list[TypedPoint]) -> None:
    reader.store(field, [point.spot for point in points], format_json([point.texts for point in points]))


def _is_point(item: Any) -> bool:
    return isinstance(item, list) and len(item) in (2, 3) and all(isinstance(figure, str) for figure in item)


def _read_figures(figures: list[str], units: UnitSystem, place: str) -> TypedPoint:
    """Read a point's figures, or raise `UnreadableError`. `place` says in a message which point it is."""
    values = []
    texts = []
    for field, figure in zip(fields.POINT_FIELDS, figures, strict=False):
        if len(figure) > field.max_length:
            raise UnreadableError(field.problem(Fault.TOO_LONG(limit=field.max_length)).as_cause(place))
        try:
            value, text = field.read(figure.strip(), units)
        except UnreadableError as error:
            cause = error.cause._replace(text=f"the {field.label} of {place}: {error.cause.text}")
            raise UnreadableError(cause) from None
        values.append(value)
        texts.append(text)
    return TypedPoint(Spot(*values), texts)
