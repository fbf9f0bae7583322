"""Reads a plan's rows, and joins them into a tree."""

from collections import defaultdict
from dataclasses import dataclass, replace

from app.hydraulics.outlet import Outlet
from app.inputs import fields as f
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.parts import read_segment
from app.inputs.plan.draft import SUPPLY
from app.inputs.reader import Reader
from app.service.system.plan import Leg


@dataclass(frozen=True, eq=False, kw_only=True)
class _Row:
    """As much as could be read. `leg` has no place in the tree yet."""

    reader: Reader
    name: str | None
    feeder: str
    zone: str | None
    required_pressure: float | None
    leg: Leg | None


def read_legs(readers: list[Reader], required: float | None) -> list[Leg]:
    """The legs, depth first, with what they inherit. Faults in the tree are added to their rows."""
    rows = [_read_row(reader) for reader in readers]
    named = _index_names(rows)
    children: dict[_Row | None, list[_Row]] = defaultdict(list)
    for row in rows:
        if row.feeder not in named and row.feeder.casefold() != SUPPLY:
            row.reader.refuse(f.FROM, Fault.UNKNOWN_FEEDER(name=quoted(row.feeder), supply=SUPPLY))
        children[named.get(row.feeder)].append(row)
    legs: list[Leg] = []
    unreached = dict.fromkeys(rows)
    stack: list[tuple[_Row, int, str | None, float | None]] = [(r, -1, None, required) for r in children[None][::-1]]
    while stack:
        row, parent, zone, needed = stack.pop()
        del unreached[row]
        if row.zone and zone and row.zone != zone:
            row.reader.refuse(f.ZONE, Fault.NESTED_ZONE(inner=quoted(row.zone), outer=quoted(zone)))
        zone, needed = zone or row.zone, needed if row.required_pressure is None else row.required_pressure
        if row.leg:
            legs.append(replace(row.leg, parent=parent, zone=zone, required_pressure=needed))
        stack += [(child, len(legs) - 1, zone, needed) for child in children[row][::-1]]
    _refuse_loops(list(unreached), named)
    return legs


def _read_row(reader: Reader) -> _Row:
    name, feeder, zone = reader.get(f.NAME, required=True), reader.get(f.FROM), reader.get(f.ZONE)
    if not reader.given(f.FROM):
        reader.refuse(f.FROM, Fault.NO_FEEDER(supply=SUPPLY))
    segment = read_segment(reader)
    outlets, outlet = _read_outlets(reader)
    required, regulator = reader.get(f.REQUIRED_PRESSURE), reader.get(f.REGULATOR_PRESSURE)
    reader.check_lengths(f.ROW_FIELDS)
    leg = None
    if name and segment:
        leg = Leg(name=name, parent=-1, segment=segment, regulator=regulator, outlets=outlets, outlet=outlet)
    return _Row(reader=reader, name=name, feeder=feeder or SUPPLY, zone=zone, required_pressure=required, leg=leg)


def _read_outlets(reader: Reader) -> tuple[int, Outlet]:
    count = reader.get(f.SEGMENT_OUTLETS)
    each, rated = reader.get(f.OUTLET_FLOW, required=bool(count)), reader.get(f.OUTLET_RATED_PRESSURE)
    if each and not reader.given(f.SEGMENT_OUTLETS):
        reader.refuse(f.SEGMENT_OUTLETS, Fault.NO_OUTLET_COUNT(partner=f.OUTLET_FLOW.label))
    elif each and count == 0:
        reader.written[f.SEGMENT_OUTLETS.name] = "0"
    return count or 0, Outlet(rated_flow=each or 0.0, rated_pressure=rated)


def _index_names(rows: list[_Row]) -> dict[str, _Row]:
    named: dict[str, _Row] = {}
    for row in rows:
        if row.name is None:
            continue
        if row.name.casefold() == SUPPLY:
            row.reader.refuse(f.NAME, Fault.RESERVED_NAME(name=quoted(row.name)))
        elif named.setdefault(row.name, row) is not row:
            row.reader.refuse(f.NAME, Fault.REPEATED_NAME(row=named[row.name].reader.row))
    return named


def _refuse_loops(unreached: list[_Row], named: dict[str, _Row]) -> None:
    """Blame the rows in a loop, not those that merely hang from one."""
    for row in unreached:
        feeder = row
        for _ in unreached:
            feeder = named[feeder.feeder]
            if feeder is row:
                row.reader.refuse(f.FROM, Fault.LOOP())
                break
