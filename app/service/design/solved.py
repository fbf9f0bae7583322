"""A layout as the planner's service has solved and judged it, and what may be said against it."""

from collections.abc import Iterator
from typing import NamedTuple

from app.service.design.candidate import HeadPosition, Layout, network_for
from app.service.design.job import DesignJob, Lawn
from app.service.design.notes import most_zones_for_area
from app.service.notes import Note, first_of_kind, reasons_among
from app.service.system.judge import solve_network
from app.service.system.matching import MIN_RADIUS_SHARE
from app.service.system.results import SystemResult
from app.service.system.work_budget import WorkBudget
from app.service.watering.notes import BusyDay, OverlongNight
from app.service.well.notes import ShortCycling
from app.units import exceeds

# A head is turned down to no less than this share of its throw, which is just inside its limit.
_MIN_RADIUS_SHARE = 1.001 * MIN_RADIUS_SHARE


class AdjustedHead(NamedTuple):
    """A sprinkler head of a finished design: where it stands, and how it is adjusted."""

    spot: HeadPosition
    zone: str
    radius: float | None  # The throw that it is turned down to. A strip nozzle has none.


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
    result: SystemResult
    heads: list[AdjustedHead]  # Only a lawn has any.
    reasons: list[Note]
    drawbacks: Drawbacks

    @property
    def zone_count(self) -> int:
        return len(self.result.zones)

    @property
    def waters_well(self) -> bool:
        """Whether its pipes, devices and outlets all work, whatever it asks of a well's pump and of the clock."""
        if any(head.radius and exceeds(self.layout.reach, head.radius) for head in self.heads):
            return False
        return all(isinstance(reason, ShortCycling | BusyDay) for reason in self.reasons)

    @property
    def passes(self) -> bool:
        """Whether there is nothing against it but its drawbacks."""
        return self.waters_well and self.result.verdict != "fail"


def solve_layout(job: DesignJob, layout: Layout, effort: WorkBudget) -> Design:
    """Have the planner's service solve and judge a layout."""
    result = solve_network(network_for(job, layout.sections), effort, advise=False)
    reasons = reasons_among(result.notes)
    drawbacks = Drawbacks(
        short_cycling=first_of_kind(reasons, ShortCycling) is not None,
        many_zones=isinstance(job.target, Lawn) and len(result.zones) > most_zones_for_area(job.target.area),
        long_night=first_of_kind(reasons, OverlongNight) is not None,
    )
    return Design(layout, result, list(_adjusted_heads(layout, result)), reasons, drawbacks)


def _adjusted_heads(layout: Layout, result: SystemResult) -> Iterator[AdjustedHead]:
    """Yield each of a lawn's heads, turned down as far as it may be while it still reaches its neighbours."""
    if not layout.head_positions:
        return
    spots_by_name = {section.name: spots for section, spots in zip(layout.watering, layout.head_positions, strict=True)}
    for zone in result.zones:
        for solved in zone.sections:
            if not solved.section.groups:
                continue
            for spot, outlet in zip(spots_by_name[solved.section.name], solved.outlets(), strict=True):
                radius = outlet.radius
                if radius:
                    radius = min(radius, max(layout.reach, _MIN_RADIUS_SHARE * radius))
                yield AdjustedHead(spot, zone.circuit.zone or "", radius)
