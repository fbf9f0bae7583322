"""The first thing read: what is wrong, if anything, and what to do."""

from app.report.display import Display
from app.report.wording import cures, fill, record
from app.service.notes import Note, first, reasons
from app.service.pipe.notes import AboveGuideline, RunsDry
from app.service.run.calculator import Result
from app.service.run.notes import SmallerSize, StaticTooLow
from app.units import FLOW


def headline(result: Result, show: Display) -> str:
    solved = result.run.solves_flow and result.trial.flow > 0
    sentences = [f"{show.text(result.trial.flow, FLOW)} will come out."] if solved else []
    # A flow that never arrives has no speed to speak of.
    if worst := first(result.notes, RunsDry) or next(iter(reasons(result.notes)), None):
        sentences += [fill(record(type(worst)).in_run, worst, show, yours=result.pipe), _remedy(result, worst, show)]
    else:
        sentences.append(_all_well(result, show))
    return " ".join(filter(None, sentences))


def _all_well(result: Result, show: Display) -> str:
    run, name = result.run, f"{show.size(result.pipe)} {result.pipe.material.noun}"
    if first(result.notes, AboveGuideline):
        return f"Within your limit, but faster than {result.pipe.material.label} should run."
    if first(result.notes, StaticTooLow):
        return f"{name} is big enough, but the standing pressure is too low. It needs a pump."
    if run.flow_from == "bucket" and not run.solves_flow and run.required_pressure:
        return f"{name} is big enough, but the pressure isn't checked yet."
    if smaller := first(result.notes, SmallerSize):
        return f"{name} will do. So will {show.size(smaller.pipe)}, for less."
    return f"{name} will do."


def _remedy(result: Result, worst: Note, show: Display) -> str:
    if not worst.size_cures:
        return cures([worst], show)
    if result.run.solves_flow:
        if result.verdict == "fail":
            return f"Hold it under {show.text(result.max_flow, FLOW)}, or use a larger size at the flow you need."
        return "Shut any valve slowly."
    if result.recommended:
        return f"Use {show.size(result.recommended.segment.pipe)}."
    if result.sizes[-1].check.status != "safe":
        return "No size of it is large enough: run less at once."
    return "No size cures that: it needs more pressure, or less flow."
