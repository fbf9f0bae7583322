"""Chooses small sizes that keep the rules: it grows the plan, searches round it if that fails, and shrinks it.

The answer is a local minimum: no single segment can go one size down. Where the work allowed runs out first, it is
the best found so far, and a note says so.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from app.service.notes import RANK, Note
from app.service.system.effort import Effort, OutOfEffortError
from app.service.system.judge import SystemResult, solve_plan
from app.service.system.notes import NoSizeCures, ResizeUnfinished
from app.service.system.plan import Plan
from app.service.system.sizing.grow import by_velocity, grow, helpful_path
from app.service.system.sizing.rules import Candidate, Rules
from app.service.system.sizing.search import search
from app.service.system.sizing.shrink import shrink

_SEARCH_WORK = 90_000  # For each start: hundreds of tries on a small plan, a few on the largest.


class Sizing(NamedTuple):
    """`best` is the resized plan where it `works`, and otherwise one that cures what sizes can."""

    sent: SystemResult
    best: SystemResult
    works: bool
    notes: list[Note]  # What stands in the way.


def resize(plan: Plan, effort: Effort) -> Sizing:
    before = effort.left
    sent = solve_plan(plan, effort)
    one_solve = before - effort.left
    rules = Rules(sent, effort.keeping(1.2 * one_solve))
    found: Candidate | None = None
    best, notes, finished = plan, list[Note](), False
    with suppress(OutOfEffortError):
        start = by_velocity(plan)
        for found in grow(start, rules):
            best = found.plan
        if found and not found.keeps_the_rules:
            notes = list(_obstacles(found))
            found = _search(plan, (start, found.plan), rules, int(_SEARCH_WORK / one_solve)) or found
        if found:
            best = found.plan
            for smaller in shrink(found, rules):
                best = smaller
        finished = True
    works = found is not None and found.keeps_the_rules
    notes = ([] if works else notes) + ([] if finished else [ResizeUnfinished(works=works)])
    try:
        result = solve_plan(best, Effort(effort.left + rules.effort.left))
    except OutOfEffortError:
        return Sizing(sent, sent, False, [ResizeUnfinished(works=False)])
    return Sizing(sent, result if works or RANK[result.verdict] >= RANK[sent.verdict] else sent, works, notes)


def _search(sent: Plan, others: tuple[Plan, ...], rules: Rules, solves: int) -> Candidate | None:
    """With fixed flows, only the sizes as sent can be better than the largest, which may have too low a rating."""
    starts = [sent] if all(leg.segment.pipe.size for leg in sent.legs) else []
    tries = (search(start, rules, max(1, solves)) for start in (*starts, *(others if sent.flows_vary else ())))
    return next(filter(None, tries), None)


def _obstacles(grown: Candidate) -> Iterator[Note]:
    for zone, faults in zip(grown.zones, grown.faults, strict=True):
        legs, from_tank = zone.circuit.legs, grown.plan.supply.is_tank
        for fault in faults:
            leg, nearest = legs[fault.leg], helpful_path(zone, fault)[0]
            solved = zone.state.branches[nearest]
            yield NoSizeCures(
                pipe=leg.segment.pipe,
                fault=fault.note,
                from_tank=from_tank,
                regulator=solved.regulated if solved.unregulated > solved.regulated else None,
                segment=leg.name,
                zone=zone.circuit.zone,
            )
