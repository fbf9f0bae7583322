"""The ways to bring water to a garden, and how much the ordinary service says that each can bring."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from app.catalog.devices import BACKFLOW, DEVICES, FILTER, HEIGHT, LAST, VALVE, Device
from app.catalog.pipes import SCHEDULES, Pipe
from app.hydraulics.friction import flow_at
from app.service.design.job import PARTS_STAND, Job
from app.service.design.options import plan_of
from app.service.pipe.checks import fastest_safe
from app.service.pipe.segment import Segment
from app.service.system.capacity import zone_capacity
from app.service.system.protection import CLEARANCE, TALLEST
from app.service.system.section import Section
from app.units import FOOT, PSI, exceeds

ALLOWANCE = 0.1  # For the fittings that nobody has counted.
LONGEST_HOSE = 300 * FOOT
_BURIED_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2", "3")
_WORTH_A_SIZE = 1.04  # Times the flow that the size before can bring.
MAX_POLY_PRESSURE = 80 * PSI  # Which leaves some of its rating for a surge.
MIN_VALVE_PRESSURE = 20 * PSI


def pipes(material: str, schedule: str, sizes: Iterable[str] = _BURIED_SIZES) -> list[Pipe]:
    listed = SCHEDULES[material][schedule].pipes
    return [listed[size] for size in sizes if size in listed]


HOSES, PVC, POLY = pipes("hose", "standard", ("5/8", "3/4")), pipes("pvc", "sch40"), pipes("poly", "sidr15")


def gentle_flow(pipe: Pipe) -> float:
    return flow_at(fastest_safe(pipe.material.cold_velocity_limit), pipe.bore)


def slow_enough(choices: Sequence[Pipe], flow: float) -> int:
    """The place of the first that is, or else of the last."""
    return next((at for at, pipe in enumerate(choices) if gentle_flow(pipe) >= flow), len(choices) - 1)


def on_a_roll(job: Job) -> list[Pipe]:
    """Poly, which needs no glue, unless the pressure is too much for it."""
    if job.pressure_unknown and exceeds(PARTS_STAND - job.climb, min(each.cold_rating or 0.0 for each in POLY)):
        return PVC
    return PVC if exceeds(max(job.standing, job.standing + job.climb), MAX_POLY_PRESSURE) else POLY


def likely_flow(job: Job, pipe: Pipe, wanted: float) -> float:
    """The most that will pass through it, for choosing the size of its devices."""
    most = job.most_flow * (0.8 if job.source == "tap" else 1)
    return min(wanted, most, gentle_flow(pipe))


def _smallest(choices: Iterable[Device], flow: float) -> Device:
    by_size = sorted(choices, key=lambda each: each.max_flow)
    return next((each for each in by_size if each.max_flow >= 1.2 * flow), by_size[-1])


def _low_on_pressure(job: Job) -> bool:
    return job.water is None and job.standing < MIN_VALVE_PRESSURE


def zone_valve(job: Job, flow: float) -> Device:
    """Of those with a maker's table behind them."""
    if _low_on_pressure(job):
        return DEVICES["gravity-timer"]
    return _smallest((each for each in DEVICES.values() if each.roles == (VALVE,) and each.source), flow)


def filter_for(flow: float) -> Device:
    return _smallest((each for each in DEVICES.values() if FILTER in each.roles), flow)


def _backflow_preventer(job: Job, flow: float) -> Device:
    """That which takes least pressure, of those that work at this height."""
    too_low = exceeds(job.rise + CLEARANCE, TALLEST)
    usable = [x for x in DEVICES.values() if x.roles == (BACKFLOW,) and LAST not in x.needs]
    usable = [each for each in usable if not (too_low and HEIGHT in each.needs)]
    least = _smallest(usable, flow).max_flow
    return min((each for each in usable if each.max_flow >= least), key=lambda each: (each.max_flow, each.opening))


def at_the_tap(job: Job, flow: float, *, timed: bool) -> tuple[Device, ...]:
    """In the order that they screw together. A hose's vacuum breaker mustn't be left under pressure."""
    if job.water is None:
        return (DEVICES["gravity-timer"],) if timed else ()
    preventer, timer = _backflow_preventer(job, flow), DEVICES["hose-timer"]
    if not timed:
        return (preventer,)
    return (timer, DEVICES["hose-vacuum-breaker"]) if HEIGHT in preventer.needs else (preventer, timer)


def before_a_hose(job: Job, flow: float) -> tuple[Device, ...]:
    """One that is turned on by hand."""
    if job.water is None:
        return ()
    preventer = _backflow_preventer(job, flow)
    return (DEVICES["hose-vacuum-breaker"] if HEIGHT in preventer.needs else preventer,)


class Main(NamedTuple):
    """One that is `timed` has a timer at the tap, and so is the only zone."""

    pipe: Pipe
    devices: tuple[Device, ...] = ()
    timed: bool = False
    regulator: float | None = None

    @property
    def is_hose(self) -> bool:
        return self.pipe.material.is_garden_hose

    def section(self, job: Job, zone: str | None = None) -> Section:
        segment = Segment(
            pipe=self.pipe,
            length=job.main_length,
            rise=job.rise,
            allowance=0.0 if self.is_hose else ALLOWANCE,
            devices=self.devices,
        )
        name = "Hose" if self.is_hose else "Main"
        return Section(
            name=name, segment=segment, zone=zone, regulator=self.regulator, plant=job.plant if zone else None
        )


def hoses(job: Job) -> list[Pipe]:
    return [] if job.buried or exceeds(job.distance, LONGEST_HOSE) else HOSES


def capacity(job: Job, main: Main, beyond: Segment | None, leaving: float) -> float:
    """The most that it can bring and still leave this pressure, past `beyond`."""
    sections = [replace(main.section(job), existing=True)]
    sections += [Section(name="Beyond", parent=0, segment=beyond, existing=True)] if beyond else []
    found = zone_capacity(plan_of(job, sections, leaving))
    return found.flow if found else inf


def worthwhile(sized: Iterable[tuple[Main, float]], wanted: float) -> Iterator[tuple[Main, float]]:
    """Of ever larger mains and the flow that each can bring, those until a larger one isn't needed or adds little."""
    before = 0.0
    for main, flow in sized:
        if flow <= _WORTH_A_SIZE * before:
            return
        yield main, flow
        if flow >= wanted:
            return
        before = flow
