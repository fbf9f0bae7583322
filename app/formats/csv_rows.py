"""CSV as spreadsheets really save and open it."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from app.formats.faults import FileFault
from app.formats.table import IsHeader, Row, Table, find_table
from app.inputs.errors import MalformedError
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.parsing.sizes import MONTH

_DELIMITERS = ",;\t|"


def read_csv(text: str, is_header: IsHeader) -> Table | None:
    """With the first delimiter that gives a header."""
    broken: list[int] = []  # The line at which each delimiter fails.
    headers: list[bool] = []

    def noted(cells: list[str]) -> bool:
        headers.append(is_header(cells))
        return headers[-1]

    for delimiter in _DELIMITERS:
        # Strictly, or an unclosed quote would swallow the rows after it.
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
        filled = ((line, row) for line, row in enumerate(reader, 1) if "".join(row).strip())
        try:
            if table := find_table((Row(line, list(map(str.strip, row))) for line, row in filled), noted):
                return table._replace(delimiter=delimiter)
        except csv.Error:
            broken.append(reader.line_num)
    if broken and (any(headers) or len(broken) == len(_DELIMITERS)):  # Quotes suit only the file's own delimiter.
        raise MalformedError(FileFault.BAD_CSV(line=broken[0]))
    return None


def guard(text: str, *, is_name: bool = False) -> str:
    """Stop a spreadsheet from reading text as a formula, or a name as a number, a date or a truth value.

    >>> guard("=1+1"), guard("-3"), guard("1-2", is_name=True), guard("May 4", is_name=True)
    ("'=1+1", '-3', "'1-2", "'May 4")
    """
    return f"'{text}" if _at_risk(text, is_name) else text


def unguard(text: str, *, is_name: bool = False) -> str:
    return text[1:] if text.startswith("'") and (not is_name or _at_risk(text[1:], is_name)) else text


def _at_risk(text: str, is_name: bool) -> bool:
    if not is_name:
        return text.startswith(("=", "+", "-", "@")) and not PLAIN_NUMBER.fullmatch(text)
    return bool(text) and (
        not text[0].isalpha() or bool(re.fullmatch(rf"true|false|{MONTH}[ /-]*\d+", text, re.IGNORECASE))
    )


def write_rows(rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte-order mark where it is needed, as without one Excel misreads anything but ASCII."""
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
