"""Declares a yard's inputs: its points, what each kind of area takes, and a lawn's own heads."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from app.catalog.heads import FAMILIES
from app.inputs import fields
from app.inputs.equipment.head_settings import FACING as FACING
from app.inputs.equipment.head_settings import SET_RADIUS
from app.inputs.equipment.heads import ARC, NOZZLE
from app.inputs.parsing.numbers import format_number
from app.inputs.reading.base import Field, Fields, Text, by_name
from app.inputs.reading.choices import Choice, Flag
from app.inputs.reading.coordinates import Coordinate
from app.inputs.reading.json_field import JsonList
from app.inputs.reading.numeric import Count, Number
from app.inputs.requests import single_plant
from app.service.design.yard import AreaKind
from app.units import FOOT, LENGTH, UnitSystem

MAX_AREAS = 40
MAX_OUTLINE_POINTS = 100
MAX_PLANTS = 200  # Trees, shrubs and pots together.
MAX_OWN_HEADS = 500
MAX_VALVE_PLACES = 40
MAX_LAWN = 43_560 * FOOT**2  # One acre.
MAX_WIDTH = 1000 * FOOT  # Along x, and along y.
MAX_CROSSINGS = 5000  # Of one area's outline with another's. The work of finding each area's ground grows with these.

_MAX_NAME_LENGTH = 100
_JSON_NUMBER = re.compile(r"-?\d{1,9}(?:\.\d+)?(?:[eE]-\d{1,3})?", re.ASCII)
_DECIMALS = 6  # A coordinate is kept to this many.


class _Coordinate(Coordinate):
    """One figure of a point. A yard may have thousands, so plain numbers are spared the usual parsing."""

    def read(self, text: str, units: UnitSystem) -> tuple[float, str]:
        if not _JSON_NUMBER.fullmatch(text):
            return super().read(text, units)
        number = round(float(text), _DECIMALS)
        value = LENGTH.unit(units).to_si(number)
        self._check_range(text, value, units)
        return value, format_number(number)


X = _Coordinate("x", "x")
Y = replace(X, name="y", label="y", hint="Up the page.")
HEIGHT = _Coordinate("height", "height", low=-500, high=500)
POINT_FIELDS = (X, Y, HEIGHT)


def _convert_point(point: Any, old: UnitSystem, new: UnitSystem) -> Any:
    if not isinstance(point, list):
        return point
    return [_convert_value(X, figure, old, new) for figure in point]


def _convert_points(points: Any, old: UnitSystem, new: UnitSystem) -> Any:
    return [_convert_point(point, old, new) for point in points]


def _convert_objects(known: Fields, items: Any, old: UnitSystem, new: UnitSystem) -> Any:
    """Rewrite a list of objects for other units. Whatever can't be read stays as it is."""
    for item in items:
        if isinstance(item, dict):
            for name in item.keys() & known.keys():
                item[name] = _convert_value(known[name], item[name], old, new)
    return items


def _convert_value(field: Field[Any], value: Any, old: UnitSystem, new: UnitSystem) -> Any:
    if isinstance(value, str):
        return field.convert_text(value, old, new)
    if isinstance(value, list) and isinstance(field, JsonList):
        return field.convert(value, old, new)
    return value


def _points(name: str, label: str, example: str, hint: str) -> JsonList:
    return JsonList(name, label, hint=hint, example=example, convert=_convert_points, item_types=("array",))


def _objects(name: str, label: str, example: str, hint: str, known: Fields) -> JsonList:
    convert = partial(_convert_objects, known)
    return JsonList(name, label, hint=hint, example=example, convert=convert, item_fields=known)


# One of a lawn's own heads
RADIUS = replace(SET_RADIUS, name="radius", label="Radius", hint="As turned down. Blank is its listed one.")
_NOT_USED = "It is allowed so that a row of `layout` can be given back, and is not used."
_OTHER_LAYOUT_FIELDS = (
    Number("width", "A strip's width", quantity=LENGTH, low=0, high=500, hint=_NOT_USED),
    Number("length", "A strip's length", quantity=LENGTH, low=0, high=500, hint=_NOT_USED),
    Text("zone", "Zone", hint=_NOT_USED),
    Text("area", "Area", hint=_NOT_USED),
)
HEAD_FIELDS = by_name(X, Y, NOZZLE, ARC, FACING, RADIUS, *_OTHER_LAYOUT_FIELDS)

# One area
NAME = Text("name", "Name", max_length=_MAX_NAME_LENGTH, hint="Blank is its kind. Repeated names are numbered.")
KIND = Choice[AreaKind](
    "kind",
    "Kind",
    {"lawn": "Lawn", "bed": "Bed", "trees": "Trees", "pots": "Pots", "house": "House", "paving": "Paving"},
    aliases={"lawn": ["grass"], "bed": ["beds"], "trees": ["tree"], "pots": ["pot"]},
)
OUTLINE = _points(
    "outline",
    "Outline",
    "[[0, 0], [20, 0], [20, 10], [0, 10]]",
    f"The corners of a lawn, bed, house or paving, either way round: 3 to {MAX_OUTLINE_POINTS} points.",
)
AT = _points("at", "Places", "[[10, 90], [28, 90]]", "A point for each tree, or for each group of pots.")
PLANT = replace(fields.PLANT, hint="Blank is lawn, vegetables, shrubs or flowers, for a lawn, a bed, trees or pots.")
SHADE = Flag("shade", "In shade", hint="Its plants need less water.")
CANOPY = single_plant.CANOPY
POT_SIZE = replace(single_plant.POT_SIZE, low=3)  # A smaller pot has less area than a plan can hold.
COUNT = Count("count", "How many pots", low=1, high=MAX_PLANTS, default=1, hint="Near each point.")
HEAD_FAMILY = Choice("head_family", "Family of heads", {key: family.label for key, family in FAMILIES.items()})
HEADS = _objects(
    "heads",
    "Heads",
    '[{"x": 0, "y": 0, "head": "hunter-mp-2000", "arc": 90, "facing": 45}]',
    "A lawn's own sprinklers, as rows like those of `layout`. They are kept where they are.",
    HEAD_FIELDS,
)

# What each kind of area takes, besides its name and its kind.
FIELDS_BY_KIND: dict[AreaKind, tuple[Field[Any], ...]] = {
    "lawn": (OUTLINE, PLANT, SHADE, HEAD_FAMILY, HEADS),
    "bed": (OUTLINE, PLANT, SHADE),
    "trees": (AT, CANOPY, PLANT, SHADE),
    "pots": (AT, POT_SIZE, COUNT, PLANT, SHADE),
    "house": (OUTLINE,),
    "paving": (OUTLINE,),
}
AREA_FIELDS = by_name(NAME, KIND, OUTLINE, AT, CANOPY, COUNT, POT_SIZE, PLANT, SHADE, HEAD_FAMILY, HEADS)

# The yard
AREAS = _objects(
    "areas",
    "Areas",
    '[{"kind": "lawn", "outline": [[0, 0], [20, 0], [20, 10], [0, 10]]}]',
    f"A whole yard, in place of `watering`: at most {MAX_AREAS} areas. A later one lies on top of an earlier one.",
    AREA_FIELDS,
)
SUPPLY_AT = JsonList(
    "supply_at",
    "The water's place",
    hint="A yard needs it. A point is [x, y] or [x, y, height] in ft or m, with y up the page.",
    example="[15, 36]",
    convert=_convert_point,
    item_types=("number", "string"),
)
VALVES_AT = _points("valves_at", "Places for valves", "[[15, 30]]", "If given, valve boxes stand only at these points.")
YARD_FIELDS = (SUPPLY_AT, VALVES_AT, AREAS)
