"""The classic friction chart: round flows against every size of a schedule."""

from typing import NamedTuple

from app.catalog.pipes import Pipe, Schedule
from app.hydraulics.liquids import ORDINARY_WATER
from app.service.pipe.flows import FlowRow, at_flows
from app.service.pipe.segment import Segment
from app.units import FOOT

_STEPS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)
MIN_VELOCITY = 0.5 * FOOT
MAX_TIMES_LIMIT = 2  # Times the velocity limit.


class Chart(NamedTuple):
    """A column has no cell where the water would barely move, or run at over twice the limit."""

    schedule: Schedule
    limit: float
    flows: list[float]
    columns: list[tuple[Pipe, dict[float, FlowRow]]]


def friction_chart(schedule: Schedule, *, one: float, length: float) -> Chart:
    """For this length of new pipe and water at 60 °F, at flows that are round multiples of `one`."""
    flows = [step * 10.0**decade * one for decade in range(-1, 5) for step in _STEPS]
    limit = schedule.material.velocity_limit(ORDINARY_WATER.temperature)
    columns = []
    for pipe in schedule.pipes.values():
        rows = at_flows(Segment(pipe=pipe, length=length), ORDINARY_WATER, None, flows)
        columns.append(
            (pipe, {row.flow: row for row in rows if MIN_VELOCITY <= row.velocity <= MAX_TIMES_LIMIT * limit})
        )
    return Chart(schedule, limit, [flow for flow in flows if any(flow in cells for _, cells in columns)], columns)
