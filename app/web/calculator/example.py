"""The example that fills the calculator before anything is typed."""

from app.catalog.pipes import Pipe, Schedule
from app.hydraulics.liquids import ORDINARY_WATER
from app.inputs.fields import DIAMETER, FLOW_FROM, FLOW_RATE, PIPE_LENGTH, SIZE
from app.inputs.parsing.numbers import format_number
from app.inputs.pipe.fields import read_schedule
from app.inputs.pipe.search import SIZE_FIELD_BY_SCHEDULE
from app.inputs.reading.base import Texts
from app.inputs.reading.reader import Reader
from app.service.pipe.flows import round_flows, rows_at_flows
from app.service.pipe.segment import Segment
from app.units import FLOW, INCH, UnitSystem

_EXAMPLE_LENGTHS = {"us": "100", "metric": "30"}


def example_for(texts: Texts) -> dict[str, str]:
    """Return an example's length, size and flow, leaving out any that `texts` already has."""
    reader = Reader(texts)
    schedule = read_schedule(reader)
    example = {}
    if not reader.is_given(PIPE_LENGTH):
        example[PIPE_LENGTH.name] = _EXAMPLE_LENGTHS[reader.units]
    if schedule is None:
        return example
    pipe = _example_pipe(schedule, reader.get(SIZE_FIELD_BY_SCHEDULE[schedule]))
    if not reader.is_given(SIZE) and not reader.is_given(DIAMETER):
        example[SIZE.name] = pipe.size or ""
    if not reader.is_given(FLOW_RATE) and reader.get(FLOW_FROM) == "flow":
        example[FLOW_RATE.name] = _example_flow(pipe, reader.units)
    return example


def _example_pipe(schedule: Schedule, size: str | None) -> Pipe:
    """Return the pipe of the size given, or else the 1 in pipe, or else the one whose bore is nearest to an inch."""
    if size and size in schedule.pipes:
        return schedule.pipes[size]
    if "1" in schedule.pipes:
        return schedule.pipes["1"]
    return min(schedule.pipes.values(), key=lambda pipe: abs(pipe.bore - INCH))


def _example_flow(pipe: Pipe, units: UnitSystem) -> str:
    """Return the largest round flow at which water moves through the pipe at a safe speed."""
    segment = Segment(pipe=pipe, length=1.0)
    unit = FLOW.unit(units)
    flows = round_flows(segment, ORDINARY_WATER, unit.scale)
    rows = rows_at_flows(segment, ORDINARY_WATER, None, flows)
    largest = max(row.flow for row in rows if row.status == "safe")
    return format_number(unit.from_si(largest))
