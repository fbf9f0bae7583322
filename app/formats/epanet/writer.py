"""The sections of an EPANET input file, and the units that they are written in."""

from collections import defaultdict
from typing import NamedTuple

from app.formats.epanet.fitting import stretch
from app.hydraulics.friction import Friction
from app.hydraulics.liquids import Liquid
from app.hydraulics.outlet import EXPONENT, Outlet
from app.service.pipe.segment import Segment
from app.units import BORE, FLOW, LENGTH, PSI, System

_SECTIONS = "TITLE JUNCTIONS RESERVOIRS PIPES PUMPS VALVES EMITTERS CURVES OPTIONS COORDINATES"


def comment(name: str) -> str:
    return f";{name[:80]}"


class Node(NamedTuple):
    key: str
    height: float
    x: float
    y: float


class Stretch(NamedTuple):
    """What the pipes of one leg, or of one line of drip, have in common."""

    name: str
    segment: Segment
    friction: Friction


class Sheet:
    """Its methods take SI."""

    def __init__(self, system: System, liquid: Liquid, *, darcy: bool) -> None:
        self.us, self.liquid, self.darcy = system == "us", liquid, darcy
        self.flow, self.length, self.bore = (quantity.unit(system).scale for quantity in (FLOW, LENGTH, BORE))
        self.head = liquid.weight * self.length
        self.pressure = PSI if self.us else self.head
        self._sections: dict[str, list[str]] = defaultdict(list)

    def add(self, section: str, *cells: str | float) -> None:
        self._sections[section].append(" ".join(c if isinstance(c, str) else f"{c:.9g}" for c in cells))

    def text(self) -> str:
        filled = (name for name in _SECTIONS.split() if self._sections[name])
        return "\n\n".join([*("\n".join([f"[{name}]", *self._sections[name]]) for name in filled), "[END]\n"])

    def junction(self, node: Node, name: str, demand: float = 0.0) -> Node:
        self.add("JUNCTIONS", node.key, node.height / self.length, demand / self.flow, comment(name) if name else "")
        self.add("COORDINATES", node.key, node.x, node.y)
        return node

    def outlet(self, node: Node, name: str, outlet: Outlet, pressure: float, times: float = 1) -> Node:
        """One whose flow is fixed, or that its own regulator is holding at this pressure, is a demand."""
        if outlet.rated_pressure is None or pressure >= outlet.cap:
            return self.junction(node, name, times * outlet.flow(pressure))
        at_one_unit = outlet.rated_flow * (self.pressure / outlet.rated_pressure) ** EXPONENT
        self.add("EMITTERS", node.key, times * at_one_unit / self.flow)
        return self.junction(node, name)

    def pipe(
        self, of: Stretch, start: Node, end: Node, length: float, flow: float, minor: float = 0.0, status: str = "Open"
    ) -> None:
        segment, length = of.segment, length / self.length
        scaled = length * stretch(segment, of.friction, self.liquid, flow, darcy=self.darcy)
        # Roughness is in thousandths of a foot or metre.
        roughness = 1000 * segment.pipe.material.roughness / self.length if self.darcy else segment.c
        cells = scaled, segment.pipe.bore / self.bore, roughness, minor, status
        self.add("PIPES", end.key, start.key, end.key, *cells, comment(f"{length:.6g} long: {of.name}"))
