"""Reads a number and its unit as people type them, and refuses whatever could mean two things."""

import re
import unicodedata
from math import gcd

from app.inputs.errors import MAX_FIELD_LENGTH, UnreadableError, quoted
from app.inputs.faults import Fault
from app.inputs.parsing.spellings import OF_HEAD, SPELLINGS, squeeze
from app.units import BORE, Quantity, System, Unit

PLAIN_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)", re.ASCII)
_MARKS = str.maketrans(
    dict.fromkeys("−–—‐‑－", "-")
    | dict.fromkeys("′’‘`´", "'")
    | dict.fromkeys("″“”„", '"')
    | dict.fromkeys("\u200b\u200e\u200f\ufeff\u2060", "")
    | {"⁄": "/", "∕": "/", "，": ",", "．": "."}
)
_HEDGE = re.compile(r"^(?:~|≈|about|approx(?:imately|\.)?|around|roughly|circa|ca\.)\s*")
_DIGITS = r"(?:\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|[\d.,]*\d\.?)(?:e[+-]?\d+)?"
_AMOUNT = re.compile(
    rf"(?:(?:(?P<whole>\d+)(?: ?- ?| | and ))?(?P<top>\d+) ?/ ?(?P<bottom>\d+)|(?P<digits>{_DIGITS}))",
    re.ASCII,
)
_RANGE = re.compile(r"^[^\d]{0,12}?(?:-|\bto\b|\bor\b|\.\.|~) ?[-.]?\d")
_SECOND_PART = re.compile(r"([^\d]+?)(?: and |,? |-)?(\d.*)")
_MARK_AND_WORD = re.compile(r"(''|['\"#%]) ?\(?([a-z. ]+)\)?")
_DEGREES = re.compile(r"[°º˚]|deg(?:ree)?s?\.?")
_CLOCK = re.compile(r"(\d+):([0-5]\d(?:\.\d+)?)", re.ASCII)
# A quantity in two parts, such as 12' 6": the larger unit, and the smaller one that may follow it.
_PARTS = {"ft": "in", "m": "cm", "min": "s", "h": "min", f"ft{OF_HEAD}": "in", f"m{OF_HEAD}": "cm"}


def tidy(text: str) -> str:
    """Lower case, with plain digits, marks and single spaces.

    >>> tidy(" 1¼″ "), tidy("−３")
    ('1 1/4"', '-3')
    """
    if not text.isascii():
        text = "".join(_plain_character(character) for character in text).translate(_MARKS)
    return " ".join(text.lower().split())


def _plain_character(character: str) -> str:
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if unicodedata.decomposition(character).startswith("<fraction>"):
        return " " + unicodedata.normalize("NFKC", character)
    return character


def _unsigned(text: str) -> tuple[int, str]:
    rest = _HEDGE.sub("", tidy(text))
    return -1 if rest.startswith("-") else 1, rest[1:].lstrip() if rest.startswith(("-", "+")) else rest


def is_bare(text: str) -> bool:
    """Whether it is a number with no unit of its own.

    >>> is_bare("about 1 and 1/2"), is_bare("5 m3"), is_bare("12' 6")
    (True, False, False)
    """
    return len(text) <= MAX_FIELD_LENGTH and bool(PLAIN_NUMBER.fullmatch(text) or _AMOUNT.fullmatch(_unsigned(text)[1]))


def read_measure(text: str, quantity: Quantity, system: System) -> tuple[float, Unit]:
    """The number and the unit that it is in. A bare number is in the system's unit.

    >>> from app.units import LENGTH
    >>> read_measure("about 1,200 ft", LENGTH, "us")[0], read_measure("12' 6\\"", LENGTH, "metric")[0]
    (1200.0, 12.5)
    """
    if PLAIN_NUMBER.fullmatch(text):
        return float(text), quantity.unit(system)
    sign, rest = _unsigned(text)
    if quantity.kind == "time" and (clock := _CLOCK.fullmatch(rest)):
        return sign * (60 * float(clock[1]) + float(clock[2])), quantity.us
    amount = _AMOUNT.match(rest)
    if amount is None:
        raise UnreadableError(Fault.NOT_A_NUMBER(text=quoted(text)))
    suffix = rest[amount.end() :].strip()
    unit, extra = _read_suffix(text, suffix, quantity, system)
    value = _amount(text, amount, comma_may_be_decimal=system == "metric" or unit.metric)
    return sign * (value + extra), unit


def _read_suffix(text: str, suffix: str, quantity: Quantity, system: System) -> tuple[Unit, float]:
    """The unit, and any second part of the quantity in that unit."""
    if not suffix or (quantity.kind == "temperature" and _DEGREES.fullmatch(suffix)):
        return quantity.unit(system), 0.0
    table, spelling = SPELLINGS[quantity.kind], squeeze(suffix.removeprefix("(").removesuffix(")"))
    if quantity is BORE and spelling == "'":
        raise UnreadableError(Fault.FEET_FOR_INCHES(text=quoted(text)))
    if unit := table.get(spelling) or table.get(squeeze(suffix)) or _said_twice(suffix, table):
        return unit, 0.0
    if two_parts := _two_parts(text, suffix, table):
        return two_parts
    if _RANGE.match(suffix):
        either_way = quantity.kind in ("pressure", "time", "temperature")
        raise UnreadableError((Fault.RANGE_TAKE_WORST if either_way else Fault.RANGE_TAKE_HIGHEST)(text=quoted(text)))
    for kind, others in SPELLINGS.items():
        if spelling in others:
            raise UnreadableError(Fault.WRONG_KIND(text=quoted(text), found=kind, wanted=quantity.kind))
    if any(character.isdigit() for character in suffix) or not squeeze(suffix):
        raise UnreadableError(Fault.NOT_ONE_NUMBER(text=quoted(text)))
    unit_text, _, rest = suffix.partition(" ")
    if rest and squeeze(unit_text) in table:
        raise UnreadableError(Fault.WORD_AFTER_UNIT(text=quoted(text), word=quoted(rest)))
    raise UnreadableError(Fault.UNKNOWN_UNIT(unit=quoted(suffix), wanted=quantity.kind))


def _said_twice(suffix: str, table: dict[str, Unit]) -> Unit | None:
    """A mark and then its word, as in 100' feet."""
    parts = _MARK_AND_WORD.fullmatch(suffix)
    unit = table.get(parts[1]) if parts else None
    return unit if parts and unit == table.get(squeeze(parts[2])) else None


def _two_parts(text: str, suffix: str, table: dict[str, Unit]) -> tuple[Unit, float] | None:
    parts = _SECOND_PART.fullmatch(suffix)
    large = table.get(squeeze(parts[1])) if parts else None
    amount = _AMOUNT.match(parts[2]) if parts else None
    if not (parts and amount and large and large.symbol in _PARTS):
        return None
    small, written = table[_PARTS[large.symbol]], squeeze(parts[2][amount.end() :])
    feet_and_inches = not written and _PARTS[large.symbol] == "in" and "-" not in suffix
    if table.get(written) != small and not feet_and_inches:
        return None
    share = _amount(text, amount, comma_may_be_decimal=True) * small.scale / large.scale
    return (large, share) if share < 1 - 1e-9 else None


def _amount(text: str, amount: re.Match[str], *, comma_may_be_decimal: bool) -> float:
    if amount["digits"]:
        mantissa, _, exponent = amount["digits"].partition("e")
        return float(f"{_decimal(text, mantissa, comma_may_be_decimal)}e{exponent or 0}")
    whole, top, bottom = int(amount["whole"] or 0), int(amount["top"]), int(amount["bottom"])
    if bottom == 0 or (amount["whole"] and top >= bottom):
        raise UnreadableError(Fault.NOT_A_NUMBER(text=quoted(text)))
    if top > max(bottom, 10) and 0 < top % 10 < bottom:
        spaced = f"{top // 10} {top % 10}/{bottom}"
        raise UnreadableError(Fault.SPACE_LEFT_OUT(text=quoted(text), one=f"{top / bottom:g}", other=spaced))
    # 40/60 is a pressure switch and 50/50 a mixture, not a fraction.
    usual = bottom in (2, 4, 8) or (top < bottom and (top == 1 or bottom in (3, 16, 32, 64)))
    if not amount["whole"] and not (usual and gcd(top, bottom) == 1):
        raise UnreadableError(Fault.FRACTION_OR_PAIR(text=quoted(text)))
    return whole + top / bottom


def _decimal(text: str, digits: str, comma_may_be_decimal: bool) -> str:
    """Digits with at most a decimal point. A lone point is always decimal."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and comma_may_be_decimal:
        low, high = float(digits.replace(",", ".")), digits.replace(",", "")
        raise UnreadableError(Fault.TWO_READINGS(text=quoted(text), one=f"{low:g}", other=high))
    for pattern, thousands in (
        (r"\d*\.?\d*", ""),
        (r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?", ","),
        (r"\d*,\d+", ""),
        (r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?", "."),
        (r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?", " "),
    ):
        if re.fullmatch(pattern, digits):
            return digits.replace(thousands, "").replace(",", ".")
    raise UnreadableError(Fault.ODD_SEPARATORS(text=quoted(text)))
