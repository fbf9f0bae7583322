"""Finds the changes that cure one of a run's reasons.

Each kind of change has a *finder*, which works out a round figure for it. The finder then tries the run with that
change, and returns a remedy only if the reason has really gone.

A supply has two pressures. It *stands* at one while nothing flows, which is what a pipe's rating must hold, most of all
at the run's lowest point. It gives a lower one while water is *flowing*, which must get the water over any crest (the
run's high point) and to the far end. A supply's `shutoff` is what its curve gives at no flow.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice
from math import sqrt

from app.hydraulics.friction import flow_at_velocity
from app.service.notes import Note, Remedy, first_of_kind, needs_larger_pipe, reasons_among, verdict_of
from app.service.pipe.checks import CAUTION_SHARE, FRICTION_MARGIN
from app.service.pipe.notes import (
    MeterNearCapacity,
    MeterOverloaded,
    NeedsRegulator,
    OverRating,
    PressureShort,
    PressureTight,
    RunsDry,
    SiphonBreaks,
    SurgeOverRating,
    VelocityDanger,
)
from app.service.pipe.remedies import ROUNDING_ROOM, OtherPipe, larger_meter, regulator_up_to, slower_valve
from app.service.run.notes import (
    InletSucksDry,
    InletTakesAll,
    LittlePressureLeft,
    NoFlow,
    NoFlowPastInlet,
    PumpCannotLift,
    SolvedShortOfCrest,
    StaticTooLow,
)
from app.service.run.remedies import AskLess, LessFlow, MoreFall, Pump, RaiseSupply, apply_remedy
from app.service.run.request import Run
from app.service.run.substitutes import substitutes
from app.service.run.trial import Trial, try_pipe
from app.units import FOOT, GPM, LENGTH, PRESSURE, PSI, round_down, round_up

LACKS_PRESSURE = (RunsDry, InletTakesAll, PressureShort, PressureTight, LittlePressureLeft, StaticTooLow, NoFlow)

# Advice stays within what can be entered.
MAX_SUPPLY_PRESSURE = 1000 * PSI
MAX_FALL = 5000 * FOOT
MIN_FLOW = 0.001 * GPM

# Advice also stays within what anyone would do.
MIN_FLOW_SHARE = 0.05  # Nobody is told to make do with less than this share of the flow.
MIN_PRESSURE_SHARE = 0.5  # Nobody is told to make do with less than this share of the pressure that they need.
MIN_FALL = 0.1 * FOOT  # Nobody could dig to less.
MIN_PUMP_HEAD = 1 * FOOT  # Nobody could buy a pump with less.
MAX_RISE_TO_DIG = 10 * FOOT  # Nobody digs a hill away.

_MAX_PIPES_TRIED = 8
_SPARE_PRESSURE = 1.0  # Pa. It is just enough to start a flow that is solved for.
_BORE_EXPONENT = 0.2  # Friction falls about as the fifth power of the bore.
_BORE_ESTIMATE_SLACK = 0.9  # A pipe with a smoother wall may do with a little less bore than estimated.
_FLOW_PRECISION = 1.002  # The search for a lower flow stops when its bounds are within this ratio.
_METER_FLOW_GROWTHS = (1, 1.5, 2.5)  # A flow that is solved for grows with the meter, so larger flows are tried too.


def with_remedies(run: Run, entered: Trial, trial: Trial, reason: Note) -> Note:
    """Return a trial's reason with every remedy that cures it in the trial's pipe.

    `entered` is the trial of the user's own pipe. A reason counts as new unless both pipes have it.
    """
    known = {_finding(note) for note in entered.notes} & {_finding(note) for note in trial.notes}
    case = _Case(replace(run, segment=trial.segment), trial, reason, known)
    remedies = []
    for find in _finders_for(reason):
        cure = find(case)
        if cure:
            remedies.append(cure)
    return replace(reason, remedies=tuple(remedies))


def _finding(note: Note) -> tuple[str, str]:
    return note.code, note.severity


@dataclass(frozen=True)
class _Case:
    """A reason that is to be cured, with the run and the trial that gave rise to it."""

    run: Run
    trial: Trial
    reason: Note
    known: set[tuple[str, str]]  # The findings that are no news to the user.

    def solved(self, cure: Remedy | None) -> Remedy | None:
        """Return the remedy with the lesser reasons that it adds, or None if it cures nothing or adds a failure.

        A reason that size cures counts as cured only when none of that kind is left, and nothing fails at all.
        """
        if cure is None:
            return None
        changed = apply_remedy(self.run, cure)
        remaining = reasons_among(try_pipe(changed, changed.segment.pipe).notes)
        if self.reason.size_cures and (needs_larger_pipe(remaining) or verdict_of(remaining) == "fail"):
            return None
        codes_to_cure = {self.reason.code}
        if isinstance(self.reason, MeterOverloaded):
            codes_to_cure.add(MeterNearCapacity.code)
        if any(note.code in codes_to_cure for note in remaining):
            return None
        added = [note for note in remaining if _finding(note) not in self.known]
        if verdict_of(added) == "fail":
            return None
        return replace(cure, side_effects=tuple(added))


def _supply_to_pass(run: Run, trial: Trial) -> float:
    """Return the supply pressure that the trial's flow needs, with the margin that a required pressure calls for."""
    losses = trial.losses
    for_far_end = sum(losses) + run.wanted_end_pressure
    if run.required_pressure is not None:
        for_far_end += FRICTION_MARGIN * losses.friction
    needed = run.supply_needed(for_far_end, run.loss_to_crest(trial.resistance, trial.flow))
    if not run.from_tank:
        needed = max(needed, losses.meter + losses.devices)
    return needed + _SPARE_PRESSURE


def _finders_for(reason: Note) -> list[Callable[[_Case], Remedy | None]]:
    """Return the finders that might cure this kind of reason, in the order in which their remedies are given."""
    if isinstance(reason, PumpCannotLift | SolvedShortOfCrest | NoFlowPastInlet | InletSucksDry | SiphonBreaks):
        return []
    if isinstance(reason, LACKS_PRESSURE):
        return [
            _find_other_pipe,
            _find_larger_meter,
            _find_higher_supply,
            _find_more_fall,
            _find_pump,
            _find_lower_flow,
            _find_lower_requirement,
        ]
    if isinstance(reason, OverRating | NeedsRegulator):
        return [_find_regulator, _find_other_pipe]
    if isinstance(reason, SurgeOverRating):
        return [_find_slower_valve, _find_other_pipe]
    if isinstance(reason, MeterOverloaded | MeterNearCapacity):
        return [_find_larger_meter, _find_lower_flow]
    if reason.size_cures:
        return [_find_other_pipe, _find_lower_flow]
    return [_find_other_pipe]


def _find_other_pipe(case: _Case) -> Remedy | None:
    """Find a pipe of another schedule or material that cures the reason and brings no new one."""
    run = case.run
    if run.solves_flow and isinstance(case.reason, SurgeOverRating | VelocityDanger | NoFlow):
        return None  # A wider pipe would only run faster, and no pipe starts a flow.
    min_bore = _estimate_min_bore(case)
    if min_bore is None:
        return None
    standing = case.trial.standing_pressure
    if run.best_supply is None:
        # With no pressure given, the standing pressure is what the run needs, and that changes with the pipe.
        standing -= case.trial.losses.friction
    candidates = substitutes(run.segment.pipe, run.liquid, min_bore=min_bore, standing=standing)
    for pipe in islice(candidates, _MAX_PIPES_TRIED):
        cure = case.solved(OtherPipe(pipe=pipe))
        if cure and not cure.side_effects:
            return cure
    return None


def _estimate_min_bore(case: _Case) -> float | None:
    """Return the smallest bore that is worth trying, or None if no pipe could leave enough pressure."""
    run = case.run
    losses = case.trial.losses
    bore = run.segment.pipe.bore
    safe_velocity = CAUTION_SHARE * run.segment.velocity_limit(run.liquid)
    bore_for_velocity = bore * sqrt(case.trial.check.velocity / safe_velocity)
    supply = run.best_supply
    if supply is None or not isinstance(case.reason, LACKS_PRESSURE):
        return bore_for_velocity
    left_for_friction = supply.shutoff - losses.rise - losses.meter - losses.devices - run.wanted_end_pressure
    if left_for_friction <= 0:
        return None
    excess_ratio = (losses.friction + losses.entry) / left_for_friction
    bore_for_pressure: float = _BORE_ESTIMATE_SLACK * bore * excess_ratio**_BORE_EXPONENT
    return max(bore_for_velocity, bore_for_pressure)


def _find_higher_supply(case: _Case) -> Remedy | None:
    run = case.run
    if run.from_tank:
        return None
    pressure = round_up(_supply_to_pass(run, case.trial), PRESSURE, run.advice_units)
    if pressure > MAX_SUPPLY_PRESSURE:
        return None
    return case.solved(RaiseSupply(pressure=pressure))


def _find_more_fall(case: _Case) -> Remedy | None:
    """Find how far below an open tank the far end would have to be."""
    run = case.run
    segment = run.segment
    if not run.from_tank or segment.rise > MAX_RISE_TO_DIG:
        return None
    fall = _supply_to_pass(run, case.trial) / run.liquid.weight - segment.rise
    if fall >= min(segment.length, MAX_FALL):
        return None
    if not case.trial.flow and fall <= MIN_FALL:  # Any fall at all would start a trickle, so there is no figure.
        return None
    fall = round_up(max(fall, MIN_FALL), LENGTH, run.advice_units)
    return case.solved(MoreFall(fall=fall))


def _find_pump(case: _Case) -> Remedy | None:
    """Find the head of a pump that would push the given flow from an open tank."""
    run = case.run
    if not run.from_tank or run.solves_flow:
        return None
    without_tank = replace(run, supply=None)  # No siphon helps a pump over a crest.
    head = _supply_to_pass(without_tank, case.trial) / run.liquid.weight
    head = round_up(max(head, MIN_PUMP_HEAD), LENGTH, run.advice_units)
    return case.solved(Pump(flow=case.trial.flow, head=head))


def _find_lower_flow(case: _Case) -> Remedy | None:
    """Find the highest round flow that cures the reason, by bisection on a logarithmic scale."""
    run = case.run

    def is_cured_at(flow: float) -> bool:
        return case.solved(LessFlow(flow=flow)) is not None

    low = max(MIN_FLOW_SHARE * case.trial.flow, ROUNDING_ROOM * MIN_FLOW)
    high = case.trial.flow
    # A pump's box and a bucket test would be set aside with the flow that they give, but a pressure still holds.
    can_be_held = run.flow_from == "pressure" and isinstance(case.reason, VelocityDanger)
    if run.solves_flow and not can_be_held:
        return None
    if can_be_held and (cure := _find_safe_flow(case)):
        return cure
    if not is_cured_at(low):
        return None
    while high > _FLOW_PRECISION * low:
        middle = sqrt(low * high)
        if is_cured_at(middle):
            low = middle
        else:
            high = middle
    # A round flow may lie between the two bounds, so the higher one is tried first.
    for bound in (high, low):
        flow = round_down(bound, run.flow_quantity, run.advice_units)
        if cure := case.solved(LessFlow(flow=flow)):
            return cure
    return None


def _find_safe_flow(case: _Case) -> Remedy | None:
    """Try the highest round flow at a safe speed, which is the answer unless that flow has some other fault."""
    run = case.run
    segment = case.trial.segment
    flow = flow_at_velocity(CAUTION_SHARE * segment.velocity_limit(run.liquid), segment.pipe.bore)
    return case.solved(LessFlow(flow=round_down(flow, run.flow_quantity, run.advice_units)))


def _find_lower_requirement(case: _Case) -> Remedy | None:
    """Find the pressure that the far end can really have."""
    run = case.run
    if run.best_supply is None or not run.required_pressure or run.solves_flow:
        return None
    available = run.required_pressure + run.best_supply.shutoff - _supply_to_pass(run, case.trial)
    if available <= MIN_PRESSURE_SHARE * run.required_pressure:
        return None
    pressure = round_down(available, PRESSURE, run.advice_units)
    return case.solved(AskLess(pressure=pressure))


def _find_regulator(case: _Case) -> Remedy | None:
    """Find the setting of a regulator at the supply. Where it can, it leaves room for the surge too."""
    run = case.run
    reason = case.reason
    if run.best_supply is None or run.from_tank or not isinstance(reason, OverRating | NeedsRegulator):
        return None
    if run.flow_from == "pump":  # A pump's box gives no pressure to set lower.
        return None
    standing_limits = [reason.allowed]
    surge = first_of_kind(case.trial.notes, SurgeOverRating)
    if surge:
        with_room_for_surge = surge.allowed - (surge.peak - surge.standing)
        standing_limits.insert(0, min(reason.allowed, with_room_for_surge))
    for limit in standing_limits:
        if cure := case.solved(regulator_up_to(limit - run.max_depth * run.liquid.weight, run.advice_units)):
            return cure
    return None


def _find_slower_valve(case: _Case) -> Remedy | None:
    if not isinstance(case.reason, SurgeOverRating):
        return None
    return case.solved(slower_valve(case.reason))


def _find_larger_meter(case: _Case) -> Remedy | None:
    run = case.run
    if run.segment.meter is None:
        return None
    for growth in _METER_FLOW_GROWTHS:
        if cure := case.solved(larger_meter(growth * case.trial.flow)):
            return cure
    return None
