"""Fills in the flow from a thing and how many there are. The form asks these, and no request takes them."""

from app.catalog.typical_flows import TYPICAL_FLOWS
from app.inputs.errors import Problem
from app.inputs.faults import Fault
from app.inputs.fields import FLOW_FROM, FLOW_RATE
from app.inputs.kinds import Choice, Count, Texts, plain
from app.inputs.reader import Reader, peek, system_of
from app.inputs.unit_lists import as_listed, split
from app.units import FLOW
from app.web.core.forms import Typed

USE_TYPICAL = "typical"
THING = Choice(
    "typical",
    "What does it feed?",
    {key: each.label if each.confirmed else f"{each.label} (typical)" for key, each in TYPICAL_FLOWS.items()},
    hint="Count what runs at once, or every animal. For a waterfall, give its width.",
)
HOW_MANY = Count("typical_count", "How many", low=1, high=5000, default=1)


def use_typical(typed: Typed) -> Typed:
    """The flow keeps the unit that it was in."""
    system = system_of(typed.values)
    reader = Reader(typed.values, system)
    thing, number = reader.get(THING, required=True), reader.get(HOW_MANY)
    typed.problems += reader.problems
    if thing and number:
        _, unit = split(typed.values.get(FLOW_RATE.name, ""), FLOW, system, FLOW_RATE.words)
        unit = as_listed(unit or FLOW.unit(system), FLOW_RATE.units)
        typed.values[FLOW_RATE.name] = f"{plain(unit.from_si(TYPICAL_FLOWS[thing].flow(number)), 3)} {unit.symbol}"
        typed.values |= {THING.name: "", HOW_MANY.name: ""}
    return typed


def unused_typical(typed: Texts) -> list[Problem]:
    """Beside a thing that is chosen but not filled in, an answer would seem to be for that thing."""
    waiting = peek(THING, typed) and peek(FLOW_FROM, typed) == "flow"
    return [THING.problem(Fault.TYPICAL_NOT_USED())] if waiting else []
