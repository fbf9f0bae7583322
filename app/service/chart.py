"""The classic friction chart: round flows against every size of a schedule."""

from typing import NamedTuple

from app.catalog.pipes import Pipe, Schedule
from app.hydraulics.liquids import ORDINARY_WATER
from app.service.pipe.flows import FlowRow, rows_at_flows
from app.service.pipe.segment import Segment
from app.units import FOOT

# A cell is left out where the water would barely move, or would run at over twice the velocity limit.
MIN_VELOCITY = 0.5 * FOOT  # Per second.
MAX_TIMES_LIMIT = 2

_STEPS_IN_DECADE = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)
_DECADES = range(-1, 5)  # The flows run from 0.1 to 80,000.


class Chart(NamedTuple):
    """A table with a row for each flow and a column for each size."""

    schedule: Schedule
    limit: float  # The velocity limit.
    flows: list[float]  # Only those that have a cell in some column.
    columns: list[tuple[Pipe, dict[float, FlowRow]]]  # Each size, with its cells by flow.


def friction_chart(schedule: Schedule, *, flow_unit: float, length: float) -> Chart:
    """Return the chart for this length of new pipe and water at 60 °F.

    Its flows are round numbers in the reader's unit of flow, whose size in m³/s is `flow_unit`.
    """
    flows = [step * 10.0**decade * flow_unit for decade in _DECADES for step in _STEPS_IN_DECADE]
    limit = schedule.material.velocity_limit(ORDINARY_WATER.temperature)
    columns = []
    flows_with_cells: set[float] = set()
    for pipe in schedule.pipes.values():
        rows = rows_at_flows(Segment(pipe=pipe, length=length), ORDINARY_WATER, None, flows)
        cells = {row.flow: row for row in rows if MIN_VELOCITY <= row.velocity <= MAX_TIMES_LIMIT * limit}
        columns.append((pipe, cells))
        flows_with_cells.update(cells)
    return Chart(schedule, limit, sorted(flows_with_cells), columns)
