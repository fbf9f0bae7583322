"""Chooses small sizes that keep the rules: it grows the plan, searches round it if that fails, and shrinks it.

The answer is a local minimum: no single pipe can go one size down. Where the work allowed runs out first, it is the
best found so far, and a note says so.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from app.service.notes import SEVERITY_RANK, Note, reasons_among
from app.service.pipe.notes import SurgeOverRating
from app.service.system.finding import Finding
from app.service.system.judge import solve_network
from app.service.system.network import Network, SolvedZone, solve_zones
from app.service.system.notes import NoSizeCures, ResizeUnfinished
from app.service.system.results import SystemResult
from app.service.system.sizing.grow import grow, is_regulating, legs_that_affect, size_by_velocity
from app.service.system.sizing.rules import Candidate, Rules
from app.service.system.sizing.search import search
from app.service.system.sizing.shrink import shrink
from app.service.system.work_budget import OutOfWorkError, WorkBudget

_SEARCH_WORK = 90_000  # For each start of the search: hundreds of tries on a small plan, and a few on the largest.
_AUTO_SEARCH_WORK = 25_000  # The same for `auto` sizes, which are chosen again at every keystroke.

# Some work is kept back from the sizing, to solve and judge the sizes that it ends with.
_RESIZE_RESERVE = 1.2  # Times the work of solving and judging the plan as it was sent.
_AUTO_RESERVE = 3  # Times the work of only solving it.
_HEADER_RESERVE = 5000  # For each header of dripline, to find its longest row.
_MAX_RESERVE_SHARE = 0.9  # Of all the work that is left.


class Sizing(NamedTuple):
    """A plan before and after resizing."""

    original: SystemResult
    best: SystemResult  # Where no sizes work, this cures as much as sizes can.
    works: bool  # Whether the best sizes keep the rules.
    notes: list[Note]  # What stands in the way.


class _Choice(NamedTuple):
    """The best sizes that were found, before they are judged in full."""

    network: Network
    works: bool
    notes: list[Note]


def solve(network: Network, budget: WorkBudget) -> SystemResult:
    """Solve and judge a plan. Any `auto` sizes are chosen first, and the typed ones are left as they are."""
    if not network.has_auto_sizes:
        return solve_network(network, budget)
    resizable = {leg.slot for leg in network.legs if leg.is_auto}
    network = size_by_velocity(network, resizable)
    work_before = budget.remaining
    zones = solve_zones(network, budget)
    work_per_solve = work_before - budget.remaining

    reserve = _AUTO_RESERVE * work_per_solve + _HEADER_RESERVE * _count_headers(zones)
    rules = Rules(resizable, budget.split_off(reserve=min(reserve, _MAX_RESERVE_SHARE * budget.remaining)))
    choice = _choose_sizes(network, network, rules, int(_AUTO_SEARCH_WORK / work_per_solve), zones)
    budget.remaining += rules.budget.remaining

    result = solve_network(choice.network, budget, zones)
    unfinished = [note for note in choice.notes if isinstance(note, ResizeUnfinished)]
    return result._replace(general_notes=(*result.general_notes, *unfinished), work=work_before - budget.remaining)


def _count_headers(zones: Sequence[SolvedZone]) -> int:
    """Return the number of sections with rows of dripline, counting each once for every zone that it runs in."""
    return sum(1 for zone in zones for leg in zone.circuit.legs if leg.section.rows and not leg.arm)


def resize(network: Network, budget: WorkBudget) -> Sizing:
    """Choose a size for every pipe that isn't in the ground already, and return the plan judged before and after."""
    if network.has_auto_sizes:
        network = solve(network, budget).network
    original = solve_network(network, budget)
    surging = {note.segment for note in original.notes if isinstance(note, SurgeOverRating)}
    sizing = _resize_allowing(surging, original, budget)

    # Pipe isn't enlarged for a surge that was there before, unless that is all that keeps the plan from passing.
    reasons = reasons_among(sizing.best.notes)
    if surging and reasons and all(isinstance(reason, SurgeOverRating) for reason in reasons):
        without_surge = _resize_allowing((), original, budget)
        if without_surge.best.verdict == "pass":
            return without_surge
    return sizing


def _resize_allowing(already_surging: Collection[str | None], original: SystemResult, budget: WorkBudget) -> Sizing:
    """Resize a solved plan, in which the sections of these names may go on surging."""
    network = original.network
    resizable = {leg.slot for leg in network.legs if not leg.section.existing}
    rules = Rules(
        resizable,
        budget.split_off(reserve=_RESIZE_RESERVE * original.work),
        worst_verdict=original.verdict,
        already_surging=already_surging,
    )
    choice = _choose_sizes(network, size_by_velocity(network, resizable), rules, int(_SEARCH_WORK / original.work))
    budget.remaining += rules.budget.remaining
    try:
        result = solve_network(choice.network, budget)
    except OutOfWorkError:
        return Sizing(original, original, works=False, notes=[ResizeUnfinished(works=False)])
    if not choice.works and not _is_no_worse(result, original):
        result = original
    return Sizing(original, result, choice.works, _notes_that_hold(choice.notes, result))


def _is_no_worse(new: SystemResult, old: SystemResult) -> bool:
    """Return whether new sizes are at least as good. One zone may fare worse only where the whole fares better."""
    if SEVERITY_RANK[new.verdict] > SEVERITY_RANK[old.verdict]:
        return True
    pairs = zip(new.zones, old.zones, strict=True)
    return all(SEVERITY_RANK[new_zone.verdict] >= SEVERITY_RANK[old_zone.verdict] for new_zone, old_zone in pairs)


def _notes_that_hold(notes: list[Note], result: SystemResult) -> list[Note]:
    """Leave out the notes that no size cures a zone which passes after all, unless that would leave none."""
    passing = {zone.circuit.zone for zone in result.zones if zone.verdict == "pass"}
    holding = [note for note in notes if not (isinstance(note, NoSizeCures) and note.zone in passing)]
    return holding or notes


def _choose_sizes(
    original: Network, smallest: Network, rules: Rules, max_tries: int, near: list[SolvedZone] | None = None
) -> _Choice:
    """Grow from the smallest sizes, search if they still break the rules, and shrink, until the work runs out."""
    best = original
    works = False
    obstacles: list[Note] = []
    finished = True
    try:
        for candidate in grow(smallest, rules, near):
            best = candidate.network
            works = candidate.keeps_the_rules
        if not works:
            obstacles = list(_obstacles(candidate, rules))
            candidate = _search_from_each(original, [smallest, candidate.network], rules, max_tries) or candidate
            best = candidate.network
            works = candidate.keeps_the_rules
        for smaller in shrink(candidate, rules):
            best = smaller
    except OutOfWorkError:
        finished = False

    notes: list[Note] = []
    if not works:
        notes.extend(obstacles)
    if not finished:
        notes.append(ResizeUnfinished(works=works))
    return _Choice(best, works, notes)


def _search_from_each(original: Network, others: list[Network], rules: Rules, max_tries: int) -> Candidate | None:
    """Search round the original sizes and then round the others, and return the first that keeps the rules."""
    starts = []
    # A pipe that is known only by its bore has no next size to step to.
    if all(leg.segment.pipe.size for leg in original.legs if leg.slot in rules.resizable):
        starts.append(original)
    # With fixed flows, only the original sizes can be better than the largest, which may have too low a rating.
    if original.flows_vary:
        starts.extend(other for other in others if other is not original)
    for start in starts:
        candidate = search(start, rules, max(1, max_tries))
        if candidate:
            return candidate
    return None


def _obstacles(largest: Candidate, rules: Rules) -> Iterator[Note]:
    """Yield a note on each fault that is left when the sizes have grown as far as they usefully can."""
    for zone, faults in zip(largest.zones, largest.faults, strict=True):
        for fault in faults:
            leg = zone.circuit.legs[fault.leg]
            yield NoSizeCures(
                pipe=leg.segment.pipe,
                fault=fault.note,
                from_tank=largest.network.supply.is_tank,
                existing=leg.slot not in rules.resizable,
                regulator=_regulator_in_the_way(zone, fault),
                segment=leg.name,
                zone=zone.circuit.zone,
            )


def _regulator_in_the_way(zone: SolvedZone, fault: Finding) -> float | None:
    """Return the setting of a regulator that is holding down the pressure where a fault is, if there is one."""
    indexes = legs_that_affect(zone, fault) or [fault.leg]
    solved = zone.state.branches[indexes[0]]
    if is_regulating(solved):
        return solved.regulated
    return None
