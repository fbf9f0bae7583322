"""The candidates for a yard: each arrangement, on the sizes of main that need the fewest zones."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import ceil
from typing import NamedTuple

from app.service.design import mains
from app.service.design.candidate import MAX_ZONES, Candidate, CyclingTest, Layout
from app.service.design.feeds import Arrangement, Feed, arrangements
from app.service.design.job import DesignJob
from app.service.design.methods import (
    HEADS_WORTH_A_ZONE,
    Drip,
    Method,
    Sprinklers,
    choose,
    methods_for,
    without,
    zones_needed,
)
from app.service.design.piping import Piping
from app.service.design.survey import Plot, Survey
from app.service.design.trenches import route_trenches
from app.service.design.zoning import Zoner
from app.service.plan.model import MAX_SEGMENTS
from app.service.system.work_budget import WorkBudget
from app.units import exceeds

_MAIN_SIZES_TRIED = 2
_ESTIMATE_MARGIN = 1.3  # A lawn's flow is a guess until its heads are placed, so devices allow this many times it.
# Zones are first filled with all that the main can bring. If that fails they get larger pipes, and then less flow.
_FILLS = ((1.0, (0, 1)), (0.85, (1,)), (0.7, (2,)))
# What it costs to zone one stop and to make one segment, in spans of the solver.
_STOP_COST = 60
_SEGMENT_COST = 150


class _Fit(NamedTuple):
    """How well one size of main does."""

    zones: int
    size_index: int
    feed: Feed
    methods: list[Method]


def plots_to_water(job: DesignJob, survey: Survey) -> list[Plot]:
    return [plot for plot in survey.plots if plot.area.name not in job.left_out]


def candidates(job: DesignJob, survey: Survey, effort: WorkBudget) -> Iterator[list[Candidate]]:
    """Yield the candidates that have the best outlets for each plot, and then those that have the next best."""
    methods: dict[Plot, Sequence[Method]] = {
        plot: methods_for(job, survey, plot) for plot in plots_to_water(job, survey)
    }
    if not methods or not all(methods.values()):
        return
    ranked = []
    for index, arrangement in enumerate(arrangements(job, list(methods))):
        ranked += [(index, fit) for fit in _best_fits(survey, _feeds(job, methods, arrangement, effort), methods)]
    yield [_candidate(survey, fit, index, 0, effort) for index, fit in ranked]

    fall_backs = []
    for index, fit in ranked:
        others = {method.plot: without(methods[method.plot], method) for method in fit.methods}
        other_fit = _fit(survey, fit.feed, fit.size_index, others)
        if other_fit and other_fit.methods != fit.methods:
            fall_backs.append(_candidate(survey, other_fit, index, 1, effort))
    yield fall_backs


def _candidate(survey: Survey, fit: _Fit, arrangement_index: int, outlet_set: int, effort: WorkBudget) -> Candidate:
    # A timer at the tap is simplest, but not at the price of tape or of more heads.
    heads = sum(len(method.heads) for method in fit.methods if isinstance(method, Sprinklers))
    tapes = sum(isinstance(method, Drip) and method.is_tape for method in fit.methods)
    return Candidate(
        rank=(fit.zones + heads // HEADS_WORTH_A_ZONE, tapes, arrangement_index, fit.size_index),
        zones=fit.zones,
        outlet_set=outlet_set,
        layouts=partial(_layouts, survey, fit.feed, fit.methods, effort),
    )


def plots_out_of_reach(job: DesignJob, survey: Survey, effort: WorkBudget) -> list[Plot]:
    """Return the plots that have no method, or none that any main could feed even if it fed nothing else."""
    methods = {plot: methods_for(job, survey, plot) for plot in plots_to_water(job, survey)}
    *_, with_valves = arrangements(job, list(methods))
    feeds = _feeds(job, methods, with_valves, effort)[1::3]  # An ordinary size and a very large one are enough to tell.
    return [plot for plot in methods if not any(choose(survey, methods[plot], feed.zone_limit) for feed in feeds)]


def _feeds(
    job: DesignJob, methods: Mapping[Plot, Sequence[Method]], arrangement: Arrangement, effort: WorkBudget
) -> list[Feed]:
    wanted = _ESTIMATE_MARGIN * sum(choices[0].flow for choices in methods.values() if choices)
    return [Feed(job, list(methods), arrangement, pipe, wanted, effort) for pipe in arrangement.pipes]


def _best_fits(survey: Survey, feeds: Sequence[Feed], methods: Mapping[Plot, Sequence[Method]]) -> list[_Fit]:
    """Of feeds in ever larger sizes, return the few that need the fewest zones. It stops where larger adds little."""
    fits = []
    previous_flow = 0.0
    for size_index, feed in enumerate(feeds):
        # A main is judged by its first methods where it can feed them, so that sizes are compared like for like.
        flow = sum(feed.zone_limit(choices[0]) or feed.zone_limit(choices[-1]) for choices in methods.values())
        if previous_flow and flow <= mains.MIN_FLOW_GAIN * previous_flow:
            break
        previous_flow = flow
        if fit := _fit(survey, feed, size_index, methods):
            fits.append(fit)
            if all(zones_needed(method, feed.zone_limit) < 0.5 / len(methods) for method in fit.methods):
                break
    return sorted(fits, key=lambda fit: (fit.zones, fit.size_index))[:_MAIN_SIZES_TRIED]


def _fit(survey: Survey, feed: Feed, size_index: int, methods: Mapping[Plot, Sequence[Method]]) -> _Fit | None:
    """Choose each plot's method for a feed and estimate the zones, or return None if the feed won't do."""
    chosen = []
    for choices in methods.values():
        method = choose(survey, choices, feed.zone_limit)
        if method is None:
            return None
        chosen.append(method)
    shares = [zones_needed(method, feed.zone_limit) for method in chosen]
    if exceeds(sum(shares), 1 if feed.arrangement.timed else MAX_ZONES):
        return None
    if feed.arrangement.timed:
        return _Fit(1, size_index, feed, chosen)
    return _Fit(sum(ceil(share - 1e-6) for share in shares), size_index, feed, chosen)


def _layouts(
    survey: Survey, feed: Feed, methods: Sequence[Method], effort: WorkBudget, cycles_pump: CyclingTest | None
) -> Iterator[Layout]:
    """Yield a layout whose zones are as large as the feed allows, and then others that have more to spare."""
    timed = feed.arrangement.timed
    for fill, extra_sizes in _FILLS:
        zones = Zoner(feed.job, survey, partial(_zone_limit, feed, fill), cycles_pump).zones(methods)
        if not zones or (timed and len(zones) > 1):
            return
        effort.spend(_STOP_COST * sum(len(zone.stops) for zone in zones))
        main = feed.main_for(methods, max(zone.flow for zone in zones))
        if main is None:
            return
        trenches = route_trenches(survey, zones, effort, has_valves=not timed)
        for extra in extra_sizes:
            layout = Piping(survey, feed, main, extra).lay(zones, trenches)
            effort.spend(_SEGMENT_COST * len(layout.segments))
            if len(layout.segments) > MAX_SEGMENTS:
                return
            yield layout


def _zone_limit(feed: Feed, fill: float, method: Method) -> float:
    return fill * feed.zone_limit(method)
