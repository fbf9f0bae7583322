"""The plan editor's state: a draft as the form holds it, and the edits that its buttons make."""

import re
from dataclasses import dataclass
from itertools import count

from app.inputs import fields as f
from app.inputs.kinds import Choice, plain, single_spaced
from app.inputs.parts import unused_fluid_fields
from app.inputs.plan.draft import MAX_CURVE_POINTS, SUPPLY, Draft, check_segment_count
from app.inputs.reader import system_of
from app.web.core.forms import Typed

SOURCE = Choice(
    "source",
    "Where does the water come from?",
    {"tap": "A tap or a main", "tank": "An open tank, pond or spring", "pump": "A pump, by its curve"},
    default="tap",
)
MOST_POINT_ROWS = 5 * MAX_CURVE_POINTS  # Room to see a file's curve that is too long.
_VALVE_PSI = 4
_NAME, _FROM, _ZONE = f.NAME.name, f.FROM.name, f.ZONE.name


@dataclass
class Editor(Typed):
    """A row's `from` is `supply`, `#` and its feeder's index, or `=` and a name that no row has.

    So renaming a segment never cuts off those that it feeds.
    """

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
        points = [dict(zip(f.POINT_FIELDS, point, strict=True)) for point in draft.curve[:MOST_POINT_ROWS]]
        return cls(head, {f.CURVE.name: points, f.SEGMENTS.name: rows}, notes=draft.notes, from_file=True, opened=draft)

    @classmethod
    def of(cls, typed: Typed) -> "Editor":
        """Of what the form sent, less its blank points."""
        if isinstance(typed, Editor):
            return typed
        points = [point for point in typed.rows.get(f.CURVE.name, []) if "".join(point.values()).strip()]
        return cls(
            typed.values, {f.CURVE.name: points, f.SEGMENTS.name: typed.rows.get(f.SEGMENTS.name, [])}, typed.problems
        )

    @property
    def segments(self) -> list[dict[str, str]]:
        return self.rows[f.SEGMENTS.name]

    def feeder(self, row: dict[str, str]) -> int | None:
        found = re.fullmatch(r"#([0-9]{1,4})", row.get(_FROM, ""))
        return int(found[1]) if found and int(found[1]) < len(self.segments) else None

    def draft(self) -> Draft:
        if self.opened:
            return self.opened
        unused, source = [field.name for field in unused_fluid_fields(self.values)], self.values.get(SOURCE.name)
        values = {name: text for name, text in self.values.items() if name not in unused}
        curve = []
        if source == "pump":
            values.pop(f.SUPPLY_PRESSURE.name, None)
            points = self.rows[f.CURVE.name] or [{}, {}]
            curve = [(p.get(f.CURVE_FLOW.name, ""), p.get(f.CURVE_PRESSURE.name, "")) for p in points]
        elif source == "tank":
            values |= {f.SUPPLY_PRESSURE.name: "0", f.STATIC_PRESSURE.name: ""}
        rows = []
        for row in self.segments:
            index = self.feeder(row)
            name = row.get(_FROM, "").removeprefix("=") if index is None else self.segments[index].get(_NAME, "")
            rows.append(row | {_FROM: name})
        return Draft(values, curve, rows)

    def add(self, index: int | None) -> None:
        """A segment of the same pipe, fed by row `index`; or else by the supply."""
        like = {} if index is None else self.segments[index]
        pipe = {name: like.get(name, "") for name in (f.MATERIAL.name, f.SCHEDULE.name)}
        names = {_NAME: self._unused("Segment"), _FROM: SUPPLY if index is None else f"#{index}"}
        self._append(pipe | {f.SIZE.name: like.get(f.SIZE.name, "1")} | names)

    def add_zone(self) -> None:
        """Fed and piped like the last unregulated zone, or else from the last segment; with a typical valve's loss."""
        zones = [row for row in self.segments if row.get(_ZONE, "").strip()]
        sprinklers = [row for row in zones if not row.get(f.REGULATOR_PRESSURE.name)]
        last = (sprinklers or zones or [{}])[-1]
        self.add(self.feeder(last) if last else len(self.segments) - 1 if self.segments else None)
        like = {name: last.get(name, "") for name in (f.MATERIAL.name, f.SCHEDULE.name, f.SIZE.name)} if last else {}
        name = self._unused("Zone", first=1)
        valve = plain(f.DEVICE_LOSS.in_units(_VALVE_PSI, system_of(self.values)), 2)
        self.segments[-1] |= like | {_NAME: name, _ZONE: name, f.DEVICE_LOSS.name: valve}

    def copy(self, index: int) -> None:
        """A copy of a zone's first segment is a new zone."""
        row = self.segments[index]
        self._append(row | {key: self._unused(row[key]) for key in (_NAME, _ZONE) if row.get(key, "").strip()})

    def remove(self, index: int) -> None:
        """What it fed is fed by its feeder."""
        feeders = [self.feeder(row) for row in self.segments]
        for row, feeder in zip(self.segments, feeders, strict=True):
            if feeder == index:
                row[_FROM], feeder = self.segments[index].get(_FROM, ""), feeders[index]
            if feeder is not None:
                row[_FROM] = "=" if feeder == index else f"#{feeder - (feeder > index)}"
        del self.segments[index]

    def _append(self, row: dict[str, str]) -> None:
        check_segment_count(len(self.segments) + 1)
        self.focus = len(self.segments)
        self.segments.append(row)

    def _unused(self, like: str, first: int = 2) -> str:
        stem = re.sub(r" \d+$", "", like.strip()[:190])
        taken = {row.get(key, "").strip() for row in self.segments for key in (_NAME, _ZONE)}
        return next(name for number in count(first) if (name := f"{stem} {number}") not in taken)
