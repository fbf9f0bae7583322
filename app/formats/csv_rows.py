"""Reads and writes CSV in the ways that spreadsheets really save and open it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from app.formats.faults import FileFault
from app.formats.table import HeaderTest, Row, Table, read_body, read_through_header
from app.inputs.errors import MalformedError
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.parsing.sizes import MONTH_PATTERN

_DELIMITERS = ",;\t|"
_FORMULA_STARTS = ("=", "+", "-", "@")
_BOOLEAN_OR_DATE = re.compile(rf"true|false|{MONTH_PATTERN}[ /-]*\d+", re.IGNORECASE)


def read_csv(text: str, is_header: HeaderTest) -> Table | None:
    """Return the table as split by the first delimiter that gives a header, or None if no delimiter does."""
    error_lines = []
    has_header = False
    for delimiter in _DELIMITERS:
        # The reader is strict, or an unclosed quote would swallow the rows after it.
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
        rows = _filled_rows(reader)
        try:
            top_rows = read_through_header(rows, is_header)
            if top_rows is not None:
                has_header = True
                return Table(leading=top_rows[:-1], header=top_rows[-1], body=read_body(rows), delimiter=delimiter)
        except csv.Error:
            error_lines.append(reader.line_num)
    # Good quotes can look bad with the wrong delimiter. So an error counts only if that delimiter had found a header,
    # or if every delimiter met an error.
    if has_header or len(error_lines) == len(_DELIMITERS):
        raise MalformedError(FileFault.BAD_CSV(line=error_lines[0]))
    return None


def _filled_rows(reader: Iterable[list[str]]) -> Iterator[Row]:
    for line, cells in enumerate(reader, 1):
        stripped = [cell.strip() for cell in cells]
        if any(stripped):
            yield Row(line, stripped)


def write_rows(rows: Iterable[Sequence[object]]) -> bytes:
    """Return the rows as CSV. Anything but ASCII gets a byte-order mark, as Excel misreads UTF-8 without one."""
    output = io.StringIO()
    csv.writer(output).writerows(rows)
    text = output.getvalue()
    if text.isascii():
        return text.encode("ascii")
    return text.encode("utf-8-sig")


def escape_cell(text: str, *, is_name: bool = False) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula.

    A name also gets one if it could be taken for a number, a date or a truth value.

    >>> escape_cell("=1+1"), escape_cell("-3"), escape_cell("1-2", is_name=True), escape_cell("May 4", is_name=True)
    ("'=1+1", '-3', "'1-2", "'May 4")
    """
    if _needs_escape(text, is_name):
        return f"'{text}"
    return text


def unescape_cell(text: str, *, is_name: bool = False) -> str:
    """Take off a leading apostrophe, unless it is part of a name that `escape_cell` would have left alone."""
    if not text.startswith("'"):
        return text
    if is_name and not _needs_escape(text[1:], is_name):
        return text
    return text[1:]


def _needs_escape(text: str, is_name: bool) -> bool:
    if not text:
        return False
    if is_name:
        return not text[0].isalpha() or bool(_BOOLEAN_OR_DATE.fullmatch(text))
    return text.startswith(_FORMULA_STARTS) and not PLAIN_NUMBER.fullmatch(text)
