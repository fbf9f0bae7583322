"""Turns a table's cells into a plan's texts, by settling their decimal marks and adding their headings' units."""

import re
from typing import Any, NamedTuple

from app.formats.csv_rows import unescape_cell
from app.formats.faults import FileFault
from app.formats.plan.headings import NAME_FIELDS, Heading
from app.formats.table import NumberText, UnreadableText
from app.inputs import fields
from app.inputs.errors import Problem, quoted
from app.inputs.faults import Cause
from app.inputs.parsing.spellings import UNIT_SPELLINGS, normalize_unit
from app.inputs.parsing.sums import has_no_unit
from app.inputs.plan.draft import Draft
from app.inputs.reading.base import Field
from app.inputs.reading.coordinates import with_unit
from app.inputs.reading.numeric import Numeric

# In 1,200 or 1.049 the mark may be a decimal mark or a thousands separator.
_AMBIGUOUS_NUMBER = re.compile(r"(?P<whole>-?[1-9]\d{0,2})(?P<mark>[.,])(?P<digits>\d{3})(?![\d.,])(?P<rest>.*)")
_NUMBER_WITH_ONE_MARK = re.compile(r"-?\d*(?P<mark>[.,])\d+(?![\d.,])")
_ROUND_THOUSANDS = re.compile(r"\d,\d\d0(?!\d)")


class Cell(NamedTuple):
    """A cell's text, with the field that it gives a value for."""

    heading: Heading
    field: Field[Any]
    text: str
    segment_number: int | None  # This counts from 1, and is None for a plan value.

    def problem(self, cause: Cause) -> Problem:
        return self.field.problem(cause).in_row(self.segment_number)


def find_decimal_marks(cells: list[Cell], delimiter: str) -> set[str]:
    """Return the decimal marks that a file uses, going by the numbers in which a mark can only be decimal."""
    typed_numbers = []
    for cell in cells:
        if isinstance(cell.field, Numeric) and not isinstance(cell.text, NumberText):
            typed_numbers.append(cell.text)

    marks = set()
    for text in typed_numbers:
        match = _NUMBER_WITH_ONE_MARK.match(text)
        if match and not _AMBIGUOUS_NUMBER.fullmatch(text):
            marks.add(match["mark"])
    if marks or delimiter != ";":
        return marks

    # Semicolons go with decimal commas, but 1,200 alone is too like a thousand to trust to that.
    if any(_ROUND_THOUSANDS.search(text) for text in typed_numbers):
        return {",", "."}
    return {","}


def read_cell(cell: Cell, decimal_marks: set[str], problems: list[Problem]) -> str:
    """Return the text that a cell puts in the draft.

    If its value is in doubt, this adds a problem and returns a text that won't read as a value. The editor then can't
    go on with a blank or a guess.
    """
    if isinstance(cell.text, UnreadableText):
        problems.append(cell.problem(cell.text.cause))
        return str(cell.text) or "?"

    text = str(unescape_cell(cell.text, is_name=cell.field in NAME_FIELDS))
    if isinstance(cell.field, Numeric) and (number := _AMBIGUOUS_NUMBER.fullmatch(text)):
        # In a file of decimal commas, 1,049 is a little over 1, and 1.200 may be over a thousand.
        has_comma = number["mark"] == ","
        is_like_thousands = has_comma or number["digits"].endswith("0")
        if isinstance(cell.text, NumberText) or (has_comma and decimal_marks == {","}):
            # With a fourth decimal, it is no thousand to anyone.
            text = f"{number['whole']}.{number['digits']}0{number['rest']}"
        elif "," in decimal_marks and (is_like_thousands or "." not in decimal_marks):
            as_thousands = number["whole"] + number["digits"]
            problems.append(cell.problem(FileFault.THOUSANDS_OR_DECIMAL(text=quoted(text), whole=as_thousands)))
            return f"{text} or {as_thousands}?"

    if cell.heading.unit and cell.field is fields.ROUTE:
        return with_unit(text, cell.heading.unit)
    if cell.heading.unit and has_no_unit(text):
        return f"{text} {cell.heading.unit}"
    return text


def check_units_are_clear(cells: list[Cell], draft: Draft) -> None:
    """Add a problem if a file has metric headings, some bare numbers and no `units` row.

    The bare numbers would be read as feet and psi, which is hardly what was meant.
    """
    if draft.values.get(fields.UNITS.name):
        return
    has_metric_heading = False
    has_bare_number = False
    for cell in cells:
        if cell.field is fields.ROUTE and not cell.heading.unit:
            has_bare_number = True
        # A count or a percentage means the same in both unit systems.
        if not isinstance(cell.field, Numeric) or not cell.field.quantity.metric.metric:
            continue
        unit = UNIT_SPELLINGS[cell.field.quantity.kind].get(normalize_unit(cell.heading.unit))
        if unit and unit.metric:
            has_metric_heading = True
        if not cell.heading.unit and has_no_unit(cell.text):
            has_bare_number = True
    if has_metric_heading and has_bare_number:
        draft.problems.append(fields.UNITS.problem(FileFault.UNITS_UNCLEAR()))
