"""Reads a plan from an .xlsx workbook, by finding the one sheet that is laid out as a plan."""

from collections.abc import Mapping

from app.formats.faults import FileFault, file_problem
from app.formats.plan.headings import is_header
from app.formats.plan.passed_over import quoted_names
from app.formats.plan.table_reader import read_table
from app.formats.table import find_table
from app.inputs.errors import InputError, quoted
from app.inputs.plan.draft import Draft
from app.service.system.file_notes import SheetsPassedOver

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def read_plan_xlsx(data: bytes, fallback: Mapping[str, str] | None = None) -> Draft:
    """Read the plan in a workbook, with a note that names the other sheets. `fallback` gives missing plan values."""
    # The import is here so that only a worker that is sent a workbook pays for loading openpyxl.
    from app.formats.workbook import read_sheets

    sheets = read_sheets(data)
    with_header = []
    for sheet in sheets:
        if not sheet.hidden and (table := find_table(iter(sheet.rows), is_header)):
            with_header.append((sheet, table))
    if not with_header:
        return read_table(None, fallback)

    with_segments = [(sheet, table) for sheet, table in with_header if table.body]
    if len(with_segments) > 1:
        # They may be parts of one system, and a part could pass where the whole fails.
        names = quoted_names([sheet.name for sheet, _ in with_segments])
        raise InputError(file_problem(FileFault.SEVERAL_PLANS(names=names)))

    plan_sheet, table = (with_segments or with_header)[0]
    draft = read_table(table._replace(hidden_columns=plan_sheet.hidden_columns), fallback)
    other_names = [sheet.name for sheet in sheets if sheet is not plan_sheet]
    if other_names:
        draft.notes.insert(0, SheetsPassedOver(read=quoted(plan_sheet.name), names=quoted_names(other_names)))
    return draft
