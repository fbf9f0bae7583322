"""Reads a plan from a table, whether that came from CSV or from a workbook.

Nothing in the table is dropped unseen: each row and column is read, or is refused with a problem, or is passed over
with a note.
"""

from collections.abc import Mapping
from typing import Any

from app.formats.faults import FileFault
from app.formats.plan.body import Body, classify_rows, is_blank
from app.formats.plan.cells import Cell, check_units_are_clear, find_decimal_marks, read_cell
from app.formats.plan.headings import Heading, column_headings, is_comment_heading, unknown_column_problem
from app.formats.plan.passed_over import limit_notes, line_ranges, quoted_names
from app.formats.plan.value_rows import read_value_row
from app.formats.table import MAX_COLUMNS, Row, Table, UnreadableText
from app.inputs import fields
from app.inputs.errors import InputError, Problem, check_limit, quoted
from app.inputs.parsing.numbers import is_bare_number
from app.inputs.plan.draft import Draft, check_segment_count
from app.inputs.plan.versions import VERSION, check_size_for_version, read_version, upgraded
from app.inputs.reading.base import Field
from app.inputs.reading.reader import unit_system_of
from app.service.system.file_notes import ColumnsPassedOver, HiddenColumnsRead, HiddenRowsRead

_MAX_HEADINGS = 100


def read_table(table: Table | None, fallback: Mapping[str, str] | None) -> Draft:
    """Return the plan that a table holds.

    `table` is None for a file with no header, which is refused. `fallback` gives plan values for any that it lacks.
    """
    if table is None:
        raise InputError(Problem.from_cause(FileFault.NO_HEADER(), fields.SEGMENTS.name, "Plan file"))
    check_limit(len(table.header.filled_cells), _MAX_HEADINGS, FileFault.TOO_MANY_COLUMNS, fields.SEGMENTS.name)
    body = classify_rows(table, column_headings(table.header.cells[:MAX_COLUMNS]))
    check_segment_count(len(body.segments))
    draft = Draft(rows=[{} for _ in body.segments], problems=body.problems)

    cells = []
    for row in [*table.leading, *body.other_rows]:
        cells += read_value_row(row, draft.problems, body.notes)
    draft.notes += limit_notes(body.notes)
    _check_unknown_columns(body, draft)
    _note_hidden_cells(table, body, draft)
    for number, row in enumerate(body.segments, 1):
        cells += _segment_cells(row, number, body.headings, draft.problems)
        _check_stray_cells(row, number, body.headings, draft.problems)
    _store_cells(cells, find_decimal_marks(cells, table.delimiter), draft)

    version = read_version(draft.values.pop(VERSION.name, ""))
    check_size_for_version(draft, version)
    draft = upgraded(draft, version)
    _fill_in_missing_values(draft, fallback or {})
    check_units_are_clear(cells, draft)
    return draft


def _check_unknown_columns(body: Body, draft: Draft) -> None:
    """Refuse each unknown column that holds data, as its heading could be misspelt. Note the others."""
    passed_over = []
    for index, heading in enumerate(body.headings):
        if heading.field or not heading.text:
            continue
        texts = [row.cells[index] for row in body.segments if index < len(row.cells)]
        if is_comment_heading(heading.text) or all(is_blank(None, text) for text in texts):
            passed_over.append(heading.text)
        else:
            draft.problems.append(unknown_column_problem(heading.text))
    if passed_over:
        draft.notes.append(ColumnsPassedOver(names=quoted_names(passed_over)))


def _note_hidden_cells(table: Table, body: Body, draft: Draft) -> None:
    """Note the rows and columns that were read although the spreadsheet hides them."""
    unread_lines = {note.line for note in body.notes}
    hidden_lines = []
    for row in [*table.leading, *table.body]:
        if row.hidden and row.line not in unread_lines:
            hidden_lines.append(row.line)
    if hidden_lines:
        draft.notes.append(HiddenRowsRead(lines=line_ranges(hidden_lines)))

    hidden_headings = []
    for index, heading in enumerate(body.headings):
        if heading.field and index in table.hidden_columns:
            hidden_headings.append(heading.text)
    if hidden_headings:
        draft.notes.append(HiddenColumnsRead(names=quoted_names(hidden_headings)))


def _segment_cells(row: Row, number: int, headings: list[Heading], problems: list[Problem]) -> list[Cell]:
    """Return the cells of a segment's row that give a value. `number` counts the segments from 1."""
    cells = []
    outlet_count_heading = None
    for heading, text in zip(headings, row.cells, strict=False):
        if heading.field is None:
            continue
        if is_blank(heading.field, text) and not isinstance(text, UnreadableText):
            continue
        cell = Cell(heading, _field_of_cell(heading.field, text), text, number)
        if cell.field is fields.SEGMENT_OUTLETS:
            # Four heads and four emitters aren't one value given twice, so equal counts are refused too.
            if outlet_count_heading not in (None, heading.text):
                problems.append(cell.problem(FileFault.TWO_KINDS_OF_OUTLET()))
                continue
            outlet_count_heading = heading.text
        cells.append(cell)
    return cells


def _field_of_cell(column_field: Field[Any], text: str) -> Field[Any]:
    """Return the field that a cell fills. Under `Heads`, a bare number counts outlets rather than listing nozzles."""
    if column_field is fields.HEADS and (isinstance(text, UnreadableText) or is_bare_number(text.lstrip("'"))):
        return fields.SEGMENT_OUTLETS
    return column_field


def _check_stray_cells(row: Row, number: int, headings: list[Heading], problems: list[Problem]) -> None:
    """Add one problem if a segment's row has text under no heading, as an unquoted `2,25` would leave."""
    under_blank_headings = [
        text for heading, text in zip(headings, row.cells, strict=False) if text and not heading.text
    ]
    beyond_header = [text for text in row.cells[len(headings) :] if text]
    if under_blank_headings:
        stray_text = under_blank_headings[-1]
    elif beyond_header:
        stray_text = beyond_header[0]
    else:
        return
    problems.append(
        Problem.from_cause(FileFault.STRAY_CELL(text=quoted(stray_text)), fields.SEGMENTS.name).in_row(number)
    )


def _store_cells(cells: list[Cell], decimal_marks: set[str], draft: Draft) -> None:
    """Put each cell's text in its place in the draft: the pump's curve, a segment's row or the plan values."""
    curve_flows = []
    curve_pressures = []
    for cell in cells:
        text = read_cell(cell, decimal_marks, draft.problems)
        if cell.field is fields.CURVE_FLOW:
            curve_flows.append(text)
        elif cell.field is fields.CURVE_PRESSURE:
            curve_pressures.append(text)
        else:
            _store_text(cell, text, draft)
    draft.curve = list(zip(curve_flows, curve_pressures, strict=True))


def _store_text(cell: Cell, text: str, draft: Draft) -> None:
    """Store the first text that is given for a field, and add a problem if a later one differs."""
    texts = draft.values if cell.segment_number is None else draft.rows[cell.segment_number - 1]
    if cell.field.name not in texts:
        texts[cell.field.name] = text
    elif texts[cell.field.name] != text:
        draft.problems.append(cell.problem(FileFault.CELL_TWICE()))


def _fill_in_missing_values(draft: Draft, fallback: Mapping[str, str]) -> None:
    """Take the plan values that the file lacks from `fallback`, and add a problem if their unit systems differ."""
    missing = {}
    for name, text in fallback.items():
        replaced_by_curve = name == fields.SUPPLY_PRESSURE.name and bool(draft.curve)
        if not draft.values.get(name) and not replaced_by_curve:
            missing[name] = text

    both_state_units = draft.values.get(fields.UNITS.name) and fallback.get(fields.UNITS.name)
    if missing and both_state_units and unit_system_of(draft.values) != unit_system_of(fallback):
        draft.problems.append(fields.UNITS.problem(FileFault.UNITS_DIFFER()))
    draft.values.update(missing)
