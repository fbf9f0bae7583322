"""Reads the size on a label, which is a name rather than a measurement."""

import re
from collections.abc import Collection

from app.catalog.pipes import nominal
from app.inputs.errors import UnreadableError, quoted
from app.inputs.faults import Fault
from app.inputs.parsing.numbers import is_bare, read_measure, tidy
from app.units import BORE, Unit

MONTH = "(?:jan|feb|m[aä]r|mrz|apr|avr|abr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|ene)[a-zé]*"
_DATE = re.compile(rf"(?:\d+[-/.]\d+[-/.]\d+|\d+[-/. ]+{MONTH}|{MONTH}[-/. ]+\d+).*|[34]\d{{4}}(?:\.0)?|\d+[/.]0\d\.?")


def size_label(size: str) -> str:
    """
    >>> size_label("1-1/4"), size_label("25mm")
    ('1-1/4 in', '25 mm')
    """
    return f"{size.removesuffix('mm')} mm" if size.endswith("mm") else f"{size} in"


def read_size(text: str, sizes: Collection[str], owner: str) -> str:
    """One of `sizes`, however it is spelled. `owner` names what comes in them.

    >>> read_size('1.25"', ["1", "1-1/4"], "PVC")
    '1-1/4'
    """
    if text in sizes:
        return text
    try:
        # No label is in feet, so a single prime is a slip for inches.
        number, unit = read_measure(re.sub(r"(?<!')'$", '"', tidy(text)), BORE, "us")
    except UnreadableError:
        pass
    else:
        bare = is_bare(text)
        for size in sizes:
            if nominal(size) == number and (bare or unit == _unit(size)):
                return size
    if _DATE.fullmatch(tidy(text)):
        raise UnreadableError(Fault.SIZE_IS_A_DATE(text=quoted(text)))
    listed = ", ".join(size_label(size) for size in sizes)
    raise UnreadableError(Fault.NO_SUCH_SIZE(owner=owner, text=quoted(text), choices=listed))


def _unit(size: str) -> Unit:
    return BORE.metric if size.endswith("mm") else BORE.us
