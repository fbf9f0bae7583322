"""Formats figures and names for the reader."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import floor, log10
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.inputs.parsing.sizes import size_label
from app.inputs.pipe.schedules import schedule_name
from app.units import BORE, FLOW, Quantity, Unit, UnitSystem, round_significant

VERDICT_WORDS = {"pass": "Pass", "marginal": "Marginal", "fail": "Fail"}
STATUS_WORDS = {"safe": "Safe", "caution": "Caution", "danger": "Danger"}

# Formats are chosen by what a figure rounds to, so each boundary is just under a power of ten.
_ROUNDS_TO_A_TENTH = 0.0995
_ROUNDS_TO_ONE = 0.995
_ROUNDS_TO_TEN = 9.95
_ROUNDS_TO_A_HUNDRED = 99.95
_ROUNDS_TO_A_HUNDRED_AT_TWO_DECIMALS = 99.995
_ROUNDS_TO_A_THOUSAND = 999.95
_MIN_NONZERO = 1e-5

_FRACTION_WORDS = {0.1: "a tenth", 0.2: "a fifth", 0.25: "a quarter", 0.5: "half"}


class Panel(NamedTuple):
    """One of a result's main figures, which a page shows large."""

    name: str
    digits: str
    unit: str


def format_figure(value: float) -> str:
    """Format a number with two decimals, or fewer if it is large, or enough to keep two digits if it is small.

    >>> format_figure(7.4245), format_figure(192.24), format_figure(12345.6), format_figure(0.00416), format_figure(0)
    ('7.42', '192.2', '12346', '0.0042', '0.00')
    """
    magnitude = abs(value)
    if magnitude >= _ROUNDS_TO_A_THOUSAND:
        return f"{value:.0f}"
    if magnitude >= _ROUNDS_TO_A_HUNDRED_AT_TWO_DECIMALS:
        return f"{value:.1f}"
    if magnitude >= _ROUNDS_TO_A_TENTH:
        return f"{value:.2f}"
    if magnitude >= _MIN_NONZERO:
        decimals = 1 - floor(log10(magnitude))
        return f"{value:.{decimals}f}"
    return "0.00"


def format_column_figure(value: float) -> str:
    """Format a number for a narrow column, where even a small one gets at most three decimals."""
    if 0 < value < _ROUNDS_TO_A_TENTH:
        return f"{value:.3f}"
    return format_figure(value)


def trim_zeros(text: str) -> str:
    """Remove the zeros that end a number's decimals, and the point if no decimals are left.

    >>> trim_zeros("2.50"), trim_zeros("3.00"), trim_zeros("100")
    ('2.5', '3', '100')
    """
    if "." not in text:
        return text
    return text.rstrip("0").rstrip(".")


def fraction_words(share: float) -> str:
    """Put a share into words, or into a percentage if it has no everyday name.

    >>> fraction_words(0.1), fraction_words(0.15)
    ('a tenth', '15%')
    """
    return _FRACTION_WORDS.get(share, f"{share:.0%}")


def with_true_minus(text: str) -> str:
    """Replace a negative figure's hyphen with a typographic minus sign."""
    return text.replace("-", "−")


@dataclass(frozen=True)
class Display:
    """Formats SI values in one unit system.

    `flows` is the quantity that flows are shown as, so that a pump rated by the hour is answered by the hour.
    """

    units: UnitSystem
    flows: Quantity = FLOW

    def unit(self, quantity: Quantity) -> Unit:
        if quantity is FLOW:
            return self.flows.unit(self.units)
        return quantity.unit(self.units)

    def symbol(self, quantity: Quantity) -> str:
        return self.unit(quantity).symbol

    def as_entered(self, value: float | None, quantity: Quantity) -> float | None:
        """Convert a value that was typed or listed back to the reader's unit, without floating-point noise."""
        if value is None:
            return None
        return round_significant(self.unit(quantity).from_si(value))

    def number(self, value: float, quantity: Quantity) -> str:
        """Format a value for a column or a panel: with its trailing zeros, and without its unit."""
        converted = self.unit(quantity).from_si(value)
        if quantity is not BORE:
            return format_figure(converted)
        if self.units == "us":
            return f"{converted:.3f}"
        return f"{converted:.1f}"

    def trimmed_number(self, value: float, quantity: Quantity) -> str:
        """Format a value with neither trailing zeros nor its unit."""
        return trim_zeros(self.number(value, quantity))

    def text(self, value: float, quantity: Quantity) -> str:
        """Format a value for a sentence: with its unit, and without trailing zeros."""
        return f"{self.trimmed_number(value, quantity)} {self.symbol(quantity)}"

    def rough(self, value: float, quantity: Quantity, *, unit: bool = True) -> str:
        """Format a value with no more digits than a garden's figures deserve: 47 psi, 8.4 psi, 12.5 GPM."""
        converted = self.unit(quantity).from_si(value)
        magnitude = abs(converted)
        min_whole = _ROUNDS_TO_A_HUNDRED if quantity is FLOW else _ROUNDS_TO_TEN
        if magnitude >= min_whole:
            digits = f"{converted:.0f}"
        elif magnitude >= _ROUNDS_TO_ONE:
            digits = f"{converted:.1f}"
        else:
            digits = format_figure(converted)
        digits = with_true_minus(trim_zeros(digits))
        if not unit:
            return digits
        return f"{digits} {self.symbol(quantity)}"

    def size(self, pipe: Pipe) -> str:
        """Return the size that a pipe is sold by, or its bore (inside diameter) if it was measured."""
        if pipe.size:
            return size_label(pipe.size)
        return f"{self.text(pipe.bore, BORE)} bore"

    def pipe(self, pipe: Pipe) -> str:
        """Return a pipe's full name, such as "1 in PVC Schedule 40"."""
        return f"{self.size(pipe)} {mid_sentence(schedule_name(pipe.schedule))}"

    def pipe_with_bore(self, pipe: Pipe) -> str:
        """Return a pipe's full name and its bore, such as "1 in PVC Schedule 40, 1.049 in inside"."""
        return f"{self.pipe(pipe)}, {self.text(pipe.bore, BORE)} inside"


DISPLAYS: dict[UnitSystem, Display] = {"us": Display("us"), "metric": Display("metric")}


def mid_sentence(name: str) -> str:
    """Lower a name's first letter for use inside a sentence, unless it starts with an acronym.

    >>> mid_sentence("Copper Type L"), mid_sentence("PVC Schedule 40")
    ('copper Type L', 'PVC Schedule 40')
    """
    if name[:2].isupper():
        return name
    return name[0].lower() + name[1:]


def shorten(name: str, max_length: int = 70) -> str:
    """Shorten a user's name for something by cutting out its middle, as long names tend to differ at their ends.

    >>> shorten("Front lawn"), shorten("Front lawn, east", 10)
    ('Front lawn', 'Front…east')
    """
    if len(name) <= max_length:
        return name
    start_length = max_length // 2
    end_length = max_length - start_length - 1
    return f"{name[:start_length]}…{name[-end_length:]}"


def english_list(words: list[str], conjunction: str = "and") -> str:
    """Join words into an English list.

    >>> english_list(["a", "b", "c"])
    'a, b and c'
    """
    if len(words) <= 1:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def join_nonblank(texts: Iterable[str], separator: str = " ") -> str:
    """Join texts, leaving out any that are blank."""
    return separator.join(text for text in texts if text)


def range_text(low: str, high: str) -> str:
    """Join two formatted figures into a range, or give just one if they read the same.

    >>> range_text("28", "31"), range_text("30", "30")
    ('28 to 31', '30')
    """
    if low == high:
        return low
    return f"{low} to {high}"
