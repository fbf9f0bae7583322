"""The first thing read: what is wrong, if anything, and what to do."""

from app.report.display import Display
from app.report.notes import cures
from app.service.calculator import Result
from app.service.notes import CURED_BY_SIZE, REASONS
from app.units import FLOW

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
    codes.sort(key=lambda code: code != "cannot_deliver")  # A flow that never arrives has no speed to speak of.
    solved = result.run.solves_flow and trial.flow > 0
    opening = f"{show.text(trial.flow, FLOW)} will come out. " if solved else ""
    if not codes:
        if any(each.code == "above_guideline" for each in result.notes):
            return f"{opening}Within your limit, but faster than {pipe.material.label} should run."
        if any(each.code == "static_too_low" for each in result.notes):
            return f"{name} is big enough, but the standing pressure is too low. It needs a pump."
        if result.run.flow_from == "bucket" and not solved and result.run.required_pressure:
            return f"{name} is big enough, but the pressure isn't checked yet."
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
