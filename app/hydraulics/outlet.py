"""The one outlet law: how much a sprinkler, emitter or tap gives at a pressure."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

EXPONENT = 0.5  # An orifice's (Torricelli), and the default of EPANET's emitters.


@dataclass(frozen=True, slots=True, kw_only=True)
class Outlet:
    """Q = rated flow × √(min(p, cap) / rated pressure), and nothing where it is dry.

    With no rated pressure the flow is fixed. The cap is the setting of a regulator inside the outlet.

    >>> head = Outlet(rated_flow=2, rated_pressure=100, cap=400)
    >>> head.flow(25), head.flow(900), head.flow(-5), head.pressures_for([1, 4])
    (1.0, 4.0, 0.0, [25.0, 400.0])
    """

    rated_flow: float
    rated_pressure: float | None = None
    cap: float = inf

    def flow(self, pressure: float) -> float:
        if self.rated_pressure is None:
            return self.rated_flow
        return float(self.rated_flow * (max(0.0, min(pressure, self.cap)) / self.rated_pressure) ** EXPONENT)

    def pressures_for(self, flows: Iterable[float]) -> list[float]:
        """The law turned round: the least pressure that gives each flow. A fixed outlet needs none."""
        rated_flow, rated_pressure, power = self.rated_flow, self.rated_pressure or 0.0, 1 / EXPONENT
        return [rated_pressure * (flow / rated_flow) ** power for flow in flows]
