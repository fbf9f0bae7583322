"""Reads the sheets of an .xlsx workbook as rows of text.

This is the only module that goes beneath openpyxl's `load_workbook`, as neither of its modes will do for uploads:

- The normal mode makes an object for every cell of a merged range, so a file of 5 kB can take any amount of memory.
- The read-only mode doesn't say which cells are merged or hidden, and gives a formula or its saved value but not both.
  It also steps through every missing row, however large the next row's number is.

So openpyxl's `ExcelReader`, which `load_workbook` is built on, reads the list of sheets and the shared texts through
our `LimitedArchive`, and the cells are read from each sheet's XML. A minor release of openpyxl may change that class.
"""

import re
from collections import defaultdict
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from openpyxl.cell.text import Text
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import coordinate_to_tuple, get_column_letter, range_boundaries
from openpyxl.utils.datetime import from_ISO8601
from openpyxl.xml.constants import ARC_CONTENT_TYPES, ARC_STYLE, SHEET_MAIN_NS

from app.formats.archive import MAX_CELLS, LimitedArchive
from app.formats.faults import FileFault, file_problem, over_limit
from app.formats.number_formats import NumberFormat, format_value, formats_by_style
from app.formats.table import MAX_COLUMNS, NumberText, Row, UnreadableText
from app.inputs.errors import MAX_BYTES, InputError, MalformedError

MAX_SHEETS = 20
_MAX_FORMULA_SHOWN = 60  # Characters.
_XLSB_PART = "xl/workbook.bin"

# A cell is <c r="B2" t="type" s="style">, holding a formula <f>, a value <v> or an inline string <is>.
_ROW = f"{{{SHEET_MAIN_NS}}}row"
_CELL = f"{{{SHEET_MAIN_NS}}}c"
_FORMULA = f"{{{SHEET_MAIN_NS}}}f"
_VALUE = f"{{{SHEET_MAIN_NS}}}v"
_INLINE_STRING = f"{{{SHEET_MAIN_NS}}}is"

# This holds a sheet's texts by row and then by column, both counted from 1.
_Grid = dict[int, dict[int, str]]


class Sheet(NamedTuple):
    name: str
    hidden: bool
    rows: list[Row]
    hidden_columns: frozenset[int]  # These count from 0.


class _Position(NamedTuple):
    """Where a cell is, counted from 1."""

    row: int
    column: int

    @property
    def address(self) -> str:
        return f"{get_column_letter(self.column)}{self.row}"


def read_sheets(data: bytes) -> list[Sheet]:
    """Return the sheets that have anything in them. Raises `InputError` for a damaged or oversized workbook."""
    try:
        with LimitedArchive(data) as archive:
            part_names = archive.namelist()
            if _XLSB_PART in part_names or ARC_CONTENT_TYPES not in part_names:
                raise MalformedError(FileFault.OTHER_WORKBOOK())
            sheets = _WorkbookReader(data, archive).read_sheets()
    except InputError:
        raise
    except Exception as error:  # zipfile, expat and openpyxl each fail on damage in many undeclared ways.
        raise MalformedError(FileFault.DAMAGED_WORKBOOK()) from error
    return [sheet for sheet in sheets if sheet.rows]


class _WorkbookReader:
    """Holds what a workbook's sheets share, and the running totals that are limited across all of them."""

    def __init__(self, data: bytes, archive: LimitedArchive) -> None:
        excel = ExcelReader(BytesIO(data), read_only=True, keep_links=False)
        excel.archive = archive
        excel.read_manifest()
        excel.read_strings()
        excel.read_workbook()
        self.archive = archive
        self.shared_strings = excel.shared_strings
        self.sheet_entries = excel.parser.sheets
        self.workbook_parser = excel.parser

        self.formats: list[NumberFormat] = []
        if ARC_STYLE in archive.namelist():
            self.formats = formats_by_style(fromstring(archive.read(ARC_STYLE)))

        # A program that can't work formulas out may save 0 for each, and ask for them to be worked out on opening.
        workbook_xml = archive.read(excel.parser.workbook_part_name)
        self.needs_recalculation = bool(re.search(rb"fullCalcOnLoad=.[1t]", workbook_xml))

        self.character_count = 0
        self.merged_cell_count = 0

    def read_sheets(self) -> list[Sheet]:
        if not self.sheet_entries:
            raise MalformedError(FileFault.OTHER_WORKBOOK())
        if len(self.sheet_entries) > MAX_SHEETS:
            raise over_limit(FileFault.TOO_MANY_SHEETS, MAX_SHEETS)
        sheets = []
        for entry in self.sheet_entries:
            xml = fromstring(self.archive.read(self.workbook_parser.rels[entry.id].target))
            sheets.append(self._read_sheet(xml, entry.name, hidden=entry.state != "visible"))
        return sheets

    def _read_sheet(self, xml: Element, name: str, *, hidden: bool) -> Sheet:
        grid, hidden_lines = self._read_cells(xml)
        width = max((max(cells) for cells in grid.values()), default=0)
        if width > MAX_COLUMNS:
            raise over_limit(FileFault.SHEET_TOO_WIDE, MAX_COLUMNS)
        for merge in xml.iterfind("{*}mergeCells/{*}mergeCell"):
            self._mark_merged_cells(grid, merge.get("ref", ""))
        rows = []
        for line, cells in sorted(grid.items()):
            if any(cells.values()):
                rows.append(Row(line, _as_list(cells), hidden=line in hidden_lines))
        return Sheet(name, hidden, rows, _hidden_columns(xml, width))

    def _read_cells(self, xml: Element) -> tuple[_Grid, set[int]]:
        """Return the texts of a sheet's filled cells, and the numbers of its hidden rows."""
        grid: _Grid = defaultdict(dict)
        hidden_lines = set()
        line = 0
        for row in xml.iterfind(f"{{*}}sheetData/{_ROW}"):
            # A row or a cell that doesn't say where it is follows the one before it.
            line = int(row.get("r", line + 1))
            if _is_hidden(row):
                hidden_lines.add(line)
            position = _Position(line, 0)
            for cell in row.findall(_CELL):
                if address := cell.get("r"):
                    position = _Position(*coordinate_to_tuple(address))
                else:
                    position = _Position(line, position.column + 1)
                if text := self._cell_text(cell, position):
                    grid[position.row][position.column] = text
        return grid, hidden_lines

    def _cell_text(self, cell: Element, position: _Position) -> str:
        number_format = self._number_format(cell)
        value = self._saved_value(cell)
        formula = cell.find(_FORMULA)
        if formula is not None and self._lacks_result(cell, value):
            formula_text = f"={formula.text or ''}"[:_MAX_FORMULA_SHOWN]
            return UnreadableText(formula_text, FileFault.FORMULA_WITHOUT_VALUE(cell=position.address))
        if value is None:
            return ""

        text = format_value(value, number_format)
        # The archive's limit doesn't cover this, as one long text can be shared by every cell.
        self.character_count += len(text)
        if self.character_count > MAX_BYTES:
            raise InputError(file_problem(FileFault.WORKBOOK_TOO_LARGE()))
        if cell.get("t") == "e":
            return UnreadableText(text, FileFault.CELL_ERROR(cell=position.address))
        if number_format.is_misleading and isinstance(text, NumberText):
            return UnreadableText(f"{text}?", FileFault.MISLEADING_FORMAT(cell=position.address, value=text))
        return text

    def _number_format(self, cell: Element) -> NumberFormat:
        style = int(cell.get("s") or 0)
        if 0 <= style < len(self.formats):
            return self.formats[style]
        return NumberFormat()

    def _saved_value(self, cell: Element) -> object:
        """Return the number, truth value, date or text that is saved in a cell, or None if there is none."""
        cell_type = cell.get("t", "n")
        if cell_type == "inlineStr":
            inline_string = cell.find(_INLINE_STRING)
            if inline_string is None:
                return None
            return Text.from_tree(inline_string).content
        text = cell.findtext(_VALUE)
        if not text:
            return None
        match cell_type:
            case "n":
                return float(text) if re.search("[.eE]", text) else int(text)
            case "s":
                return self.shared_strings[int(text)]
            case "b":
                return bool(int(text))
            case "d":
                return from_ISO8601(text)
            case _:
                return text

    def _lacks_result(self, cell: Element, value: object) -> bool:
        """Return whether a formula's cell was saved with no result, or with a 0 that only stands in for one."""
        if value is None:
            result_is_empty_text = cell.get("t") == "str" and cell.find(_VALUE) is not None
            return not result_is_empty_text
        return self.needs_recalculation and value == 0

    def _mark_merged_cells(self, grid: _Grid, cell_range: str) -> None:
        """Mark the cells under a value that is merged down several rows as unreadable.

        The value is saved in the first row alone, and it may be meant for each row or for all of them together.
        """
        column, top, _, bottom = range_boundaries(cell_range)
        if top not in grid or column not in grid[top] or bottom <= top:
            return
        # A range may be a million rows tall, so this goes through its rows or the sheet's, whichever are fewer.
        lines = min(range(top + 1, bottom + 1), grid.keys(), key=len)
        self.merged_cell_count += len(lines)
        if self.merged_cell_count > MAX_CELLS:
            raise over_limit(FileFault.TOO_MANY_CELLS, MAX_CELLS)
        covered = UnreadableText("", FileFault.MERGED_CELLS(cells=cell_range))
        for line in lines:
            if top < line <= bottom and line in grid:
                grid[line][column] = covered


def _is_hidden(element: Element) -> bool:
    return element.get("hidden") in ("1", "true")


def _hidden_columns(xml: Element, width: int) -> frozenset[int]:
    """Return the indexes, from 0, of the hidden columns among a sheet's first `width`."""
    indexes: set[int] = set()
    for columns in xml.iterfind("{*}cols/{*}col"):
        if _is_hidden(columns):
            first = max(int(columns.get("min", 1)), 1)
            last = min(int(columns.get("max", 0)), width)
            indexes.update(range(first - 1, last))
    return frozenset(indexes)


def _as_list(texts_by_column: dict[int, str]) -> list[str]:
    """Return a row's texts in order, with an empty one for each gap."""
    cells = [""] * max(texts_by_column)
    for column, text in texts_by_column.items():
        cells[column - 1] = text
    return cells
