"""The one outlet law: how much water a sprinkler, emitter or tap gives at a pressure."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import inf, pi, sqrt
from typing import NamedTuple

from app.units import PSI

# Flow grows as the pressure to this power. It is an orifice's (Torricelli), and the default of EPANET's emitters.
OUTLET_EXPONENT = 0.5
_INVERSE_EXPONENT = 1 / OUTLET_EXPONENT
HOLE_COEFFICIENT = 0.61  # The discharge coefficient of a sharp-edged hole.
_HOLE_RATED_PRESSURE = 1 * PSI  # Any pressure would do, as the law scales the flow from it.
_OPEN_END_RATED_PRESSURE = 0.01  # Pa

# A callback that is told of work which the number of outlets doesn't show. It may raise, to stop a costly solve.
# One unit of work is about what the solver spends on one span of pipe.
Spend = Callable[[float], None]


@dataclass(frozen=True, slots=True, kw_only=True)
class Outlet:
    """An outlet that gives Q = rated flow × √(min(p, cap) / rated pressure), and nothing where p ≤ 0.

    With no rated pressure the flow is fixed. The cap is the setting of a regulator inside the outlet.

    >>> head = Outlet(rated_flow=2, rated_pressure=100, cap=400)
    >>> head.flow(25), head.flow(900), head.flow(-5)
    (1.0, 4.0, 0.0)
    """

    rated_flow: float
    rated_pressure: float | None = None
    cap: float = inf

    @property
    def is_capped(self) -> bool:
        return self.cap < inf

    def flow(self, pressure: float) -> float:
        """Return the flow in m³/s at this pressure in Pa."""
        if self.rated_pressure is None:
            return self.rated_flow
        if pressure <= 0:
            return 0.0
        if pressure > self.cap:
            pressure = self.cap
        share: float = (pressure / self.rated_pressure) ** OUTLET_EXPONENT
        return self.rated_flow * share


def drilled_hole(diameter: float, density: float) -> Outlet:
    """Return the outlet that a sharp-edged hole makes, for a diameter in m and a density in kg/m³.

    Q = 0.61 A √(2 p / ρ), where A is the hole's area. This is Torricelli's law with a discharge coefficient.

    >>> from app.units import GPM, INCH
    >>> round(drilled_hole(INCH / 8, 999).flow(5 * PSI) / GPM, 2)  # The trade's 29.84 × 0.61 d² √p.
    0.64
    """
    flow = HOLE_COEFFICIENT * pi / 4 * diameter**2 * sqrt(2 * _HOLE_RATED_PRESSURE / density)
    return Outlet(rated_flow=flow, rated_pressure=_HOLE_RATED_PRESSURE)


def open_end(usual_flow: float) -> Outlet:
    """Return an outlet so large that its usual flow needs no pressure that anyone could measure."""
    return Outlet(rated_flow=usual_flow, rated_pressure=_OPEN_END_RATED_PRESSURE)


class NeededPressures(NamedTuple):
    """The outlet law turned round, for each of a bank's outlets at its present flow q."""

    pressures: list[float]  # N(q), the least pressure that gives the flow q.
    powers: list[float]  # The power of q with which N(q) − `OutletBank.dry_pressure` is growing.


class OutletBank(ABC):
    """All that draws water along one pipe, as the tree solver sees it.

    Every list has an entry for each place where water is drawn, in order from the pipe's inlet.
    """

    rated_flows: list[float]
    max_flows: list[float]  # The flows at the cap.
    cap: float  # Above this pressure, no flow grows.
    dry_pressure = 0.0  # At this pressure, the flows stop.
    follows_pressure: bool  # Whether the flows follow the pressure. If not, they are always the rated flows.

    @abstractmethod
    def flows(self, pressures: Iterable[float]) -> list[float]:
        """Return the flow that is drawn at each place, given the pressure there."""

    @abstractmethod
    def needed_pressures(self, flows: Iterable[float], spend: Spend) -> NeededPressures:
        """Return the pressure that each place needs to draw its flow. This is only for flows that vary."""


class Outlets(OutletBank):
    """A bank of single outlets, made from (outlet, count) pairs in order along the pipe.

    They must share one cap, and either all or none of them must have a fixed flow.

    >>> Outlets([(Outlet(rated_flow=2, rated_pressure=100), 2)]).needed_pressures([1, 4], print)
    NeededPressures(pressures=[25.0, 400.0], powers=[2.0, 2.0])
    """

    def __init__(self, groups: Sequence[tuple[Outlet, int]] = ()) -> None:
        self.in_order: list[Outlet] = []
        self.rated_flows = []
        self.max_flows = []
        self.cap = inf
        self.follows_pressure = False
        self._coefficients: list[float] = []  # Each outlet's k in N(q) = k q².
        for outlet, count in groups:
            coefficient = (outlet.rated_pressure or 0.0) / outlet.rated_flow**_INVERSE_EXPONENT
            self.in_order += [outlet] * count
            self.rated_flows += [outlet.rated_flow] * count
            self.max_flows += [outlet.flow(outlet.cap)] * count
            self._coefficients += [coefficient] * count
            self.cap = outlet.cap
            self.follows_pressure = outlet.rated_pressure is not None

    def flows(self, pressures: Iterable[float]) -> list[float]:
        # A pipe with no outlet still has one pressure, at its end.
        return [outlet.flow(pressure) for outlet, pressure in zip(self.in_order, pressures, strict=False)]

    def needed_pressures(self, flows: Iterable[float], spend: Spend) -> NeededPressures:
        pairs = zip(self._coefficients, flows, strict=False)
        pressures = [coefficient * flow**_INVERSE_EXPONENT for coefficient, flow in pairs]
        return NeededPressures(pressures, powers=[_INVERSE_EXPONENT] * len(self.in_order))


NO_OUTLETS = Outlets()
