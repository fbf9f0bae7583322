"""Notes on how a plan was written: what its file held that wasn't read, and names that may mislead."""

from app.service.notes import Note, note


class FileNote(Note):
    """About the file, so it doesn't travel with the plan's link. Texts are the user's, quoted and cut short."""


@note("row_passed_over")
class RowPassedOver(FileNote):
    line: int
    text: str


@note("row_passed_over")
class TotalsPassedOver(RowPassedOver):
    pass


@note("row_passed_over")
class MoreRowsPassedOver(FileNote):
    lines: str


@note("cell_passed_over")
class CellPassedOver(FileNote):
    line: int
    text: str


@note("column_passed_over")
class ColumnsPassedOver(FileNote):
    names: str


@note("sheet_passed_over")
class SheetsPassedOver(FileNote):
    read: str
    names: str


@note("hidden_rows_read")
class HiddenRowsRead(FileNote):
    lines: str


@note("hidden_columns_read")
class HiddenColumnsRead(FileNote):
    names: str


@note("zones_alike")
class ZonesAlike(Note):
    one: str
    other: str


@note("zone_named_blank")
class ZoneNamedBlank(Note):
    name: str
