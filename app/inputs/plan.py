"""Reads a plan's texts into a checked tree."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from app.hydraulics.supply import Supply, curve_supply
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem, quoted
from app.inputs.kinds import single_spaced
from app.inputs.parts import read_liquid, read_method, read_segment, read_static_pressure
from app.inputs.reader import Reader
from app.service.notes import Note
from app.service.plan import Leg, Plan
from app.units import System

VERSION = 1
SUPPLY = "supply"
MAX_SEGMENTS, MAX_ZONES, MAX_OUTLETS = 200, 50, 10_000
MAX_RESIZE_SEGMENTS, MAX_RESIZE_OUTLETS = 100, 1000
MAX_CURVE_POINTS = 20


@dataclass
class Draft:
    """A plan as text, right or wrong: what a link, a file and the editor each hold."""

    values: dict[str, str] = field(default_factory=dict)
    curve: list[tuple[str, str]] = field(default_factory=list)
    rows: list[dict[str, str]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # Those of the file that it came from.


class PlanRequest(NamedTuple):
    plan: Plan
    system: System
    written: Draft  # As plain text that reads back alike, without the defaults.
    notes: list[Note]


def check_limit(found: int, limit: int, what: str, name: str = "segments", whose: str = "A plan") -> None:
    if found > limit:
        raise InputError(Problem(name, "over_limit", f"{whose} can have at most {limit:,} {what}; this has {found:,}."))


def check_version(text: str) -> None:
    version = text.strip().removesuffix(".0").removesuffix(",0") or str(VERSION)
    if not (version.isascii() and version.isdigit() and len(version) < 9 and int(version) > 0):
        raise InputError(Problem("version", "not_whole", f"Version: {quoted(text)} is not a version. Type {VERSION}."))
    if int(version) > VERSION:
        cause = f"this plan is version {version}, newer than the version {VERSION} that this server knows."
        raise InputError(Problem("version", "newer_version", f"Version: {cause} Open it in a newer Pipeloss."))


def check_resizable(plan: Plan) -> None:
    whose = "A plan to be resized"
    check_limit(len(plan.legs), MAX_RESIZE_SEGMENTS, "segments", whose=whose)
    check_limit(plan.running_outlets, MAX_RESIZE_OUTLETS, "running outlets, summed over its zones", "outlets", whose)


def read_plan(draft: Draft) -> PlanRequest:
    """Raises `InputError` with every problem, each naming its row."""
    check_limit(len(draft.rows), MAX_SEGMENTS, "segments")
    reader = Reader(draft.values)
    supply, curve = _read_supply(reader, draft.curve)
    highest_flowing = None if supply is None else supply.points[0][1] if supply.points else supply.shutoff
    static = read_static_pressure(reader, highest_flowing)
    required, closing_time = reader.get(f.REQUIRED_PRESSURE), reader.get(f.CLOSING_TIME)
    liquid, notes = read_liquid(reader)
    method = read_method(reader)
    rows = [Reader(texts, reader.system, number) for number, texts in enumerate(draft.rows, 1)]
    if not rows:
        reader.problems.append(Problem("segments", "required", "Segments: the plan has none. Add at least one."))
    reader.check_lengths(f.PLAN_FIELDS)
    legs = _arrange(rows, required)
    problems = [*draft.problems, *reader.problems, *_name_rows(rows)]
    if problems or supply is None or liquid is None:
        raise InputError(*problems)
    plan = Plan(tuple(legs), supply, liquid, method, static, closing_time)
    check_limit(len(plan.zone_names), MAX_ZONES, "zones", "zone")
    check_limit(plan.running_outlets, MAX_OUTLETS, "running outlets, summed over its zones", "outlets")
    return PlanRequest(plan, reader.system, Draft(reader.written, curve, [row.written for row in rows]), notes)


def _name_rows(rows: list[Reader]) -> Iterable[Problem]:
    for row in rows:
        yield from (problem.in_row(row.row, row.values.get(f.NAME.name)) for problem in row.problems)


def _read_supply(reader: Reader, curve: list[tuple[str, str]]) -> tuple[Supply | None, list[tuple[str, str]]]:
    def refuse(code: str, cause: str) -> tuple[None, list[tuple[str, str]]]:
        reader.problems.append(Problem("curve", code, f"Pump curve: {cause}"))
        return None, []

    if not curve:
        pressure = reader.get(f.SUPPLY_PRESSURE, required=True)
        return None if pressure is None else Supply(pressure), []
    if reader.given(f.SUPPLY_PRESSURE):
        return refuse("conflict", "the plan has a supply pressure too. Give one or the other.")
    if not 2 <= len(curve) <= MAX_CURVE_POINTS:
        return refuse("out_of_range", f"it needs 2 to {MAX_CURVE_POINTS} points, and has {len(curve)}.")
    points = []
    for number, (flow, pressure) in enumerate(curve, 1):
        point = Reader({f.CURVE_FLOW.name: flow, f.CURVE_PRESSURE.name: pressure}, reader.system)
        values = point.get(f.CURVE_FLOW, required=True), point.get(f.CURVE_PRESSURE, required=True)
        for problem in point.problems:
            refuse(problem.code, f"point {number}. {problem.message}")
        if not point.problems:
            points.append((values, (point.written[f.CURVE_FLOW.name], point.written[f.CURVE_PRESSURE.name])))
    if len(points) < len(curve):
        return None, []
    ordered = sorted(values for values, _ in points)
    if any(q1 - q0 < 1e-9 or p0 - p1 < 1e-3 for (q0, p0), (q1, p1) in pairwise(ordered)):
        return refuse(
            "conflict", "the pressure must fall as the flow rises. Check the flow and pressure of each point."
        )
    return curve_supply(ordered), [written for _, written in points]


def _read_leg(row: Reader) -> Leg | None:
    """With its own zone and required pressure, and no parent yet."""
    name, _, zone = row.get(f.NAME, required=True), row.get(f.FROM), row.get(f.ZONE)
    if not row.given(f.FROM):
        row.refuse(f.FROM, "required", f"it is missing. Type the name of the segment that feeds it, or {SUPPLY}.")
    segment = read_segment(row)
    outlets = row.get(f.SEGMENT_OUTLETS)
    each, rated = row.get(f.OUTLET_FLOW, required=bool(outlets)), row.get(f.OUTLET_RATED_PRESSURE)
    if each and not row.given(f.SEGMENT_OUTLETS):
        row.refuse(f.SEGMENT_OUTLETS, "required", "it is missing, though “Flow of each” is given. Type how many.")
    elif each and outlets == 0:
        row.written[f.SEGMENT_OUTLETS.name] = "0"
    required, regulator = row.get(f.REQUIRED_PRESSURE), row.get(f.REGULATOR_PRESSURE)
    row.check_lengths(f.ROW_FIELDS)
    return segment and Leg(name, -1, segment, zone, regulator, required, outlets, each or 0.0, rated)


def _arrange(rows: list[Reader], required: float | None) -> list[Leg]:
    """The legs, depth first, with what they inherit. Faults in the tree are added to their rows."""
    read = {row: _read_leg(row) for row in rows}
    named = _index_names(rows)
    children: dict[Reader | None, list[Reader]] = defaultdict(list)
    for row in rows:
        feeder = row.values.get(f.FROM.name, SUPPLY)
        if feeder not in named and feeder.casefold() != SUPPLY:
            row.refuse(
                f.FROM,
                "unknown_from",
                f"no segment is named {quoted(feeder)}. Type a segment's name, or {SUPPLY}.",
            )
        children[named.get(feeder)].append(row)
    legs: list[Leg] = []
    stack: list[tuple[Reader, int, str | None, float | None]] = [(r, -1, None, required) for r in children[None][::-1]]
    while stack:
        row, parent, zone, needed = stack.pop()
        own = row.values.get(f.ZONE.name)
        if own and zone and own != zone:
            cause = f"zone {quoted(own)} lies inside zone {quoted(zone)}."
            row.refuse(f.ZONE, "nested_zone", f"{cause} Clear it, or feed this segment from the mainline.")
        zone, needed = zone or own, row.values.get(f.REQUIRED_PRESSURE.name, needed)
        if leg := read.pop(row):
            legs.append(leg._replace(parent=parent, zone=zone, required_pressure=needed))
        stack += [(child, len(legs) - 1, zone, needed) for child in children[row][::-1]]
    _refuse_loops(list(read), named)
    return legs


def _index_names(rows: list[Reader]) -> dict[str, Reader]:
    named: dict[str, Reader] = {}
    for row in rows:
        name = row.values.get(f.NAME.name)
        if name is None:
            continue
        if name.casefold() == SUPPLY:
            row.refuse(f.NAME, "reserved_name", f"{quoted(name)} stands for the water supply. Type another name.")
        elif named.setdefault(name, row) is not row:
            row.refuse(f.NAME, "repeated_name", f"row {named[name].row} has this name too. Type another name.")
    return named


def _refuse_loops(unreached: list[Reader], named: dict[str, Reader]) -> None:
    """Blame the rows in a loop, not those that merely hang from one."""
    for row in unreached:
        feeder = row
        for _ in unreached:
            feeder = named[feeder.values[f.FROM.name]]
            if feeder is row:
                cause = "it is in a loop that never reaches the supply."
                row.refuse(f.FROM, "loop", f"{cause} Feed it from the supply, or from a segment nearer to it.")
                break


def read_zone(plan: Plan, text: str) -> str | None:
    """The zone of this name, or the first where the text is blank."""
    name, zones = single_spaced(text), plan.zone_names
    if name and name not in zones:
        known = ", ".join(quoted(zone) for zone in zones if zone)
        advice = f"Choose from {known}." if known else "Leave it out, as the plan has no zones."
        raise InputError(Problem(f.ZONE.name, "unknown_choice", f"Zone: none is named {quoted(text)}. {advice}"))
    return name or zones[0]


def with_sizes(written: Draft, resized: Plan) -> Draft:
    """The plan's texts with its new sizes, which take the place of any measured bore."""
    sizes = {leg.name: leg.segment.pipe.size or "" for leg in resized.legs}
    rows = [
        {name: text for name, text in row.items() if name != f.DIAMETER.name} | {f.SIZE.name: sizes[row[f.NAME.name]]}
        for row in written.rows
    ]
    return Draft(written.values, written.curve, rows)
