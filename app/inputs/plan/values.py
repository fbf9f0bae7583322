"""Makes a `Plan` and its segments from the values that their readers have gathered.

A field of the model has the name of its input, so most values are simply passed on. `writing` goes the other way.
"""

import dataclasses
from collections.abc import Sequence
from typing import Any

from app.hydraulics.liquids import Liquid
from app.hydraulics.supply import Point
from app.inputs import fields
from app.inputs.reading.base import Fields, Texts
from app.inputs.reading.choices import Flag
from app.inputs.reading.coordinates import Route
from app.inputs.reading.reader import Reader, peek
from app.service.plan.model import Plan, PlanSegment, SegmentId, SegmentKind

FEEDER_TEXT = "feeder"  # The input is called `from`, which a field of the model can't be.


def _inputs_held_as_they_are(model: Any, inputs: Fields) -> Fields:
    names = {field.name for field in dataclasses.fields(model)}
    return {
        name: field for name, field in inputs.items() if name in names and field not in (fields.HEADS, fields.ROUTE)
    }


# The inputs that are one field each. The rest are the liquid's, the feeder, the fittings, the heads and the route.
PLAN_INPUTS = _inputs_held_as_they_are(Plan, fields.PLAN_FIELDS)
SEGMENT_INPUTS = _inputs_held_as_they_are(PlanSegment, fields.ROW_FIELDS)


def with_blanks(texts: Texts, inputs: Fields) -> dict[str, str]:
    """Return the texts with a blank for each input that has none, as a value without a text is one that an edit set."""
    return {**dict.fromkeys(inputs, ""), **texts}


def plan_from(reader: Reader, points: Sequence[Reader], liquid: Liquid, segments: Sequence[PlanSegment]) -> Plan:
    """Return the plan for readers that have read its own values and its curve's points."""
    curve: list[Point] = []
    curve_texts = []
    for point in points:
        flow = point.values.get(fields.CURVE_FLOW.name)
        pressure = point.values.get(fields.CURVE_PRESSURE.name)
        if isinstance(flow, float) and isinstance(pressure, float):
            curve.append((flow, pressure))
        texts = _texts(point, fields.POINT_FIELDS)
        curve_texts.append((texts[fields.CURVE_FLOW.name], texts[fields.CURVE_PRESSURE.name]))
    return Plan(
        **_values(reader, PLAN_INPUTS),
        liquid=liquid,
        curve=tuple(curve),
        curve_texts=tuple(curve_texts),
        segments=tuple(segments),
        texts=_texts(reader, fields.PLAN_FIELDS),
    )


def segment_from(row: Reader, segment_id: SegmentId, feeder: SegmentId | None) -> PlanSegment:
    """Return the segment for a reader that has read its row."""
    values: dict[str, Any] = row.values
    schedule = row.values.get(fields.SCHEDULE.name)
    return PlanSegment(
        **_values(row, SEGMENT_INPUTS),
        id=segment_id,
        feeder=feeder,
        kind=kind_of_row(row.texts),
        schedule_assumed=schedule != row.canonical_texts.get(fields.SCHEDULE.name),
        fittings=tuple((field.name, values[field.name]) for field in fields.FITTINGS if field.name in values),
        heads=values.get(fields.HEADS.name, ()),
        route=values.get(fields.ROUTE.name, Route(())).points,
        texts=_texts(row, fields.ROW_FIELDS) | {FEEDER_TEXT: row.texts.get(fields.FROM.name, "").strip()},
    )


def kind_of_row(row: Texts) -> SegmentKind:
    """Return what kind of segment a row is, going by which of its inputs are filled in."""

    def has_any(inputs: Sequence[Any]) -> bool:
        return any(row.get(field.name, "").strip() for field in inputs)

    if has_any([fields.HEADS]):
        return "sprinklers"
    if has_any(fields.DRIP_FIELDS):
        return "rows"
    if has_any(fields.OUTLET_FIELDS) or peek(fields.OPEN_END, row) != "no":
        return "tap"
    return "pipe"


def _values(reader: Reader, inputs: Fields) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in reader.values.items():
        if isinstance(inputs.get(name), Flag):
            values[name] = value == "yes"
        elif name in inputs:
            values[name] = value
    return values


def _texts(reader: Reader, inputs: Fields) -> dict[str, str]:
    """Return the plain text of each input. Where something is wrong, all is kept just as it was typed."""
    return with_blanks(reader.texts if reader.problems else reader.canonical_texts, inputs)
