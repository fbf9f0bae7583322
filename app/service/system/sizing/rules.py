"""What a choice of sizes must keep to."""

from collections.abc import Mapping
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.service.notes import RANK, first
from app.service.pipe.notes import OverRating, SurgeOverRating
from app.service.system.delivery import Finding, findings
from app.service.system.effort import CHECKING, Effort
from app.service.system.judge import SystemResult, check_leg, check_legs
from app.service.system.plan import Plan, SolvedZone

Pipes = dict[str, Pipe]  # By the leg's name.
_PIPE_FAULT = 20_000.0  # Pa. What a fault of the pipe itself, such as its speed, counts as beside a lack of pressure.


def pipes_of(plan: Plan) -> Pipes:
    return {leg.name: leg.segment.pipe for leg in plan.legs}


def neighbour(pipe: Pipe, step: int) -> Pipe | None:
    sizes = list(pipe.schedule.pipes)
    index = sizes.index(pipe.size or "") + step
    return pipe.schedule.pipes[sizes[index]] if 0 <= index < len(sizes) else None


def tapered(plan: Plan, pipes: Mapping[str, Pipe]) -> Pipes:
    """With each feeder as large as anything of its schedule that it feeds."""
    raised = dict(pipes)
    for leg in reversed(plan.legs):
        if leg.parent >= 0:
            own, feeder = raised[leg.name], plan.legs[leg.parent].name
            if own.schedule is raised[feeder].schedule and own.bore > raised[feeder].bore:
                raised[feeder] = own
    return raised


class Candidate(NamedTuple):
    """A plan, solved. For each zone, all of its reasons and those of them that the rules forbid."""

    plan: Plan
    zones: list[SolvedZone]
    reasons: list[list[Finding]]
    faults: list[list[Finding]]

    @property
    def keeps_the_rules(self) -> bool:
        return not any(self.faults)


class Rules:
    """No reason that size cures, no verdict worse than the plan's as sent, and no new surge that a size would avoid."""

    def __init__(self, sent: SystemResult, effort: Effort) -> None:
        self.effort = effort
        self._rank = RANK[sent.verdict]
        self._surging = {each.segment for each in sent.notes if isinstance(each, SurgeOverRating)}

    def reasons(self, zone: SolvedZone) -> list[Finding]:
        self.effort.spend(CHECKING * len(zone.circuit.legs))
        of_pipes = [Finding(i, note, _PIPE_FAULT) for i, check in enumerate(check_legs(*zone)) for note in check.notes]
        return [each for each in (*of_pipes, *findings(*zone)) if each.note.severity != "info"]

    def forbids(self, zone: SolvedZone, found: Finding) -> bool:
        note = found.note
        if note.size_cures or RANK[note.severity] < self._rank:
            return True
        is_new = zone.circuit.legs[found.leg].name not in self._surging
        return isinstance(note, SurgeOverRating) and is_new and calmer_size(zone, found.leg, note) is not None

    def judge(self, plan: Plan, zones: list[SolvedZone]) -> Candidate:
        reasons = [self.reasons(zone) for zone in zones]
        faults = [[x for x in found if self.forbids(zone, x)] for zone, found in zip(zones, reasons, strict=True)]
        return Candidate(plan, zones, reasons, faults)


def calmer_size(zone: SolvedZone, index: int, surge: SurgeOverRating) -> Pipe | None:
    """The next size up that would take this flow's surge."""
    leg, flow = zone.circuit.legs[index], zone.state.branches[index].flow
    pipe: Pipe | None = leg.segment.pipe
    while pipe and (pipe := neighbour(pipe, 1)):
        notes = check_leg(zone.circuit.plan, leg.with_pipe(pipe), flow, surge.standing, surge.column).notes
        if not (first(notes, SurgeOverRating) or first(notes, OverRating)):
            return pipe
    return None
