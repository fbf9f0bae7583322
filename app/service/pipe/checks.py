"""The rules that judge a pipe, shared by the calculator and the planner.

The *standing* pressure is what a pipe holds while nothing flows. A *surge*, or water hammer, is the brief rise on top
of that when a valve shuts. Fast water makes a large surge, which is why pipes have a velocity limit.
"""

from math import ceil
from typing import Literal, NamedTuple

from app.catalog.fittings import Meter
from app.catalog.materials import Material
from app.catalog.pipes import Pipe, nominal_size
from app.catalog.ratings import GARDEN_HOSE
from app.hydraulics.friction import velocity
from app.hydraulics.liquids import ORDINARY_TEMPERATURE, Liquid
from app.hydraulics.suction import vapour_pressure
from app.hydraulics.surge import surge, wave_speed
from app.service.notes import Note
from app.service.pipe.method import Method, hazen_williams_misfit
from app.service.pipe.notes import (
    AboveGuideline,
    FastSiphon,
    HoseOverRating,
    LooksNominal,
    MeterNearCapacity,
    MeterOverloaded,
    MethodOutOfRange,
    NeedsRegulator,
    OverRating,
    PressureShort,
    PressureTight,
    RiseOverLength,
    RunsDry,
    Siphon,
    SiphonBoils,
    SiphonBreaks,
    SiphonFlattens,
    SurgeOverRating,
    TooHot,
    VelocityCaution,
    VelocityDanger,
)
from app.service.pipe.segment import Segment
from app.units import FOOT, INCH, PSI, exceeds

VelocityStatus = Literal["safe", "caution", "danger"]

CAUTION_SHARE = 0.8  # A velocity needs caution from this share of the limit.
FRICTION_MARGIN = 0.1  # A pressure is tight if this much more friction would leave too little.
HIGH_LOSS = 10 * PSI  # Friction is high if it is over both this and the share below.
HIGH_LOSS_SHARE = 0.2  # Of the supply's pressure.
MIN_FIXED_OUTLET_PRESSURE = 10 * PSI  # About what a compensating emitter takes to start compensating.
MAX_METER_SHARE = 0.75  # A meter should carry no more than this share of its capacity.
SUCTION_LIMIT = 20 * FOOT  # Cool water can't be counted on to be drawn higher than this.
NOMINAL_INCHES = (0.5, 0.75, 1, 1.25, 1.5, 2)  # A measured bore of just one of these may be the size on the label.

_FLOAT_NOISE = 1e-9
_JUST_OVER_HALF = 0.501  # A figure this far below a whole number rounds to the one before.
_SAME_BORE = 1e-7  # m


class PipeCheck(NamedTuple):
    """What `check_pipe` found. A pressure is None where the catalogue lacks the figures for it."""

    velocity: float
    status: VelocityStatus
    surge: float | None
    rating: float | None  # The pressure that the pipe may hold at the liquid's temperature.
    peak_allowed: float | None  # The pressure that it may hold for a moment, in a surge.
    notes: list[Note]


def check_pipe(
    segment: Segment, liquid: Liquid, *, flow: float, standing: float, closing_time: float, column: float
) -> PipeCheck:
    """Judge everything about a pipe but the pressure that it delivers.

    `standing` is the standing pressure at its lowest point. `closing_time` is how long the valve takes to shut, and
    `column` is the length of water that the valve has to stop.
    """
    pipe = segment.pipe
    material = pipe.material
    speed = velocity(flow, pipe.bore)
    limit = segment.velocity_limit(liquid)
    status = velocity_status(speed, limit, material)
    surge_pressure = _surge_pressure(pipe, liquid, speed, column, closing_time)
    rating = pipe.rating(liquid.temperature)
    peak_allowed = None

    notes = _velocity_notes(segment, speed, limit, status)
    if material.max_temperature is not None and material.is_too_hot(liquid.temperature):
        notes.append(TooHot(temperature=liquid.temperature, hottest=material.max_temperature))
    if rating is not None:
        peak_allowed = rating * material.surge_allowance
        if exceeds(standing, rating):
            notes.append(OverRating(standing=standing, allowed=rating))
        if surge_pressure and standing + surge_pressure > peak_allowed:
            peak = standing + surge_pressure
            momentum = liquid.density * column * speed
            notes.append(
                SurgeOverRating(standing=standing, peak=peak, allowed=peak_allowed, column=column, momentum=momentum)
            )
    if material.is_garden_hose and exceeds(standing, GARDEN_HOSE.max_pressure):
        notes.append(HoseOverRating(standing=standing, allowed=GARDEN_HOSE.max_pressure))
    if material.regulator_above and exceeds(standing, material.regulator_above):
        notes.append(NeedsRegulator(standing=standing, allowed=material.regulator_above))
    if segment.meter:
        notes += _meter_notes(segment.meter, flow)
    return PipeCheck(
        velocity=speed, status=status, surge=surge_pressure, rating=rating, peak_allowed=peak_allowed, notes=notes
    )


def _velocity_notes(segment: Segment, speed: float, limit: float, status: VelocityStatus) -> list[Note]:
    """Judge the velocity against the segment's limit, and against the material's own, which no typed limit lifts."""
    material = segment.pipe.material
    never_shut = segment.never_shut
    notes: list[Note] = []
    if status == "danger":
        notes.append(VelocityDanger(velocity=speed, limit=limit, material=material, never_shut=never_shut))
    elif status == "caution":
        notes.append(VelocityCaution(velocity=speed, limit=limit, material=material, never_shut=never_shut))
    if material.guideline and _is_shown_faster(speed, material.guideline):
        notes.append(AboveGuideline(velocity=speed, limit=material.guideline, material=material, never_shut=never_shut))
    return notes


def _surge_pressure(pipe: Pipe, liquid: Liquid, speed: float, column: float, closing_time: float) -> float | None:
    """Return the rise in pressure when the valve shuts, or None where the wall's thickness or stiffness is unknown."""
    material = pipe.material
    if not (pipe.wall and material.modulus and material.poisson):
        return None
    wave = wave_speed(liquid.density, pipe.bore, pipe.wall, material.modulus, material.poisson)
    return surge(liquid.density, speed, wave, column, closing_time)


def _meter_notes(meter: Meter, flow: float) -> list[Note]:
    if exceeds(flow, meter.capacity):
        return [MeterOverloaded(flow=flow, capacity=meter.capacity, meter=meter.size)]
    if exceeds(flow, MAX_METER_SHARE * meter.capacity):
        return [MeterNearCapacity(flow=flow, capacity=meter.capacity, meter=meter.size)]
    return []


def _as_shown(speed: float) -> int:
    """Return a velocity as the reader sees it, in whole hundredths of a foot per second."""
    return round(speed * (100 / FOOT))


def _is_shown_faster(speed: float, limit: float) -> bool:
    return _as_shown(speed) > _as_shown(limit)


def _caution_threshold(limit: float) -> float:
    """Return the velocity from which caution is needed, in hundredths of a foot per second."""
    return CAUTION_SHARE * _as_shown(limit) - _FLOAT_NOISE


def velocity_status(speed: float, limit: float, material: Material) -> VelocityStatus:
    """Judge a velocity against its limit. Both are taken as shown, so that 5.00 ft/s is never called over 5."""
    if _as_shown(speed) < _caution_threshold(limit):
        return "safe"
    if _is_shown_faster(speed, limit) and not material.stops_at_caution:
        return "danger"
    return "caution"


def max_safe_velocity(limit: float) -> float:
    """Return a velocity just under the lowest that would be shown as needing caution."""
    return (ceil(_caution_threshold(limit)) - _JUST_OVER_HALF) * FOOT / 100


def high_loss_threshold(supply_pressure: float | None) -> float:
    """Return the friction loss above which a pipe is said to lose too much."""
    return max(HIGH_LOSS, HIGH_LOSS_SHARE * (supply_pressure or 0.0))


def pressure_note(
    *,
    pressure: float,
    with_margin: float,
    required: float | None,
    dry_below: float = 0.0,
    outlet: int | None = None,
    regulator: float | None = None,
) -> Note | None:
    """Judge the pressure at an outlet against what it requires, and return None if all is well.

    `with_margin` is the pressure that `FRICTION_MARGIN` more friction would leave. Below the pressure `dry_below`, no
    water comes out. `outlet` and `regulator` are only passed on to the note.
    """
    if pressure < dry_below:
        return RunsDry(outlet=outlet)
    if required is None:
        return None
    if pressure < required:
        return PressureShort(pressure=pressure, required=required, outlet=outlet, regulator=regulator)
    if required and with_margin < required:  # An outlet that needs no pressure is an open end, which has no margin.
        return PressureTight(pressure=pressure, required=required, outlet=outlet, regulator=regulator)
    return None


def notes_for_free_fall(notes: list[Note]) -> list[Note]:
    """Return a pipe's notes as they apply from an open tank to an open end, where too much speed is only marginal."""
    softened: list[Note] = []
    for note in notes:
        if isinstance(note, VelocityDanger):
            softened.append(FastSiphon(**vars(note)))
        else:
            softened.append(note)
    return softened


def suction_limit(material: Material, liquid: Liquid) -> float:
    """Return the most suction that a siphon of this material and liquid can bear, as a head in m.

    Warm water boils under less suction, by as much as its vapour pressure has risen. Any other liquid is taken to boil
    as water does.
    """
    if material.collapses:
        return 0.0
    if liquid.temperature <= ORDINARY_TEMPERATURE:
        return SUCTION_LIMIT
    vapour_rise = vapour_pressure(liquid.temperature) - vapour_pressure(ORDINARY_TEMPERATURE)
    return max(0.0, SUCTION_LIMIT - vapour_rise / liquid.weight)


def siphon_note(suction: float, material: Material, liquid: Liquid) -> Note:
    """Judge a siphon that has this suction at its high point, as a head in m."""
    limit = suction_limit(material, liquid)
    if material.collapses:
        return SiphonFlattens(suction=suction, limit=limit)
    if not exceeds(suction, limit):
        return Siphon(suction=suction, limit=limit)
    if exceeds(suction, SUCTION_LIMIT):
        return SiphonBreaks(suction=suction, limit=limit)
    return SiphonBoils(suction=suction, limit=limit, temperature=liquid.temperature)


def method_notes(forced: Method | None, pipe: Pipe, liquid: Liquid, flow: float) -> list[Note]:
    """Return a note if the user has insisted on Hazen-Williams where it doesn't hold."""
    if forced != "hazen-williams" or flow <= 0:
        return []
    cause = hazen_williams_misfit(pipe, liquid, flow)
    if cause is None:
        return []
    return [MethodOutOfRange(why=cause)]


def likely_slip_notes(segment: Segment) -> list[Note]:
    """Return notes on the figures of a segment that are possible, but more often a slip."""
    pipe = segment.pipe
    notes: list[Note] = []
    if pipe.size is None and _looks_nominal(pipe):
        notes.append(LooksNominal(bore=pipe.bore, labelled=_pipe_sold_as_bore(pipe)))
    if exceeds(abs(segment.rise), segment.length):
        notes.append(RiseOverLength(rise=abs(segment.rise), length=segment.length))
    return notes


def _bore_in_inches(pipe: Pipe) -> float:
    return round(pipe.bore / INCH, 6)


def _looks_nominal(measured: Pipe) -> bool:
    """Return whether a measured bore is just what a label would say, and is the true bore of none of its schedule."""
    if _bore_in_inches(measured) not in NOMINAL_INCHES:
        return False
    return not any(abs(pipe.bore - measured.bore) < _SAME_BORE for pipe in measured.schedule.pipes.values())


def _pipe_sold_as_bore(measured: Pipe) -> Pipe | None:
    """Return the pipe of the same schedule whose nominal size is the measured bore, if there is one."""
    for size, pipe in measured.schedule.pipes.items():
        if nominal_size(size) == _bore_in_inches(measured):
            return pipe
    return None
