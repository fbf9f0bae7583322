"""A plan as JSON."""

from typing import Any

from app.inputs.errors import InputError, Problem
from app.inputs.faults import Fault
from app.inputs.fields import PLAN_FIELDS, ROW_FIELDS, SEGMENTS, SUPPLY_PRESSURE
from app.inputs.kinds import Fields, Numeric
from app.inputs.parsing.json_text import load_object, texts_of
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.plan.draft import Draft, check_segment_count
from app.inputs.plan.versions import lowest_version, read_version, upgraded

_VALUE_NAMES = [name for name in PLAN_FIELDS if name != SUPPLY_PRESSURE.name]


def read_plan_json(data: bytes | str) -> Draft:
    found = load_object(data)
    stated, supply, segments = (found.pop(name, None) for name in ("version", "supply", "segments"))
    version = read_version("" if stated is None else str(stated))
    if not isinstance(segments, list):
        raise InputError(SEGMENTS.problem(Fault.SEGMENTS_NOT_A_LIST()))
    check_segment_count(len(segments))
    values, problems = texts_of(found, _VALUE_NAMES)
    draft = Draft(values, problems=problems)
    _read_supply(supply, draft)
    for number, segment in enumerate(segments, 1):
        if not isinstance(segment, dict):
            raise InputError(Problem.of(Fault.SEGMENT_NOT_AN_OBJECT(), SEGMENTS.name).in_row(number))
        texts, problems = texts_of(segment, ROW_FIELDS, number)
        draft.rows.append(texts)
        draft.problems += problems
    return upgraded(draft, version)


def _read_supply(supply: Any, draft: Draft) -> None:
    if supply is None:
        return
    if isinstance(supply, dict) and set(supply) <= {"pressure", "curve"}:
        pressure, curve = supply.get("pressure"), supply.get("curve")
        points = [] if curve is None else curve
        if isinstance(pressure, str | None) and isinstance(points, list) and all(map(_is_point, points)):
            draft.values[SUPPLY_PRESSURE.name] = pressure or ""
            draft.curve = [(flow, head) for flow, head in points]
            return
    draft.problems.append(Problem.of(Fault.SUPPLY_SHAPE(), "supply", "Supply"))


def _is_point(point: Any) -> bool:
    return isinstance(point, list) and len(point) == 2 and all(isinstance(each, str) for each in point)


def _number(text: str) -> int | float | str:
    """A value that was typed in another unit stays text, with that unit."""
    if not PLAIN_NUMBER.fullmatch(text):
        return text
    return float(text) if "." in text else int(text)


def _typed(texts: dict[str, str], fields: Fields) -> dict[str, Any]:
    return {
        name: _number(texts[name]) if isinstance(field, Numeric) else texts[name]
        for name, field in fields.items()
        if name in texts
    }


def plan_json(written: Draft) -> dict[str, Any]:
    values = _typed(written.values, PLAN_FIELDS)
    curve = [[_number(flow), _number(pressure)] for flow, pressure in written.curve]
    supply = {"curve": curve} if curve else {"pressure": values.pop(SUPPLY_PRESSURE.name)}
    segments = [_typed(row, ROW_FIELDS) for row in written.rows]
    return {
        "version": lowest_version(written),
        "units": values.pop("units"),
        "supply": supply,
        **values,
        "segments": segments,
    }
