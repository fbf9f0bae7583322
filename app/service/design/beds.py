"""The candidates for garden beds, which are watered by drip.

Lines of drip run along each bed. They plug into a header, which is a pipe across the beds' ends. Each zone has a
header of its own, and the main feeds them all.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import ceil
from typing import NamedTuple

from app.catalog.devices import REGULATOR_SETTINGS, Device
from app.catalog.driplines import DRIPLINES, Dripline
from app.catalog.materials import MATERIALS
from app.catalog.pipes import Pipe
from app.catalog.ratings import HOSE_REGULATOR
from app.service.design import devices, mains
from app.service.design.candidate import MAX_ZONES, Candidate, CyclingTest, DripZone, Layout, name_zones
from app.service.design.grouping import fewest_zones, split_into_zones
from app.service.design.job import PATH_WIDTH, Beds, DesignJob, Valving
from app.service.design.reducers import Reducers, reducers_at_supply_only, reducers_for_pipe, reducers_for_supply_end
from app.service.pipe.segment import Segment
from app.service.system.outlet_pressures import min_emitter_pressure
from app.service.system.section import MAX_LINES, Group, Rows, Section
from app.units import PSI, exceeds

# Pressure-compensating emitters need this much standing at the beds. A tank that gives less feeds plain ones.
MIN_COMPENSATING_PRESSURE = 15 * PSI
# A header should have this many times the least pressure at which its emitters work.
PRESSURE_MARGIN = 1.5
# Fed by gravity, a header should also keep this share of the standing pressure.
MIN_GRAVITY_SHARE = 0.7
# A downhill main may raise the pressure to this many times a regulator's setting at the tap. Past that, the regulator
# belongs at the beds.
MAX_DOWNHILL_GAIN = 1.5
MAX_TUBING_PRESSURE = MATERIALS["drip"].regulator_above or 0.0
# A header is sized for this many times its zone's estimated flow.
HEADER_FLOW_MARGIN = 1.05

# The driplines to try, the better one first.
_PRESSURE_DRIPLINES = ("dripline-1/2", "tape-5/8")
_GRAVITY_DRIPLINES = ("dripline-16mm-plain", "tape-5/8")
# Headers are drip tubing up to 1 in, and poly pipe above that.
_HEADER_PIPES = [*mains.catalog_pipes("drip", "standard", ("1/2", "3/4", "1")), *mains.POLY[2:]]
_HEADER_SIZES_TRIED = 3
_MAIN_SIZES_TRIED = 2


class _Drip(NamedTuple):
    """The lines of drip in one bed, and what they ask of the supply."""

    rows: Rows
    line_flow: float  # The estimated flow of one line, at the pressure that it is likely to get.
    header_pressure: float  # The least pressure that the header should have.

    @property
    def bed_flow(self) -> float:
        return self.rows.lines * self.line_flow


class _Arrangement(NamedTuple):
    """What the main is made of, and where the regulator and the valves go."""

    pipes: Sequence[Pipe]  # The sizes of main to choose from, smallest first.
    timed: bool  # Whether a timer at the tap runs all the beds as one zone. If not, each zone has a valve.
    reducers: Reducers
    regulator_at_tap: float | None = None
    regulator_at_beds: float | None = None


class _Feed(NamedTuple):
    """Everything between the supply and a header."""

    main: mains.Main
    valves: tuple[Device, ...]  # The valve at each header's inlet, and any filter after it.
    regulator: float | None  # The setting of the regulator that follows that valve, if there is one.


class _Fit(NamedTuple):
    """How well one size of main does. Of two fits, the lesser is the better."""

    zones: int
    size_index: int
    max_zone_flow: float


def lines_per_bed(job: DesignJob, beds: Beds) -> int:
    """Return how many lines of drip a bed needs, so that they are no farther apart than suits the soil."""
    # A bed that is a hair over a whole number of spacings doesn't get another line.
    return max(1, ceil(beds.width / job.site.soil.lines_apart - 0.01))


def candidates(job: DesignJob, beds: Beds) -> Iterator[Candidate]:
    """Yield candidates for each dripline in each arrangement, on the sizes of main that need the fewest zones."""
    by_gravity = job.from_tank and job.standing_pressure < MIN_COMPENSATING_PRESSURE
    dripline_keys = _GRAVITY_DRIPLINES if by_gravity else _PRESSURE_DRIPLINES
    for drip_index, key in enumerate(dripline_keys):
        drip = _drip_for(job, beds, DRIPLINES[key], by_gravity=by_gravity)
        if job.standing_pressure <= drip.header_pressure:
            continue
        total_flow = beds.number * drip.rows.lines * drip.line_flow
        for arrangement_index, arrangement in enumerate(_arrangements(job, drip.rows.dripline)):
            feeds = [_feed_through(job, pipe, arrangement, total_flow) for pipe in arrangement.pipes]
            for fit in _best_fits(job, beds, drip, feeds, total_flow):
                if arrangement.timed and fit.zones > 1:
                    continue
                yield Candidate(
                    rank=(fit.zones, drip_index, arrangement_index, fit.size_index),
                    zones=fit.zones,
                    outlet_set=drip_index,
                    layouts=partial(_layouts, job, beds, drip, feeds[fit.size_index], fit.max_zone_flow),
                )


def _drip_for(job: DesignJob, beds: Beds, dripline: Dripline, *, by_gravity: bool) -> _Drip:
    rows = Rows(
        dripline=dripline,
        lines=lines_per_bed(job, beds),
        length=beds.length,
        rise=0.0,
        width=beds.width,
        emitter_flow=dripline.usual_flow,
        emitter_spacing=dripline.usual_spacing,
    )
    likely_pressure = min(job.standing_pressure, dripline.usual_regulator)
    header_pressure = PRESSURE_MARGIN * min_emitter_pressure(rows, job.from_tank)
    if by_gravity:
        header_pressure = max(header_pressure, MIN_GRAVITY_SHARE * likely_pressure)
    return _Drip(rows, rows.emitters_per_line * rows.emitter.flow(likely_pressure), header_pressure)


def _arrangements(job: DesignJob, dripline: Dripline) -> Iterator[_Arrangement]:
    """Yield the simplest first: everything at the tap, then the regulator at the beds, then a valve for each zone."""
    at_tap = None
    at_beds = None
    if not job.from_tank or exceeds(job.standing_pressure, min(dripline.max_pressure, dripline.usual_regulator)):
        at_tap = _regulator_at_tap(job, dripline)
        at_beds = dripline.usual_regulator
    buried_pipes = mains.poly_or_pvc(job)
    rating = HOSE_REGULATOR.max_pressure  # A regulator at the beds is their weakest part, and this is the weakest kind.
    is_bare = job.valving is Valving.ANTI_SIPHON
    if not is_bare:
        timed_reducers = reducers_at_supply_only(job, rating)
        for pipes in (mains.usable_hoses(job), buried_pipes):
            if at_tap:
                yield _Arrangement(pipes, timed=True, reducers=reducers_for_supply_end(job), regulator_at_tap=at_tap)
            if timed_reducers is not None:
                yield _Arrangement(pipes, timed=True, reducers=timed_reducers, regulator_at_beds=at_beds)
    reducers = reducers_for_pipe(job, rating, has_devices=not is_bare)
    yield _Arrangement(buried_pipes, timed=False, reducers=reducers, regulator_at_beds=at_beds)


def _regulator_at_tap(job: DesignJob, dripline: Dripline) -> float | None:
    """Return the setting at the tap that leaves the beds nearest to the dripline's usual pressure.

    Return None if every setting would leave them too little or too much.
    """
    min_pressure = PRESSURE_MARGIN * dripline.min_pressure
    max_pressure = min(dripline.max_pressure, MAX_TUBING_PRESSURE)
    usable = []
    for setting in REGULATOR_SETTINGS:
        at_beds = setting - job.lift_pressure
        is_in_range = at_beds > min_pressure and not exceeds(at_beds, max_pressure)
        relies_on_slope = exceeds(dripline.usual_regulator, MAX_DOWNHILL_GAIN * setting)
        if is_in_range and not relies_on_slope:
            usable.append(setting)
    return min(usable, key=lambda setting: abs(setting - job.lift_pressure - dripline.usual_regulator), default=None)


def _feed_through(job: DesignJob, pipe: Pipe, arrangement: _Arrangement, total_flow: float) -> _Feed:
    """Return an arrangement on one size of main, with devices that suit the flow which that size will carry."""
    flow = mains.likely_flow(job, pipe, total_flow)
    at_supply = devices.at_supply(job, flow, timed=arrangement.timed)
    at_headers: tuple[Device, ...] = ()
    if not arrangement.timed:
        at_headers = (devices.zone_valve(job, flow),)
    if job.valving is Valving.ANTI_SIPHON:  # A filter holds dirt, so it belongs after the backflow preventer.
        at_headers += (devices.filter_for(flow),)
    else:
        at_supply += (devices.filter_for(flow),)
    main = mains.Main(pipe, at_supply, arrangement.timed, arrangement.regulator_at_tap, arrangement.reducers)
    return _Feed(main, at_headers, arrangement.regulator_at_beds)


def _best_fits(job: DesignJob, beds: Beds, drip: _Drip, feeds: Sequence[_Feed], total_flow: float) -> list[_Fit]:
    """Of feeds in ever larger sizes, return the few that need the fewest zones."""
    capacities = ((feed.main, _max_zone_flow(job, feed, drip)) for feed in feeds)
    fits = []
    for size_index, (_, max_zone_flow) in enumerate(mains.worthwhile_sizes(capacities, 2 * total_flow)):
        zones = _count_zones(beds, drip, max_zone_flow)
        if zones:
            fits.append(_Fit(zones, size_index, max_zone_flow))
    return sorted(fits)[:_MAIN_SIZES_TRIED]


def _max_zone_flow(job: DesignJob, feed: _Feed, drip: _Drip) -> float:
    """Return the most flow that a feed can bring through a zone's valve while the header keeps enough pressure."""
    header_inlet = Segment(pipe=feed.main.pipe, length=PATH_WIDTH, devices=feed.valves)
    return mains.flow_capacity(job, feed.main, header_inlet, drip.header_pressure)


def _count_zones(beds: Beds, drip: _Drip, max_zone_flow: float) -> int | None:
    """Return how many zones the beds need, or None if they need too many or one line alone is too much.

    A bed that takes more than one zone can give has its lines shared among several zones.
    """
    lines = drip.rows.lines
    lines_per_zone = max(1, int(min(max_zone_flow / drip.line_flow, lines) + 1e-6))
    zones_per_bed = ceil(lines / lines_per_zone)
    if zones_per_bed == 1:
        return fewest_zones([drip.bed_flow] * beds.number, max_zone_flow)
    zones = beds.number * zones_per_bed
    if drip.line_flow <= max_zone_flow and zones <= MAX_ZONES:
        return zones
    return None


def _group_into_zones(beds: Beds, drip: _Drip, max_zone_flow: float, cycles_pump: CyclingTest | None) -> list[DripZone]:
    """Return zones of whole beds if that is possible, or else zones of a few lines of one bed, or else no zones."""
    lines = drip.rows.lines
    rated_line_flow = drip.rows.emitters_per_line * drip.rows.emitter_flow

    def estimate_cycles_pump(estimated_flow: float) -> bool:
        # The zones are grouped by their estimated flows, but the test takes a rated flow.
        return cycles_pump is not None and cycles_pump(estimated_flow * rated_line_flow / drip.line_flow)

    bed_groups = split_into_zones([drip.bed_flow] * beds.number, max_zone_flow, estimate_cycles_pump)
    if bed_groups:
        return [DripZone(bed_group, lines) for bed_group in bed_groups]

    line_groups = split_into_zones([drip.line_flow] * lines, max_zone_flow, estimate_cycles_pump)
    zones = []
    for bed in range(beds.number):
        for line_group in line_groups:
            zones.append(DripZone(range(bed, bed + 1), len(line_group)))
    if len(zones) > MAX_ZONES:
        return []
    return zones


def _layouts(
    job: DesignJob, beds: Beds, drip: _Drip, feed: _Feed, max_zone_flow: float, cycles_pump: CyclingTest | None
) -> Iterator[Layout]:
    """Yield a layout with the smallest headers in which the water is slow enough, and then some with larger ones."""
    zones = _group_into_zones(beds, drip, max_zone_flow, cycles_pump)
    if not zones or (feed.main.timed and len(zones) > 1):
        return
    flows = [len(zone.beds) * zone.lines * drip.line_flow for zone in zones]
    feed = feed._replace(valves=devices.for_smallest_zone(feed.valves, min(flows)))
    smallest = mains.index_of_first_safe(_HEADER_PIPES, HEADER_FLOW_MARGIN * max(flows))
    for header_pipe in _HEADER_PIPES[smallest : smallest + _HEADER_SIZES_TRIED]:
        yield _lay_pipes(job, beds, drip.rows, feed, zones, header_pipe)


def _lay_pipes(
    job: DesignJob, beds: Beds, bed_rows: Rows, feed: _Feed, zones: Sequence[DripZone], header_pipe: Pipe
) -> Layout:
    """Return the layout of the main, followed by a header for each zone."""
    names = name_zones(len(zones), if_only_one="Beds")
    # A zone starts at its timer or valve, and the section that starts it names the plant.
    if feed.main.timed:
        mainline = feed.main.lay(job, names[0])
        header_plant = None
    else:
        mainline = feed.main.lay(job)
        header_plant = job.plant

    headers: list[Section] = []
    for name, zone in zip(names, zones, strict=True):
        rows = replace(bed_rows, lines=zone.lines, width=beds.width * zone.lines / bed_rows.lines)
        first, *others = _header_parts(name, zone, rows, header_pipe, beds.width + PATH_WIDTH)
        row = mainline.end + 1 + len(headers)
        inlet = replace(first.segment, devices=feed.valves)
        headers.append(
            replace(first, row=row, parent=mainline.end, segment=inlet, regulator=feed.regulator, plant=header_plant)
        )
        headers += [replace(part, row=row + index + 1, parent=row + index) for index, part in enumerate(others)]
    return Layout(mainline, headers, drip_zones=zones)


def _header_parts(name: str, zone: DripZone, rows: Rows, pipe: Pipe, bed_spacing: float) -> Iterator[Section]:
    """Yield a zone's header as one section, or as several end to end if it has more lines than a section may."""
    beds_per_part = MAX_LINES // zone.lines
    for index, start in enumerate(range(0, len(zone.beds), beds_per_part)):
        bed_count = len(zone.beds[start : start + beds_per_part])
        part_name = f"{name}, part {index + 1}"
        lead = 0.0
        if index == 0:
            part_name = name
            lead = zone.beds.start * bed_spacing
        yield Section(
            name=part_name,
            segment=Segment(pipe=pipe, length=lead + bed_count * bed_spacing),
            zone=name,
            groups=(Group(rows.emitter, bed_count),),
            rows=rows,
            lead=lead,
            spacing=bed_spacing,
        )
