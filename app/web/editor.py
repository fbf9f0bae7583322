"""The plan editor's state: a draft as the form holds it, and the edits that its buttons make."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count

from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice, Field, plain, single_spaced
from app.inputs.parts import unused_fluid_fields
from app.inputs.plan import MAX_CURVE_POINTS, MAX_SEGMENTS, SUPPLY, Draft, check_limit
from app.inputs.reader import convert, system_of
from app.web.controls import follow_material

SOURCE = Choice(
    "source",
    "Where does the water come from?",
    {"tap": "A tap or a main", "tank": "An open tank, pond or spring", "pump": "A pump, by its curve"},
    default="tap",
)
HEAD_FIELDS: dict[str, Field] = f.PLAN_FIELDS | f.by_name(SOURCE)
POINT_FIELDS: dict[str, Field] = f.by_name(f.CURVE_FLOW, f.CURVE_PRESSURE)
_VALVE_PSI = 4
_GROUPED = re.compile(r"([sp])([0-9]{1,4})-(\w+)")
_NAME, _FROM, _ZONE = f.NAME.name, f.FROM.name, f.ZONE.name


@dataclass
class Editor:
    """A row's `from` is `supply`, `#` and its feeder's index, or `=` and a name that no row has.

    So renaming a segment never cuts off those that it feeds.
    """

    head: dict[str, str] = field(default_factory=dict)
    points: list[dict[str, str]] = field(default_factory=list)
    rows: list[dict[str, str]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    focus: int | None = None
    opened: Draft | None = None  # A file or link is judged as it came, not as the form can hold it.

    @classmethod
    def from_draft(cls, draft: Draft) -> "Editor":
        head = dict(draft.values)
        if draft.curve:
            head[SOURCE.name] = "pump"
        elif head.get(f.SUPPLY_PRESSURE.name) == "0" and not head.get(f.STATIC_PRESSURE.name):
            head |= {SOURCE.name: "tank", f.SUPPLY_PRESSURE.name: ""}
        names = [single_spaced(row.get(_NAME, "")) for row in draft.rows]
        rows = []
        for row in draft.rows:
            feeder = single_spaced(row.get(_FROM, ""))
            known = SUPPLY if feeder.casefold() == SUPPLY else f"={feeder}"
            rows.append(row | {_FROM: f"#{names.index(feeder)}" if feeder and feeder in names else known})
        points = [dict(zip(POINT_FIELDS, point, strict=True)) for point in draft.curve[: 5 * MAX_CURVE_POINTS]]
        return cls(head, points, rows, opened=draft)

    @classmethod
    def from_form(cls, head: dict[str, str], pairs: Iterable[tuple[str, str]]) -> "Editor":
        groups: dict[str, dict[int, dict[str, str]]] = {"s": {}, "p": {}}
        for key, text in pairs:
            if (found := _GROUPED.fullmatch(key)) and found[3] in (f.ROW_FIELDS if found[1] == "s" else POINT_FIELDS):
                groups[found[1]].setdefault(int(found[2]), {})[found[3]] = text
        check_limit(len(groups["s"]), MAX_SEGMENTS, "segments")
        check_limit(len(groups["p"]), 5 * MAX_CURVE_POINTS + 2, "rows of curve points", "curve")
        rows, points = ([group[index] for index in sorted(group)] for group in groups.values())
        for unused in unused_fluid_fields(head):
            head.pop(unused.name, None)
        return cls(head, [point for point in points if "".join(point.values()).strip()], rows)

    def feeder(self, row: dict[str, str]) -> int | None:
        found = re.fullmatch(r"#([0-9]{1,4})", row.get(_FROM, ""))
        return int(found[1]) if found and int(found[1]) < len(self.rows) else None

    def draft(self) -> Draft:
        if self.opened:
            return self.opened
        values, source = dict(self.head), self.head.get(SOURCE.name)
        curve = []
        if source == "pump":
            values.pop(f.SUPPLY_PRESSURE.name, None)
            curve = [(p.get(f.CURVE_FLOW.name, ""), p.get(f.CURVE_PRESSURE.name, "")) for p in self.points or [{}, {}]]
        elif source == "tank":
            values |= {f.SUPPLY_PRESSURE.name: "0", f.STATIC_PRESSURE.name: ""}
        rows = []
        for row in self.rows:
            index = self.feeder(row)
            name = row.get(_FROM, "").removeprefix("=") if index is None else self.rows[index].get(_NAME, "")
            rows.append(row | {_FROM: name})
        return Draft(values, curve, rows, self.problems)

    def follow_materials(self) -> None:
        self.rows = [follow_material(row) for row in self.rows]

    def switch_units(self, units: str) -> None:
        old, new = system_of(self.head), system_of({f.UNITS.name: units})
        self.head = convert(self.head, f.PLAN_FIELDS, old, new) | {f.UNITS.name: new}
        self.points = [convert(point, POINT_FIELDS, old, new) for point in self.points]
        self.rows = [convert(row, f.ROW_FIELDS, old, new) for row in self.rows]

    def add(self, index: int | None) -> None:
        """A segment of the same pipe, fed by row `index`; or else by the supply."""
        like = {} if index is None else self.rows[index]
        pipe = {name: like.get(name, "") for name in (f.MATERIAL.name, f.SCHEDULE.name)}
        names = {_NAME: self._unused("Segment"), _FROM: SUPPLY if index is None else f"#{index}"}
        self._append(pipe | {f.SIZE.name: like.get(f.SIZE.name, "1")} | names)

    def add_zone(self) -> None:
        """Fed and piped like the last unregulated zone, or else from the last segment; with a typical valve's loss."""
        zones = [row for row in self.rows if row.get(_ZONE, "").strip()]
        sprinklers = [row for row in zones if not row.get(f.REGULATOR_PRESSURE.name)]
        last = (sprinklers or zones or [{}])[-1]
        self.add(self.feeder(last) if last else len(self.rows) - 1 if self.rows else None)
        like = {name: last.get(name, "") for name in (f.MATERIAL.name, f.SCHEDULE.name, f.SIZE.name)} if last else {}
        name = self._unused("Zone", first=1)
        valve = plain(f.DEVICE_LOSS.in_units(_VALVE_PSI, system_of(self.head)), 2)
        self.rows[-1] |= like | {_NAME: name, _ZONE: name, f.DEVICE_LOSS.name: valve}

    def copy(self, index: int) -> None:
        """A copy of a zone's first segment is a new zone."""
        row = self.rows[index]
        self._append(row | {key: self._unused(row[key]) for key in (_NAME, _ZONE) if row.get(key, "").strip()})

    def remove(self, index: int) -> None:
        """What it fed is fed by its feeder."""
        feeders = [self.feeder(row) for row in self.rows]
        for row, feeder in zip(self.rows, feeders, strict=True):
            if feeder == index:
                row[_FROM], feeder = self.rows[index].get(_FROM, ""), feeders[index]
            if feeder is not None:
                row[_FROM] = "=" if feeder == index else f"#{feeder - (feeder > index)}"
        del self.rows[index]

    def _append(self, row: dict[str, str]) -> None:
        check_limit(len(self.rows) + 1, MAX_SEGMENTS, "segments")
        self.focus = len(self.rows)
        self.rows.append(row)

    def _unused(self, like: str, first: int = 2) -> str:
        stem = re.sub(r" \d+$", "", like.strip()[:190])
        taken = {row.get(key, "").strip() for row in self.rows for key in (_NAME, _ZONE)}
        return next(name for number in count(first) if (name := f"{stem} {number}") not in taken)
