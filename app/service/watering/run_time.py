"""The watering time of one zone that has no plan."""

from typing import NamedTuple

from app.service.notes import Note, note
from app.service.watering.programs import Controller, controller, night_notes
from app.service.watering.schedule import Site, Sprinkling, Watering, water
from app.units import INCH, Depth, Length, Rate, exceeds

MIN_USUAL_RATE = 0.05 * INCH / 3600
MAX_USUAL_RATE = 4 * INCH / 3600


@note("unusual_rate")
class UnusualRate(Note):
    rate: Rate
    low: Rate = MIN_USUAL_RATE
    high: Rate = MAX_USUAL_RATE


@note("wide_row")
class WideRow(Note):
    """More often inches or centimetres, typed in the box for feet or metres."""

    width: Length


@note("too_deep")
class TooDeep(Note):
    """One watering is more than the roots can keep."""

    depth: Depth
    store: Depth


class RunTimeJob(NamedTuple):
    sprinkling: Sprinkling
    site: Site
    input_notes: tuple[Note, ...] = ()


class RunTime(NamedTuple):
    watering: Watering
    controller: Controller
    notes: tuple[Note, ...]


def run_time(job: RunTimeJob) -> RunTime:
    watering, rate = water(job.sprinkling, job.site), job.sprinkling.rate
    timer, hot, notes = controller({1: watering}), watering.weeks[-1], list(job.input_notes)
    if exceeds(MIN_USUAL_RATE, rate) or exceeds(rate, MAX_USUAL_RATE):
        notes.append(UnusualRate(rate=rate))
    if hot.days < 7 and exceeds(hot.need / hot.days, watering.store * (1 + 1e-4)):
        notes.append(TooDeep(depth=hot.need / hot.days, store=watering.store))
    return RunTime(watering, timer, (*notes, *night_notes(timer, {1: watering})))
