"""Lays a zone out as EPANET's nodes and links.

Each outlet is a junction. A segment's inlet is a pipe that carries its fittings as length and its meter as a minor
loss, then a general-purpose valve for its devices and a reducing valve for its regulator. EPANET's ids are short and
plain, so they are numbered here, and the users' names stand only in comments.
"""

from collections import defaultdict
from itertools import accumulate
from typing import NamedTuple

from app.formats.epanet.fitting import pump_points, stretch, velocity_head
from app.hydraulics.outlet import EXPONENT
from app.service.pipe.method import LEAST_FLOW
from app.service.system.plan import SolvedZone
from app.units import BORE, FLOW, FOOT, LENGTH, PRESSURE, PSI, System

_EPANET_WEIGHT = 0.4333 * PSI / FOOT  # Of a liquid with a specific gravity of 1.
_EPANET_VISCOSITY = 1.1e-5 * FOOT**2  # Its relative viscosity of 1.
# An inlet that needs a pipe but has no fittings gets one that loses at most 20 Pa, and is at most 0.3 m long.
_STUB_LOSS, _STUB_LENGTH = 20.0, 0.3
# A device's loss at no flow, as a share of its setting. A pressure breaker would hold it level, but is so stiff that
# rounding swamps a drip line's flow.
_DEVICE_AT_REST = 0.99
_DRY = 1.0  # Pa. A starved level line fades towards zero without crossing it.
_SECTIONS = "TITLE JUNCTIONS RESERVOIRS PIPES PUMPS VALVES EMITTERS CURVES OPTIONS COORDINATES"

_METHOD = """\
; EPANET has one friction formula for a whole file, with its own constants and no wear. So each pipe's length is
; scaled to lose what it does in Pipeloss at this zone's flows. Its comment gives the length before scaling, with
; allowances. The match loosens as you change the flows.
; Fittings are a length of pipe at the inlet, where a meter and a tank's entry are the minor loss.
; Devices are general-purpose valves with a nearly level curve, and regulators are reducing valves."""
_METRIC = """\
; Pressures are in metres of this liquid: 1 m is {bar:.5f} bar. Its specific gravity of {gravity:.4f} is written as 1,
; as EPANET 2.2 and 2.3 read metric valves and emitters differently with any other."""
_BELOW_ZERO = """\
; CAUTION: the pressure falls to zero or below here. EPANET keeps every pipe full at any suction, and draws water
; in through dry emitters, so it may show a flow that can't happen. Go by the Pipeloss verdict."""


def epanet_file(zone: SolvedZone, system: System) -> str:
    return _Writer(zone, system).text()


def _comment(name: str) -> str:
    return f";{name[:80]}"


class _Node(NamedTuple):
    key: str
    height: float
    distance: float  # From the supply.


class _Writer:
    def __init__(self, zone: SolvedZone, system: System) -> None:
        self.circuit, self.state = zone
        circuit = zone.circuit
        self.us = system == "us"
        self.flow, self.length, self.bore = (quantity.unit(system).scale for quantity in (FLOW, LENGTH, BORE))
        self.liquid = circuit.plan.liquid
        self.gravity = self.liquid.weight / _EPANET_WEIGHT
        self.head = self.liquid.weight * self.length
        self.pressure = PSI if self.us else self.head
        running = {method for method, flow in zip(circuit.methods, circuit.rated_flows, strict=True) if flow}
        # By Hazen-Williams a still pipe has no resistance, and the rounding in it would swamp a small flow.
        self.darcy = "darcy-weisbach" in running or self.state.flow < LEAST_FLOW
        self.passed_on: dict[int, float] = defaultdict(float)
        for leg, solved in zip(circuit.legs, self.state.branches, strict=True):
            self.passed_on[leg.parent] += solved.flow
        self.sections: dict[str, list[str]] = defaultdict(list)

    def add(self, section: str, *cells: str | float) -> None:
        self.sections[section].append(" ".join(c if isinstance(c, str) else f"{c:.9g}" for c in cells))

    def text(self) -> str:
        self.title()
        self.options()
        ends = {-1: self.supply()}
        for index, leg in enumerate(self.circuit.legs):
            ends[index] = self.spans(index, self.inlet(index, ends[leg.parent]))
        blocks = ["\n".join([f"[{name}]", *self.sections[name]]) for name in _SECTIONS.split() if self.sections[name]]
        return "\n\n".join([*blocks, "[END]\n"])

    def title(self) -> None:
        zone = self.circuit.zone
        self.add("TITLE", "Pipeloss plan" + (f", with one zone open {_comment(zone)}" if zone else ""))
        if self.state.supply_pressure < 0 or any(min(each.pressures) < _DRY for each in self.state.branches):
            self.add("TITLE", _BELOW_ZERO)
        self.add("TITLE", _METHOD)
        if not self.us:
            self.add("TITLE", _METRIC.format(bar=self.head / PRESSURE.unit("metric").scale, gravity=self.gravity))

    def options(self) -> None:
        self.add("OPTIONS", "Units", "GPM" if self.us else "LPM")
        self.add("OPTIONS", "Headloss", "D-W" if self.darcy else "H-W")
        self.add("OPTIONS", "Specific Gravity", self.gravity if self.us else 1)
        self.add("OPTIONS", "Viscosity", self.liquid.viscosity / self.liquid.density / _EPANET_VISCOSITY)
        self.add("OPTIONS", "Emitter Exponent", EXPONENT)
        self.add("OPTIONS", "Accuracy 0.001 ;Rounding can keep a small system from any finer")
        least = min((leg.outlet.rated_flow for leg in self.circuit.legs if leg.outlets), default=self.flow)
        change = max(0.01 * least, 0.001 * self.state.flow)
        self.add("OPTIONS", "Flowchange", change / self.flow, ";Accuracy alone stops too soon at small flows")
        self.add("OPTIONS", "Maxcheck 1 ;Don't stop the pump on an early trial's flows")
        self.add("OPTIONS", "Trials 500")

    def supply(self) -> _Node:
        supply = self.circuit.plan.supply
        self.add("RESERVOIRS", "Supply", 0.0 if supply.points else supply.shutoff / self.head)
        self.add("COORDINATES", "Supply", -2.0, 0.0)
        if not supply.points:
            return _Node("Supply", 0.0, 0.0)
        self.add("JUNCTIONS", "Discharge 0 0 ;The pump's outlet")
        self.add("COORDINATES", "Discharge", -1.0, 0.0)
        self.add("PUMPS", "Pump Supply Discharge HEAD Curve")
        for flow, pressure in pump_points(supply):
            self.add("CURVES", "Curve", flow / self.flow, pressure / self.head)
        return _Node("Discharge", 0.0, 0.0)

    def junction(self, index: int, node: _Node, demand: float = 0.0) -> _Node:
        name = _comment(self.circuit.legs[index].name)
        self.add("JUNCTIONS", node.key, node.height / self.length, demand / self.flow, name)
        self.add("COORDINATES", node.key, node.distance, -10.0 * index)
        return node

    def pipe(self, index: int, start: _Node, end: _Node, length: float, flow: float, minor: float = 0.0) -> None:
        leg, friction = self.circuit.legs[index], self.circuit.branches[index].resistance.friction
        segment, length = leg.segment, length / self.length
        scaled = length * stretch(segment, friction, self.liquid, flow, darcy=self.darcy)
        # Roughness is in thousandths of a foot or metre.
        roughness = 1000 * segment.pipe.material.roughness / self.length if self.darcy else segment.c
        cells = scaled, segment.pipe.bore / self.bore, roughness, minor
        self.add("PIPES", end.key, start.key, end.key, *cells, "Open", _comment(f"{length:.6g} long: {leg.name}"))

    def inlet(self, index: int, node: _Node) -> _Node:
        leg, line = self.circuit.legs[index], self.circuit.branches[index].resistance
        bore, flow = leg.segment.pipe.bore, self.state.branches[index].flow

        def after(before: _Node, part: str) -> _Node:
            return self.junction(index, _Node(f"S{index + 1}.{part}", before.height, before.distance + 0.1))

        def valve(before: _Node, part: str, *setting: str | float) -> _Node:
            end = after(before, part)
            self.add("VALVES", end.key, before.key, end.key, bore / self.bore, *setting, 0.0, _comment(leg.name))
            return end

        minor = (line.entry + line.meter) / self.liquid.weight / velocity_head(1.0, bore)
        # EPANET takes no reducing valve straight from a reservoir.
        if line.fittings_length or minor or (leg.regulator and leg.parent < 0):
            before, node = node, after(node, "in")
            stub = _STUB_LOSS / max(line.friction(flow)[0], _STUB_LOSS / _STUB_LENGTH)
            self.pipe(index, before, node, line.fittings_length or stub, flow, minor)
        if line.devices:
            curve = f"S{index + 1}.loss"
            node = valve(node, "devices", "GPV", curve)
            self.add("CURVES", curve, 0.0, _DEVICE_AT_REST * line.devices / self.head)
            at = max(flow, self.circuit.rated_flows[index] / 100)  # All beyond it may be dry.
            self.add("CURVES", curve, at / self.flow, line.devices / self.head)
        return valve(node, "regulator", "PRV", leg.regulator / self.pressure) if leg.regulator else node

    def spans(self, index: int, start: _Node) -> _Node:
        leg, line = self.circuit.legs[index], self.circuit.branches[index].resistance
        taken = self.state.branches[index].outlet_flows or [0.0]
        flows = [self.passed_on[index] + beyond for beyond in accumulate(reversed(taken))][::-1]
        demand = leg.outlet.rated_flow if leg.outlets and not leg.flow_varies else 0.0
        node = start
        for stop, flow in enumerate(flows, 1):
            share = stop / len(flows)
            place = start.height + leg.segment.rise * share, start.distance + leg.segment.length * share
            before, node = node, self.junction(index, _Node(f"S{index + 1}.{stop}", *place), demand)
            self.pipe(index, before, node, (line.length + line.spread_length) / len(flows), flow)
            if leg.flow_varies:  # An emitter's coefficient is its flow at one unit of pressure.
                self.add("EMITTERS", node.key, leg.outlet.flow(self.pressure) / self.flow)
        return node
