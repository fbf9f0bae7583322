"""Fills in the flow from what the pipe feeds, such as three sprinklers, for a user who doesn't know it.

Only the form asks these two questions. No link or API request takes them.
"""

from app.catalog.garden import TYPICAL_FLOWS
from app.inputs.errors import Problem
from app.inputs.faults import Fault
from app.inputs.fields import FLOW_FROM, FLOW_RATE
from app.inputs.parsing.numbers import format_number
from app.inputs.parsing.unit_lists import as_listed, split_unit
from app.inputs.reading.base import Texts
from app.inputs.reading.choices import Choice
from app.inputs.reading.numeric import Count
from app.inputs.reading.reader import Reader, peek, unit_system_of
from app.units import FLOW
from app.web.core.forms import FormState

USE_TYPICAL = "typical"  # The action of the button that fills in the flow.
_FLOW_DIGITS = 3


def _option_labels() -> dict[str, str]:
    """Return the label of each thing that a pipe may feed, marking those whose flow has no confirmed source."""
    labels = {}
    for key, typical in TYPICAL_FLOWS.items():
        labels[key] = typical.label
        if not typical.confirmed:
            labels[key] += " (typical)"
    return labels


TYPICAL_USE = Choice(
    "typical",
    "What does it feed?",
    _option_labels(),
    hint="Count what runs at once, or every animal. For a waterfall, give its width.",
)
TYPICAL_COUNT = Count("typical_count", "How many", low=1, high=5000, default=1)


def fill_in_typical_flow(typed: FormState) -> FormState:
    """Fill in the flow from the two questions, and clear them. The flow keeps the unit that it was in."""
    units = unit_system_of(typed.values)
    reader = Reader(typed.values, units)
    key = reader.get(TYPICAL_USE, required=True)
    count = reader.get(TYPICAL_COUNT)
    typed.problems += reader.problems
    if key and count:
        _, typed_unit = split_unit(typed.values.get(FLOW_RATE.name, ""), FLOW, units, FLOW_RATE.trailing_words)
        unit = as_listed(typed_unit or FLOW.unit(units), FLOW_RATE.unit_list)
        flow = unit.from_si(TYPICAL_FLOWS[key].flow(count))
        typed.values[FLOW_RATE.name] = f"{format_number(flow, _FLOW_DIGITS)} {unit.symbol}"
        typed.values |= {TYPICAL_USE.name: "", TYPICAL_COUNT.name: ""}
    return typed


def check_typical_was_used(texts: Texts) -> list[Problem]:
    """Return a problem if a thing was chosen but its flow wasn't filled in, as the answer would seem to be for it."""
    if peek(TYPICAL_USE, texts) and peek(FLOW_FROM, texts) == "flow":
        return [TYPICAL_USE.problem(Fault.TYPICAL_NOT_USED())]
    return []
