"""What the planner's page and its API operations both do with a plan that has been read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from flask import Response

from app.formats.epanet import epanet_file
from app.hydraulics.tree import NotConvergedError
from app.inputs.errors import InputError, Problem
from app.inputs.faults import Fault
from app.inputs.plan.draft import Draft
from app.inputs.plan.request import PlanRequest, check_resizable, read_plan, read_zone, with_sizes
from app.service.pipe.doubts import PipeAssumed, SizesAssumed
from app.service.system.effort import Effort
from app.service.system.judge import SystemResult, solve_plan
from app.service.system.plan import open_zone, solve_zone
from app.service.system.sizing.resize import Sizing, resize
from app.web.core.addresses import download

# The solver's work for one request. With judging and writing, these keep to the limits in docs/performance.md.
PAGE_WORK, API_WORK = 780_000, 1_560_000


@contextmanager
def _settled() -> Iterator[None]:
    try:
        yield
    except NotConvergedError:
        raise InputError(Problem.of(Fault.NOT_CONVERGED())) from None


def solved(asked: PlanRequest, work: float) -> SystemResult:
    with _settled():
        return solve_plan(asked.plan, Effort(work))


class Resized(NamedTuple):
    sizing: Sizing
    written: Draft  # Of its best plan.


def resized(asked: PlanRequest, work: float) -> Resized:
    check_resizable(asked.plan)
    with _settled():
        sizing = resize(asked.plan, Effort(work))
    if sizing.best is sizing.sent:
        return Resized(sizing, asked.written)
    written = with_sizes(asked.written, sizing.best.plan)
    # What was assumed of each pipe is to be said of its new size.
    kept = [each for each in sizing.best.own_notes if not isinstance(each, PipeAssumed | SizesAssumed)]
    assumed = [each for each in read_plan(written).plan.input_notes if isinstance(each, PipeAssumed)]
    return Resized(sizing._replace(best=sizing.best._replace(own_notes=(*kept, *assumed))), written)


def exported(asked: PlanRequest, zone: str) -> Response:
    circuit = open_zone(asked.plan, read_zone(asked.plan, zone))
    with _settled():
        text = epanet_file(solve_zone(circuit, Effort(PAGE_WORK)), asked.system)
    return download(text, f"plan-{circuit.zone or ''}.inp", "text/plain")
