"""Line plots for the friction chart and the planner: loss against flow, pressure along a path, and a pump's curve."""

from collections.abc import Sequence
from typing import NamedTuple

from app.hydraulics.supply import Point
from app.report.display import Display, shorten
from app.service.chart import Chart
from app.service.system.results import SystemResult, ZoneResult
from app.units import FLOW, GRADIENT, LENGTH, PRESSURE
from app.web.drawings.axes import Axis, polyline
from app.web.drawings.elements import Dot, Label, Stroke

# The size of the planner's plots, and where their axes lie.
_WIDTH = 360
_HEIGHT = 200
_LEFT = 50
_RIGHT = 344
_TOP = 12
_BOTTOM = 156

_MAX_POINTS_PER_LEG = 40
_CURVE_STEPS = 24
_NUMBER_WIDTH = 16


class Plot(NamedTuple):
    """A line plot, as the `line_plot` macro draws it. The description is its caption and its text alternative."""

    description: str
    width: int
    height: int
    x_axis: Axis
    y_axis: Axis
    lines: list[Stroke]
    labels: list[Label]
    dots: Sequence[Dot] = ()
    tilted: bool = False  # Whether the labels slant, to carry on from the ends of the lines.


def loss_plot(chart: Chart, show: Display) -> Plot:
    """Return friction loss against flow on log scales, with a line for each pipe size."""
    all_cells = [cell for _, column in chart.columns for cell in column.values()]
    flows = [cell.flow for cell in all_cells]
    gradients = [cell.gradient for cell in all_cells]
    x_axis = Axis("Flow", FLOW.unit(show.units), flows, start=62, end=696, log=True)
    y_axis = Axis("Loss", GRADIENT.unit(show.units), gradients, start=336, end=36, log=True)
    lines = []
    labels = []
    for pipe, column in chart.columns:
        cells = list(column.values())
        points = [(cell.flow, cell.gradient) for cell in cells]
        for status in ("safe", "caution", "danger"):
            indexes = [index for index, cell in enumerate(cells) if cell.status == status]
            stretch = []
            if indexes:
                # The line between two points takes the status of the faster, so a stretch starts one point early.
                stretch = points[max(0, indexes[0] - 1) : indexes[-1] + 1]
            lines.append(Stroke(status, polyline(x_axis, y_axis, stretch)))
        size = (pipe.size or "").removesuffix("mm")
        labels.append(Label(size, x_axis.coordinate(cells[-1].flow), y_axis.coordinate(cells[-1].gradient)))
    description = "Loss against flow for each size. The table above has the figures."
    return Plot(
        description, width=720, height=380, x_axis=x_axis, y_axis=y_axis, lines=lines, labels=labels, tilted=True
    )


def pressure_plot(zone: ZoneResult, show: Display) -> Plot | None:
    """Return the pressure on the way from the supply to a zone's weakest outlet, or None if nothing flows."""
    weakest = zone.weakest
    if weakest is None or not zone.flow:
        return None
    points, distance = _pressures_along_path(zone, weakest.leg)
    last_leg = zone.circuit.legs[weakest.leg]
    if last_leg.section.rows:
        # The weakest emitter is in a row of drip, which leads off the last leg.
        distance += last_leg.section.rows.length
        points.append((distance, weakest.lowest))

    required = weakest.needed
    pressures = [pressure for _, pressure in points]
    x_axis = Axis("Distance from the supply", LENGTH.unit(show.units), [distance], _LEFT, _RIGHT)
    y_axis = Axis("Pressure", PRESSURE.unit(show.units), [required, *pressures], _BOTTOM, _TOP)
    lines = [Stroke("main", polyline(x_axis, y_axis, points))]
    labels = []
    if required:
        lines.append(Stroke("needed", polyline(x_axis, y_axis, [(0.0, required), (distance, required)])))
        labels.append(Label("needed", x_axis.coordinate(distance / 2), y_axis.coordinate(required) + 13))

    start = show.rough(max(0.0, pressures[0]), PRESSURE)
    end = show.rough(max(0.0, pressures[-1]), PRESSURE)
    name = shorten(last_leg.name)
    description = f"Pressure on the way to the weakest outlet: {start} at the supply, {end} at the end of “{name}”."
    return Plot(description, _WIDTH, _HEIGHT, x_axis, y_axis, lines, labels)


def _pressures_along_path(zone: ZoneResult, last_leg: int) -> tuple[list[Point], float]:
    """Return (distance, pressure) points from the supply to the end of a leg, and the length of that path."""
    points = [(0.0, zone.supply_pressure)]
    distance = 0.0
    for index in zone.circuit.path(last_leg):
        length = zone.circuit.legs[index].segment.length
        branch = zone.state.branches[index]
        points.append((distance, branch.regulated))
        count = len(branch.pressures)
        stride = count // _MAX_POINTS_PER_LEG + 1
        # Counting back from the end makes sure that the last outlet is among those drawn.
        for stop in reversed(range(count, 0, -stride)):
            points.append((distance + length * stop / count, branch.pressures[stop - 1]))
        distance += length
    return points, distance


def supply_curve_plot(result: SystemResult, zones: Sequence[ZoneResult], show: Display) -> Plot | None:
    """Return the supply's curve with a dot where each zone runs, or None if the supply has no curve."""
    supply = result.network.supply
    if not supply.points:
        return None
    running = [zone for zone in zones if zone.supply_pressure >= 0 and zone.flow]
    given_flows = [flow for flow, _ in supply.points]
    max_flow = max(given_flows[-1], *(zone.flow for zone in running), 0.0)
    x_axis = Axis("Flow", FLOW.unit(show.units), [max_flow], _LEFT, _RIGHT)
    y_axis = Axis("Pressure", PRESSURE.unit(show.units), [supply.shutoff], _BOTTOM, _TOP)

    even_flows = [max_flow * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1)]
    curve = [(flow, supply.pressure(flow)) for flow in sorted({*even_flows, *given_flows})]
    given_part = [(flow, pressure) for flow, pressure in curve if given_flows[0] <= flow <= given_flows[-1]]
    # The whole curve is dashed, and the part that the user's points cover is drawn solid over it.
    lines = [Stroke("needed", polyline(x_axis, y_axis, curve)), Stroke("main", polyline(x_axis, y_axis, given_part))]
    dots = [
        Dot(zone.verdict, x_axis.coordinate(zone.flow), y_axis.coordinate(zone.supply_pressure)) for zone in running
    ]
    return Plot(_describe_duties(running, show), _WIDTH, _HEIGHT, x_axis, y_axis, lines, _dot_numbers(dots), dots)


def _describe_duties(zones: Sequence[ZoneResult], show: Display) -> str:
    """Return the caption that says at what flow and pressure each zone runs."""
    sentences = ["The supply's curve, dashed beyond the points given."]
    for number, zone in enumerate(zones, 1):
        if len(zones) > 1:
            sentences.append(f"({number})")
        name = shorten(zone.circuit.zone or "It")
        sentences.append(
            f"{name} runs at {show.rough(zone.flow, FLOW)} and {show.rough(zone.supply_pressure, PRESSURE)}."
        )
    if any(zone.cycle for zone in zones):
        sentences.append("A zone under the curve is at the cut-in, as its pump starts and stops.")
    return " ".join(sentences)


def _dot_numbers(dots: Sequence[Dot]) -> list[Label]:
    """Return a number under or over each of several dots. One with room in neither place is left to the caption."""
    if len(dots) <= 1:
        return []
    labels: list[Label] = []
    for number, dot in enumerate(dots, 1):
        under = Label(str(number), dot.x, dot.y + 19)
        over = Label(str(number), dot.x, dot.y - 10)
        if not under.overlaps(labels, _NUMBER_WIDTH):
            labels.append(under)
        elif not over.overlaps(labels, _NUMBER_WIDTH):
            labels.append(over)
    return labels
