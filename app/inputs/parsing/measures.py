"""Reads a measurement with what people add to it: a word after the unit, or the same again in brackets."""

import re
from collections.abc import Collection
from math import isclose

from app.inputs.errors import UnreadableError, quoted
from app.inputs.faults import Fault
from app.inputs.parsing.numbers import PLAIN_NUMBER, is_bare, read_measure, tidy
from app.units import BORE, Quantity, System, Unit

INSIDE = ("id", "inside", "inner", "internal", "bore", "inside diameter", "inner diameter", "internal diameter")
OUTSIDE = ("od", "outside", "outer", "external", "outside diameter", "outer diameter", "external diameter")
_BRACKETS = re.compile(r" ?[(\[] ?((?:~|≈|about|approx\.?)? ?[-+]?\.?\d[^()\[\]]*)[)\]]")
_THOUSANDS = re.compile(r"\D*?(?<![.,])(?P<digits>[1-9]\d{0,2}\.\d\d0)(?![\d.,]|e[+-]?\d)(?:\D|(?<=[a-z^])[23])*")
_CLOSE, _ROUNDED = 0.02, 0.05  # How far two figures for one value may differ; and how far if rounding explains it.


def read_phrase(text: str, quantity: Quantity, system: System, words: Collection[str] = ()) -> tuple[float, Unit]:
    """As `read_measure`. One of `words` may follow the unit: any other could change the meaning, and is refused.

    >>> from app.units import LENGTH
    >>> read_phrase("100 ft (30 m) long", LENGTH, "metric", ["long"])[0]
    100.0
    """
    if PLAIN_NUMBER.fullmatch(text):
        return read_measure(text, quantity, system)
    first, second = in_brackets(text)
    number, unit = _read_worded(first, quantity, system, words)
    if second:
        again, its_unit = _read_worded(second, quantity, system, words)
        if is_bare(second) or not _agree(its_unit.from_si(unit.to_si(number)), again):
            raise UnreadableError(Fault.BRACKETS_DISAGREE(text=quoted(text)))
    return number, unit


def in_brackets(text: str) -> tuple[str, str]:
    """The text without any second figure in brackets, and that figure.

    >>> in_brackets("50 mm (2 in) ID"), in_brackets("2 (m3/h)")
    (('50 mm id', '2 in'), ('2 (m3/h)', ''))
    """
    first, *rest = _BRACKETS.split(tidy(text), maxsplit=1)
    return (first + rest[1], rest[0].strip()) if first and rest else (text, "")


def without_word(text: str, words: Collection[str]) -> str | None:
    """What stands before one of these words, if the text ends in one.

    >>> without_word('2" I.D.', INSIDE), without_word("2 in (inside)", INSIDE), without_word("2 solid", INSIDE)
    ('2"', '2 in', None)
    """
    tidied = re.sub(r"\b([io])[./]d\b", r"\1d", tidy(text)).rstrip(".")
    for word in sorted(words, key=len, reverse=True):
        for ending in (word, f"({word})"):
            before = tidied.removesuffix(ending)
            if before != tidied and not before[-1:].isalpha():
                return before.rstrip(" ,-")
    return None


def thousands_digits(text: str) -> str | None:
    """The figure, where it is the only one and its point could as well mark thousands.

    >>> [thousands_digits(each) for each in ("ca. 1.800 m3/h", "0.800", "1.805", "1.80", "1.200.000", "1.800e2")]
    ['1.800', None, None, None, None, None]
    """
    found = _THOUSANDS.fullmatch(tidy(text)) if "0" in text or not text.isascii() else None
    return found["digits"] if found else None


def _read_worded(text: str, quantity: Quantity, system: System, words: Collection[str]) -> tuple[float, Unit]:
    try:
        return read_measure(text, quantity, system)
    except UnreadableError:
        if quantity is BORE and without_word(text, OUTSIDE):
            raise UnreadableError(Fault.OUTSIDE_NOT_BORE(text=quoted(text))) from None
        before = without_word(text, words)
        if not before or is_bare(before):
            raise
    return read_measure(before, quantity, system)


def _agree(exact: float, typed: float) -> bool:
    decimals = len(f"{typed:g}".partition(".")[2])
    return isclose(exact, typed, rel_tol=_ROUNDED if round(exact, decimals) == typed else _CLOSE, abs_tol=1e-9)
