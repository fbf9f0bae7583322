"""Reads a plan's texts into a request."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from app.hydraulics.supply import Supply, curve_supply
from app.inputs import fields as f
from app.inputs.doubts import plan_notes
from app.inputs.errors import InputError, Problem, check_limit, quoted
from app.inputs.faults import Cause, Fault
from app.inputs.kinds import single_spaced
from app.inputs.parts import read_liquid, read_method, read_static_pressure
from app.inputs.plan import draft as limits
from app.inputs.plan.draft import Draft, check_segment_count
from app.inputs.plan.legs import read_legs
from app.inputs.plan.zones import zone_notes
from app.inputs.reader import Reader
from app.service.system.plan import Plan
from app.units import System


@dataclass(frozen=True, kw_only=True)
class PlanRequest:
    plan: Plan
    system: System
    written: Draft  # As plain text that reads back alike, without the defaults.


def check_resizable(plan: Plan) -> None:
    check_limit(len(plan.legs), limits.MAX_RESIZE_SEGMENTS, Fault.TOO_MANY_SEGMENTS_TO_RESIZE, "segments")
    check_limit(plan.running_outlets, limits.MAX_RESIZE_OUTLETS, Fault.TOO_MANY_OUTLETS_TO_RESIZE, "outlets")


def read_plan(draft: Draft) -> PlanRequest:
    """Raises `InputError` with every problem, each naming its row."""
    check_segment_count(len(draft.rows))
    reader = Reader(draft.values)
    points = [Reader(dict(zip(f.POINT_FIELDS, texts, strict=True)), reader.system) for texts in draft.curve]
    supply, curve = _read_supply(reader, points)
    highest_flowing = None if supply is None else supply.points[0][1] if supply.points else supply.shutoff
    static = read_static_pressure(reader, highest_flowing)
    required, closing_time = reader.get(f.REQUIRED_PRESSURE), reader.or_default(f.CLOSING_TIME)
    liquid, method = read_liquid(reader), read_method(reader)
    rows = [Reader(texts, reader.system, number) for number, texts in enumerate(draft.rows, 1)]
    if not rows:
        reader.refuse(f.SEGMENTS, Fault.NO_SEGMENTS())
    reader.check_lengths(f.PLAN_FIELDS)
    legs = read_legs(rows, required)
    problems = [*draft.problems, *reader.problems, *_name_rows(rows)]
    if problems or supply is None or liquid is None:
        raise InputError(*problems)
    plan = Plan(
        legs=tuple(legs),
        supply=supply,
        liquid=liquid,
        method=method,
        static_pressure=static,
        closing_time=closing_time,
        round_in=reader.system,
        input_notes=(*plan_notes(reader, points, rows, liquid), *zone_notes(leg.zone for leg in legs), *draft.notes),
    )
    check_limit(len(plan.zone_names), limits.MAX_ZONES, Fault.TOO_MANY_ZONES, "zone")
    check_limit(plan.running_outlets, limits.MAX_OUTLETS, Fault.TOO_MANY_OUTLETS, "outlets")
    written = Draft(reader.written, curve, [row.written for row in rows])
    return PlanRequest(plan=plan, system=reader.system, written=written)


def _name_rows(rows: list[Reader]) -> Iterable[Problem]:
    for row in rows:
        yield from (problem.in_row(row.row, row.written.get(f.NAME.name)) for problem in row.problems)


def _read_supply(reader: Reader, curve: list[Reader]) -> tuple[Supply | None, list[tuple[str, str]]]:
    """And the curve's points as plain text."""

    def refuse(cause: Cause) -> tuple[None, list[tuple[str, str]]]:
        reader.refuse(f.CURVE, cause)
        return None, []

    if not curve:
        pressure = reader.get(f.SUPPLY_PRESSURE, required=True)
        return None if pressure is None else Supply(pressure), []
    if reader.given(f.SUPPLY_PRESSURE):
        return refuse(Fault.CURVE_AND_PRESSURE())
    if not 2 <= len(curve) <= limits.MAX_CURVE_POINTS:
        return refuse(Fault.CURVE_LENGTH(limit=limits.MAX_CURVE_POINTS, found=len(curve)))
    points, written = [], []
    for number, point in enumerate(curve, 1):
        flow, pressure = point.get(f.CURVE_FLOW, required=True), point.get(f.CURVE_PRESSURE, required=True)
        for problem in point.problems:
            refuse(Cause(problem.code, f"point {number}. {problem.message}"))
        if flow is not None and pressure is not None:
            points.append((flow, pressure))
            written.append((point.written[f.CURVE_FLOW.name], point.written[f.CURVE_PRESSURE.name]))
    if len(points) < len(curve):
        return None, []
    points.sort()
    if any(q1 - q0 < 1e-9 or p0 - p1 < 1e-3 for (q0, p0), (q1, p1) in pairwise(points)):
        return refuse(Fault.CURVE_RISES())
    return curve_supply(points), written


def read_zone(plan: Plan, text: str) -> str | None:
    """The zone of this name, or the first where the text is blank."""
    name, zones = single_spaced(text), plan.zone_names
    if name and name not in zones:
        known = ", ".join(quoted(zone) for zone in zones if zone)
        cause = Fault.UNKNOWN_ZONE(text=quoted(text), choices=known) if known else Fault.NO_ZONES(text=quoted(text))
        raise InputError(f.OPEN_ZONE.problem(cause))
    return name or zones[0]


def with_sizes(written: Draft, resized: Plan) -> Draft:
    """The plan's texts with its new sizes, which take the place of any measured bore."""
    sizes = {leg.name: leg.segment.pipe.size or "" for leg in resized.legs}
    rows = [
        {name: text for name, text in row.items() if name != f.DIAMETER.name} | {f.SIZE.name: sizes[row[f.NAME.name]]}
        for row in written.rows
    ]
    return Draft(written.values, written.curve, rows)
