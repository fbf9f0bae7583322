"""A plan as an .xlsx workbook: the one sheet that is laid out as a plan."""

from collections.abc import Mapping

from app.formats.faults import FileFault
from app.formats.plan.headings import is_header
from app.formats.plan.passed_over import names
from app.formats.plan.sheet import read_table
from app.formats.table import find_table
from app.inputs.errors import InputError, Problem, quoted
from app.inputs.plan.draft import Draft
from app.service.system.file_notes import SheetsPassedOver

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def read_plan_xlsx(data: bytes, fallback: Mapping[str, str] | None = None) -> Draft:
    # Only a worker that is sent a workbook pays for openpyxl.
    from app.formats.workbook import read_sheets

    sheets = read_sheets(data)
    plans = [(each, table) for each in sheets if not each.hidden and (table := find_table(iter(each.rows), is_header))]
    if not plans:
        return read_table(None, fallback)
    plans = [(each, table) for each, table in plans if table.body] or plans[:1]
    if len(plans) > 1:  # They may be parts of one system, and a part could pass where the whole fails.
        cause = FileFault.SEVERAL_PLANS(names=names([each.name for each, _ in plans]))
        raise InputError(Problem.of(cause, "file", "Plan file"))
    sheet, table = plans[0]
    draft = read_table(table._replace(hidden_columns=sheet.hidden_columns), fallback)
    if others := [each.name for each in sheets if each is not sheet]:
        draft.notes.insert(0, SheetsPassedOver(read=quoted(sheet.name), names=names(others)))
    return draft
