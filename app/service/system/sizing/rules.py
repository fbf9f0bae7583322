"""The rules that a choice of pipe sizes must keep, and the steps from one choice to another.

A reason is any finding that counts against the verdict. A fault is a reason that the rules forbid.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.friction import velocity
from app.hydraulics.liquids import Liquid
from app.service.notes import SEVERITY_RANK, Verdict, first_of_kind
from app.service.pipe.checks import velocity_status
from app.service.pipe.notes import OverRating, SurgeOverRating
from app.service.pipe.segment import Segment
from app.service.system.finding import Finding
from app.service.system.layout import SizeSlot
from app.service.system.network import Network, SolvedZone
from app.service.system.pipe_checks import check_leg, check_legs
from app.service.system.pressure_checks import pressure_findings
from app.service.system.work_budget import CHECK_COST, WorkBudget
from app.units import PSI

Sizes = dict[SizeSlot, Pipe]

NEGLIGIBLE_FRICTION = 1 * PSI  # Where no size would cure a fault, this much isn't worth a larger pipe.
_PIPE_DEFICIT = 20_000.0  # Pa. A reason in the pipe itself, such as its speed, weighs as much as this lack of pressure.


def sizes_of(network: Network) -> Sizes:
    return {leg.slot: leg.segment.pipe for leg in network.legs}


def next_larger(pipe: Pipe) -> Pipe | None:
    """Return the next size up in a pipe's schedule, if there is one."""
    return _step_size(pipe, 1)


def next_smaller(pipe: Pipe) -> Pipe | None:
    """Return the next size down in a pipe's schedule, if there is one."""
    return _step_size(pipe, -1)


def _step_size(pipe: Pipe, step: int) -> Pipe | None:
    sizes = list(pipe.schedule.pipes)
    index = sizes.index(pipe.size or "") + step
    if 0 <= index < len(sizes):
        return pipe.schedule.pipes[sizes[index]]
    return None


def is_too_fast(segment: Segment, pipe: Pipe, liquid: Liquid, flow: float) -> bool:
    """Return whether this flow would be faster than is safe, if the segment were made of this pipe."""
    return velocity_status(velocity(flow, pipe.bore), segment.velocity_limit(liquid), pipe.material) != "safe"


def taper(network: Network, sizes: Mapping[SizeSlot, Pipe], resizable: Collection[SizeSlot]) -> Sizes:
    """Return the sizes with each resizable pipe made as large as any pipe of the same schedule that it feeds."""
    tapered = dict(sizes)
    for leg in reversed(network.legs):
        if leg.parent < 0:
            continue
        parent_slot = network.legs[leg.parent].slot
        pipe = tapered[leg.slot]
        parent_pipe = tapered[parent_slot]
        is_comparable = pipe.size and pipe.schedule is parent_pipe.schedule
        if parent_slot in resizable and is_comparable and pipe.bore > parent_pipe.bore:
            tapered[parent_slot] = pipe
    return tapered


def size_for_surge(zone: SolvedZone, index: int, surge: SurgeOverRating) -> Pipe | None:
    """Return the first larger size in which a leg would stand the surge of its present flow, if there is one."""
    leg = zone.circuit.legs[index]
    flow = zone.fastest_state.branches[index].flow
    pipe = next_larger(leg.segment.pipe)
    while pipe:
        notes = check_leg(zone.circuit.network, leg.with_pipe(pipe), flow, surge.standing, surge.column).notes
        if not (first_of_kind(notes, SurgeOverRating) or first_of_kind(notes, OverRating)):
            return pipe
        pipe = next_larger(pipe)
    return None


class Candidate(NamedTuple):
    """One choice of sizes, solved and judged. Each list has an entry for every zone."""

    network: Network
    zones: list[SolvedZone]
    reasons: list[list[Finding]]
    faults: list[list[Finding]]

    @property
    def keeps_the_rules(self) -> bool:
        return not any(self.faults)

    @property
    def total_deficit(self) -> float:
        """How far, in Pa, it is from keeping the rules."""
        return sum(fault.deficit for zone_faults in self.faults for fault in zone_faults)


class Rules:
    """Allows no reason that size cures, no verdict below `worst_verdict`, and no surge that a size would avoid.

    Only the `resizable` sizes may change. The sections named in `already_surging` may go on surging.
    """

    def __init__(
        self,
        resizable: Collection[SizeSlot],
        budget: WorkBudget,
        worst_verdict: Verdict = "fail",
        already_surging: Collection[str | None] = (),
    ) -> None:
        self.resizable = resizable
        self.budget = budget
        self._worst_rank = SEVERITY_RANK[worst_verdict]
        self._already_surging = already_surging

    def reasons(self, zone: SolvedZone) -> list[Finding]:
        """Return the findings on a zone's pipes and pressures that count against its verdict."""
        self.budget.spend(CHECK_COST * len(zone.circuit.legs))
        findings = []
        for index, check in enumerate(check_legs(zone)):
            for note in check.notes:
                findings.append(Finding(index, note, _PIPE_DEFICIT))
        findings.extend(pressure_findings(zone))
        return [finding for finding in findings if finding.note.severity != "info"]

    def forbids(self, zone: SolvedZone, reason: Finding) -> bool:
        """Return whether a reason breaks the rules, and so is a fault."""
        note = reason.note
        if note.size_cures or SEVERITY_RANK[note.severity] < self._worst_rank:
            return True
        if not isinstance(note, SurgeOverRating):
            return False
        leg = zone.circuit.legs[reason.leg]
        if leg.name in self._already_surging or leg.slot not in self.resizable:
            return False
        return size_for_surge(zone, reason.leg, note) is not None

    def judge(self, network: Network, zones: list[SolvedZone]) -> Candidate:
        reasons = [self.reasons(zone) for zone in zones]
        faults = []
        for zone, zone_reasons in zip(zones, reasons, strict=True):
            faults.append([reason for reason in zone_reasons if self.forbids(zone, reason)])
        return Candidate(network, zones, reasons, faults)
