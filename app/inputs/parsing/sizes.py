"""Reads the size on a label, which is a name rather than a measurement."""

import re
from collections.abc import Collection
from typing import NamedTuple

from app.catalog.pipes import nominal
from app.inputs.errors import UnreadableError, quoted
from app.inputs.faults import Fault
from app.inputs.parsing.measures import INSIDE, OUTSIDE, in_brackets, read_phrase, without_word
from app.inputs.parsing.numbers import is_bare, tidy
from app.units import BORE, Unit

MONTH = "(?:jan|feb|m[aä]r|mrz|apr|avr|abr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene)[a-zé]*"
_DATE = re.compile(
    rf"(?:\d+([-/.])\d+\1\d+|\d+[-/. ]+{MONTH}|{MONTH}[-/. ]+\d+).*|[34]\d{{4}}(?:\.0)?|\d+/0\d|\d+\.0\d\.|0\d\.0\d"
)
_IDLE_WORDS = ("pipe", "hose", "tube", "tubing", "nominal")
_WHOLES = {
    word: number
    for number, word in enumerate(("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"), 1)
} | {"twelve": 12, "a": 1, "an": 1}
_PARTS = {"half": 2, "quarter": 4, "fourth": 4, "eighth": 8}
_WHOLE, _INCH = rf"(?:{'|'.join(_WHOLES)}|\d\d?)", r'(?:inch|inches|in\.?|")'
_FRACTION = rf"(?:(?P<top>{_WHOLE}) )?(?P<bottom>{'|'.join(_PARTS)})s?"
_IN_WORDS = (
    re.compile(rf"(?P<whole>{_WHOLE})(?: {_INCH})?"),
    re.compile(rf"{_FRACTION}(?: (?:of )?an)?(?: ?{_INCH})?"),
    re.compile(rf"(?:(?P<whole>{_WHOLE})(?: {_INCH})?|(?P<inch>inch)) (?:and|&) {_FRACTION}(?: {_INCH})?"),
)


class TrueSizes(NamedTuple):
    """Those whose label is a real diameter, so that "ID" or "OD" may follow it."""

    inside: Collection[str] = ()
    outside: Collection[str] = ()


def size_label(size: str) -> str:
    """
    >>> size_label("1-1/4"), size_label("25mm")
    ('1-1/4 in', '25 mm')
    """
    return f"{size.removesuffix('mm')} mm" if size.endswith("mm") else f"{size} in"


def size_unit(size: str) -> Unit:
    return BORE.metric if size.endswith("mm") else BORE.us


def read_size(text: str, sizes: Collection[str], owner: str, true: TrueSizes | None = None) -> str:
    """One of `sizes`, however it is spelled. `owner` names what comes in them.

    >>> [read_size(each, ["1", "1-1/4"], "PVC") for each in ('1.25"', "inch and a quarter")]
    ['1-1/4', '1-1/4']
    """
    if text in sizes:
        return text
    true = true or TrueSizes()
    for words, fitting in ((INSIDE, true.inside), (OUTSIDE, true.outside)):
        if before := without_word(text, words):
            if size := _find(before, fitting):
                return size
            raise UnreadableError(Fault.MEASURED_NOT_LABEL(text=quoted(text)))
    if size := _find(text, sizes):
        # 1 in and 25 mm are the same length, but as labels they are different pipes.
        if (other := _find(in_brackets(text)[1], sizes)) not in (None, size):
            cause = Fault.TWO_SIZES(text=quoted(text), one=size_label(size), other=size_label(other or ""))
            raise UnreadableError(cause)
        return size
    if _DATE.fullmatch(tidy(text)):
        raise UnreadableError(Fault.SIZE_IS_A_DATE(text=quoted(text)))
    listed = ", ".join(size_label(size) for size in sizes)
    raise UnreadableError(Fault.NO_SUCH_SIZE(owner=owner, text=quoted(text), choices=listed))


def _find(text: str, sizes: Collection[str]) -> str | None:
    text = without_word(text, _IDLE_WORDS) or tidy(text)
    # No label is in feet, so a single prime is a slip for inches. British catalogues write 1-1/4 as 1.1/4.
    text = _in_digits(text) or re.sub(r"^(\d)\.(?=\d/\d)", r"\1 ", re.sub(r"(?<!')'$", '"', text))
    try:
        number, unit = read_phrase(text, BORE, "us")
    except UnreadableError:
        return None
    bare = is_bare(text)
    return next((size for size in sizes if nominal(size) == number and (bare or unit == size_unit(size))), None)


def _in_digits(text: str) -> str | None:
    """
    >>> _in_digits("three-quarters of an inch"), _in_digits("two and a half inch"), _in_digits("one half")
    ('0.75 in', '2.5 in', '0.5 in')
    """
    spaced = text.replace("-", " ")
    found = next(filter(None, (pattern.fullmatch(spaced) for pattern in _IN_WORDS)), None)
    if found is None or text.isdigit() or text in ("a", "an") or text.startswith("-"):
        return None
    parts = found.groupdict()
    inches: float = 1 if parts.get("inch") else _count(parts.get("whole") or "0")
    if bottom := parts.get("bottom"):
        top = _count(parts["top"] or "1")
        if top >= _PARTS[bottom]:
            return None
        inches += top / _PARTS[bottom]
    return f"{inches:g} in"


def _count(word: str) -> int:
    return _WHOLES.get(word) or int(word)
