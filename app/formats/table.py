"""Rows of cells, from CSV or a workbook, and the header among them."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from app.formats.faults import FileFault
from app.inputs.errors import InputError, Problem
from app.inputs.faults import Cause
from app.inputs.plan.draft import MAX_SEGMENTS

MOST_LEADING_ROWS, MOST_BODY_ROWS = 100, 500


class Figure(str):
    """A workbook's true number. Its point is a decimal point, whatever the writer's country."""


class Flawed(str):
    """A workbook's cell that has no value to read: an error, a bare formula, or (with no text) one that is merged."""

    cause: Cause

    def __new__(cls, text: str, cause: Cause) -> "Flawed":
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Row(NamedTuple):
    line: int  # Its number in a spreadsheet.
    cells: list[str]
    hidden: bool = False

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))


class Table(NamedTuple):
    """Of rows with something in them."""

    leading: list[Row]
    header: Row
    body: list[Row]
    delimiter: str = ""
    hidden_columns: frozenset[int] = frozenset()


IsHeader = Callable[[list[str]], bool]


def find_table(rows: Iterator[Row], is_header: IsHeader) -> Table | None:
    leading: list[Row] = []
    for row in islice(rows, MOST_LEADING_ROWS):
        if is_header(row.cells):
            body = list(islice(rows, MOST_BODY_ROWS + 1))
            if len(body) > MOST_BODY_ROWS:
                cause = FileFault.TOO_MANY_FILE_ROWS(segments=MAX_SEGMENTS, limit=MOST_BODY_ROWS)
                raise InputError(Problem.of(cause, "segments"))
            return Table(leading, row, body)
        leading.append(row)
    return None
