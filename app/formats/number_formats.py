"""Turns a workbook cell's value into text that means what the spreadsheet shows, without its rounding."""

import re
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import from_excel

from app.formats.faults import FileFault, over_limit
from app.formats.table import NumberText
from app.inputs.parsing.numbers import format_number

_MAX_FORMATS = 300
_MAX_FORMAT_LENGTH = 255
_MAX_DATE_SERIAL = 2_000_000  # This many days after 1900 is still a date that Python can hold.

# These formats are built into spreadsheets, but openpyxl's list lacks them.
_ASIAN_DATE_FORMAT_IDS = (*range(27, 37), *range(50, 59))

_FORMAT_TOKEN = re.compile(
    r"""
    "([^"]*)"       # quoted text
    | \\(.)         # an escaped character
    | \[[^\]]*\]    # a colour or a condition
    | [_*].         # padding
    | (General|.)   # any other symbol
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PLACEHOLDERS = ("0", "#", "?", "general", "@")
_NUMBER_PUNCTUATION = ".,/+-"


class NumberFormat(NamedTuple):
    """What a format adds to a number's meaning: `0.0 "m"` makes it metres, and `0%` a hundred times as much."""

    prefix: str = ""
    suffix: str = ""
    scale: int = 1
    is_date: bool = False


def parse_format(code: str) -> NumberFormat:
    """Return the meaning of a spreadsheet's format code. Only its first section, for positive numbers, is read.

    >>> parse_format('#,##0.0" m";[Red]-0').suffix, parse_format("0%").scale
    (' m', 100)
    """
    prefix = ""
    suffix = ""
    is_percent = False
    has_placeholder = False
    for quoted_text, escaped, symbol in _FORMAT_TOKEN.findall(code):
        if symbol == ";":
            break
        if symbol.lower() in _PLACEHOLDERS:
            has_placeholder = True
            # Text between two placeholders is part of the number's layout, so only a percent sign is kept from it.
            suffix = "%" if is_percent else ""
            continue
        if symbol == "%":
            is_percent = True
        literal = quoted_text or escaped or symbol.strip(_NUMBER_PUNCTUATION)
        if has_placeholder:
            suffix += literal
        else:
            prefix += literal
    return NumberFormat(prefix, suffix, scale=100 if is_percent else 1, is_date=is_date_format(code))


def formats_by_style(styles: Element) -> list[NumberFormat]:
    """Return the number format of each cell style in a workbook's stylesheet. A cell's style is an index into them."""
    codes_by_id = dict.fromkeys(_ASIAN_DATE_FORMAT_IDS, "d") | BUILTIN_FORMATS
    for custom_format in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes_by_id[_format_id(custom_format)] = custom_format.get("formatCode", "")[:_MAX_FORMAT_LENGTH]

    codes = [codes_by_id.get(_format_id(style), "") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    distinct_codes = set(codes)
    if len(distinct_codes) > _MAX_FORMATS:
        raise over_limit(FileFault.TOO_MANY_FORMATS, _MAX_FORMATS)
    formats = {code: parse_format(code) for code in distinct_codes}
    return [formats[code] for code in codes]


def _format_id(element: Element) -> int:
    return int(element.get("numFmtId", 0))


def format_value(value: object, number_format: NumberFormat) -> str:
    """Return a cell's value as text, with any unit that its format shows.

    >>> format_value(0.075, parse_format("0%")), format_value(46085, parse_format("d-mmm"))
    ('7.5%', 'Mar 4, 2026')
    """
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if not number_format.is_date:
            digits = format_number(value * number_format.scale)
            return NumberText(f"{number_format.prefix}{digits}{number_format.suffix}".strip())
        value = from_excel(min(max(value, 1), _MAX_DATE_SERIAL))
    if isinstance(value, date):
        # The month comes first, so that the text is never read as a number.
        return f"{value:%b} {value.day}, {value.year}"
    return str(value).strip()
