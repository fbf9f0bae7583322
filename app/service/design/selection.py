"""Solves a job's candidates, simplest first, and chooses the best one that passes the planner's checks."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from app.hydraulics.tree import NotConvergedError
from app.service.design import beds, far_tap, lawn
from app.service.design.candidate import Candidate, CyclingTest, HeadPosition, Layout, network_for
from app.service.design.job import Beds, DesignJob, Lawn
from app.service.notes import first_of_kind, reasons_among
from app.service.system.judge import solve_network
from app.service.system.matching import MIN_RADIUS_SHARE
from app.service.system.results import SystemResult
from app.service.system.work_budget import WorkBudget
from app.service.well.notes import ShortCycling
from app.service.well.well import Well
from app.units import exceeds

MAX_TRIALS = 12
# A zone's flow is only an estimate until it is solved, so it must be this share clear of flows that cycle the pump.
CYCLING_MARGIN = 0.02
# A head is turned down to no less than this share of its throw, which is just inside its limit.
_MIN_RADIUS_SHARE = 1.001 * MIN_RADIUS_SHARE


class AdjustedHead(NamedTuple):
    """A sprinkler head of a finished design: where it stands, and how it is adjusted."""

    spot: HeadPosition
    zone: str
    radius: float | None  # The throw that it is turned down to. A strip nozzle has none.


class Design(NamedTuple):
    """A layout that has been solved and has passed."""

    layout: Layout
    result: SystemResult
    heads: list[AdjustedHead]  # Only a lawn has any.

    @property
    def zone_count(self) -> int:
        return len(self.result.zones)

    @property
    def cycles_short(self) -> bool:
        """Return whether any zone makes a well's pump start too often."""
        return first_of_kind(self.result.notes, ShortCycling) is not None


def choose_design(job: DesignJob, effort: WorkBudget) -> Design | None:
    """Return the simplest design that passes, or None if none is found within the effort allowed.

    A design that makes a well's pump start too often is chosen only if every design that was found does so.
    """
    passed: list[Design] = []
    steady: list[Design] = []
    with suppress(NotConvergedError):
        for candidate, design in islice(_trials(job, effort), MAX_TRIALS):
            if design:
                passed.append(design)
                if not design.cycles_short:
                    steady.append(design)
                if not job.well:
                    break
            # A design that was regrouped to spare the pump may have more zones than a candidate still to come.
            if any(steady_design.zone_count <= candidate.rank[0] for steady_design in steady):
                break
    if steady:
        return min(steady, key=lambda design: design.zone_count)
    if passed:
        return passed[0]
    return None


def try_layout(job: DesignJob, layout: Layout, effort: WorkBudget) -> Design | None:
    """Solve a layout, and return it as a design if it passes.

    It doesn't pass if it has any reason other than a pump's short cycling, or if a head can't reach its neighbours.
    """
    result = solve_network(network_for(job, layout.sections), effort)
    if any(not isinstance(reason, ShortCycling) for reason in reasons_among(result.notes)):
        return None
    heads = []
    for head in _heads_at_full_throw(layout, result):
        if not head.radius:
            heads.append(head)
            continue
        if exceeds(layout.reach, head.radius):
            return None
        turned_down = max(layout.reach, _MIN_RADIUS_SHARE * head.radius)
        heads.append(head._replace(radius=min(head.radius, turned_down)))
    return Design(layout, result, heads)


def _heads_at_full_throw(layout: Layout, result: SystemResult) -> Iterator[AdjustedHead]:
    """Yield each of a lawn's heads with the radius that its pressure gives, before it is turned down."""
    if not layout.head_positions:
        return
    for zone in result.zones:
        for solved in zone.sections:
            if not solved.section.groups:
                continue
            for spot, outlet in zip(layout.head_positions[solved.section.row], solved.outlets(), strict=True):
                yield AdjustedHead(spot, zone.circuit.zone or "", outlet.radius)


def _candidates(job: DesignJob) -> Iterator[Candidate]:
    if isinstance(job.target, Beds):
        return beds.candidates(job, job.target)
    if isinstance(job.target, Lawn):
        return lawn.candidates(job, job.target)
    return far_tap.candidates(job, job.target)


def _trials(job: DesignJob, effort: WorkBudget) -> Iterator[tuple[Candidate, Design | None]]:
    """Try the candidates, simplest first, and yield each one with its design, or with None if it fails.

    The first time that a set of outlets cycles a well's pump, the same candidate is tried again with its zones
    regrouped to avoid that. Later candidates with those outlets are grouped that way from the start.
    """
    cycling_tests: dict[int, CyclingTest] = {}
    for candidate in sorted(_candidates(job), key=lambda candidate: candidate.rank):
        cycles_pump = cycling_tests.get(candidate.outlet_set)
        layouts = list(candidate.layouts(cycles_pump))
        if not layouts:
            continue
        design = _first_to_pass(job, layouts, effort)
        yield candidate, design

        if cycles_pump is None and job.well and design and design.cycles_short:
            cycles_pump = _cycling_test(job.well, design)
            cycling_tests[candidate.outlet_set] = cycles_pump
            regrouped = list(candidate.layouts(cycles_pump))
            if regrouped:
                yield candidate, _first_to_pass(job, regrouped, effort)


def _first_to_pass(job: DesignJob, layouts: Iterable[Layout], effort: WorkBudget) -> Design | None:
    for layout in layouts:
        design = try_layout(job, layout, effort)
        if design:
            return design
    return None


def _cycling_test(well: Well, design: Design) -> CyclingTest:
    """Return a test of whether a zone of this design's outlets, at a given rated flow, starts the pump too often."""
    zones = design.result.zones
    share_of_rated_flow = sum(zone.flow for zone in zones) / sum(zone.circuit.rated_flows[0] for zone in zones)

    def cycles_pump(rated_flow: float) -> bool:
        likely_flow = rated_flow * share_of_rated_flow
        for flow in (likely_flow * (1 - CYCLING_MARGIN), likely_flow * (1 + CYCLING_MARGIN)):
            cycle = well.cycle(flow)
            if cycle and well.is_short_cycle(cycle):
                return True
        return False

    return cycles_pump
