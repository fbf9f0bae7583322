"""A plan as CSV: its own values as leading rows, then a header and a row for each segment."""

import re
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from itertools import zip_longest
from typing import Any, NamedTuple

from app.formats.faults import FileFault
from app.formats.spreadsheet import guard, read_rows, unguard, write_rows
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem, check_limit, quoted
from app.inputs.faults import Cause
from app.inputs.kinds import Choice, Field, Fields, Numeric, by_name, loosely
from app.inputs.parsing.numbers import is_bare
from app.inputs.parsing.sizes import size_label
from app.inputs.parsing.spellings import SPELLINGS, squeeze
from app.inputs.plan.draft import Draft, check_segment_count
from app.inputs.plan.versions import VERSION, lowest_version, read_version, upgraded
from app.inputs.reader import peek, system_of, unknown_names

_NAMES = (f.NAME, f.FROM, f.ZONE)
_SIZES = (f.SIZE, f.METER)
_REMARKS = ("", "note", "notes", "comment", "comments")
_LEADING = f.PLAN_FIELDS | by_name(VERSION, f.CURVE)
_NUMBER_AND_UNIT = re.compile(r"-?\d*[.,]?\d{1,9} ?[^\d\s]{0,8}")
_THREE_DECIMALS = re.compile(r"(-?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,])(.*)")


def plan_csv(written: Draft) -> bytes:
    def cell(field: Field[Any], text: str) -> str:
        # With its unit, no spreadsheet takes 3/4 for a date.
        return size_label(text) if text and field in _SIZES else guard(text, is_name=field in _NAMES)

    columns = [field for name, field in f.ROW_FIELDS.items() if any(name in row for row in written.rows)]
    return write_rows(
        [
            (VERSION.name, lowest_version(written)),
            *((name, guard(written.values[name])) for name in f.PLAN_FIELDS if name in written.values),
            *(("curve", *point) for point in written.curve),
            [field.name for field in columns],
            *([cell(field, row.get(field.name, "")) for field in columns] for row in written.rows),
        ]
    )


class _Heading(NamedTuple):
    """A column's header or a leading row's first cell, such as `Length (ft)`."""

    text: str
    field: Field[Any] | None
    unit: str


class _Cell(NamedTuple):
    heading: _Heading
    field: Field[Any]
    text: str
    row: int | None


def _spelled(fields: Iterable[Field[Any]]) -> dict[str, Field[Any]]:
    return {loosely(name): field for field in fields for name in (field.label, field.name)}


_LEADING_HEADINGS = _spelled(_LEADING.values())
_COLUMN_HEADINGS = _spelled(f.ROW_FIELDS.values())
_HEADER_SIGNS = _spelled((f.NAME, f.FROM, f.SIZE, f.PIPE_LENGTH))


def _heading(text: str, known: Fields) -> _Heading:
    if field := known.get(loosely(text[:100])):
        return _Heading(text, field, "")
    parts = re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]|(.+)[ _,]([^ _]+)", text[:100])
    name, unit = (parts[1] or parts[3], parts[2] or parts[4]) if parts else ("", "")
    field = known.get(loosely(name))
    kind = field.quantity.kind if isinstance(field, Numeric) else "length" if field in _SIZES else None
    if field and ((parts and parts[1]) or (kind and squeeze(unit) in SPELLINGS[kind])):
        measured = field.name == "curve" or kind not in (None, "plain number")
        return _Heading(text, field, unit if measured else "")
    return _Heading(text, None, "")


def _is_header(row: list[str]) -> bool:
    names = {heading.field.name for cell in row[:60] if (heading := _heading(cell, _HEADER_SIGNS)).field}
    return len(names) >= 2


def read_plan_csv(text: str, fallback: Mapping[str, str] | None = None) -> Draft:
    """`fallback` holds plan values for those that the file lacks."""
    found = read_rows(text, _is_header)
    if found is None:
        raise InputError(Problem.of(FileFault.NO_HEADER(), f.SEGMENTS.name, "Plan file"))
    rows, start, delimiter = found
    body = [row for row in rows[start + 1 :] if row != rows[start]]
    check_segment_count(len(body))
    draft = Draft(rows=[{} for _ in body])
    cells = [*_leading_cells(rows[:start], draft), *_body_cells(rows[start], body, draft)]
    marks = _decimal_marks(cells, delimiter)
    curve = []
    for cell in cells:
        value = _cell_text(cell, marks, draft)
        if cell.field in (f.CURVE_FLOW, f.CURVE_PRESSURE):
            curve.append(value)
        elif (draft.rows[cell.row - 1] if cell.row else draft.values).setdefault(cell.field.name, value) != value:
            _refuse(draft, cell, FileFault.CELL_TWICE())
    draft.curve = list(zip(curve[::2], curve[1::2], strict=True))
    draft = upgraded(draft, read_version(draft.values.pop(VERSION.name, "")))
    _fill_in(draft, fallback or {})
    _check_units(cells, draft)
    return draft


def _fill_in(draft: Draft, fallback: Mapping[str, str]) -> None:
    values, units = draft.values, f.UNITS.name
    lacking = [name for name in fallback if not (values.get(name) or (name == f.SUPPLY_PRESSURE.name and draft.curve))]
    if lacking and values.get(units) and fallback.get(units) and system_of(values) != system_of(fallback):
        draft.problems.append(f.UNITS.problem(FileFault.UNITS_DIFFER()))
    values.update({name: fallback[name] for name in lacking})


def _refuse(draft: Draft, cell: _Cell, cause: Cause) -> None:
    draft.problems.append(cell.field.problem(cause).in_row(cell.row))


def _looks_like_a_value(name: str, text: str) -> bool:
    """A title is passed over, but a misnamed value mustn't be."""
    if _heading(name, _COLUMN_HEADINGS).field not in (None, *_NAMES) or get_close_matches(
        name[:40].lower(), _LEADING, 1, 0.7
    ):
        return True
    choices = (peek(field, {field.name: text}) for field in _LEADING.values() if isinstance(field, Choice))
    return bool(_NUMBER_AND_UNIT.fullmatch(text)) or (bool(text) and any(choices))


def _leading_cells(rows: list[list[str]], draft: Draft) -> Iterator[_Cell]:
    for row in rows:
        first, *values = row[next(index for index, cell in enumerate(row) if cell) :]
        while values and not values[-1]:
            values.pop()
        if not values and (pair := re.fullmatch(r"([^:=]{1,40})[:=](.+)", first)):
            first, values = pair[1].strip(), [pair[2].strip()]
        heading = _heading(first, _LEADING_HEADINGS)
        if heading.field is None or first.startswith("#"):
            if values and not first.startswith("#") and _looks_like_a_value(first, values[0]):
                draft.problems += unknown_names([first], _LEADING, FileFault.UNKNOWN_ROW)
            continue
        is_curve = heading.field.name == "curve"
        fields = (f.CURVE_FLOW, f.CURVE_PRESSURE) if is_curve else (heading.field,)
        if len(values) == 2 and not is_curve and not heading.unit and not is_bare(values[1]):
            heading = heading._replace(unit=values.pop() if isinstance(fields[0], Numeric) else "")
        if len(values) > len(fields) or (is_curve and heading.unit):
            field = f.CURVE if is_curve else fields[0]
            draft.problems.append(field.problem(FileFault.CROWDED_ROW(row=quoted(",".join(row)))))
        yield from (_Cell(heading, field, text, None) for field, text in zip(fields, [*values, "", ""], strict=False))


def _body_cells(header: list[str], body: list[list[str]], draft: Draft) -> Iterator[_Cell]:
    check_limit(sum(map(bool, header)), 100, FileFault.TOO_MANY_COLUMNS, f.SEGMENTS.name)
    headings = [_heading(text, _COLUMN_HEADINGS) for text in header[:200]]
    unknown = [each.text for each in headings if each.field is None and loosely(each.text) not in _REMARKS]
    draft.problems += unknown_names(unknown, f.ROW_FIELDS, FileFault.UNKNOWN_COLUMN)
    for number, row in enumerate(body, 1):
        stray = ""
        for heading, text in zip_longest(headings, row):
            if text and heading and heading.field:
                yield _Cell(heading, heading.field, text, number)
            elif text and not (heading and heading.text):
                stray = text
        if stray:
            draft.problems.append(Problem.of(FileFault.STRAY_CELL(text=quoted(stray)), f.SEGMENTS.name).in_row(number))


def _decimal_marks(cells: list[_Cell], delimiter: str) -> set[str]:
    """The marks that the file uses where they can only be decimal."""
    numbers = [cell.text for cell in cells if isinstance(cell.field, Numeric)]
    plain = (re.match(r"-?\d*([.,])\d+(?![\d.,])", text) for text in numbers if not _THREE_DECIMALS.fullmatch(text))
    marks = {found[1] for found in plain if found}
    if marks or delimiter != ";":
        return marks
    # Semicolons go with decimal commas, but 1,200 alone is too like a thousand to trust to that.
    return {",", "."} if any(re.search(r"\d,\d\d0(?!\d)", text) for text in numbers) else {","}


def _cell_text(cell: _Cell, marks: set[str], draft: Draft) -> str:
    text = unguard(cell.text, is_name=cell.field in _NAMES)
    # In a file of decimal commas, 1,049 is a little over 1, and 1.200 may be over a thousand.
    if "," in marks and isinstance(cell.field, Numeric) and (parts := _THREE_DECIMALS.fullmatch(text)):
        if parts[2] == "," and marks == {","}:
            text = f"{parts[1]}.{parts[3]}{parts[4]}"
        elif parts[2] == "," or "." not in marks:
            _refuse(draft, cell, FileFault.THOUSANDS_OR_DECIMAL(text=quoted(text), whole=parts[1] + parts[3]))
            return f"{text} or {parts[1]}{parts[3]}?"  # So that the editor can't go on with either.
    return f"{text} {cell.heading.unit}" if cell.heading.unit and is_bare(text) else text


def _check_units(cells: list[_Cell], draft: Draft) -> None:
    """Metric headers and no `units` row: its other numbers are hardly meant as feet and psi."""
    if draft.values.get(f.UNITS.name):
        return
    measured = [(c, c.field.quantity) for c in cells if isinstance(c.field, Numeric) and c.field.quantity.metric.metric]
    units = [SPELLINGS[quantity.kind].get(squeeze(cell.heading.unit)) for cell, quantity in measured]
    bare = any(not cell.heading.unit and is_bare(cell.text) for cell, _ in measured)
    if bare and any(unit and unit.metric for unit in units):
        draft.problems.append(f.UNITS.problem(FileFault.UNITS_UNCLEAR()))
