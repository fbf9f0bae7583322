"""Tries one pipe in a run: works out its flow and pressures, and judges them."""

from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.resistance import Losses, Resistance
from app.service.notes import Note, Verdict, first_of_kind, verdict_of
from app.service.pipe.checks import (
    FRICTION_MARGIN,
    HIGH_LOSS,
    PipeCheck,
    check_pipe,
    high_loss_threshold,
    notes_for_free_fall,
    pressure_note,
    siphon_note,
)
from app.service.pipe.method import Method
from app.service.pipe.notes import HighLoss, PressureShort, PressureTight, RunsDry, SiphonBreaks
from app.service.pipe.segment import Segment
from app.service.run.notes import (
    HeldBack,
    InletSucksDry,
    InletTakesAll,
    LittlePressureInAnySize,
    LittlePressureLeft,
    PartFull,
    ShortOfCrest,
    StaticTooLow,
)
from app.service.run.operating_point import OperatingPoint, operating_point, solve_flow, tank_inlet_note
from app.service.run.request import Run
from app.units import exceeds

# A difference under this share of the pressures in play is rounding. A flow that was solved for mustn't fall short
# by that when it is typed in again.
_NOISE_SHARE = 1e-9


class Trial(NamedTuple):
    """What one pipe does in a run, and how it is judged."""

    segment: Segment  # The run's segment, in this pipe.
    method: Method
    resistance: Resistance
    flow: float
    losses: Losses
    supply_pressure: float | None  # At this flow. It is None if the supply isn't known.
    end_pressure: float | None  # It is None with no supply, if no water gets there, or if the pipe runs part full.
    supply_needed: float  # The supply pressure that this flow calls for.
    standing_pressure: float  # At the lowest point, while nothing flows.
    check: PipeCheck
    notes: list[Note]
    verdict: Verdict
    crest_suction: float | None  # How far the pressure at the crest is below zero, as a head. None if it isn't.
    crest_pressure: float | None
    weight: float  # The liquid's specific weight, in Pa per metre of head.

    @property
    def total_head(self) -> float:
        """The head that a pump would have to give, in m."""
        return self.supply_needed / self.weight

    @property
    def water_power(self) -> float:
        """The power that a pump would have to put into the water, in W."""
        return self.supply_needed * self.flow

    @property
    def is_ample(self) -> bool:
        """Whether the water is slow enough and loses little, so that a larger pipe would gain little."""
        return self.check.status == "safe" and self.losses.friction <= HIGH_LOSS


class _Pressures(NamedTuple):
    """The pressures along a run. Only `needed` is known without a supply."""

    needed: float
    supplied: float | None = None
    at_end: float | None = None  # It is negative if the supply can't deliver the flow.
    at_crest: float | None = None
    crest_suction: float | None = None  # As a head.


def try_pipe(run: Run, pipe: Pipe) -> Trial:
    """Work out and judge the run with this pipe in place of its own."""
    segment = run.segment.with_pipe(pipe)
    point = operating_point(run, segment)
    flow, method, resistance, _ = point
    losses = resistance.losses(flow)
    pressures = _pressures(run, flow, losses, run.loss_to_crest(resistance, flow))
    pressures = _at_limit(run, pressures, point.limit)
    standing = _standing_pressure(run, pressures.needed)
    check = check_pipe(
        segment, run.liquid, flow=flow, standing=standing, closing_time=run.closing_time, column=segment.length
    )

    if run.solves_flow:
        notes = _solved_flow_notes(run, point, check)
    else:
        notes = check.notes + _given_flow_notes(run, flow, pressures, losses)
        if blockage := tank_inlet_note(run, segment, point):
            notes.append(blockage)
    if flow and pressures.crest_suction is not None:
        notes = _with_crest_note(run, pressures.crest_suction, notes)

    end_pressure = pressures.at_end
    if not _reaches_end(run, pressures, notes):
        end_pressure = None
    elif end_pressure and segment.never_shut and run.from_tank and not run.required_pressure:
        # An open end can't hold the pressure that is left over, so the pipe doesn't fill.
        notes = [*notes, PartFull(spare=end_pressure / run.liquid.weight)]
        end_pressure = None

    return Trial(
        segment=segment,
        method=method,
        resistance=resistance,
        flow=flow,
        losses=losses,
        supply_pressure=pressures.supplied,
        end_pressure=end_pressure,
        supply_needed=pressures.needed,
        standing_pressure=standing,
        check=check,
        notes=notes,
        verdict=verdict_of([*notes, *run.input_notes]),
        crest_suction=pressures.crest_suction,
        crest_pressure=pressures.at_crest,
        weight=run.liquid.weight,
    )


def pump_flow_low_estimate(run: Run, trial: Trial) -> float | None:
    """Return the low estimate of a pump's flow, taking its curve as a straight line. It is None without a pump."""
    if run.supply is None or run.flow_from != "pump":
        return None
    return solve_flow(run, run.supply.straightened(), trial.segment).flow


def _pressures(run: Run, flow: float, losses: Losses, loss_to_crest: float | None) -> _Pressures:
    total_loss = sum(losses)
    pressures_in_play = sum(map(abs, losses))
    if run.supply:
        pressures_in_play += run.supply.shutoff
    noise = _NOISE_SHARE * pressures_in_play

    needed = run.supply_needed(total_loss + run.min_end_pressure, loss_to_crest)
    if needed <= noise:
        needed = 0.0
    if run.supply is None:
        return _Pressures(needed)

    supplied = max(0.0, run.supply.pressure(flow))
    at_end = supplied - total_loss
    if abs(at_end - run.min_end_pressure) <= noise:
        at_end = run.min_end_pressure
    if loss_to_crest is None:
        return _Pressures(needed, supplied, at_end)

    crest_suction = None
    if flow and loss_to_crest > supplied + noise:
        crest_suction = (loss_to_crest - supplied) / run.liquid.weight
    return _Pressures(needed, supplied, at_end, at_crest=supplied - loss_to_crest, crest_suction=crest_suction)


def _at_limit(run: Run, pressures: _Pressures, limit: Note | None) -> _Pressures:
    """Return the pressures as they are where something on the way stops a solved flow, or holds it back."""
    if isinstance(limit, SiphonBreaks):
        return pressures._replace(crest_suction=limit.suction)
    if isinstance(limit, ShortOfCrest):
        return pressures._replace(crest_suction=limit.short)
    if isinstance(limit, HeldBack):  # A pipe that doesn't fill gains no pressure from its fall.
        return pressures._replace(at_end=run.min_end_pressure, crest_suction=None)
    return pressures


def _standing_pressure(run: Run, supply_needed: float) -> float:
    """Return the pressure at the run's lowest point while nothing flows. An unknown supply has just what is needed."""
    if run.static_pressure:
        at_supply = run.static_pressure
    elif run.supply:
        at_supply = run.supply.shutoff
    else:
        at_supply = supply_needed
    return at_supply + run.max_depth * run.liquid.weight


def _given_flow_notes(run: Run, flow: float, pressures: _Pressures, losses: Losses) -> list[Note]:
    """Judge whether a flow that was given leaves enough pressure."""
    friction = losses.friction
    note = _shortage_note(run, flow, pressures, losses)
    notes = [note] if note else []

    # The rule of thumb for friction is only for a run that can't be judged by what its far end needs.
    has_pressure_budget = pressures.at_end is not None and run.required_pressure is not None
    if not has_pressure_budget and not run.from_tank:
        limit = high_loss_threshold(run.supply.shutoff if run.supply else None)
        if friction > limit:
            notes.append(HighLoss(friction=friction, limit=limit))
    return notes


def _shortage_note(run: Run, flow: float, pressures: _Pressures, losses: Losses) -> Note | None:
    """Return the worst that is wrong with the pressure at the far end or past the inlet, or None if all is well."""
    at_end = pressures.at_end
    if at_end is None:
        if run.static_pressure and pressures.needed > run.static_pressure * (1 + _NOISE_SHARE):
            return StaticTooLow(standing=run.static_pressure, needed=pressures.needed)
        return _inlet_note(run, losses)
    if at_end < 0:
        return RunsDry()
    cautious = at_end - FRICTION_MARGIN * losses.friction
    return (
        _inlet_note(run, losses)
        or pressure_note(pressure=at_end, with_margin=cautious, required=run.required_pressure)
        or _little_pressure_note(run, flow, at_end, losses)
    )


def _inlet_note(run: Run, losses: Losses) -> Note | None:
    """Return a note if the meter and devices take more than the supply has, which only an open tank may."""
    supply = run.best_supply
    loss = losses.meter + losses.devices
    if supply is None or run.from_tank or not exceeds(loss, supply.shutoff):
        return None
    return InletTakesAll(loss=loss, supply=supply.shutoff)


def _little_pressure_note(run: Run, flow: float, at_end: float, losses: Losses) -> Note | None:
    """Return a note if the far end gets less than most outlets need. Its kind says whether a size can cure that."""
    needs = run.wanted_end_pressure
    if not exceeds(needs, at_end):
        return None
    largest = list(run.segment.pipe.schedule.pipes.values())[-1]
    least_friction = operating_point(run, run.segment.with_pipe(largest)).resistance.losses(flow).friction
    if exceeds(needs, at_end + losses.friction - least_friction):
        return LittlePressureInAnySize(pressure=at_end, needs=needs)
    return LittlePressureLeft(pressure=at_end, needs=needs)


def _solved_flow_notes(run: Run, point: OperatingPoint, check: PipeCheck) -> list[Note]:
    """Return the notes on a flow that was solved for. It leaves just the pressure required, unless nothing flows."""
    notes = check.notes
    if run.from_tank and not run.required_pressure:
        notes = notes_for_free_fall(notes)
    if point.limit:
        return [point.limit, *notes]
    return notes


def _with_crest_note(run: Run, suction: float, notes: list[Note]) -> list[Note]:
    """Return the notes with one added for a crest that is under suction. Only a run from a tank may be a siphon."""
    if run.from_tank:
        return [*notes, siphon_note(suction, run.segment.pipe.material, run.liquid)]
    # Water that doesn't get over the crest has no pressure at the far end to speak of.
    at_far_end = RunsDry | PressureShort | PressureTight | LittlePressureLeft | InletTakesAll
    other_notes = [note for note in notes if not isinstance(note, at_far_end)]
    return [ShortOfCrest(short=suction), *other_notes]


def _reaches_end(run: Run, pressures: _Pressures, notes: list[Note]) -> bool:
    """Return whether the flow is known to get to the far end."""
    if pressures.at_end is None or pressures.at_end < 0:
        return False
    if first_of_kind(notes, InletTakesAll) or first_of_kind(notes, InletSucksDry):
        return False
    if pressures.crest_suction:
        return run.from_tank and first_of_kind(notes, SiphonBreaks) is None
    return True
