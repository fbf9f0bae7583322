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
from app.inputs.plan.request import PlanRequest, check_resizable, read_zone, with_sizes
from app.service.notes import Note
from app.service.system.judge import SystemResult, solve_plan
from app.service.system.plan import open_zone
from app.service.system.resize import resize
from app.web.core.addresses import download


@contextmanager
def _settled() -> Iterator[None]:
    try:
        yield
    except NotConvergedError:
        raise InputError(Problem.of(Fault.NOT_CONVERGED())) from None


def solved(asked: PlanRequest) -> SystemResult:
    with _settled():
        return solve_plan(asked.plan)


class Resized(NamedTuple):
    """The resized plan and its result; or no plan, the result of the one sent, and what stands in the way."""

    written: Draft | None
    result: SystemResult
    obstacles: list[Note]


def resized(asked: PlanRequest) -> Resized:
    check_resizable(asked.plan)
    with _settled():
        plan, obstacles = resize(asked.plan)
        return Resized(with_sizes(asked.written, plan) if plan else None, solve_plan(plan or asked.plan), obstacles)


def exported(asked: PlanRequest, zone: str) -> Response:
    circuit = open_zone(asked.plan, read_zone(asked.plan, zone))
    with _settled():
        text = epanet_file(circuit, asked.system)
    return download(text, f"plan-{circuit.zone or ''}.inp", "text/plain")
