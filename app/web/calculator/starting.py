"""The example that fills the calculator before anything is typed."""

from app.hydraulics.liquids import ORDINARY_WATER
from app.inputs import fields as f
from app.inputs.kinds import Texts, plain
from app.inputs.pipes import SIZE_OF, read_schedule
from app.inputs.reader import Reader
from app.service.pipe.flows import at_flows, round_flows
from app.service.pipe.segment import Segment
from app.units import FLOW, INCH

_LENGTHS = {"us": "100", "metric": "30"}


def example_for(typed: Texts) -> dict[str, str]:
    """An example's size, flow and length, for those that the starting values lack."""
    reader = Reader(typed)
    schedule = read_schedule(reader)
    added = {} if reader.given(f.PIPE_LENGTH) else {f.PIPE_LENGTH.name: _LENGTHS[reader.system]}
    if schedule:
        pipe = schedule.pipes.get(reader.get(SIZE_OF[schedule]) or "")
        pipe = pipe or schedule.pipes.get("1") or min(schedule.pipes.values(), key=lambda p: abs(p.bore - INCH))
        if not (reader.given(f.SIZE) or reader.given(f.DIAMETER)):
            added[f.SIZE.name] = pipe.size or ""
        if not reader.given(f.FLOW_RATE) and reader.get(f.FLOW_FROM) == "flow":
            segment, unit = Segment(pipe=pipe, length=1.0), FLOW.unit(reader.system)
            rows = at_flows(segment, ORDINARY_WATER, None, round_flows(segment, ORDINARY_WATER, unit.scale))
            added[f.FLOW_RATE.name] = plain(unit.from_si(max(row.flow for row in rows if row.status == "safe")))
    return added
