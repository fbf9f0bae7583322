"""Turns a workbook cell's value into text that means what the spreadsheet shows, without its rounding."""

import re
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS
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
    "(?P<quoted>[^"]*)"
    | \\(?P<escaped>.)
    | (?P<condition>\[[<>=][^\]]*\])
    | (?P<date>[dmyhs] | \[[hms]+\])
    | \[[^\]]*\] | [_*].                 # A colour, a currency or padding says nothing of the value.
    | (?P<digits>
        General | @
        | \.? [0#?] (?: [.,]? [0#?] )* (?: e[+-][0#]+ )?
        | (?<=/) [1-9]\d*                # A fraction may have a fixed denominator, as in ?/4.
    )
    | (?P<symbol>.)
    """,
    re.IGNORECASE | re.VERBOSE,
)
_NUMBER_SECTIONS = 3  # These are for positive numbers, negative ones and zero. A fourth is for text.
_DIGITS = "\0"  # This stands for a run of digits in a section's layout.
# Between two runs of digits, these only group thousands or lay out a fraction.
_LAYOUT_BETWEEN_DIGITS = re.compile(r"\0(?:(?:\s*|\s*/\s*|-(?=\0+\s*/))\0)*")
_SIGNS = "+-−–"
# Next to the digits, these would be read as part of the number. A comma after them divides by a thousand.
_PREFIX_LIKE_A_NUMBER = re.compile(r"\d|[.,]$")
_SUFFIX_LIKE_A_NUMBER = re.compile(r",|[\s./:]*\d|e[+-]?\d", re.IGNORECASE)


class NumberFormat(NamedTuple):
    """What a format adds to a number's meaning: `0.0 "m"` makes it metres, and `0%` a hundred times as much."""

    prefix: str = ""
    suffix: str = ""
    scale: int = 1
    is_date: bool = False
    is_misleading: bool = False  # Whether it may show another number than the cell holds, as `0"000"` does.


_MISLEADING = NumberFormat(is_misleading=True)


@dataclass
class _Section:
    """The part of a format for one range of numbers."""

    layout: str = ""  # This is the text that it shows, with `_DIGITS` for each run of digits.
    scale: int = 1
    is_date: bool = False
    has_condition: bool = False


def parse_format(code: str) -> NumberFormat:
    """Return the meaning of a spreadsheet's format code.

    >>> parse_format('#,##0.0" m";[Red]-0').suffix, parse_format("0%").scale, parse_format("# ?/4").suffix
    (' m', 100, '')
    """
    sections = _split_sections(code)[:_NUMBER_SECTIONS]
    if sections[0].is_date:
        return NumberFormat(is_date=True)
    if re.match(r"\s*[-−–]\s*\0", sections[0].layout) and not sections[0].has_condition:
        return _MISLEADING  # It shows a positive number as a negative one.

    meanings = [_meaning(section) for section in sections if _DIGITS in section.layout]
    if not any(section.has_condition for section in sections):
        # People often leave the unit off the sections for negative numbers and zero.
        meanings[1:] = [meaning for meaning in meanings[1:] if meaning != NumberFormat()]
    if len({meaning._replace(suffix=meaning.suffix.strip()) for meaning in meanings}) > 1:
        return _MISLEADING
    return next(iter(meanings), NumberFormat())


def _split_sections(code: str) -> list[_Section]:
    sections = [_Section()]
    for token in _FORMAT_TOKEN.finditer(code):
        section = sections[-1]
        if token["symbol"] == ";":
            sections.append(_Section())
        elif token["digits"]:
            section.layout += _DIGITS
        elif token["date"]:
            section.is_date = True
        elif token["condition"]:
            section.has_condition = True
        else:
            section.layout += token["quoted"] or token["escaped"] or token["symbol"] or ""
        if token["symbol"] == "%":
            section.scale = 100
    return sections


def _meaning(section: _Section) -> NumberFormat:
    """Return what one section adds to a number, apart from its ways of showing the sign."""
    prefix, *suffixes = _LAYOUT_BETWEEN_DIGITS.split(section.layout)
    if len(suffixes) > 1:
        return _MISLEADING
    prefix = prefix.translate(str.maketrans("", "", _SIGNS)).lstrip()
    suffix = suffixes[0].rstrip(f"{_SIGNS}. ")
    if prefix.endswith("(") and ")" in suffix:  # Accountants put a negative number in brackets.
        prefix = prefix.removesuffix("(")
        suffix = suffix.replace(")", "", 1)
    if _PREFIX_LIKE_A_NUMBER.search(prefix) or _SUFFIX_LIKE_A_NUMBER.match(suffix):
        return _MISLEADING
    return NumberFormat(prefix, suffix, section.scale)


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
