"""The first thing read: what is wrong, if anything, and what to do."""

from app.report.display import Display
from app.report.notes import cures
from app.service.calculator import Result
from app.service.notes import CURED_BY_SIZE, REASONS
from app.units import FLOW, LENGTH, POWER, PRESSURE, VOLUME

_TROUBLES = {
    "velocity_danger": "Too fast for {pipe}",
    "velocity_caution": "On the fast side for {pipe}",
    "cannot_deliver": "This supply can't push that much through {pipe}",
    "pressure_short": "Not enough pressure through {pipe}",
    "pressure_tight": "Only just enough pressure through {pipe}",
    "high_loss": "A lot of pressure is lost in {pipe}",
    "over_rating": "Too much pressure for this {noun}",
    "surge_over_rating": "Water hammer could burst this {noun}",
    "too_hot": "Too hot for this {noun}",
    "meter_overloaded": "Too much flow for the meter",
    "meter_near_capacity": "Close to all that the meter can pass",
    "needs_regulator": "Too much pressure for this {noun}",
    "no_flow": "Nothing will flow",
}


def headline(result: Result, show: Display) -> str:
    trial, pipe = result.trial, result.run.segment.pipe
    noun = pipe.material.noun
    name = f"{show.size(pipe)} {noun}"
    codes = [each.code for each in result.notes if each.code in REASONS]
    solved = result.run.solves_flow and trial.flow > 0
    opening = f"{show.text(trial.flow, FLOW)} will come out. " if solved else ""
    if not codes:
        if any(each.code == "above_guideline" for each in result.notes):
            return f"{opening}Within your limit, but faster than {pipe.material.label} should run."
        smaller = next((each.values["pipe"] for each in result.notes if each.code == "smaller_size"), None)
        return f"{opening}{name} will do." + (f" So will {show.size(smaller)}, for less." if smaller else "")
    return f"{opening}{_TROUBLES[codes[0]].format(pipe=name, noun=noun)}. {_remedy(result, codes, show)}"


def _remedy(result: Result, codes: list[str], show: Display) -> str:
    if codes[0] not in CURED_BY_SIZE:
        return f"It needs {cures(codes[:1])}."
    if result.run.solves_flow:
        if result.trial.verdict == "fail":
            return f"Hold it under {show.text(result.max_flow, FLOW)}, or use a larger size at the flow you need."
        return "Shut any valve slowly."
    if result.recommended:
        return f"Use {show.size(result.recommended.segment.pipe)}."
    if any(each.code.startswith("velocity") for each in result.sizes[-1].notes):
        return "No size of it is large enough: run less at once."
    return "No size cures that: it needs more pressure, or less flow."


def pump_advice(result: Result, show: Display) -> str:
    """What to ask for in the shop."""
    if result.trial.supply_needed == 0 or result.trial.flow == 0:
        return "No pump needed: the fall alone drives this flow." if result.trial.flow else "There is no flow to pump."
    flow, head = show.text(result.trial.flow, FLOW), show.text(result.total_head, LENGTH)
    return (
        f"Ask for a pump that gives {flow} at {head} of total dynamic head "
        f"({show.text(result.trial.supply_needed, PRESSURE)}). That is {show.text(result.water_power, POWER)} "
        "in the water; the motor must be larger, so choose from the pump's curve."
    )


def delivery(result: Result, show: Display) -> str | None:
    """The sentence under the headline, where the pressure or the flow was the question."""
    run, trial = result.run, result.trial
    if run.solves_flow and trial.flow > 0 and not trial.end_pressure:
        return f"That is {show.text(trial.flow * 3600, VOLUME)} an hour, from an open end."
    if trial.end_pressure is not None and trial.flow > 0:
        return f"The far end gets {show.text(trial.end_pressure, PRESSURE)}."
    if run.supply is None and (run.required_pressure is not None or run.segment.rise):
        return pump_advice(result, show)
    return None


def surge_caveats(result: Result, show: Display) -> list[str]:
    """What the surge and the rating leave out."""
    material, check = result.run.segment.pipe.material, result.trial.check
    caveats = []
    if result.run.supply is None and result.run.static_pressure is None:
        caveats.append("With no pressure given, the standing pressure is only what this flow needs.")
    if check.rating and material.surge_allowance > 1:
        allowed = show.text(check.rating * material.surge_allowance, PRESSURE)
        caveats.append(f"This pipe may peak at {material.surge_allowance:g} times its rating: {allowed}.")
    if material.brittle:
        caveats.append(
            "Moulded PVC fittings hold only about 60% of what Schedule 40 (or 80) pipe of their size does, "
            "and repeated surges tire joints."
        )
    if check.surge and result.run.closing_time:
        caveats.append("The figure for a slow valve is a best case, as most valves cut the flow late in their travel.")
    return caveats
