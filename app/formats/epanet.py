"""One zone of a plan as an EPANET input file (EPANET 2.2 user manual, appendix C).

Each outlet is a junction. A segment's inlet is a short pipe that carries its fittings as length and its
meter as a minor loss, then a pressure breaker for its devices and a reducing valve for its regulator.
EPANET's ids are short and plain, so they are numbered here, and the users' names stand only in comments.
"""

from collections import defaultdict
from itertools import pairwise
from math import sqrt

from app.hydraulics.friction import velocity
from app.hydraulics.outlet import EXPONENT
from app.hydraulics.supply import Point, Supply
from app.service.system.plan import Circuit
from app.units import BORE, FLOW, FOOT, GRAVITY, LENGTH, PSI, System

_EPANET_WEIGHT = 0.4333 * PSI / FOOT  # Of a liquid with a specific gravity of 1.
_EPANET_VISCOSITY = 1.1e-5 * FOOT**2  # Its relative viscosity of 1.
_STUB = 0.001  # The length of an inlet with no fittings, in m.
_SECTIONS = "TITLE JUNCTIONS RESERVOIRS PIPES PUMPS VALVES EMITTERS CURVES OPTIONS COORDINATES"


def epanet_file(circuit: Circuit, system: System) -> str:
    return _Writer(circuit, system).text()


def _comment(name: str) -> str:
    return f";{name[:80]}"


def pump_points(supply: Supply) -> list[Point]:
    """Points from which EPANET rebuilds the same curve: it fits a power law to three, and joins any more."""
    if len(supply.points) == 2:
        most = sqrt(supply.shutoff / supply.sag)
        return [(flow, supply.pressure(flow)) for flow in (0.0, most / 2, most * 0.9)]
    points = list(supply.points)
    (q0, p0), (q1, p1) = points[-2:]
    if p1 > 0:
        points.append((q1 + p1 * (q1 - q0) / (p0 - p1), 0.0))
    if points[0][0] > 0:
        points.insert(0, (0.0, supply.shutoff))
    if len(points) == 3:
        points.insert(2, ((q0 + q1) / 2, (p0 + p1) / 2))
    return points


class _Writer:
    def __init__(self, circuit: Circuit, system: System) -> None:
        self.circuit = circuit
        self.us = system == "us"
        self.flow, self.length, self.bore = (quantity.unit(system).scale for quantity in (FLOW, LENGTH, BORE))
        self.liquid = circuit.plan.liquid
        self.gravity = self.liquid.weight / _EPANET_WEIGHT
        self.pressure = PSI if self.us else _EPANET_WEIGHT  # Metric files give it in metres of water.
        self.darcy = any(m == "darcy-weisbach" and q for m, q in zip(circuit.methods, circuit.rated_flows, strict=True))
        self.sections: dict[str, list[str]] = defaultdict(list)

    def add(self, section: str, *cells: str | float) -> None:
        self.sections[section].append(" ".join(c if isinstance(c, str) else f"{c:.9g}" for c in cells))

    def text(self) -> str:
        zone = self.circuit.zone
        self.add("TITLE", "Pipeloss plan" + (f", with one zone open {_comment(zone)}" if zone else ""))
        self.options()
        ends = {-1: (self.supply(), 0.0, 0.0)}  # The node, its height and its distance from the supply.
        for index, leg in enumerate(self.circuit.legs):
            ends[index] = self.leg(index, *ends[leg.parent])
        blocks = ["\n".join([f"[{name}]", *self.sections[name]]) for name in _SECTIONS.split() if self.sections[name]]
        return "\n\n".join([*blocks, "[END]\n"])

    def options(self) -> None:
        self.add("OPTIONS", "Units", "GPM" if self.us else "LPM")
        self.add("OPTIONS", "Headloss", "D-W" if self.darcy else "H-W")
        self.add("OPTIONS", "Specific Gravity", self.gravity)
        self.add("OPTIONS", "Viscosity", self.liquid.viscosity / self.liquid.density / _EPANET_VISCOSITY)
        self.add("OPTIONS", "Emitter Exponent", EXPONENT)
        self.add("OPTIONS", "Accuracy 0.00001")
        self.add("OPTIONS", "Trials 500")

    def supply(self) -> str:
        supply, head = self.circuit.plan.supply, self.liquid.weight * self.length
        self.add("RESERVOIRS", "Supply", 0.0 if supply.points else supply.shutoff / head)
        self.add("COORDINATES", "Supply", -2.0, 0.0)
        if not supply.points:
            return "Supply"
        self.junction("Discharge", 0.0, (-1.0, 0.0), "The pump's outlet")
        self.add("PUMPS", "Pump Supply Discharge HEAD Curve")
        for flow, pressure in pump_points(supply):
            self.add("CURVES", "Curve", flow / self.flow, pressure / head)
        return "Discharge"

    def junction(self, node: str, height: float, place: Point, name: str, demand: float = 0.0) -> None:
        self.add("JUNCTIONS", node, height / self.length, demand / self.flow, _comment(name))
        self.add("COORDINATES", node, *place)

    def leg(self, index: int, feeder: str, height: float, distance: float) -> tuple[str, float, float]:
        leg, line = self.circuit.legs[index], self.circuit.branches[index].resistance
        segment, key, level = leg.segment, f"S{index + 1}", -10.0 * index
        bore = segment.pipe.bore / self.bore
        # Roughness is in thousandths of a foot or metre; EPANET has no wear, so the pipe grows instead.
        roughness = 1000 * segment.pipe.material.roughness / self.length if self.darcy else segment.c
        stretch = (segment.wear if self.darcy else 1.0) / self.length
        minor = (line.entry + line.meter) / self.liquid.weight * 2 * GRAVITY / velocity(1.0, segment.pipe.bore) ** 2
        valves = [(kind, value) for kind, value in (("PBV", line.devices), ("PRV", leg.regulator)) if value]
        inlets = [f"{key}.in{step}" for step in range(len(valves) + 1)]
        for step, node in enumerate(inlets):
            self.junction(node, height, (distance + 0.1 * step, level), leg.name)
        inlet_length = (line.fittings_length or _STUB) * stretch
        self.add(
            "PIPES",
            inlets[0],
            feeder,
            inlets[0],
            inlet_length,
            bore,
            roughness,
            minor,
            "Open",
            _comment(leg.name),
        )
        for (kind, setting), (before, after) in zip(valves, pairwise(inlets), strict=True):
            self.add("VALVES", after, before, after, bore, kind, setting / self.pressure, 0.0, _comment(leg.name))
        stops, node = leg.outlets or 1, inlets[-1]
        demand = leg.outlet.rated_flow if leg.outlets and not leg.flow_varies else 0.0
        for stop in range(1, stops + 1):
            before, node = node, f"{key}.{stop}"
            place = distance + segment.length * stop / stops, level
            self.junction(node, height + segment.rise * stop / stops, place, leg.name, demand)
            self.add(
                "PIPES",
                node,
                before,
                node,
                (line.length + line.spread_length) / stops * stretch,
                bore,
                roughness,
                0.0,
                "Open",
            )
            if leg.flow_varies:  # An emitter's coefficient is its flow at one unit of pressure.
                self.add("EMITTERS", node, leg.outlet.flow(self.pressure) / self.flow)
        return node, height + segment.rise, distance + segment.length
