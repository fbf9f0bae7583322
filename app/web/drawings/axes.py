"""The axes of a line plot, which choose round tick values and turn values into coordinates."""

from collections.abc import Iterable, Sequence
from math import ceil, floor, log10

from app.hydraulics.supply import Point
from app.inputs.parsing.numbers import format_number
from app.units import Unit

_MAX_INTERVALS = 5  # Between the ticks of a linear axis, before its ends are rounded outwards.
_ROUND_STEPS = (1, 2, 2.5, 5, 10)  # Times a power of ten.
_MIN_TOP = 1e-3  # An axis whose values are all zero still needs a length.


class Axis:
    """An axis that covers some SI values, runs from the coordinate `start` to `end`, and is labelled in `unit`.

    A linear axis begins at zero, unless it is `signed` and has negative values.
    """

    def __init__(
        self,
        title: str,
        unit: Unit,
        values: Iterable[float],
        start: float,
        end: float,
        *,
        log: bool = False,
        signed: bool = False,
    ) -> None:
        self.title = f"{title} ({unit.symbol})"
        self.start = start
        self.end = end
        self._unit = unit
        self._log = log
        shown = [unit.from_si(value) for value in values]
        if log:
            powers = _powers_of_ten(shown)
            tick_values = [10.0**power for power in powers]
            self._low = float(powers[0])
            self._high = float(powers[-1])
        else:
            tick_values = _linear_ticks(shown, signed)
            self._low = tick_values[0]
            self._high = tick_values[-1]
        self.ticks = [
            (format_number(tick, 6).replace("-", "−"), self.coordinate(unit.to_si(tick))) for tick in tick_values
        ]

    def coordinate(self, value: float) -> float:
        """Return where an SI value lies along the axis. A linear axis puts anything too low at its start."""
        shown = self._unit.from_si(value)
        position = log10(shown) if self._log else max(self._low, shown)
        share = (position - self._low) / (self._high - self._low)
        return round(self.start + share * (self.end - self.start), 1)


def polyline(x_axis: Axis, y_axis: Axis, points: Sequence[Point]) -> str:
    """Return the `points` attribute of an SVG polyline through these pairs of SI values."""
    return " ".join(f"{x_axis.coordinate(x_value)},{y_axis.coordinate(y_value)}" for x_value, y_value in points)


def _powers_of_ten(values: Sequence[float]) -> range:
    """Return the exponents of the powers of ten that enclose the values. There are always at least two."""
    return range(floor(log10(min(values))), ceil(log10(max(values)) + 1e-9) + 1)


def _linear_ticks(values: Sequence[float], signed: bool) -> list[float]:
    """Return evenly spaced round numbers that enclose the values and zero."""
    top = max(*values, _MIN_TOP)
    bottom = min(*values, 0.0) if signed else 0.0
    decade = 10.0 ** floor(log10((top - bottom) / _MAX_INTERVALS))
    steps = [multiple * decade for multiple in _ROUND_STEPS]
    # The small margins keep a rounding error from adding a tick.
    step = min(step for step in steps if (top - bottom) / step <= _MAX_INTERVALS + 0.001)
    first = floor(bottom / step + 1e-6)
    last = ceil(top / step - 1e-6)
    return [index * step for index in range(first, last + 1)]
