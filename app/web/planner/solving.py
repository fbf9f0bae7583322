"""Calls the service for the planner's page and API, turning a plan that can't be solved into an input error."""

from collections.abc import Iterator
from contextlib import contextmanager

from app.hydraulics.tree import NotConvergedError
from app.inputs.errors import InputError, Problem
from app.inputs.faults import Fault
from app.inputs.plan.request import PlanRequest, check_resizable, read_plan
from app.inputs.plan.writing import write_plan
from app.service.pipe.input_warnings import AutoAssumed, PipeAssumed, SizesAssumed
from app.service.plan.edits import apply
from app.service.plan.solving import Proposal, propose_sizes
from app.service.system.results import SystemResult
from app.service.system.sizing.resize import solve
from app.service.system.work_budget import WorkBudget


@contextmanager
def refusing_unsolved() -> Iterator[None]:
    """Raise `InputError` where the solver doesn't settle, or runs out of the work that it is allowed."""
    try:
        yield
    except NotConvergedError:
        raise InputError(Problem.from_cause(Fault.NOT_CONVERGED())) from None


def solved(request: PlanRequest, work: float) -> SystemResult:
    with refusing_unsolved():
        return solve(request.network, WorkBudget(work))


def resized(request: PlanRequest, work: float, *, keep_auto: bool = False) -> Proposal:
    """Return a proposal of new sizes, in which what was assumed of each pipe is said of its new size."""
    check_resizable(request.network)
    with refusing_unsolved():
        sizing, edit = propose_sizes(request.plan, request.network, work, keep_auto=keep_auto)
    if sizing.best is sizing.original:
        return Proposal(sizing, edit)

    notes = [
        note for note in sizing.best.general_notes if not isinstance(note, PipeAssumed | SizesAssumed | AutoAssumed)
    ]
    read_again = read_plan(write_plan(apply(request.plan, edit)), may_be_empty=True)
    notes += [note for note in read_again.network.input_notes if isinstance(note, PipeAssumed)]
    return Proposal(sizing._replace(best=sizing.best._replace(general_notes=tuple(notes))), edit)
