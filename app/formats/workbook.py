"""The sheets of an .xlsx workbook, as rows of text.

`load_workbook` makes an object for every cell of a merged range, and its read-only mode hides what is merged or hidden
and drops rows beyond a sheet's stated size. So this takes openpyxl's steps one by one, on only the parts that it needs.
"""

import re
from collections import defaultdict
from io import BytesIO
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, fromstring

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.cell import get_column_letter, range_boundaries
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE, SHEET_MAIN_NS

from app.formats.archive import MOST_CELLS, Archive, over_limit
from app.formats.faults import FileFault
from app.formats.table import Flawed, Row
from app.formats.workbook_cells import NumberFormat, cell_text, number_formats
from app.inputs.errors import MAX_BYTES, InputError, MalformedError, Problem

MOST_SHEETS, MOST_COLUMNS = 20, 200
_ROW, _CELL, _FORMULA, _VALUE = (f"{{{SHEET_MAIN_NS}}}{tag}" for tag in ("row", "c", "f", "v"))
_Grid = dict[int, dict[int, str]]  # By row and column, from 1.


class Sheet(NamedTuple):
    name: str
    hidden: bool
    rows: list[Row]
    hidden_columns: frozenset[int]


def read_sheets(data: bytes) -> list[Sheet]:
    """Those with anything in them."""
    try:
        with Archive(data) as archive:
            if "xl/workbook.bin" in archive.namelist() or "[Content_Types].xml" not in archive.namelist():
                raise MalformedError(FileFault.OTHER_WORKBOOK())
            return [sheet for sheet in _Workbook(data, archive).sheets() if sheet.rows]
    except InputError:
        raise
    except Exception as error:  # zipfile, expat and openpyxl each fail on damage in many undeclared ways.
        raise MalformedError(FileFault.DAMAGED_WORKBOOK()) from error


class _Workbook:
    def __init__(self, data: bytes, archive: Archive) -> None:
        self.archive, self.reader = archive, ExcelReader(BytesIO(data), read_only=True, keep_links=False)
        self.reader.archive = archive
        self.reader.read_manifest()
        self.reader.read_strings()
        self.reader.read_workbook()
        self.formats = number_formats(fromstring(archive.read(ARC_STYLE))) if ARC_STYLE in archive.namelist() else []
        # A program that can't work formulas out may save 0 for each, and ask for this.
        self.stale = re.search(rb"fullCalcOnLoad=.[1t]", archive.read(self.reader.parser.workbook_part_name))
        self.characters = self.merged = 0

    def sheets(self) -> list[Sheet]:
        listed = self.reader.parser.sheets
        if not listed:
            raise MalformedError(FileFault.OTHER_WORKBOOK())
        if len(listed) > MOST_SHEETS:
            raise over_limit(FileFault.TOO_MANY_SHEETS, MOST_SHEETS)
        return [self._sheet(each) for each in listed]

    def _sheet(self, listed: Any) -> Sheet:
        xml = fromstring(self.archive.read(self.reader.parser.rels[listed.id].target))
        parser = WorkSheetParser(None, self.reader.shared_strings, data_only=True)
        grid: _Grid = defaultdict(dict)
        hidden = set()
        for row in xml.iterfind(f"{{*}}sheetData/{_ROW}"):
            parser.row_counter, parser.col_counter = int(row.get("r", parser.row_counter + 1)), 0
            if _is_hidden(row):
                hidden.add(parser.row_counter)
            for element in row.findall(_CELL):
                cell = parser.parse_cell(element)
                if text := self._text(element, cell):
                    grid[cell["row"]][cell["column"]] = text
        width = max((max(cells) for cells in grid.values()), default=0)
        if width > MOST_COLUMNS:
            raise over_limit(FileFault.SHEET_TOO_WIDE, MOST_COLUMNS)
        for merge in xml.iterfind("{*}mergeCells/{*}mergeCell"):
            self._mark_merged(grid, merge.get("ref", ""))
        rows = [Row(n, _in_order(cells), n in hidden) for n, cells in sorted(grid.items()) if any(cells.values())]
        spans = [(int(c.get("min", 1)), int(c.get("max", 0))) for c in xml.iterfind("{*}cols/{*}col") if _is_hidden(c)]
        columns = frozenset(index for low, high in spans for index in range(max(low, 1) - 1, min(high, width)))
        return Sheet(listed.name, listed.state != "visible", rows, columns)

    def _text(self, element: Element, cell: dict[str, Any]) -> str:
        value, formula = cell["value"], element.find(_FORMULA)
        if formula is not None:
            is_blank = element.get("t") == "str" and element.find(_VALUE) is not None
            if (value is None and not is_blank) or (self.stale and value == 0):
                return Flawed(f"={formula.text or ''}"[:60], FileFault.NOT_WORKED_OUT(cell=_place(cell)))
        if value is None:
            return ""
        style = cell["style_id"] or 0
        text = cell_text(value, self.formats[style] if style < len(self.formats) else NumberFormat())
        self.characters += len(text)  # One long text can be shared by every cell.
        if self.characters > MAX_BYTES:
            raise InputError(Problem.of(FileFault.WORKBOOK_TOO_LARGE(), "file", "Plan file"))
        return Flawed(text, FileFault.CELL_ERROR(cell=_place(cell))) if cell["data_type"] == "e" else text

    def _mark_merged(self, grid: _Grid, span: str) -> None:
        """A value merged down several rows is saved in the first alone, and may be meant for each or for all."""
        column, top, _, bottom = range_boundaries(span)
        if top in grid and column in grid[top] and bottom > top:
            self.merged += min(bottom - top, len(grid))
            if self.merged > MOST_CELLS:
                raise over_limit(FileFault.TOO_MANY_CELLS, MOST_CELLS)
            covered = Flawed("", FileFault.MERGED_CELLS(cells=span))
            for line in range(top + 1, bottom + 1) if bottom - top < len(grid) else grid:
                if top < line <= bottom and line in grid:
                    grid[line][column] = covered


def _is_hidden(element: Element) -> bool:
    return element.get("hidden") in ("1", "true")


def _place(cell: dict[str, Any]) -> str:
    return f"{get_column_letter(cell['column'])}{cell['row']}"


def _in_order(cells: dict[int, str]) -> list[str]:
    row = [""] * max(cells)
    for column, text in cells.items():
        row[column - 1] = text
    return row
