"""What the planner's page shows of the yard that a plan was designed for, and the way back to it."""

from typing import NamedTuple

from app.formats.yard import YARD, pack_yard
from app.inputs.design.request import job_from_json
from app.inputs.errors import InputError
from app.service.design.job import DesignJob
from app.service.plan.model import Plan
from app.web.planner.hand_over import HandOver, hand_over


class Origin(NamedTuple):
    """The job that a plan was designed for."""

    job: DesignJob
    way_back: HandOver


def origin_of(plan: Plan) -> Origin | None:
    """Return where a plan came from, or None if it has no yard or one that no longer reads."""
    if not plan.yard:
        return None
    try:
        job = job_from_json(plan.yard)
    except InputError:
        return None
    return Origin(job, hand_over("start", {YARD: pack_yard(plan.yard)}))
