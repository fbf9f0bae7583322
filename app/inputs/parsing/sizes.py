"""Reads the size on a pipe's label. That is a name, not a measurement: no part of a 1 in pipe need measure 1 in."""

import re
from collections.abc import Collection
from typing import NamedTuple

from app.catalog.pipes import nominal_size
from app.inputs.errors import UnreadableError, quoted
from app.inputs.faults import Choices, Fault
from app.inputs.parsing.measures import (
    INSIDE_WORDS,
    OUTSIDE_WORDS,
    read_phrase,
    split_bracketed_figure,
    text_before_word,
)
from app.inputs.parsing.numbers import is_bare_number, normalize_text
from app.units import BORE, Unit

# This matches the name of a month in several European languages.
MONTH_PATTERN = "(?:jan|feb|m[aä]r|mrz|apr|avr|abr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene)[a-zé]*"
# Spreadsheets turn sizes such as 3/4 into dates.
_DATE = re.compile(
    rf"(?:\d+([-/.])\d+\1\d+|\d+[-/. ]+{MONTH_PATTERN}|{MONTH_PATTERN}[-/. ]+\d+).*"  # 3/4/2024, 4-Mar or Mar 4
    r"|[34]\d{4}(?:\.0)?"  # A day's serial number, such as 45355
    r"|\d+/0\d|\d+\.0\d\.|0\d\.0\d"  # 3/04, 3.04. or 03.04
)
_IGNORED_WORDS = ("pipe", "hose", "tube", "tubing", "nominal")

_NUMBER_WORDS = {
    "one": 1,
    "two": 2,
    "three": 3,
    "four": 4,
    "five": 5,
    "six": 6,
    "seven": 7,
    "eight": 8,
    "nine": 9,
    "ten": 10,
    "twelve": 12,
    "a": 1,
    "an": 1,
}
_DENOMINATOR_WORDS = {"half": 2, "quarter": 4, "fourth": 4, "eighth": 8}
_WHOLE = rf"(?:{'|'.join(_NUMBER_WORDS)}|\d\d?)"
_INCH = r'(?:inch|inches|in\.?|")'
_FRACTION = rf"(?:(?P<numerator>{_WHOLE}) )?(?P<denominator>{'|'.join(_DENOMINATOR_WORDS)})s?"
_SIZES_IN_WORDS = (
    # "two inch"
    re.compile(rf"(?P<whole>{_WHOLE})(?: {_INCH})?"),
    # "three quarters of an inch"
    re.compile(rf"{_FRACTION}(?: (?:of )?an)?(?: ?{_INCH})?"),
    # "two and a half inch", or "inch and a quarter"
    re.compile(rf"(?:(?P<whole>{_WHOLE})(?: {_INCH})?|(?P<one_inch>inch)) (?:and|&) {_FRACTION}(?: {_INCH})?"),
)


class ActualSizes(NamedTuple):
    """The sizes whose label is the actual inside or outside diameter, so that "ID" or "OD" may follow it."""

    inside: Collection[str] = ()
    outside: Collection[str] = ()


def size_label(size: str) -> str:
    """Return a size's key as it is shown to people.

    >>> size_label("1-1/4"), size_label("25mm")
    ('1-1/4 in', '25 mm')
    """
    return f"{size.removesuffix('mm')} {size_unit(size).symbol}"


def size_unit(size: str) -> Unit:
    """Return the unit that a size's key is in: millimetres or inches."""
    if size.endswith("mm"):
        return BORE.metric
    return BORE.us


def read_size(text: str, sizes: Collection[str], product_name: str, actual_sizes: ActualSizes | None = None) -> str:
    """Return the one of `sizes` that the text means, however it is spelled, or raise `UnreadableError`.

    `product_name` says what comes in these sizes, for a message.

    >>> [read_size(text, ["1", "1-1/4"], "PVC") for text in ('1.25"', "inch and a quarter")]
    ['1-1/4', '1-1/4']
    """
    if text in sizes:
        return text
    if size := _read_as_diameter(text, actual_sizes or ActualSizes()):
        return size
    if size := _find_size(text, sizes):
        # 1 in and 25 mm are the same length, but as labels they are different pipes.
        _, bracketed = split_bracketed_figure(text)
        other_size = _find_size(bracketed, sizes)
        if other_size and other_size != size:
            cause = Fault.TWO_SIZES(text=quoted(text), one=size_label(size), other=size_label(other_size))
            raise UnreadableError(cause)
        return size
    if _DATE.fullmatch(normalize_text(text)):
        raise UnreadableError(Fault.SIZE_IS_A_DATE(text=quoted(text)))
    choices = Choices(labels=", ".join(size_label(size) for size in sizes), values=", ".join(sizes))
    raise UnreadableError(Fault.NO_SUCH_SIZE(owner=product_name, text=quoted(text), choices=choices))


def _read_as_diameter(text: str, actual_sizes: ActualSizes) -> str | None:
    """Read a text that ends in a word such as "ID" or "OD". Return None if it has no such word."""
    for words, sizes in ((INSIDE_WORDS, actual_sizes.inside), (OUTSIDE_WORDS, actual_sizes.outside)):
        if diameter := text_before_word(text, words):
            size = _find_size(diameter, sizes)
            if size is None:
                raise UnreadableError(Fault.MEASURED_NOT_LABEL(text=quoted(text)))
            return size
    return None


def _find_size(text: str, sizes: Collection[str]) -> str | None:
    """Return the first size that has the text's number, and its unit if it gives one."""
    text = text_before_word(text, _IGNORED_WORDS) or normalize_text(text)
    text = _words_to_digits(text) or _standardize_marks(text)
    try:
        number, unit = read_phrase(text, BORE, "us")
    except UnreadableError:
        return None
    for size in sizes:
        if nominal_size(size) == number and (is_bare_number(text) or unit == size_unit(size)):
            return size
    return None


def _standardize_marks(text: str) -> str:
    """Rewrite two ways of marking a size that would be refused in a measurement."""
    text = re.sub(r"(?<!')'$", '"', text)  # No label is in feet, so a single prime is a slip for inches.
    return re.sub(r"^(\d)\.(?=\d/\d)", r"\1 ", text)  # British catalogues write 1-1/4 as 1.1/4.


def _words_to_digits(text: str) -> str | None:
    """Rewrite an inch size that is spelled out in words. Return None for any other text.

    >>> [_words_to_digits(text) for text in ("three-quarters of an inch", "two and a half inch", "one half")]
    ['0.75 in', '2.5 in', '0.5 in']
    """
    if text.isdigit() or text in ("a", "an") or text.startswith("-"):
        return None
    for pattern in _SIZES_IN_WORDS:
        if match := pattern.fullmatch(text.replace("-", " ")):
            return _inches_in_digits(match.groupdict())
    return None


def _inches_in_digits(groups: dict[str, str | None]) -> str | None:
    """Write the size that a pattern of `_SIZES_IN_WORDS` matched. Return None if its fraction is 1 or more."""
    inches: float = _whole_number(groups.get("whole") or "0")
    if groups.get("one_inch"):
        inches = 1
    if denominator_word := groups.get("denominator"):
        numerator = _whole_number(groups["numerator"] or "1")
        denominator = _DENOMINATOR_WORDS[denominator_word]
        if numerator >= denominator:
            return None
        inches += numerator / denominator
    return f"{inches:g} in"


def _whole_number(word_or_digits: str) -> int:
    return _NUMBER_WORDS.get(word_or_digits) or int(word_or_digits)
