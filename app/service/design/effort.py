"""What one request may spend on searching for designs, and the surveys that its searches share."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from app.catalog.garden import Soil
from app.service.design.job import DesignJob
from app.service.design.survey import Survey
from app.service.design.yard import Yard
from app.service.system.work_budget import WorkBudget
from app.units import FOOT

# The work for one search, in spans of the solver. A larger yard gets more, as each of its trials costs more.
_BASE_WORK = 200_000
_WORK_PER_PLOT = 15_000
_WORK_PER_PLANT = 1_500
_WORK_PER_AREA = 12 / FOOT**2
_MAX_WORK = 750_000
_MAX_FURTHER_WORK = 450_000


class Effort(NamedTuple):
    """A budget of work, and a function that surveys each yard only once."""

    budget: WorkBudget
    allowance: float  # What the budget held at first.
    survey: Callable[[Yard, Soil], Survey]

    @staticmethod
    def for_job(job: DesignJob) -> "Effort":
        survey = cache(Survey)
        work: float = _BASE_WORK
        if job.yard:
            for plot in survey(job.yard, job.site.soil).plots:
                work += _WORK_PER_PLOT + _WORK_PER_PLANT * len(plot.area.at) + _WORK_PER_AREA * plot.ground.area
        allowance = min(work, _MAX_WORK)
        return Effort(WorkBudget(allowance), allowance, survey)

    def survey_of(self, job: DesignJob) -> Survey:
        """Return the survey of a job that has a yard."""
        assert job.yard is not None
        return self.survey(job.yard, job.site.soil)

    def renewed(self) -> "Effort":
        """Return an effort with a new budget, for a further question about the same job."""
        return self._replace(budget=WorkBudget(min(self.allowance, _MAX_FURTHER_WORK)))
