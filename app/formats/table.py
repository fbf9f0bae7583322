"""Defines the rows of text that both CSV and workbooks are read into, and finds the header among them."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from app.formats.faults import FileFault
from app.inputs.errors import InputError, Problem
from app.inputs.faults import Cause
from app.service.plan.model import MAX_SEGMENTS

MAX_ROWS_TO_HEADER = 100
MAX_BODY_ROWS = MAX_SEGMENTS + 300
MAX_COLUMNS = 200


class NumberText(str):
    """The text of a workbook cell that holds a true number. Its point is a decimal point in every country."""


class UnreadableText(str):
    """The text of a workbook cell that has no value to read, with the cause.

    The cell shows an error, or is a formula with no saved value, or has a format that changes its number, or is
    covered by a merge (and then has no text).
    """

    cause: Cause

    def __new__(cls, text: str, cause: Cause) -> "UnreadableText":
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Row(NamedTuple):
    """A row that has something in it. `line` is the number that a spreadsheet shows beside it."""

    line: int
    cells: list[str]
    hidden: bool = False

    @property
    def filled_cells(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Table(NamedTuple):
    """A header, with the rows above it and the rows under it. Empty rows are left out."""

    leading: list[Row]
    header: Row
    body: list[Row]
    delimiter: str = ""  # A workbook has none.
    hidden_columns: frozenset[int] = frozenset()  # These count from 0.


# This says whether a row's cells are the header.
HeaderTest = Callable[[list[str]], bool]


def find_table(rows: Iterator[Row], is_header: HeaderTest) -> Table | None:
    """Split the rows at the first header, or return None if there is no header near the top."""
    top_rows = read_through_header(rows, is_header)
    if top_rows is None:
        return None
    return Table(leading=top_rows[:-1], header=top_rows[-1], body=read_body(rows))


def read_through_header(rows: Iterator[Row], is_header: HeaderTest) -> list[Row] | None:
    """Take rows up to and including the header, or return None if there is no header near the top."""
    top_rows = []
    for row in islice(rows, MAX_ROWS_TO_HEADER):
        top_rows.append(row)
        if is_header(row.cells):
            return top_rows
    return None


def read_body(rows: Iterator[Row]) -> list[Row]:
    """Take the rows that remain after the header. Raises `InputError` if there are too many."""
    body = list(islice(rows, MAX_BODY_ROWS + 1))
    if len(body) > MAX_BODY_ROWS:
        cause = FileFault.TOO_MANY_FILE_ROWS(segments=MAX_SEGMENTS, limit=MAX_BODY_ROWS)
        raise InputError(Problem.from_cause(cause, "segments"))
    return body
