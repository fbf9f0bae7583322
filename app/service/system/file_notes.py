"""Notes on how a plan was written: what its file held that wasn't read, and names that may mislead."""

from app.service.notes import Note, note


class FileNote(Note):
    """A note about the file, which doesn't travel with the plan's link. Its texts are the user's, quoted and cut."""


@note("row_passed_over")
class RowPassedOver(FileNote):
    """A row of the file wasn't read."""

    line: int
    text: str


@note("row_passed_over")
class TotalsPassedOver(RowPassedOver):
    """A row of totals wasn't read."""


@note("row_passed_over")
class MoreRowsPassedOver(FileNote):
    """More rows weren't read than are worth a note each."""

    lines: str


@note("cell_passed_over")
class CellPassedOver(FileNote):
    """A cell of the file wasn't read."""

    line: int
    text: str


@note("column_passed_over")
class ColumnsPassedOver(FileNote):
    """Some columns of the file weren't read."""

    names: str


@note("sheet_passed_over")
class SheetsPassedOver(FileNote):
    """One sheet of a workbook was read, and the others weren't."""

    read: str
    names: str


@note("hidden_rows_read")
class HiddenRowsRead(FileNote):
    """Rows that are hidden in the workbook were read too."""

    lines: str


@note("hidden_columns_read")
class HiddenColumnsRead(FileNote):
    """Columns that are hidden in the workbook were read too."""

    names: str


@note("zones_alike")
class ZonesAlike(Note):
    """Two zones have names so alike that they may be meant as one."""

    one: str
    other: str


@note("zone_named_blank")
class ZoneNamedBlank(Note):
    """A zone has a name that may be meant as no zone at all."""

    name: str
