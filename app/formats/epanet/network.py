"""Lays a solved zone out as EPANET's nodes and links.

Each outlet is a junction. A segment's inlet is a pipe that carries its fittings as length and its meter as a minor
loss, then a general-purpose valve for its devices and a reducing valve for its regulator. EPANET's ids must be short
and plain, so they are numbered here, and the user's names stand only in comments.
"""

from collections import defaultdict
from itertools import accumulate
from math import inf

from app.catalog.pipes import SCHEDULES
from app.formats.epanet.matching import pump_points, velocity_head
from app.formats.epanet.positions import SMALL_STEP, MapPositions
from app.formats.epanet.writer import InputFileWriter, Node, PipeRun, comment
from app.hydraulics.dripline import EmitterGroup, EmitterLine, LineBank
from app.hydraulics.outlet import OUTLET_EXPONENT, Outlet, Outlets
from app.hydraulics.tree import BranchState
from app.inputs.errors import check_limit
from app.inputs.faults import Fault
from app.service.pipe.method import MIN_HAZEN_WILLIAMS_FLOW
from app.service.pipe.segment import Segment
from app.service.system.layout import Leg
from app.service.system.network import SolvedZone
from app.service.system.outlet_pressures import DRY_BELOW, group_pressures
from app.service.system.section import Rows
from app.units import FOOT, PRESSURE, PSI, UnitSystem

_MAX_DRIP_LINES = 1500
_MAX_DRIP_JUNCTIONS = 15_000
_SUPPLY_INDEX = -1  # This is the parent of a leg that the supply feeds.

# These are what EPANET means by a specific gravity of 1 and a relative viscosity of 1.
_EPANET_WEIGHT = 0.4333 * PSI / FOOT
_EPANET_VISCOSITY = 1.1e-5 * FOOT**2

# An inlet that needs a pipe but has no fittings gets a stub that is too short to matter.
_MAX_STUB_LOSS = 20.0  # Pa
_MAX_STUB_LENGTH = 0.3  # m
# EPANET refuses a pipe of no length.
_MIN_PIPE_LENGTH = 0.01  # m
# This is a device's loss at no flow, as a share of its setting. A pressure breaker would hold the loss level, but is
# so stiff that rounding swamps a drip line's flow.
_DEVICE_LOSS_AT_REST = 0.99

# EPANET goes on until no flow changes by more than the larger of these shares.
_FLOW_TOLERANCE_OF_SMALLEST_OUTLET = 0.01
_FLOW_TOLERANCE_OF_ZONE = 0.001

_METHOD_COMMENT = """\
; EPANET has one friction formula for a whole file, with its own constants and no wear. So each pipe's length is
; scaled to lose what it does in Pipeloss at this zone's flows. Its comment gives the length before scaling, with
; allowances. The match loosens as you change the flows.
; Fittings are a length of pipe at the inlet, where a meter and a tank's entry are the minor loss.
; Devices are general-purpose valves with a nearly level curve, and regulators are reducing valves. The part of a
; device's loss that grows with the flow is in the inlet's minor loss."""
_WELL_COMMENT = """\
; The well is its pump's curve where this zone runs steadily on that, and otherwise a reservoir at the cut-in."""
_REGULATED_COMMENT = """\
; A regulated head or a compensating emitter is a fixed demand where it is holding its flow in this zone, and an
; emitter where it gets too little pressure to."""
_DRIP_COMMENT = """\
; S2.5.1.7 is the seventh junction of the first line at the fifth row of the second segment. Barbs are the minor loss.
; A line with more than {limit} emitters has them in {limit} groups, each drawing at its middle."""
_METRIC_COMMENT = """\
; Pressures are in metres of this liquid: 1 m is {bar:.5f} bar. Its specific gravity of {gravity:.4f} is written as 1,
; as EPANET 2.2 and 2.3 read metric valves and emitters differently with any other."""
_BELOW_ZERO_COMMENT = """\
; CAUTION: the pressure falls to zero or below here. EPANET keeps every pipe full at any suction, and draws water
; in through dry emitters, so it may show a flow that can't happen. Go by the Pipeloss verdict."""


def epanet_file(zone: SolvedZone, units: UnitSystem) -> str:
    """Return the text of the zone's input file. Raises `InputError` for more lines of drip than a file can hold."""
    return _ZoneExporter(zone, units).export()


def _count_drip_lines(legs: list[Leg]) -> int:
    return sum(leg.position_count * leg.section.rows.lines for leg in legs if leg.section.rows)


def _uses_darcy_weisbach(zone: SolvedZone) -> bool:
    """Return whether the file's one friction formula should be Darcy-Weisbach rather than Hazen-Williams."""
    # By Hazen-Williams a still pipe has no resistance, and the rounding in it would swamp a small flow.
    if zone.state.flow < MIN_HAZEN_WILLIAMS_FLOW or _count_drip_lines(zone.circuit.legs):
        return True
    for method, flow in zip(zone.circuit.methods, zone.circuit.rated_flows, strict=True):
        if flow and method == "darcy-weisbach":
            return True
    return False


def _segment_ids(legs: list[Leg]) -> list[str]:
    """Return the id, such as `S2`, of each leg's segment. A segment's arms share the id of the leg before them."""
    ids = []
    number = 0
    for leg in legs:
        if not leg.arm:
            number += 1
        ids.append(f"S{number}")
    return ids


def _outlet_suffix(leg: Leg, number: int) -> str:
    """Return the end of the id of a leg's outlet, counted from 1. The pipe after the last placed head has no number."""
    if leg.section.has_placed_heads and not leg.groups:
        return "end"
    return str(leg.positions_before + number)


def _has_open_end(leg: Leg) -> bool:
    return leg.section.open_end and leg.position_count > 0


class _ZoneExporter:
    """Walks a zone's legs from the supply outwards. A method's `index` is a leg's place in the zone's lists."""

    def __init__(self, zone: SolvedZone, units: UnitSystem) -> None:
        self.circuit = zone.circuit
        self.state = zone.state
        self.liquid = zone.circuit.network.liquid
        self.drip_line_count = _count_drip_lines(zone.circuit.legs)
        check_limit(self.drip_line_count, _MAX_DRIP_LINES, Fault.TOO_MANY_LINES_TO_EXPORT, "zone")
        self.writer = InputFileWriter(units, self.liquid, darcy=_uses_darcy_weisbach(zone))
        self.positions = MapPositions(zone.circuit)
        self.segment_ids = _segment_ids(zone.circuit.legs)
        # This is the flow that leaves the end of each leg for the legs that it feeds.
        self.downstream_flows: dict[int, float] = defaultdict(float)
        for leg, solved in zip(zone.circuit.legs, zone.state.branches, strict=True):
            self.downstream_flows[leg.parent] += solved.flow

    @property
    def max_junctions_per_line(self) -> int:
        return _MAX_DRIP_JUNCTIONS // self.drip_line_count

    @property
    def specific_gravity(self) -> float:
        return self.liquid.weight / _EPANET_WEIGHT

    def export(self) -> str:
        self._add_title()
        self._add_options()
        end_nodes = {_SUPPLY_INDEX: self._add_supply()}
        for index, leg in enumerate(self.circuit.legs):
            past_inlet = self._add_inlet(index, end_nodes[leg.parent])
            end_nodes[index] = self._add_spans(index, past_inlet)
        return self.writer.text()

    def _add_title(self) -> None:
        """Add the title, and the comments that explain how this zone was modelled."""
        title = "Pipeloss plan"
        if self.circuit.zone:
            title += f", with one zone open {comment(self.circuit.zone)}"
        paragraphs = [title]
        if self._runs_dry():
            paragraphs.append(_BELOW_ZERO_COMMENT)
        paragraphs.append(_METHOD_COMMENT)
        if self.circuit.network.well:
            paragraphs.append(_WELL_COMMENT)
        if any(outlet.cap < inf for outlet in self._outlets()):
            paragraphs.append(_REGULATED_COMMENT)
        if self.drip_line_count:
            paragraphs.append(_DRIP_COMMENT.format(limit=self.max_junctions_per_line))
        if not self.writer.is_us:
            bar_per_metre = self.writer.head_unit / PRESSURE.unit("metric").scale
            paragraphs.append(_METRIC_COMMENT.format(bar=bar_per_metre, gravity=self.specific_gravity))
        for paragraph in paragraphs:
            self.writer.add_line("TITLE", paragraph)

    def _runs_dry(self) -> bool:
        """Return whether the pressure falls to zero anywhere but at an open end, where it always does."""
        if self.state.supply_pressure < 0:
            return True
        for leg, solved in zip(self.circuit.legs, self.state.branches, strict=True):
            if not _has_open_end(leg) and min(solved.pressures) < DRY_BELOW:
                return True
        return any(group.lowest < DRY_BELOW for group in group_pressures(self.circuit, self.state))

    def _outlets(self) -> list[Outlet]:
        """Return one outlet from each group of like outlets in the zone."""
        return [group.outlet for leg in self.circuit.legs for group in leg.groups]

    def _add_options(self) -> None:
        writer = self.writer
        if writer.is_us:
            flow_units = "GPM"
            specific_gravity = self.specific_gravity
        else:
            flow_units = "LPM"
            specific_gravity = 1  # `_METRIC_COMMENT` says why.
        smallest_flow = min((outlet.rated_flow for outlet in self._outlets()), default=writer.flow_unit)
        tolerance = max(_FLOW_TOLERANCE_OF_SMALLEST_OUTLET * smallest_flow, _FLOW_TOLERANCE_OF_ZONE * self.state.flow)

        writer.add_line("OPTIONS", "Units", flow_units)
        writer.add_line("OPTIONS", "Headloss", "D-W" if writer.darcy else "H-W")
        writer.add_line("OPTIONS", "Specific Gravity", specific_gravity)
        writer.add_line("OPTIONS", "Viscosity", self.liquid.viscosity / self.liquid.density / _EPANET_VISCOSITY)
        writer.add_line("OPTIONS", "Emitter Exponent", OUTLET_EXPONENT)
        writer.add_line("OPTIONS", "Accuracy 0.001 ;Rounding can keep a small system from any finer")
        writer.add_line(
            "OPTIONS", "Flowchange", tolerance / writer.flow_unit, ";Accuracy alone stops too soon at small flows"
        )
        writer.add_line("OPTIONS", "Maxcheck 1 ;Don't stop the pump on an early trial's flows")
        writer.add_line("OPTIONS", "Trials 500")

    def _add_supply(self) -> Node:
        """Add a reservoir, and a pump if the supply has a curve. Return the node that the first legs start from."""
        writer = self.writer
        supply = self.circuit.supply
        x, y = self.positions.supply
        writer.add_place("COORDINATES", "Supply", x - SMALL_STEP if supply.points else x, y)
        if not supply.points:
            writer.add_line("RESERVOIRS", "Supply", supply.shutoff / writer.head_unit)
            return Node("Supply", elevation=0.0, x=x, y=y, sets_pressure=True)

        writer.add_line("RESERVOIRS", "Supply", 0.0)
        writer.add_line("PUMPS", "Pump Supply Discharge HEAD Curve")
        for flow, pressure in pump_points(supply):
            writer.add_line("CURVES", "Curve", flow / writer.flow_unit, pressure / writer.head_unit)
        discharge = Node("Discharge", elevation=0.0, x=x, y=y)
        writer.add_junction(discharge, "The pump's outlet")
        return discharge

    def _pipe_run(self, index: int) -> PipeRun:
        leg = self.circuit.legs[index]
        return PipeRun(leg.name, leg.segment, self.circuit.branches[index].resistance.friction)

    def _add_inlet(self, index: int, start: Node) -> Node:
        """Add whichever of fittings, devices and a regulator the leg starts with. Return the node after them."""
        node = self._add_fittings(index, start)
        node = self._add_devices(index, node)
        return self._add_regulator(index, node)

    def _add_inlet_junction(self, index: int, previous: Node, part: str) -> Node:
        node_id = f"{self.segment_ids[index]}.{part}"
        node = Node(node_id, previous.elevation, *self.positions.at_inlet(index, (previous.x, previous.y)))
        self.writer.add_junction(node, self.circuit.legs[index].name)
        return node

    def _add_fittings(self, index: int, start: Node) -> Node:
        """Add a pipe that loses what the leg's fittings and meter do, if one is needed. Return the node after it."""
        leg = self.circuit.legs[index]
        resistance = self.circuit.branches[index].resistance
        flow = self.state.branches[index].flow
        minor_loss = resistance.square_law / self.liquid.weight / velocity_head(1.0, leg.segment.pipe.bore)
        # EPANET takes no reducing valve straight from a reservoir or from another reducing valve.
        regulator_needs_pipe = bool(leg.regulator) and start.sets_pressure
        if not (resistance.fittings_length or minor_loss or regulator_needs_pipe):
            return start

        length = resistance.fittings_length
        if not length:
            loss_per_metre = resistance.friction(flow)[0]
            length = _MAX_STUB_LOSS / max(loss_per_metre, _MAX_STUB_LOSS / _MAX_STUB_LENGTH)
        end = self._add_inlet_junction(index, start, "in")
        self.writer.add_pipe(self._pipe_run(index), start, end, length, flow, minor_loss=minor_loss)
        return end

    def _add_devices(self, index: int, start: Node) -> Node:
        """Add a general-purpose valve for the fixed loss of the leg's devices, if any. Return the node after it."""
        writer = self.writer
        loss = self.circuit.branches[index].resistance.devices
        if not loss:
            return start
        end = self._add_inlet_junction(index, start, "devices")
        curve_id = f"{self.segment_ids[index]}.loss"
        writer.add_valve(self._pipe_run(index), start, end, "GPV", curve_id)
        # The curve needs a second point at some flow, even if all the outlets beyond the valve are dry.
        flow = max(self.state.branches[index].flow, self.circuit.rated_flows[index] / 100)
        writer.add_line("CURVES", curve_id, 0.0, _DEVICE_LOSS_AT_REST * loss / writer.head_unit)
        writer.add_line("CURVES", curve_id, flow / writer.flow_unit, loss / writer.head_unit)
        return end

    def _add_regulator(self, index: int, start: Node) -> Node:
        """Add a pressure-reducing valve if the leg has a regulator. Return the node after it."""
        setting = self.circuit.legs[index].regulator
        if not setting:
            return start
        end = self._add_inlet_junction(index, start, "regulator")
        self.writer.add_valve(self._pipe_run(index), start, end, "PRV", setting / self.writer.pressure_unit)
        return end._replace(sets_pressure=True)

    def _add_spans(self, index: int, start: Node) -> Node:
        """Add a pipe to each of the leg's evenly spaced outlets, or one pipe if it has none. Return the last node."""
        leg = self.circuit.legs[index]
        resistance = self.circuit.branches[index].resistance
        # A lead is the plain pipe before a segment's first outlet, or before it forks into arms.
        is_lead = len(self.circuit.section_at(index)) > 1 and not (leg.arm or leg.groups)
        if is_lead and not resistance.length:
            return start

        flows = self._span_flows(index)
        span_length = max(_MIN_PIPE_LENGTH, (resistance.length + resistance.spread_length) / len(flows))
        run = self._pipe_run(index)
        previous = start
        for number, flow in enumerate(flows, 1):
            fraction = number / len(flows)
            suffix = "lead" if is_lead else _outlet_suffix(leg, number)
            x, y = self.positions.along(index, (start.x, start.y), fraction)
            node = Node(
                f"{self.segment_ids[index]}.{suffix}",
                elevation=start.elevation + leg.segment.rise * fraction,
                x=x,
                y=y,
            )
            self._add_span_end(leg, self.state.branches[index], number - 1, node)
            self.writer.add_pipe(run, previous, node, span_length, flow, check_valve=_has_open_end(leg))
            for bend in self.positions.bends(index, (number - 1) / len(flows), fraction):
                self.writer.add_place("VERTICES", node.id, *bend)
            previous = node
        return previous

    def _span_flows(self, index: int) -> list[float]:
        """Return the flow in each span of a leg, from its inlet: that of every outlet and leg beyond the span."""
        outlet_flows = self.state.branches[index].outlet_flows or [0.0]
        totals_from_end = list(accumulate(reversed(outlet_flows)))
        return [self.downstream_flows[index] + total for total in reversed(totals_from_end)]

    def _add_span_end(self, leg: Leg, solved: BranchState, position: int, node: Node) -> None:
        """Add the node at the end of a span, with whatever draws water there. `position` counts spans from 0."""
        bank = leg.outlet_bank
        pressure = solved.pressures[position]
        if _has_open_end(leg):
            self.writer.add_open_end(node, leg.name)
        elif isinstance(bank, Outlets) and bank.in_order:
            self.writer.add_outlet(node, leg.name, bank.in_order[position], pressure)
        else:
            self.writer.add_junction(node, leg.name)

        if isinstance(bank, LineBank) and leg.section.rows:
            line = bank.table.line
            flow_per_line = solved.outlet_flows[position] / bank.lines_per_stop
            stops = list(line.walk(pressure, flow_per_line, self.max_junctions_per_line))
            for line_number in range(1, bank.lines_per_stop + 1):
                self._add_drip_line(leg.section.rows, line, stops, node, line_number)

    def _add_drip_line(
        self, rows: Rows, line: EmitterLine, stops: list[EmitterGroup], start: Node, line_number: int
    ) -> None:
        """Add one line of drip tubing from `start`, with a junction for each stop: an emitter, or a group of them."""
        tubing = Segment(pipe=SCHEDULES["drip"]["standard"].measured(rows.dripline.bore), length=rows.length)
        run = PipeRun(rows.dripline.key, tubing, line.friction)
        previous = start
        distance = 0.0
        for number, stop in enumerate(stops, 1):
            distance += stop.length
            node = Node(
                f"{start.id}.{line_number}.{number}",
                elevation=start.elevation + rows.rise * distance / rows.length,
                x=start.x + SMALL_STEP * line_number,
                y=start.y + distance,
            )
            self.writer.add_outlet(node, "", line.emitter, stop.pressure, stop.emitters)
            # Each emitter's barb sticks into the tubing and costs a little pressure.
            barb_loss = rows.dripline.barb_k * stop.length / line.spacing
            self.writer.add_pipe(run, previous, node, stop.length, max(0.0, stop.flow), minor_loss=barb_loss)
            previous = node
