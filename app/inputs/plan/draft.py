"""A plan as text, and the limits on its size."""

from dataclasses import dataclass, field

from app.inputs.errors import Problem, check_limit
from app.inputs.faults import Fault
from app.service.notes import Note
from app.service.plan.model import MAX_SEGMENTS

SUPPLY = "supply"  # In place of a feeder's name.

MAX_SEGMENTS_BEFORE_VERSION_3 = 200
MAX_ZONES = 50
MAX_OUTLETS = 10_000
MAX_RESIZE_SEGMENTS = 100
MAX_RESIZE_OUTLETS = 1000
MAX_CURVE_POINTS = 20
MAX_LINES = 500  # Of dripline, on one segment.


@dataclass
class Draft:
    """A plan's texts by the names of its inputs, right or wrong. Links, files and the planner's form all become one."""

    values: dict[str, str] = field(default_factory=dict)
    curve: list[tuple[str, str]] = field(default_factory=list)  # The flow and the pressure of each point.
    rows: list[dict[str, str]] = field(default_factory=list)  # One for each segment.
    problems: list[Problem] = field(default_factory=list)  # Those found in the file or form that it came from.
    notes: list[Note] = field(default_factory=list)  # On what its file held that wasn't read.
    input_warnings: list[Note] = field(default_factory=list)  # On figures that its own were worked out from.


def stands_for_blank(text: str) -> bool:
    """Return whether this is what people put in a table's cell for nothing. A spreadsheet's #N/A is an error."""
    return text.lower() in ("-", "--", "---", "–", "—", "−", "'-", "n/a", "n.a.", "na")


def check_segment_count(count: int) -> None:
    """Raise `InputError` if a plan can't have this many segments."""
    check_limit(count, MAX_SEGMENTS, Fault.TOO_MANY_SEGMENTS, "segments")
