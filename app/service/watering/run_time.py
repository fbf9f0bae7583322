"""The run-time calculator, which says how long to water a single zone that isn't part of a plan."""

from typing import NamedTuple

from app.service.notes import Note, note
from app.service.watering.programs import HOUR, Controller, busiest_day_notes, program_controller
from app.service.watering.schedule import DAYS_IN_WEEK, Site, Sprinkling, Watering, schedule_watering
from app.units import INCH, Depth, Length, Rate, exceeds

# Most systems put water down at a rate in this range.
MIN_USUAL_RATE = 0.05 * INCH / HOUR
MAX_USUAL_RATE = 4 * INCH / HOUR

_ROUNDING = 1e-4


@note("unusual_rate")
class UnusualRate(Note):
    """The rate is so low or so high that a figure or its unit is probably wrong."""

    rate: Rate
    low: Rate = MIN_USUAL_RATE
    high: Rate = MAX_USUAL_RATE


@note("wide_row")
class WideRow(Note):
    """The lines of drip are so far apart that inches or centimetres were probably typed as feet or metres."""

    width: Length


@note("too_deep")
class TooDeep(Note):
    """One watering puts down more than the soil around the roots can keep."""

    depth: Depth
    store: Depth


class RunTimeJob(NamedTuple):
    sprinkling: Sprinkling
    site: Site
    input_notes: tuple[Note, ...] = ()


class RunTimeResult(NamedTuple):
    watering: Watering
    controller: Controller
    notes: tuple[Note, ...]


def calculate_run_time(job: RunTimeJob) -> RunTimeResult:
    """Work out one zone's schedule, and its program as the only station of a controller."""
    watering = schedule_watering(job.sprinkling, job.site)
    stations = {1: watering}
    timer = program_controller(stations)

    notes = list(job.input_notes)
    rate = job.sprinkling.rate
    if exceeds(MIN_USUAL_RATE, rate) or exceeds(rate, MAX_USUAL_RATE):
        notes.append(UnusualRate(rate=rate))
    hot_week = watering.weeks[-1]
    depth = hot_week.need / hot_week.days
    if hot_week.days < DAYS_IN_WEEK and exceeds(depth, watering.max_depth * (1 + _ROUNDING)):
        notes.append(TooDeep(depth=depth, store=watering.max_depth))
    notes += busiest_day_notes(timer, stations)
    return RunTimeResult(watering, timer, tuple(notes))
