"""Works out how much water each area of a solved design gets and how evenly, and says what is left dry."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.service.design import notes
from app.service.design.drip import ground_between_panels
from app.service.design.job import DesignJob
from app.service.design.solved import Design
from app.service.design.sprinklers import score_heads
from app.service.design.survey import Outlets, Plot, Survey
from app.service.design.yard import AreaCoverage, PlacedHead
from app.service.notes import Note
from app.service.watering.schedule import DAYS_IN_WEEK, DRIP, EFFICIENCY, USUAL_EFFICIENCY, Planting, time_needed
from app.units import GALLON, exceeds

_USUAL_BARREL = 55 * GALLON
_EFFICIENCIES = {
    Outlets.SPRINKLERS: USUAL_EFFICIENCY,
    Outlets.LINES: EFFICIENCY[DRIP],
    Outlets.EMITTERS: EFFICIENCY[DRIP],
}


class _Share(NamedTuple):
    """What one segment of a zone gives an area in a hot week."""

    zone: str
    time: float
    volume: float  # What reaches the roots.
    heads: tuple[PlacedHead, ...]


def with_coverage(job: DesignJob, survey: Survey, design: Design) -> tuple[Design, list[Note]]:
    """Return a design with the coverage of each watered area, and the notes on any area that it waters badly."""
    shares = _shares_by_area(design)
    rows = []
    found: list[Note] = []
    for area in survey.yard.areas:
        plots = [plot for plot in survey.plots if plot.area is area]
        if plots:
            row, dry_area = _coverage_of(job, survey, plots, shares[area.name])
            rows.append(row)
            if area.name not in job.left_out:
                found += _notes_on(row, dry_area)
    unserved = [area for area in survey.yard.areas if area.name in job.left_out]
    return design._replace(coverage=rows, unserved=unserved), found


def _shares_by_area(design: Design) -> dict[str, list[_Share]]:
    shares = defaultdict(list)
    stations = design.result.stations
    for zone in sorted(design.result.zones, key=lambda zone: stations.get(zone.circuit.zone, 0)):
        if zone.watering is None:
            continue
        time = zone.watering.weeks[-1].weekly_time
        for solved in zone.sections:
            if watered := design.layout.watered.get(solved.section.name):
                flow = watered.open_share * sum(sum(state.outlet_flows) for state in solved.states)
                volume = flow * time * zone.watering.efficiency
                shares[watered.area.name].append(_Share(zone.circuit.zone or "", time, volume, watered.heads))
    return shares


def _coverage_of(
    job: DesignJob, survey: Survey, plots: Sequence[Plot], shares: Sequence[_Share]
) -> tuple[AreaCoverage, float]:
    """Return the coverage of the area that has these plots, and the size of the part of it that gets no water."""
    area = plots[0].area
    watered = sum(plot.size for plot in plots)
    size = survey.grounds.ground(area).area or watered
    need = sum(_need_of(job, plot) for plot in plots) * size / watered
    zones = tuple(dict.fromkeys(share.zone for share in shares))
    row = AreaCoverage(area, size, zones, need=need, gets=sum(share.volume for share in shares))
    heads = [head for share in shares for head in share.heads]
    dry_area = max(0.0, size - watered)
    for plot in plots:
        if plot.outlets is Outlets.LINES:
            dry_area += ground_between_panels(plot.ground, survey.panels(plot), survey.soil).area
        elif plot.outlets is Outlets.SPRINKLERS and heads:
            times = [share.time for share in shares for _ in share.heads]
            score = score_heads(plot.ground, heads, times, houses=survey.grounds.houses)
            row = row._replace(uniformity=score.uniformity, overspray=score.overspray)
            dry_area += score.dry_area
        elif plot.outlets is Outlets.SPRINKLERS:
            dry_area += plot.size
    return row, dry_area


def _notes_on(row: AreaCoverage, dry_area: float) -> Iterator[Note]:
    name = row.area.name
    if exceeds(dry_area, notes.MAX_DRY_SHARE * row.size):
        yield notes.NotCovered(area=name, size=dry_area)
    elif dry_area >= notes.MIN_DRY_AREA:
        yield notes.LittleNotCovered(area=name, size=dry_area)
    if row.uniformity is not None and row.uniformity < notes.MIN_UNIFORMITY:
        yield notes.UnevenCoverage(area=name, uniformity=row.uniformity, own_heads=bool(row.area.heads))
    share = row.gets / row.need
    if exceeds(notes.MIN_SHARE_OF_NEED, share) or exceeds(share, notes.MAX_SHARE_OF_NEED):
        yield notes.WrongAmount(area=name, times=share)


def tank_notes(job: DesignJob, survey: Survey, design: Design | None) -> list[Note]:
    """Return a note of how many hot days the stored water lasts. A tank of no stated size is taken for a barrel."""
    if not (job.stored_volume or job.from_tank):
        return []
    if design:
        waterings = [zone.watering for zone in design.result.zones if zone.watering]
        weekly = sum(watering.weeks[-1].weekly_volume or 0.0 for watering in waterings)
    else:
        weekly = sum(_need_of(job, plot) / _EFFICIENCIES[plot.outlets] for plot in survey.plots)
    if not weekly:
        return []
    kind = notes.TankLasts if job.stored_volume else notes.BarrelLasts
    volume = job.stored_volume or _USUAL_BARREL
    return [kind(volume=volume, days=DAYS_IN_WEEK * volume / weekly, weekly=weekly)]


def _need_of(job: DesignJob, plot: Plot) -> float:
    """Return the volume that a plot's plants use in a hot week."""
    depth = time_needed(Planting(plot.plant, 1.0, plot.area.shade), job.site)  # At a rate of 1, the time is the depth.
    return depth * plot.size
