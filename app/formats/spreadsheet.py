"""CSV as spreadsheets really save and open it."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from app.formats.faults import FileFault
from app.inputs.errors import MalformedError
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.parsing.sizes import MONTH

_DELIMITERS = ",;\t|"
_MOST_LEADING_ROWS = 100


def decode(data: bytes) -> str:
    """UTF-8 or UTF-16, with or without a byte-order mark; else Windows-1252."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise MalformedError(FileFault.WORKBOOK())
    encodings = ["utf-8-sig", "cp1252"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:40]:
        encodings = ["utf-16-be" if data.index(b"\0") % 2 == 0 else "utf-16-le"]
    for encoding in encodings:
        try:
            return data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
    raise MalformedError(FileFault.NOT_TEXT())


def read_rows(text: str, is_header: Callable[[list[str]], bool]) -> tuple[list[list[str]], int, str] | None:
    """The rows with anything in them, the header's place, and the delimiter that gives a header."""
    broken_at = None
    for delimiter in _DELIMITERS:
        # Strictly, or an unclosed quote would swallow the rows after it.
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
        rows = ([cell.strip() for cell in row] for row in reader if "".join(row).strip())
        leading: list[list[str]] = []
        try:
            for row in islice(rows, _MOST_LEADING_ROWS):
                if is_header(row):
                    return [*leading, row, *rows], len(leading), delimiter
                leading.append(row)
        except csv.Error:
            broken_at = broken_at or reader.line_num
    if broken_at:
        raise MalformedError(FileFault.BAD_CSV(line=broken_at))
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
