"""Registers the wording of the notes on how a plan's file was read.

`app.report.wording.Wording` says what each template is for.
"""

from app.report.wording import add_wording
from app.service.system import file_notes

add_wording(
    file_notes.RowPassedOver, "Row {line} of the file was passed over, as it is neither a segment nor a value: {text}."
)
add_wording(file_notes.TotalsPassedOver, "Row {line} of the file was passed over as a row of totals: {text}.")
add_wording(file_notes.MoreRowsPassedOver, "These rows of the file were passed over too, in whole or in part: {lines}.")
add_wording(file_notes.CellPassedOver, "In row {line} of the file, the cell after the value was passed over: {text}.")
add_wording(file_notes.ColumnsPassedOver, "These columns were passed over, as they are remarks or are empty: {names}.")
add_wording(file_notes.SheetsPassedOver, "Only the sheet {read} was read. These were passed over: {names}.")
add_wording(
    file_notes.HiddenRowsRead, "These rows are hidden, but were read: {lines}. Delete any that isn't part of the plan."
)
add_wording(
    file_notes.HiddenColumnsRead, "These columns are hidden, but were read: {names}. Delete any that shouldn't count."
)
add_wording(
    file_notes.ZonesAlike,
    "{one} and {other} were checked as two zones, each with the other shut. If they run together, spell them alike.",
)
add_wording(
    file_notes.ZoneNamedBlank,
    "{name} was read as the name of a zone, which is shut while others run. If there is no valve, leave it blank.",
)
