"""A workbook's cell as text that means what the spreadsheet shows, unrounded."""

import re
from datetime import date
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.datetime import from_excel

from app.formats.archive import over_limit
from app.formats.faults import FileFault
from app.formats.table import Figure
from app.inputs.kinds import plain

# Quoted or escaped text, a colour or condition, padding, or a single character.
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)
_ASIAN_DATES = (*range(27, 37), *range(50, 59))  # Built in, but not in openpyxl's list.
_LONGEST_FORMAT, _MOST_FORMATS = 255, 300


class NumberFormat(NamedTuple):
    """What a format adds to a number's meaning: `0.0 "m"` makes it metres, and `0%` a hundred times as much."""

    before: str = ""
    after: str = ""
    scale: int = 1
    is_date: bool = False

    @classmethod
    def of(cls, code: str) -> "NumberFormat":
        """
        >>> NumberFormat.of('#,##0.0" m";[Red]-0').after, NumberFormat.of("0%").scale
        (' m', 100)
        """
        texts, side, scale = ["", ""], 0, 1
        for quoted, escaped, mark in _TOKEN.findall(code):
            if mark == ";":
                break
            if mark.lower() in ("0", "#", "?", "general", "@"):
                side, texts[1] = 1, "%" * (scale > 1)
            else:
                scale = 100 if mark == "%" else scale
                texts[side] += quoted or escaped or mark.strip(".,/+-")
        return cls(texts[0], texts[1], scale, is_date_format(code))


def number_formats(styles: Element) -> list[NumberFormat]:
    """By a cell's style number."""
    codes = dict.fromkeys(_ASIAN_DATES, "d") | BUILTIN_FORMATS
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[int(each.get("numFmtId", 0))] = each.get("formatCode", "")[:_LONGEST_FORMAT]
    used = [codes.get(int(each.get("numFmtId", 0)), "") for each in styles.iterfind("{*}cellXfs/{*}xf")]
    if len(set(used)) > _MOST_FORMATS:
        raise over_limit(FileFault.TOO_MANY_FORMATS, _MOST_FORMATS)
    formats = {code: NumberFormat.of(code) for code in set(used)}
    return [formats[code] for code in used]


def cell_text(value: object, shown: NumberFormat) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if not shown.is_date:
            return Figure(f"{shown.before}{plain(value * shown.scale)}{shown.after}".strip())
        value = from_excel(min(max(value, 1), 2_000_000))
    if isinstance(value, date):
        return f"{value:%b} {value.day}, {value.year}"  # The month first, so that it is never read as a number.
    return "" if value is None else str(value).strip()
