"""The kinds of input. Each reads text into a value, and gives the plain text that reads as the same."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from app.inputs.errors import UnreadableError, quoted
from app.inputs.numbers import is_bare, read_measure
from app.inputs.sizes import read_size
from app.units import CONVERTED_DIGITS, PLAIN, Quantity, System, significant

_NEGLIGIBLE = 1e-30


def plain(value: float, digits: int = 12) -> str:
    """
    >>> plain(20.0), plain(0.00005), plain(151416.47, 5)
    ('20', '0.00005', '151420')
    """
    text = f"{value + 0.0:.{digits}g}"
    return f"{Decimal(text):f}" if "e" in text and 1e-20 < abs(value) < 1e20 else text


def single_spaced(name: str) -> str:
    return " ".join(name.split())


@dataclass(frozen=True, eq=False)
class Field:
    """Free text, such as a name."""

    name: str
    label: str
    _: KW_ONLY
    hint: str = ""
    default: Any = None

    @cached_property
    def default_value(self) -> Any:
        return self.default

    def read(self, text: str, system: System) -> tuple[Any, str]:
        name = single_spaced(text)
        if re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", name):
            raise UnreadableError("bad_text", "it holds a control character. Type it again as plain text.")
        return name, name

    def request(self, system: System) -> str:
        """What to type."""
        return "Type a name."


@dataclass(frozen=True, eq=False)
class Number(Field):
    """`low`, `high` and `default` are in US units. The value is in SI."""

    quantity: Quantity
    low: float
    high: float
    _: KW_ONLY
    whole: bool = False
    zero_word: str = ""

    @cached_property
    def default_value(self) -> Any:
        return self.default if self.whole or self.default is None else self.quantity.us.to_si(self.default)

    def in_units(self, us_value: float, system: System) -> float:
        if self.quantity.unit(system) == self.quantity.us:
            return us_value
        return significant(self.quantity.metric.from_si(self.quantity.us.to_si(us_value)), CONVERTED_DIGITS)

    @cached_property
    def bounds(self) -> dict[System, tuple[float, float]]:
        """In SI. The metric ones stretch to their rounded figures, so that a converted limit still passes."""
        exact = [self.quantity.us.to_si(bound) for bound in (self.low, self.high)]
        shown = [self.quantity.metric.to_si(self.in_units(bound, "metric")) for bound in (self.low, self.high)]
        ends: dict[System, list[float]] = {"us": exact, "metric": exact + shown}
        return {
            system: (min(each) - abs(min(each)) * 1e-12, max(each) + abs(max(each)) * 1e-12)
            for system, each in ends.items()
        }

    def span(self, system: System) -> str:
        low, high = (plain(self.in_units(bound, system)) for bound in (self.low, self.high))
        return f"from {low} to {high} {self.quantity.unit(system).symbol}".rstrip()

    def request(self, system: System) -> str:
        return f"Type {'a whole' if self.whole else 'one'} number {self.span(system)}."

    def read(self, text: str, system: System) -> tuple[Any, str]:
        if self.whole and re.fullmatch(r"[1-9]\d{0,2}\.000", text):
            cause = f"{quoted(text)} could be {text[:-4]} or {text.replace('.', '')}."
            raise UnreadableError("ambiguous", f"{cause} Type it as a plain number.")
        try:
            number, unit = read_measure("0" if text.lower() == self.zero_word else text, self.quantity, system)
        except UnreadableError as error:
            advice = "Type it as a plain number." if error.code == "ambiguous" else self.request(system)
            raise UnreadableError(error.code, f"{error} {advice}") from None
        written = plain(number)
        value = unit.to_si(float(written))
        low, high = self.bounds[system]
        if not low <= value <= high or 0 < abs(value) < _NEGLIGIBLE:
            fault = "is too large" if value > high else "must be above zero" if value <= 0 < low else "is too small"
            raise UnreadableError("out_of_range", f"{quoted(text)} {fault}. {self.request(system)}")
        if self.whole and not value.is_integer():
            raise UnreadableError("not_whole", f"{quoted(text)} is not a whole number. {self.request(system)}")
        own = self.quantity.unit(system)
        if unit.scale != own.scale or unit.offset != own.offset:
            written += f" {unit.symbol}"
        return int(value) if self.whole else value, written

    def converted(self, text: str, old: System, new: System) -> str:
        """What was typed under one system, as it should read under the other."""
        before, after = self.quantity.unit(old), self.quantity.unit(new)
        if before == after or not text.strip():
            return text
        try:
            number, unit = read_measure(text, self.quantity, old)
        except UnreadableError:  # Keep it in its old unit, so that it can't turn into something else.
            return f"{text} {before.symbol}" if is_bare(text) else text
        if not abs(number) < 1e20:
            return text
        exact = after.from_si(unit.to_si(number))
        # Prefer a rounder figure that the typed one could have been converted from: 4.1369 bar is 60 psi.
        rounder = significant(exact, CONVERTED_DIGITS - 1)
        if significant(unit.from_si(after.to_si(rounder)), CONVERTED_DIGITS) == number != significant(number, 3):
            return plain(rounder)
        return plain(exact, 12 if unit == after else CONVERTED_DIGITS)


def count(name: str, label: str, high: int = 999, hint: str = "") -> Number:
    return Number(name, label, PLAIN, 0, high, whole=True, default=0, hint=hint)


def loosely(text: str) -> str:
    """A choice without its case, spaces or punctuation, but for a decimal point."""
    return re.sub(r"(?<!\d)\.|\.(?!\d)|[^\w.]|_", "", unicodedata.normalize("NFKC", text).casefold())


@dataclass(frozen=True, eq=False)
class Choice(Field):
    options: Mapping[str, str]  # The label of each value.
    _: KW_ONLY
    aliases: Mapping[str, Iterable[str]] | None = None

    @cached_property
    def _spellings(self) -> dict[str, str]:
        aliases = self.aliases or {}
        return {
            loosely(spelling): value
            for value, label in self.options.items()
            for spelling in (*aliases.get(value, ()), label, value)
        }

    def request(self, system: System) -> str:
        return f"Choose from {', '.join(self.options)}."

    def read(self, text: str, system: System) -> tuple[Any, str]:
        value = text if text in self.options else self._spellings.get(loosely(text))
        if value is None:
            raise UnreadableError("unknown_choice", f"{quoted(text)} is not one of the choices. {self.request(system)}")
        return value, value


@dataclass(frozen=True, eq=False)
class Size(Choice):
    """A choice of label sizes. `owner` names what comes in them."""

    _: KW_ONLY
    owner: str = ""

    def read(self, text: str, system: System) -> tuple[Any, str]:
        if self.default == "" and loosely(text) in ("none", "no"):
            return "", ""
        size = read_size(text, self.options, self.owner)
        return size, size
