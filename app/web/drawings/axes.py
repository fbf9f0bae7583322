"""The axes of a line plot: round ticks, and values to coordinates."""

from collections.abc import Iterable
from math import ceil, floor, log10

from app.inputs.kinds import plain
from app.units import Unit


class Axis:
    """Maps SI values from `start` to `end` on the drawing. A linear axis begins at zero."""

    def __init__(
        self, title: str, unit: Unit, values: Iterable[float], start: float, end: float, *, log: bool = False
    ) -> None:
        self.title, self.start, self.end = f"{title} ({unit.symbol})", start, end
        self._unit, self._log = unit, log
        shown = [unit.from_si(value) for value in values]
        if log:
            self._low, self._high = float(floor(log10(min(shown)))), float(ceil(log10(max(shown)) + 1e-9))
            marks = [10.0**power for power in range(int(self._low), int(self._high) + 1)]
        else:
            top = max(*shown, 1e-3)
            decade = 10.0 ** floor(log10(top / 5))
            step = next(nice * decade for nice in (1, 2, 2.5, 5, 10) if top / (nice * decade) <= 5.001)
            marks = [n * step for n in range(ceil(top / step - 1e-6) + 1)]
            self._low, self._high = 0.0, marks[-1]
        self.ticks = [(plain(mark, 6), self.place(unit.to_si(mark))) for mark in marks]

    def place(self, value: float) -> float:
        shown = self._unit.from_si(value)
        share = ((log10(shown) if self._log else max(0.0, shown)) - self._low) / (self._high - self._low)
        return round(self.start + share * (self.end - self.start), 1)
