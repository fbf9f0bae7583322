"""Tells a table's segments from the other rows under its header: units, totals, footers and plan values."""

import dataclasses
import re
from math import isclose
from typing import Any

from app.formats.faults import FileFault, file_problem
from app.formats.plan.headings import MAX_HEADING_LENGTH, NAME_FIELDS, Heading, unit_kind
from app.formats.plan.passed_over import PassedOver, excerpt, passed_over_note
from app.formats.plan.value_rows import starts_with_value_name
from app.formats.table import Row, Table, UnreadableText
from app.inputs import fields
from app.inputs.errors import Problem, quoted
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.parsing.spellings import UNIT_SPELLINGS, normalize_unit
from app.inputs.plan.draft import SUPPLY, stands_for_blank
from app.inputs.reading.base import Field, single_spaced
from app.inputs.reading.choices import normalize_name
from app.inputs.reading.numeric import Numeric
from app.service.system.file_notes import TotalsPassedOver

_TOTAL_WORD = re.compile(r"\b(?:(?:sub)?totals?|sum|summe|gesamt)\b|^[Σ∑]$", re.IGNORECASE)
# In a row of units, these words say that a column has no unit.
_NO_UNIT_WORDS = ("", "unit", "units", "text", "name", "count", "qty", "no", "number", "each", "ea", "pcs")
_PIPE_FIELDS = (fields.SIZE, fields.DIAMETER, fields.MATERIAL, fields.SCHEDULE)
_MAX_NUMBER_LENGTH = 19

# This holds a row's filled cells, by the field of their column.
_Texts = dict[Field[Any], str]


@dataclasses.dataclass
class Body:
    """The rows under a table's header, sorted by what they hold."""

    headings: list[Heading]  # These include any units from a row of units.
    segments: list[Row] = dataclasses.field(default_factory=list)
    other_rows: list[Row] = dataclasses.field(default_factory=list)  # These are read like the rows above the header.
    notes: list[PassedOver] = dataclasses.field(default_factory=list)
    problems: list[Problem] = dataclasses.field(default_factory=list)


def classify_rows(table: Table, headings: list[Heading]) -> Body:
    """Sort the rows under the header. A row that might be a segment is kept as one, to be refused for what it lacks."""
    body = Body(headings)
    rows = table.body
    header_rows = [table.header.cells]
    if rows and _is_units_row(rows[0], headings):
        _read_units_row(rows[0], body)
        header_rows.append(rows[0].cells)
        rows = rows[1:]

    segment_names = _segment_names([*table.leading, *rows], headings)
    body.problems += _misplaced_segment_problems(table.leading, headings, segment_names)

    length_so_far = 0.0
    for row in rows:
        texts = _texts_by_field(row, headings)
        if row.cells in header_rows:
            body.notes.append(passed_over_note(row))
        elif _has_known_feeder(texts, segment_names) or _describes_whole_pipe(texts):
            body.segments.append(row)
            length_so_far += _length(texts)
        elif _is_totals_row(row, texts, length_so_far):
            body.notes.append(passed_over_note(row, TotalsPassedOver))
        elif _is_surely_not_segment(row, texts, headings):
            body.other_rows.append(row)
        else:
            body.segments.append(row)
    return body


def is_blank(field: Field[Any] | None, text: str) -> bool:
    """Return whether a cell gives nothing for this field. A dash or `n/a` is no number or choice, but may be a name."""
    if not text:
        return True
    return field not in NAME_FIELDS and stands_for_blank(text)


def _texts_by_field(row: Row, headings: list[Heading]) -> _Texts:
    texts = {}
    for heading, text in zip(headings, row.cells, strict=False):
        if heading.field and not is_blank(heading.field, text):
            texts[heading.field] = text
    return texts


def _is_units_row(row: Row, headings: list[Heading]) -> bool:
    """Return whether a row, such as `,,in,ft`, has at least one unit and nothing else in the columns that we read."""
    units = []
    for heading, text in zip(headings, row.cells, strict=False):
        if heading.field:
            units.append(_unit_in_cell(heading, text))
    return None not in units and any(units)


def _unit_in_cell(heading: Heading, text: str) -> str | None:
    """Return the unit that a cell gives its column: "" if it says that there is none, and None if it is other text."""
    unit = text[:MAX_HEADING_LENGTH].strip("()[] ")
    kind = unit_kind(heading.field)
    if kind and normalize_unit(unit) in UNIT_SPELLINGS[kind]:
        return unit
    if stands_for_blank(unit) or normalize_name(unit) in _NO_UNIT_WORDS:
        return ""
    return None


def _read_units_row(row: Row, body: Body) -> None:
    """Give each heading its unit from this row. Cells under no heading are kept, as they may hold a plan value."""
    unread_cells = row.cells[len(body.headings) :]
    for index, (heading, text) in enumerate(zip(body.headings, row.cells, strict=False)):
        if not heading.text:
            unread_cells.append(text)
            continue
        kind = unit_kind(heading.field)
        unit = _unit_in_cell(heading, text)
        if not (heading.field and kind and unit):
            continue
        if heading.unit and not _is_same_unit(kind, heading.unit, unit):
            cause = FileFault.TWO_UNITS(heading=quoted(heading.text), unit=quoted(unit))
            body.problems.append(heading.field.problem(cause))
        body.headings[index] = heading._replace(unit=unit)
    if any(unread_cells):
        body.other_rows.append(row._replace(cells=unread_cells))


def _is_same_unit(kind: str, spelling: str, known_spelling: str) -> bool:
    unit = UNIT_SPELLINGS[kind].get(normalize_unit(spelling))
    known_unit = UNIT_SPELLINGS[kind][normalize_unit(known_spelling)]
    return unit is not None and isclose(unit.scale, known_unit.scale)


def _name_in(texts: _Texts, field: Field[Any]) -> str:
    """Return the name in one of a row's cells, without extra spaces or a spreadsheet's leading apostrophe."""
    return single_spaced(texts.get(field, "")).lstrip("'")


def _segment_names(rows: list[Row], headings: list[Heading]) -> set[str]:
    names = {_name_in(_texts_by_field(row, headings), fields.NAME) for row in rows}
    return names - {""}


def _has_known_feeder(texts: _Texts, segment_names: set[str]) -> bool:
    """Return whether a row's `from` cell names the water supply or a segment of this table."""
    feeder = _name_in(texts, fields.FROM)
    if feeder.casefold() == SUPPLY:
        return True
    return feeder in segment_names and not stands_for_blank(feeder)


def _describes_whole_pipe(texts: _Texts) -> bool:
    """Return whether a row has a feeder, a length and some word on what the pipe is."""
    return fields.FROM in texts and fields.PIPE_LENGTH in texts and any(field in texts for field in _PIPE_FIELDS)


def _misplaced_segment_problems(leading: list[Row], headings: list[Heading], segment_names: set[str]) -> list[Problem]:
    """Return a problem for each row above the header that reads as a segment and isn't a comment."""
    problems = []
    for row in leading:
        texts = _texts_by_field(row, headings)
        is_segment = _has_known_feeder(texts, segment_names) and fields.PIPE_LENGTH in texts
        if is_segment and not row.filled_cells[0].startswith("#"):
            cause = FileFault.SEGMENT_ABOVE_HEADER(line=row.line, text=excerpt(row.filled_cells))
            problems.append(file_problem(cause))
    return problems


def _length(texts: _Texts) -> float:
    """Return the row's length if it is a bare number, and otherwise 0. It serves only to recognise a row of totals."""
    text = texts.get(fields.PIPE_LENGTH, "").replace(",", ".")
    if len(text) <= _MAX_NUMBER_LENGTH and PLAIN_NUMBER.fullmatch(text):
        return float(text)
    return 0.0


def _is_totals_row(row: Row, texts: _Texts, length_above: float) -> bool:
    """Return whether a row only adds up the rows above it.

    Such a row has no feeder and no pipe. It either says that it is a total, or has no name and sums the lengths.
    """
    caption = _first_text(row)
    says_total = not isinstance(caption, UnreadableText) and bool(_TOTAL_WORD.search(caption[:MAX_HEADING_LENGTH]))
    filled_fields = set()
    for field, text in texts.items():
        is_caption = says_total and text == caption
        if not is_caption and not stands_for_blank(text):
            filled_fields.add(field)

    if filled_fields & {fields.FROM, *_PIPE_FIELDS}:
        return False
    if re.search("pressure", caption, re.IGNORECASE):  # `Total pressure` may be meant as a plan value.
        return False
    if says_total:
        return bool(filled_fields) or len(row.filled_cells) > 1
    return fields.NAME not in filled_fields and length_above > 0 and isclose(_length(texts), length_above)


def _first_text(row: Row) -> str:
    """Return the row's first cell that is more than a dash or `n/a`, or "" if it has none."""
    for cell in row.filled_cells:
        if not stands_for_blank(cell):
            return cell
    return ""


def _is_surely_not_segment(row: Row, texts: _Texts, headings: list[Heading]) -> bool:
    """Return whether a row is a plan value, a footer or a subheading: nothing in it describes a pipe or its outlets."""
    if starts_with_value_name(row) or _is_prose(row, texts):
        return True
    if any(field not in NAME_FIELDS for field in texts):
        return False
    if fields.NAME in texts and fields.ZONE in texts:  # This is a segment that hasn't been finished.
        return False
    return not _has_number_in_unknown_column(row, headings)


def _is_prose(row: Row, texts: _Texts) -> bool:
    """Return whether a row is one cell of words that isn't in a column where words would be data."""
    if len(row.filled_cells) != 1:
        return False
    text = row.filled_cells[0]
    if " " not in text or not text[0].isalpha():
        return False
    return all(isinstance(field, Numeric) or field is fields.SIZE for field in texts)


def _has_number_in_unknown_column(row: Row, headings: list[Heading]) -> bool:
    for heading, text in zip(headings, row.cells, strict=False):
        if heading.text and not heading.field and text[:1].isdigit():
            return True
    return False
