"""Picks the reason that leads a run's answer, and the changes to offer for it. Each change is solved first."""

from dataclasses import replace
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.service.notes import SEVERITY_RANK, Note, Remedy, needs_larger_pipe
from app.service.pipe.remedies import OtherPipe
from app.service.run.calculator import Result
from app.service.run.notes import NoSize, SizeNotEnough, SmallerSize
from app.service.run.remedies import apply_remedy
from app.service.run.trial import Trial, try_pipe


class Advice(NamedTuple):
    """A change to a run: another size of its schedule, a remedy, or both."""

    size: Pipe | None = None
    remedy: Remedy | None = None
    cures_leading_reason: bool = False


def advice_for(result: Result) -> list[Advice]:
    """Return the changes that leave the run no worse, starting with those that cure its leading reason."""
    leading = result.leading_reason
    offered = []
    for advice in _candidates(result):
        after = _trial_after(result, advice)
        if SEVERITY_RANK[after.verdict] < SEVERITY_RANK[result.verdict]:
            continue
        cures = leading is not None and all(note.code != leading.code for note in after.notes)
        offered.append(advice._replace(cures_leading_reason=cures))
    return sorted(offered, key=lambda advice: not advice.cures_leading_reason)


def _candidates(result: Result) -> list[Advice]:
    """Return every change that the result names, with a larger size first."""
    is_too_small = needs_larger_pipe(result.trial.notes)
    candidates = []
    larger = result.recommended or result.larger_size_that_passes
    if is_too_small and larger:
        candidates.append(Advice(size=larger.segment.pipe))
    for note in result.notes:
        if isinstance(note, SmallerSize) and result.verdict == "pass":
            candidates.append(Advice(size=note.pipe))
        elif is_too_small or not isinstance(note, SizeNotEnough):
            candidates += _advice_in(note, result.pipe)
    return candidates


def _advice_in(note: Note, entered: Pipe) -> list[Advice]:
    """Return the changes that a note names. A remedy that was worked out for another size comes with that size."""
    size = None
    if isinstance(note, NoSize | SizeNotEnough) and note.pipe is not entered:
        size = note.pipe
    remedies = note.remaining[0].remedies if isinstance(note, SizeNotEnough) else note.remedies
    return [Advice(None if isinstance(remedy, OtherPipe) else size, remedy) for remedy in remedies]


def _trial_after(result: Result, advice: Advice) -> Trial:
    run = result.run
    if advice.size:
        run = replace(run, segment=run.segment.with_pipe(advice.size))
    if advice.remedy:
        run = apply_remedy(run, advice.remedy)
    return try_pipe(run, run.segment.pipe)
