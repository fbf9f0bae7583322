"""Whether a pump can draw its water up: the net positive suction head (NPSH) that it has, against what it needs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from app.hydraulics.friction import velocity
from app.hydraulics.liquids import Liquid
from app.hydraulics.suction import atmosphere, vapour_pressure
from app.service.notes import Note, Remedy, Verdict, verdict, worst_first
from app.service.pipe.checks import check_pipe, entry_notes, method_notes
from app.service.pipe.method import Method, choose
from app.service.pipe.notes import OverRating, TooHot
from app.service.pipe.segment import Segment, resistance
from app.service.records import record
from app.service.suction import notes as n
from app.units import FOOT, GRAVITY, LENGTH, System, exceeds, round_down, round_up

MARGIN = 3 * FOOT
ENTRY = 0.5  # Velocity heads.
FAST = 5 * FOOT  # Per second.
_SIZES_TRIED = 3
TYPICAL_NPSH_REQUIRED = 10 * FOOT  # What is left at the usual limit of 20 ft of lift, at sea level.


@record
class SuctionJob:
    segment: Segment
    flow: float
    lift: float
    liquid: Liquid
    method: Method | None
    altitude: float
    npsh_required: float | None
    round_in: System
    input_notes: tuple[Note, ...] = ()


class Heads(NamedTuple):
    """What the air gives, and then each thing that takes from it."""

    atmosphere: float
    vapour: float
    lift: float
    friction: float
    entry: float

    @property
    def available(self) -> float:
        return self.atmosphere - sum(self[1:])

    def max_lift(self, required: float) -> float:
        return self.lift + self.available - required - MARGIN


class Suction(NamedTuple):
    job: SuctionJob
    heads: Heads
    velocity: float
    notes: tuple[Note, ...]

    @property
    def margin(self) -> float | None:
        return None if self.job.npsh_required is None else self.heads.available - self.job.npsh_required

    @property
    def max_lift(self) -> float | None:
        return None if self.job.npsh_required is None else self.heads.max_lift(self.job.npsh_required)

    @property
    def most_required(self) -> float:
        """The highest NPSH required of a pump that would pass."""
        return self.heads.available - MARGIN

    @property
    def suits_typical_pump(self) -> bool:
        return self.most_required >= TYPICAL_NPSH_REQUIRED

    @property
    def verdict(self) -> Verdict | None:
        """Without the pump's figure, only what no pump could do has one."""
        worst = verdict(self.notes)
        return worst if self.margin is not None or worst == "fail" else None


def check_suction(job: SuctionJob) -> Suction:
    segment, heads = job.segment, _heads(job, job.segment)
    speed, notes = velocity(job.flow, segment.pipe.bore), [*job.input_notes, *_of_the_pipe(job, heads)]
    if reason := _reason(job, heads):
        notes.append(replace(reason, remedies=tuple(_remedies(job, heads))))
    notes += entry_notes(replace(segment, rise=job.lift)) + method_notes(job.method, segment.pipe, job.liquid, job.flow)
    if exceeds(speed, FAST):
        notes.append(n.FastSuction(velocity=speed, limit=FAST))
    if job.lift > 0 and verdict(notes) != "fail":
        notes.append(n.NeedsPriming(has_foot_valve="foot_valve" in dict(segment.fittings)))
    return Suction(job, heads, speed, worst_first(notes))


def _heads(job: SuctionJob, segment: Segment) -> Heads:
    liquid, weight = job.liquid, job.liquid.weight
    line = resistance(segment, liquid, choose(job.method, segment.pipe, liquid, job.flow))
    return Heads(
        atmosphere=atmosphere(job.altitude) / weight,
        vapour=vapour_pressure(liquid.temperature) / weight,
        lift=job.lift,
        friction=line.losses(job.flow).friction / weight,
        entry=ENTRY * velocity(job.flow, segment.pipe.bore) ** 2 / (2 * GRAVITY),
    )


def _of_the_pipe(job: SuctionJob, heads: Heads) -> Iterator[Note]:
    """What it can't stand, whatever the pump."""
    standing = max(0.0, -job.lift) * job.liquid.weight
    check = check_pipe(
        job.segment, job.liquid, flow=0.0, standing=standing, closing_time=0.0, column=job.segment.length
    )
    yield from (each for each in check.notes if isinstance(each, TooHot | OverRating))
    if job.segment.pipe.material.collapses and (suction := heads.lift + heads.friction + heads.entry) > 0:
        yield n.Collapses(suction=suction)


def _reason(job: SuctionJob, heads: Heads) -> Note | None:
    available, required = heads.available, job.npsh_required
    if available <= 0:
        return n.LiftImpossible(lift=job.lift, most=heads.atmosphere - heads.vapour)
    if required is None or available - required >= MARGIN - 1e-9:
        return None
    if available < required:
        return n.Cavitates(available=available, required=required)
    return n.SuctionTight(margin=available - required, wanted=MARGIN)


def _remedies(job: SuctionJob, heads: Heads) -> Iterator[Remedy]:
    """Only with the pump's figure can a change be known to cure it."""
    if job.npsh_required is None:
        return
    own = job.segment.pipe
    for pipe in [each for each in own.schedule.pipes.values() if each.bore > own.bore][:_SIZES_TRIED]:
        if not _reason(job, _heads(job, job.segment.with_pipe(pipe))):
            yield n.LargerPipe(pipe=pipe)
            break
    most = heads.max_lift(job.npsh_required)
    if most >= 0:
        yield n.LowerPump(lift=round_down(most, LENGTH, job.round_in))
    elif -most < job.segment.length:
        yield n.FloodPump(depth=round_up(-most, LENGTH, job.round_in))
