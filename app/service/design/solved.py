"""A layout as the planner's service has solved and judged it, and the designer's answer."""

from collections.abc import Sequence
from typing import NamedTuple

from app.service.design.candidate import Layout, plan_for
from app.service.design.job import DesignJob
from app.service.design.notes import most_zones_for_area
from app.service.design.yard import Area, AreaCoverage
from app.service.notes import Note, first_of_kind, reasons_among
from app.service.plan.building import build_network
from app.service.plan.model import Plan
from app.service.system.judge import solve_network
from app.service.system.results import SystemResult, ZoneResult
from app.service.system.work_budget import WorkBudget
from app.service.watering.notes import BusyDay, OverlongNight
from app.service.well.notes import ShortCycling


class Drawbacks(NamedTuple):
    """The marginal reasons that a design may have where no other design avoids them, the worst first."""

    short_cycling: bool = False
    many_zones: bool = False
    long_night: bool = False

    def are_among(self, others: "Drawbacks") -> bool:
        """Return whether each of these drawbacks is also one of the others."""
        return all(is_allowed or not is_present for is_present, is_allowed in zip(self, others, strict=True))


class Design(NamedTuple):
    """A layout that has been solved. It is offered only if it `passes`."""

    layout: Layout
    plan: Plan
    result: SystemResult
    reasons: list[Note]
    drawbacks: Drawbacks
    # These are worked out only for the design that is chosen.
    coverage: Sequence[AreaCoverage] = ()
    unserved: Sequence[Area] = ()

    @property
    def zone_count(self) -> int:
        return len(self.result.zones)

    @property
    def waters_well(self) -> bool:
        """Whether its pipes, devices and outlets all work, whatever it asks of a well's pump and of the clock."""
        return all(is_drawback(reason) for reason in self.reasons)

    @property
    def passes(self) -> bool:
        """Whether there is nothing against it but its drawbacks."""
        return self.waters_well and self.result.verdict != "fail"


class DesignAnswer(NamedTuple):
    """The designer's answer to a job. Where there is no design, the notes say why."""

    job: DesignJob
    design: Design | None
    notes: tuple[Note, ...]


def is_drawback(reason: Note) -> bool:
    """Return whether a reason is about the pump's starts or the clock, and not about how the water gets there."""
    return isinstance(reason, ShortCycling | BusyDay)


def sprinkler_zones(result: SystemResult) -> list[ZoneResult]:
    return [zone for zone in result.zones if any(solved.section.has_heads for solved in zone.sections)]


def area_of(zones: Sequence[ZoneResult]) -> float:
    """Return the ground that these zones water."""
    return sum(zone.watering.sprinkling.area or 0.0 for zone in zones if zone.watering)


def solve_layout(job: DesignJob, layout: Layout, effort: WorkBudget) -> Design:
    """Have the planner's service solve and judge a layout."""
    plan = plan_for(job, layout.segments)
    result = solve_network(build_network(plan), effort, advise=False)
    reasons = reasons_among(result.notes)
    sprinkled = sprinkler_zones(result)
    drawbacks = Drawbacks(
        short_cycling=first_of_kind(reasons, ShortCycling) is not None,
        many_zones=len(sprinkled) > most_zones_for_area(area_of(sprinkled)),
        long_night=first_of_kind(reasons, OverlongNight) is not None,
    )
    return Design(layout, plan, result, reasons, drawbacks)
