"""Chooses the main, which is the pipe or hose from the supply to the garden, and the devices that go on it.

How much water a main can bring is asked of the planner's own service.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from app.catalog.devices import ABOVE_OUTLETS, DEVICES, FILTERS, VALVE, Device
from app.catalog.pipes import SCHEDULES, Pipe
from app.service.design.candidate import network_for
from app.service.design.job import MAX_ASSUMED_PRESSURE, DesignJob
from app.service.pipe.segment import Segment
from app.service.system.capacity import max_safe_flow, zone_capacity
from app.service.system.protection import usable_backflow_preventers
from app.service.system.section import Section
from app.units import FOOT, PSI, exceeds

FITTINGS_ALLOWANCE = 0.1  # This share of a pipe's length is added for the fittings that nobody has counted.
MAX_HOSE_LENGTH = 300 * FOOT
MAX_POLY_PRESSURE = 80 * PSI  # This leaves some of poly's rating for a surge.
MIN_VALVE_PRESSURE = 20 * PSI  # From a tank with less than this, an ordinary zone valve isn't counted on to work.
MIN_FLOW_GAIN = 1.04  # A larger main is worth trying only if it brings over this many times the flow of the last.
USABLE_TAP_SHARE = 0.8  # Of a tap's wide-open flow, which leaves no pressure at all.
DEVICE_HEADROOM = 1.2  # A device is chosen to pass this many times its likely flow.
_BURIED_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2", "3")


def catalog_pipes(material: str, schedule: str, sizes: Iterable[str] = _BURIED_SIZES) -> list[Pipe]:
    """Return the catalogue's pipes of these sizes, pressure_needed out any size that the schedule isn't made in."""
    by_size = SCHEDULES[material][schedule].pipes
    return [by_size[size] for size in sizes if size in by_size]


HOSES = catalog_pipes("hose", "standard", ("5/8", "3/4"))
PVC = catalog_pipes("pvc", "sch40")
POLY = catalog_pipes("poly", "sidr15")


def safe_flow(pipe: Pipe) -> float:
    """Return the most cold water that a pipe can carry at a safe speed."""
    return max_safe_flow(pipe, pipe.material.cold_velocity_limit)


def index_of_first_safe(choices: Sequence[Pipe], flow: float) -> int:
    """Return the index of the first pipe that carries this flow at a safe speed, or else that of the last pipe."""
    for index, pipe in enumerate(choices):
        if safe_flow(pipe) >= flow:
            return index
    return len(choices) - 1


def poly_or_pvc(job: DesignJob) -> list[Pipe]:
    """Return the sizes of poly, which needs no glue, or those of PVC if the pressure may be too much for poly."""
    if job.pressure_unknown:
        lowest_rating = min(pipe.cold_rating or 0.0 for pipe in POLY)
        if exceeds(MAX_ASSUMED_PRESSURE - job.lift_pressure, lowest_rating):
            return PVC
    standing_at_supply = job.standing_pressure + job.lift_pressure
    if exceeds(max(job.standing_pressure, standing_at_supply), MAX_POLY_PRESSURE):
        return PVC
    return POLY


def usable_hoses(job: DesignJob) -> list[Pipe]:
    """Return the garden hoses that could be the main. There are none if it must be buried, or is too long."""
    if job.buried or exceeds(job.distance, MAX_HOSE_LENGTH):
        return []
    return HOSES


def likely_flow(job: DesignJob, pipe: Pipe, wanted: float) -> float:
    """Return the most that is likely to pass through a main, for choosing the size of its devices."""
    available = job.max_supply_flow
    if job.source == "tap":
        available *= USABLE_TAP_SHARE
    return min(wanted, available, safe_flow(pipe))


def _smallest_for_flow(choices: Iterable[Device], flow: float) -> Device:
    """Return the smallest device that passes this flow with room to spare, or else the largest."""
    by_size = sorted(choices, key=lambda device: device.max_flow)
    for device in by_size:
        if device.max_flow >= DEVICE_HEADROOM * flow:
            return device
    return by_size[-1]


def zone_valve(job: DesignJob, flow: float) -> Device:
    """Return a valve for a zone with this flow, from those with a maker's table behind their losses."""
    if job.source == "tank" and job.standing_pressure < MIN_VALVE_PRESSURE:
        return DEVICES["gravity-timer"]
    valves = [device for device in DEVICES.values() if device.roles == (VALVE,) and device.source]
    return _smallest_for_flow(valves, flow)


def filter_for(flow: float) -> Device:
    """Return a filter that is large enough for this flow."""
    return _smallest_for_flow(FILTERS, flow)


def _backflow_preventer(job: DesignJob, flow: float) -> Device:
    """Return the preventer that takes least pressure, of the smallest that suit the flow and the garden's height."""
    usable = usable_backflow_preventers(job.rise)
    size = _smallest_for_flow(usable, flow).max_flow
    of_that_size = [device for device in usable if device.max_flow == size]
    return min(of_that_size, key=lambda device: device.opening_loss)


def devices_at_supply(job: DesignJob, flow: float, *, timed: bool) -> tuple[Device, ...]:
    """Return the devices at the start of a main, in the order that they screw together. `timed` adds a timer."""
    if job.source == "tank":  # It holds no drinking water, so it needs no backflow preventer.
        if timed:
            return (DEVICES["gravity-timer"],)
        return ()
    preventer = _backflow_preventer(job, flow)
    if not timed:
        return (preventer,)
    if ABOVE_OUTLETS in preventer.needs:
        # A vacuum breaker will do, so a hose's is used. It mustn't be left under pressure, so it follows the timer.
        return DEVICES["hose-timer"], DEVICES["hose-vacuum-breaker"]
    return preventer, DEVICES["hose-timer"]


def devices_before_hose(job: DesignJob, flow: float) -> tuple[Device, ...]:
    """Return the devices at the start of a hose that is turned on by hand."""
    if job.source == "tank":
        return ()
    preventer = _backflow_preventer(job, flow)
    if ABOVE_OUTLETS in preventer.needs:  # A vacuum breaker will do, so a hose's is used.
        return (DEVICES["hose-vacuum-breaker"],)
    return (preventer,)


class Main(NamedTuple):
    """A pipe or hose from the supply to the garden, with the devices at its start."""

    pipe: Pipe
    devices: tuple[Device, ...] = ()
    timed: bool = False  # Whether it has a timer at the tap, which makes all that it feeds the only zone.
    regulator: float | None = None

    @property
    def is_hose(self) -> bool:
        return self.pipe.material.is_garden_hose

    def section(self, job: DesignJob, zone: str | None = None) -> Section:
        """Return it as the first section of a plan. Give `zone` where the main itself starts the only zone."""
        if self.is_hose:
            name = "Hose"
            allowance = 0.0
        else:
            name = "Main"
            allowance = FITTINGS_ALLOWANCE
        segment = Segment(
            pipe=self.pipe, length=job.main_length, rise=job.rise, allowance=allowance, devices=self.devices
        )
        plant = job.plant if zone else None
        return Section(name=name, segment=segment, zone=zone, regulator=self.regulator, plant=plant)


def flow_capacity(job: DesignJob, main: Main, beyond: Segment | None, pressure_needed: float) -> float:
    """Return the most flow that a main can bring, and still leave the pressure needed after any pipe `beyond` it."""
    # Marking the pipes as existing makes their safe speed one of the limits.
    sections = [replace(main.section(job), existing=True)]
    if beyond:
        sections.append(Section(name="Beyond", parent=0, segment=beyond, existing=True))
    limit = zone_capacity(network_for(job, sections, pressure_needed))
    if limit is None:
        return inf
    return limit.flow


def worthwhile_sizes(sized: Iterable[tuple[Main, float]], wanted: float) -> Iterator[tuple[Main, float]]:
    """Yield ever larger mains, each with the flow that it can bring, until a larger one isn't needed or adds little."""
    previous_flow = 0.0
    for main, flow in sized:
        if flow <= MIN_FLOW_GAIN * previous_flow:
            return
        yield main, flow
        if flow >= wanted:
            return
        previous_flow = flow
