"""The candidates for a lawn: each pattern of sprinkler heads, on the smallest main that gives it the fewest zones.

The main ends at the valves, near a corner of the lawn. From there each zone has its own pipe, called a lateral.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from math import ceil, sqrt
from typing import NamedTuple

from app.catalog.devices import Device
from app.catalog.pipes import Pipe
from app.hydraulics.supply import Point
from app.service.design import devices, mains
from app.service.design.candidate import Candidate, CyclingTest, HeadPosition, Layout, name_zones
from app.service.design.grouping import fewest_zones, split_into_zones
from app.service.design.job import DesignJob, Lawn, Valving
from app.service.design.patterns import Pattern, covering_patterns
from app.service.design.reducers import Reducers, reducers_at_supply_only, reducers_for_pipe
from app.service.design.trenches import Cell, Run, step_between, straight_runs
from app.service.pipe.segment import Segment
from app.service.system.section import Group, Section, head_group
from app.units import FOOT, GPM, PSI, exceeds

VALVES_TO_CORNER = 3 * FOOT
# The heads should get this much more than the least pressure that their pattern needs.
SPARE_PRESSURE = 1 * PSI
# A pattern whose heads throw more than this many times their spacing ranks as if it had one more zone.
MAX_NEAT_OVERTHROW = 1.25
# So does a pattern that has this many more heads than the one with the fewest.
HEADS_WORTH_A_ZONE = 10

# Zones are first filled with all that the main can bring. If that design fails, they are given less.
_ZONE_FILL_SHARES = (1.0, 0.85)


class _Feed(NamedTuple):
    """Everything between the supply and a zone's heads."""

    main: mains.Main
    valves: tuple[Device, ...]  # The valve at each zone's inlet, if there is one.
    lateral: Pipe


class _Fit(NamedTuple):
    """How well one size of main does. Of two fits, the lesser is the better."""

    zones: int
    size_index: int
    max_zone_flow: float


class _Rank(NamedTuple):
    """What candidates are compared by, the weightiest first. Lower is better."""

    zones_with_penalties: int
    overthrows: bool
    arrangement_index: int
    heads: int
    kinds_of_head: int
    gpm: float
    pattern_index: int


class _Zoning(NamedTuple):
    """One way to divide a lawn into zones."""

    zones: int
    feet_of_pipe: int
    layout: Layout


def candidates(job: DesignJob, lawn: Lawn) -> Iterator[Candidate]:
    """Yield a candidate for each pattern that the pressure can run, in each arrangement that can feed it."""
    fitting_patterns = covering_patterns(lawn.long_side, lawn.short_side)
    usable_patterns = [pattern for pattern in fitting_patterns if pattern.pressure_needed < job.standing_pressure]
    if not usable_patterns:
        return
    fewest_heads = min(sum(pattern.counts) for pattern in usable_patterns)
    best_rating = max(pattern.max_pressure for pattern in usable_patterns)
    arrangements = _arrangements(job, max(pattern.flow for pattern in fitting_patterns), best_rating)
    # A feed's capacity is costly to find, and many patterns need the same pressure.
    capacity_at = cache(partial(_capacity_at, job, lawn))

    for pattern_index, pattern in enumerate(usable_patterns):
        for arrangement_index, feeds in enumerate(arrangements):
            if exceeds(feeds[0].main.reducers.max_garden_pressure(job), pattern.max_pressure):
                continue
            fit = _best_fit(pattern, feeds, capacity_at)
            if fit:
                yield Candidate(
                    rank=_rank(pattern, fit.zones, fewest_heads, arrangement_index, pattern_index),
                    zones=fit.zones,
                    outlet_set=pattern_index,
                    layouts=partial(_layouts, job, pattern, feeds[fit.size_index], fit.max_zone_flow),
                )


def _rank(pattern: Pattern, zones: int, fewest_heads: int, arrangement_index: int, pattern_index: int) -> _Rank:
    heads = sum(pattern.counts)
    overthrows = exceeds(pattern.overthrow, MAX_NEAT_OVERTHROW)
    penalty = (heads - fewest_heads) // HEADS_WORTH_A_ZONE
    if overthrows:
        penalty += 1
    return _Rank(
        zones_with_penalties=zones + penalty,
        overthrows=overthrows,
        arrangement_index=arrangement_index,
        heads=heads,
        kinds_of_head=len(pattern.heads),
        gpm=round(pattern.flow / GPM, 6),  # Rounded so that two makers' equal flows tie in either unit system.
        pattern_index=pattern_index,
    )


def _arrangements(job: DesignJob, total_flow: float, rating: float) -> list[list[_Feed]]:
    """Return the ways to feed a lawn whose heads stand this pressure, each in ever larger sizes.

    The simplest comes first: a timer and a hose, then a timer and a small pipe, then a pipe with a valve for each zone.
    """
    arrangements = []
    has_devices = job.valving is Valving.USUAL and not job.from_tank
    reducers = reducers_at_supply_only(job, rating)
    if reducers is not None and job.valving is Valving.USUAL:
        for pipes in (mains.usable_hoses(job), mains.PVC[:2]):
            if pipes:
                arrangements.append([_feed_through(job, pipe, total_flow, reducers, timed=True) for pipe in pipes])
    reducers = reducers_for_pipe(job, min(rating, devices.zone_valve_rating(job)), has_devices=has_devices)
    arrangements.append([_feed_through(job, pipe, total_flow, reducers, timed=False) for pipe in mains.PVC])
    return arrangements


def _feed_through(job: DesignJob, pipe: Pipe, total_flow: float, reducers: Reducers, *, timed: bool) -> _Feed:
    """Return a feed on one size of main, with devices and laterals that suit the flow which that size will carry."""
    flow = mains.likely_flow(job, pipe, total_flow)
    main = mains.Main(pipe, devices.at_supply(job, flow, timed=timed), timed, reducers=reducers)
    lateral_index = mains.index_of_first_safe(mains.PVC, flow)
    if pipe in mains.PVC[1:]:  # Where the smallest pipe won't do for the main, it isn't used for the laterals either.
        lateral_index = max(lateral_index, 1)
    lateral = mains.PVC[lateral_index]
    if timed:
        return _Feed(main, (), lateral)
    return _Feed(main, (devices.zone_valve(job, flow),), lateral)


def _capacity_at(job: DesignJob, lawn: Lawn, feed: _Feed, pressure: float) -> float:
    """Return the most flow that a feed can bring to a zone's heads while leaving them this pressure."""
    # A lateral loses about as much as if it carried its whole flow for half of the way to the far corner.
    length = VALVES_TO_CORNER + (lawn.long_side + lawn.short_side) / 2
    lateral = Segment(pipe=feed.lateral, length=length, allowance=mains.FITTINGS_ALLOWANCE, devices=feed.valves)
    return mains.flow_capacity(job, feed.main, lateral, pressure)


def _max_zone_flow(pattern: Pattern, feed: _Feed, capacity_at: Callable[[_Feed, float], float]) -> float:
    """Return the most that the rated flows of one zone's heads may add up to."""
    # Rounding up to a whole psi lets patterns share their capacities.
    pressure = ceil((pattern.pressure_needed + SPARE_PRESSURE) / PSI - 0.01) * PSI
    # Heads that get less than their rated pressure take less than their rated flow, so more of them fit in a zone.
    share_of_rated_flow = sqrt(min(1.0, pressure / pattern.family.rated_pressure))
    rated_flow = capacity_at(feed, pressure) / share_of_rated_flow
    if rated_flow == 0:
        return 0.0
    # But pipes and pumps must allow for the whole of the rated flow.
    return min(rated_flow, capacity_at(feed, 0.0))


def _best_fit(pattern: Pattern, feeds: Sequence[_Feed], capacity_at: Callable[[_Feed, float], float]) -> _Fit | None:
    """Of feeds in ever larger sizes, return the smallest that needs the fewest zones, or None if none will do."""
    largest_main = feeds[-1].main
    if largest_main.timed and pattern.flow > mains.safe_flow(largest_main.pipe):
        return None

    cells, _ = _snake_through(pattern, by_rows=False)
    head_flows = _head_flows(pattern, cells)
    capacities = ((feed.main, _max_zone_flow(pattern, feed, capacity_at)) for feed in feeds)
    fits = []
    for size_index, (main, max_zone_flow) in enumerate(mains.worthwhile_sizes(capacities, pattern.flow)):
        zones = fewest_zones(head_flows, max_zone_flow)
        if zones and (zones == 1 or not main.timed):
            fits.append(_Fit(zones, size_index, max_zone_flow))
    return min(fits, default=None)


def _snake_through(pattern: Pattern, *, by_rows: bool) -> tuple[list[Cell], set[int]]:
    """Return every cell, going up one column (or row) and down the next, and the indexes at which those lines end.

    In this order, any stretch of cells is one connected patch of lawn, and so can be a zone.
    """
    columns = range(pattern.spaces_along + 1)
    rows = range(pattern.spaces_across + 1)
    if by_rows:
        lines = [[Cell(column, row) for column in columns] for row in rows]
    else:
        lines = [[Cell(column, row) for row in rows] for column in columns]

    cells: list[Cell] = []
    line_ends = set()
    for index, line in enumerate(lines):
        if index % 2 == 1:
            line.reverse()
        cells += line
        line_ends.add(len(cells))
    return cells, line_ends


def _head_flows(pattern: Pattern, cells: Sequence[Cell]) -> list[float]:
    return [pattern.spot(*cell).head.flow for cell in cells]


def _layouts(
    job: DesignJob, pattern: Pattern, feed: _Feed, max_zone_flow: float, cycles_pump: CyclingTest | None
) -> Iterator[Layout]:
    """Yield a layout whose zones are as large as the feed allows, and then one with smaller zones.

    The zones are bands across the lawn or along it, whichever takes fewer of them, and then less pipe.
    """
    for share in _ZONE_FILL_SHARES:
        zonings = []
        for by_rows in (False, True):
            cells, line_ends = _snake_through(pattern, by_rows=by_rows)
            groups = split_into_zones(_head_flows(pattern, cells), share * max_zone_flow, cycles_pump, line_ends)
            if not groups or (feed.main.timed and len(groups) > 1):
                continue
            layout = _lay_pipes(job, pattern, feed, [cells[group.start : group.stop] for group in groups])
            pipe_length = sum(lateral.segment.length for lateral in layout.watering)
            # The hundredth makes half a foot round the same way in either unit system.
            zonings.append(_Zoning(len(groups), round(pipe_length / FOOT + 0.01), layout))
        if zonings:
            yield min(zonings, key=lambda zoning: (zoning.zones, zoning.feet_of_pipe)).layout


def _lay_pipes(job: DesignJob, pattern: Pattern, feed: _Feed, zones: Sequence[Sequence[Cell]]) -> Layout:
    """Return the layout of the main, followed by a section for each straight run of pipe in each zone."""
    names = name_zones(len(zones), if_only_one="Lawn")
    # A timer at the tap makes the main a part of the only zone.
    mainline = feed.main.lay(job, names[0] if feed.main.timed else None)
    smallest_flow = min(sum(_head_flows(pattern, cells)) for cells in zones)
    feed = feed._replace(valves=devices.for_smallest_zone(feed.valves, smallest_flow))
    sections: list[Section] = []
    spots = []
    trenches = []
    first_row = mainline.end + 1
    for zone_name, cells in zip(names, zones, strict=True):
        zone_start = first_row + len(sections)
        for run_index, run in enumerate(straight_runs(cells, pattern.spacings)):
            run_spots = [pattern.spot(*cell) for cell in run.cells]
            section = _run_section(job, pattern, feed, run, run_spots, zone_name)
            if run.fed_from is None:
                section = replace(section, row=zone_start, parent=mainline.end)
            else:
                name = f"{zone_name}, branch {run_index}"
                section = replace(section, name=name, row=zone_start + run_index, parent=zone_start + run.parent)
            sections.append(section)
            spots.append(run_spots)
            trenches.append(_trench_route(pattern, run, run_spots))
    return Layout(
        mainline,
        sections,
        head_positions=spots,
        trenches=trenches,
        reach=pattern.reach,
        strip_share=pattern.strip_share,
    )


def _run_section(
    job: DesignJob, pattern: Pattern, feed: _Feed, run: Run, spots: Sequence[HeadPosition], zone_name: str
) -> Section:
    """Return a straight run as a section that is named for its zone, with no place in the tree yet."""
    spacing = _head_spacing(pattern, run)
    plant = None
    if run.fed_from is None:
        to_first_head = VALVES_TO_CORNER + (spots[0].x + spots[0].y)
        valves = feed.valves
        if not feed.main.timed:  # The section that starts a zone names the plant.
            plant = job.plant
    else:
        to_first_head = spacing or 0.0
        valves = ()

    length = to_first_head
    lead = 0.0
    if spacing:
        length += (len(spots) - 1) * spacing
        lead = to_first_head - spacing  # A section's first head stands one spacing past its lead.
    return Section(
        name=zone_name,
        segment=Segment(pipe=feed.lateral, length=length, allowance=mains.FITTINGS_ALLOWANCE, devices=valves),
        zone=zone_name,
        groups=_head_groups(job, pattern, spots),
        lead=lead,
        spacing=spacing,
        plant=plant,
        area=sum(spot.area for spot in spots),
    )


def _head_spacing(pattern: Pattern, run: Run) -> float | None:
    """Return the distance between the heads on a run, or None for a lone head that is fed straight from the valve."""
    if run.fed_from is not None:
        return step_between(run.fed_from, run.cells[0], pattern.spacings)
    if len(run.cells) > 1:
        return step_between(run.cells[0], run.cells[-1], pattern.spacings)
    return None


def _head_groups(job: DesignJob, pattern: Pattern, spots: Sequence[HeadPosition]) -> tuple[Group, ...]:
    """Group like heads that follow one another. They get regulated bodies if the pressure may be over their rating."""
    rated_pressure = pattern.family.rated_pressure
    regulator = None
    if job.pressure_unknown or exceeds(job.standing_pressure, rated_pressure):
        regulator = rated_pressure
    groups = []
    for head, like_spots in groupby(spots, key=lambda spot: spot.head):
        groups.append(head_group(head, len(list(like_spots)), regulator))
    return tuple(groups)


def _trench_route(pattern: Pattern, run: Run, spots: Sequence[HeadPosition]) -> list[Point]:
    """Return the points that a run's trench passes through. From the corner, it first follows the lawn's long edge."""
    first_head = spots[0].x, spots[0].y
    last_head = spots[-1].x, spots[-1].y
    if run.fed_from is None:
        return [(0.0, 0.0), (spots[0].x, 0.0), first_head, last_head]
    start = pattern.spot(*run.fed_from)
    return [(start.x, start.y), first_head, last_head]
