"""The wording of `app.service.system.file_notes`."""

from app.report.wording import wording
from app.service.system import file_notes as n

wording(n.RowPassedOver, "Row {line} of the file was passed over, as it is neither a segment nor a value: {text}.")
wording(n.TotalsPassedOver, "Row {line} of the file was passed over as a row of totals: {text}.")
wording(n.MoreRowsPassedOver, "These rows of the file were passed over too, in whole or in part: {lines}.")
wording(n.CellPassedOver, "In row {line} of the file, the cell after the value was passed over: {text}.")
wording(n.ColumnsPassedOver, "These columns were passed over, as they are remarks or are empty: {names}.")
wording(n.SheetsPassedOver, "Only the sheet {read} was read. These were passed over: {names}.")
wording(n.HiddenRowsRead, "These rows are hidden, but were read: {lines}. Delete any that isn't part of the plan.")
wording(n.HiddenColumnsRead, "These columns are hidden, but were read: {names}. Delete any that shouldn't count.")
wording(
    n.ZonesAlike,
    "{one} and {other} were checked as two zones, each with the other shut. If they run together, spell them alike.",
)
wording(
    n.ZoneNamedBlank,
    "{name} was read as the name of a zone, which is shut while others run. If there is no valve, leave it blank.",
)
