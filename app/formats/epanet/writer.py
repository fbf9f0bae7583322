"""Writes the lines of an EPANET input file, in the file's units."""

from collections import defaultdict
from typing import NamedTuple

from app.formats.epanet.matching import length_factor
from app.hydraulics.friction import Friction
from app.hydraulics.liquids import Liquid
from app.hydraulics.outlet import OUTLET_EXPONENT, Outlet
from app.service.pipe.segment import Segment
from app.units import BORE, FLOW, LENGTH, PSI, UnitSystem

_SECTION_ORDER = (
    "TITLE",
    "JUNCTIONS",
    "RESERVOIRS",
    "PIPES",
    "PUMPS",
    "VALVES",
    "EMITTERS",
    "CURVES",
    "OPTIONS",
    "COORDINATES",
    "VERTICES",
)
_MAX_COMMENT_LENGTH = 80


def comment(text: str) -> str:
    """Return the start of a text as a comment for the end of a line."""
    return f";{text[:_MAX_COMMENT_LENGTH]}"


class Node(NamedTuple):
    """A junction or a reservoir. Its figures are in metres, and `x` and `y` only place it on EPANET's map."""

    id: str
    elevation: float
    x: float
    y: float
    sets_pressure: bool = False  # This is true of the supply's reservoir and of a regulator's outlet.


class PipeRun(NamedTuple):
    """What all of EPANET's pipes along one leg, or along one line of drip, have in common."""

    name: str
    segment: Segment
    friction: Friction


class InputFileWriter:
    """Collects the lines of each section of the file.

    `add_line` takes figures that are already in the file's units: divide an SI value by one of the `_unit` attributes.
    The other methods take SI. Each pipe and valve has the id of the node at its end.
    """

    def __init__(self, units: UnitSystem, liquid: Liquid, *, darcy: bool) -> None:
        self.is_us = units == "us"
        self.liquid = liquid
        self.darcy = darcy
        self.flow_unit = FLOW.unit(units).scale
        self.length_unit = LENGTH.unit(units).scale
        self.bore_unit = BORE.unit(units).scale
        self.head_unit = liquid.weight * self.length_unit  # This is the pressure under a foot or a metre of the liquid.
        self.pressure_unit = PSI if self.is_us else self.head_unit
        self._sections: dict[str, list[str]] = defaultdict(list)

    def text(self) -> str:
        """Return the whole file."""
        blocks = []
        for name in _SECTION_ORDER:
            if self._sections[name]:
                blocks.append("\n".join([f"[{name}]", *self._sections[name]]))
        blocks.append("[END]\n")
        return "\n\n".join(blocks)

    def add_line(self, section: str, *items: str | float) -> None:
        self._sections[section].append(" ".join(_format_item(item) for item in items))

    def add_junction(self, node: Node, name: str, demand: float = 0.0) -> None:
        """Add a node that draws a fixed flow, or none."""
        name_comment = comment(name) if name else ""
        self.add_line("JUNCTIONS", node.id, node.elevation / self.length_unit, demand / self.flow_unit, name_comment)
        self.add_place("COORDINATES", node.id, node.x, node.y)

    def add_place(self, section: str, item_id: str, x: float, y: float) -> None:
        """Put a node, or a bend in a pipe, on the map."""
        self.add_line(section, item_id, x / self.length_unit, y / self.length_unit)

    def add_open_end(self, node: Node, name: str) -> None:
        """Add a node that is open to the air, as a reservoir whose surface is at the node's height."""
        self.add_line("RESERVOIRS", node.id, node.elevation / self.length_unit, comment(f"The open end of {name}"))
        self.add_place("COORDINATES", node.id, node.x, node.y)

    def add_outlet(self, node: Node, name: str, outlet: Outlet, pressure: float, count: float = 1) -> None:
        """Add a node with `count` of this outlet, which we found to run at `pressure`.

        If the outlet's flow is fixed, or its own regulator is holding it at this pressure, it is a fixed demand.
        Otherwise it is one of EPANET's emitters, whose flow follows the pressure.
        """
        if outlet.rated_pressure is None or pressure >= outlet.cap:
            self.add_junction(node, name, count * outlet.flow(pressure))
            return
        flow_at_unit_pressure = outlet.rated_flow * (self.pressure_unit / outlet.rated_pressure) ** OUTLET_EXPONENT
        self.add_line("EMITTERS", node.id, count * flow_at_unit_pressure / self.flow_unit)
        self.add_junction(node, name)

    def add_pipe(
        self,
        run: PipeRun,
        start: Node,
        end: Node,
        length: float,
        flow: float,
        *,
        minor_loss: float = 0.0,
        check_valve: bool = False,
    ) -> None:
        """Add a pipe, with its length scaled so that EPANET finds our loss in it at `flow`.

        `minor_loss` is a further loss, as a number of velocity heads.
        """
        segment = run.segment
        true_length = length / self.length_unit
        scaled_length = true_length * length_factor(segment, run.friction, self.liquid, flow, darcy=self.darcy)
        roughness = segment.c
        if self.darcy:
            # For Darcy-Weisbach, roughness is in thousandths of a foot or a metre.
            roughness = 1000 * segment.pipe.material.roughness / self.length_unit
        self.add_line(
            "PIPES",
            end.id,
            start.id,
            end.id,
            scaled_length,
            segment.pipe.bore / self.bore_unit,
            roughness,
            minor_loss,
            "CV" if check_valve else "Open",
            comment(f"{true_length:.6g} long: {run.name}"),
        )

    def add_valve(self, run: PipeRun, start: Node, end: Node, valve_type: str, setting: str | float) -> None:
        """Add a valve of one of EPANET's types. Its setting is a curve's id, or a figure in the file's units."""
        bore = run.segment.pipe.bore / self.bore_unit
        minor_loss = 0.0
        self.add_line("VALVES", end.id, start.id, end.id, bore, valve_type, setting, minor_loss, comment(run.name))


def _format_item(item: str | float) -> str:
    if isinstance(item, str):
        return item
    return f"{item:.9g}"
