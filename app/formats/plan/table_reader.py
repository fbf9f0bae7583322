"""A plan from a table, of CSV or of a workbook: its own values, then a header and a row for each segment."""

from collections.abc import Iterator, Mapping

from app.formats.faults import FileFault
from app.formats.plan.body import Body, is_blank, sort_body
from app.formats.plan.cells import Cell, cell_text, check_units, decimal_marks
from app.formats.plan.headings import column_headings, is_remarks, unknown_column
from app.formats.plan.passed_over import bounded, names, spans
from app.formats.plan.value_rows import value_cells
from app.formats.table import Flawed, Table
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem, check_limit, quoted
from app.inputs.parsing.numbers import is_bare
from app.inputs.plan.draft import Draft, check_segment_count
from app.inputs.plan.versions import VERSION, read_version, upgraded
from app.inputs.reader import system_of
from app.service.system.file_notes import ColumnsPassedOver, HiddenColumnsRead, HiddenRowsRead

_MOST_HEADINGS, _MOST_COLUMNS = 100, 200


def read_table(table: Table | None, fallback: Mapping[str, str] | None) -> Draft:
    """`fallback` holds plan values for those that the file lacks."""
    if table is None:
        raise InputError(Problem.of(FileFault.NO_HEADER(), f.SEGMENTS.name, "Plan file"))
    check_limit(len(table.header.filled), _MOST_HEADINGS, FileFault.TOO_MANY_COLUMNS, f.SEGMENTS.name)
    body = sort_body(table, column_headings(table.header.cells[:_MOST_COLUMNS]))
    check_segment_count(len(body.segments))
    draft = Draft(rows=[{} for _ in body.segments], problems=body.problems)
    cells = list(value_cells([*table.leading, *body.others], draft.problems, body.notes))
    draft.notes += bounded(body.notes)
    _check_columns(body, draft)
    _note_hidden(table, body, draft)
    cells += _segment_cells(body, draft)
    _enter(cells, decimal_marks(cells, table.delimiter), draft)
    draft = upgraded(draft, read_version(draft.values.pop(VERSION.name, "")))
    _fill_in(draft, fallback or {})
    check_units(cells, draft)
    return draft


def _check_columns(body: Body, draft: Draft) -> None:
    """An unknown column that holds anything is refused, as it could be a misspelt one."""
    passed = []
    for index, heading in enumerate(body.headings):
        if heading.text and not heading.field:
            texts = (row.cells[index] for row in body.segments if index < len(row.cells))
            if is_remarks(heading.text) or all(is_blank(None, text) for text in texts):
                passed.append(heading.text)
            else:
                draft.problems.append(unknown_column(heading.text))
    if passed:
        draft.notes.append(ColumnsPassedOver(names=names(passed)))


def _note_hidden(table: Table, body: Body, draft: Draft) -> None:
    unread = {each.line for each in body.notes}
    if lines := [row.line for row in (*table.leading, *table.body) if row.hidden and row.line not in unread]:
        draft.notes.append(HiddenRowsRead(lines=spans(lines)))
    if columns := [each.text for i, each in enumerate(body.headings) if each.field and i in table.hidden_columns]:
        draft.notes.append(HiddenColumnsRead(names=names(columns)))


def _segment_cells(body: Body, draft: Draft) -> Iterator[Cell]:
    for number, row in enumerate(body.segments, 1):
        stray, counted = next(filter(None, row.cells[len(body.headings) :]), ""), None
        for heading, text in zip(body.headings, row.cells, strict=False):
            if heading.field and (isinstance(text, Flawed) or not is_blank(heading.field, text)):
                is_count = heading.field is f.HEADS and (isinstance(text, Flawed) or is_bare(text.lstrip("'")))
                cell = Cell(heading, f.SEGMENT_OUTLETS if is_count else heading.field, text, number)
                if cell.field is f.SEGMENT_OUTLETS:
                    # Four heads and four emitters aren't one value given twice.
                    if counted not in (None, heading.text):
                        draft.problems.append(cell.problem(FileFault.TWO_KINDS_OF_OUTLET()))
                        continue
                    counted = heading.text
                yield cell
            elif text and not heading.text:
                stray = text
        if stray:
            draft.problems.append(Problem.of(FileFault.STRAY_CELL(text=quoted(stray)), f.SEGMENTS.name).in_row(number))


def _enter(cells: list[Cell], marks: set[str], draft: Draft) -> None:
    curve = []
    for cell in cells:
        value = cell_text(cell, marks, draft)
        if cell.field in (f.CURVE_FLOW, f.CURVE_PRESSURE):
            curve.append(value)
        elif (draft.rows[cell.row - 1] if cell.row else draft.values).setdefault(cell.field.name, value) != value:
            draft.problems.append(cell.problem(FileFault.CELL_TWICE()))
    draft.curve = list(zip(curve[::2], curve[1::2], strict=True))


def _fill_in(draft: Draft, fallback: Mapping[str, str]) -> None:
    values, units = draft.values, f.UNITS.name
    lacking = [name for name in fallback if not (values.get(name) or (name == f.SUPPLY_PRESSURE.name and draft.curve))]
    if lacking and values.get(units) and fallback.get(units) and system_of(values) != system_of(fallback):
        draft.problems.append(f.UNITS.problem(FileFault.UNITS_DIFFER()))
    values.update({name: fallback[name] for name in lacking})
