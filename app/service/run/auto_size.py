"""Chooses the size of a run's pipe when the user leaves it to the program."""

from collections.abc import Sequence

from app.catalog.pipes import Pipe
from app.service.notes import SEVERITY_RANK, needs_larger_pipe, verdict_of
from app.service.run.request import Run
from app.service.run.trial import Trial, try_pipe
from app.units import INCH

NEARLY_ALL_FLOW = 0.9  # A size that gives this share of the most flow on offer is large enough.
# A supply that is known only by its pressure seems to fill any pipe, but few taps or tanks could fill a wider one.
MAX_GARDEN_BORE = 2.25 * INCH


def best_pipe(run: Run, pipes: Sequence[Pipe]) -> Pipe:
    """Return the pipe to use, of some that are in order of size. None of the others gets a better verdict."""
    trials = [try_pipe(run, pipe) for pipe in pipes]
    best_standing = max(map(_standing, trials))
    best = [trial for trial in trials if _standing(trial) == best_standing]
    if needs_larger_pipe(best[0].notes) and not (run.solves_flow and verdict_of(best[0].notes) == "marginal"):
        return _least_bad(best).segment.pipe
    if run.solves_flow:
        return _smallest_with_nearly_all_flow(run, best).segment.pipe
    return best[0].segment.pipe


def _standing(trial: Trial) -> tuple[int, bool, bool]:
    """Return a key that is greater for a better verdict, then for having a flow, then for being large enough."""
    return SEVERITY_RANK[verdict_of(trial.notes)], trial.flow > 0, not needs_larger_pipe(trial.notes)


def _least_bad(trials: Sequence[Trial]) -> Trial:
    """Return the smallest size beyond which a larger one gains little, or else the one with the slowest water."""
    for trial in trials:
        if trial.is_ample:
            return trial
    return min(trials, key=lambda trial: trial.check.velocity)


def _smallest_with_nearly_all_flow(run: Run, trials: Sequence[Trial]) -> Trial:
    """Choose among sizes that each draw their own flow. The smallest of all would only choke the supply."""
    if run.flow_from == "pressure":
        trials = [trial for trial in trials if trial.segment.pipe.bore <= MAX_GARDEN_BORE] or trials[:1]
    enough = NEARLY_ALL_FLOW * max(trial.flow for trial in trials)
    return next(trial for trial in trials if trial.flow >= enough)
