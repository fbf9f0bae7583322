"""What cures a run's reason. Every change is tried, with its rounded figure, before it is advised."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from math import sqrt

from app.catalog.meters import METERS
from app.hydraulics.supply import Supply, bucket_supply
from app.service.notes import Note, Remedy, first, needs_larger, reasons, remedy, verdict
from app.service.pipe import notes as p
from app.service.pipe.checks import CAUTION_FROM, FRICTION_MARGIN
from app.service.pipe.remedies import OtherPipe, larger_meter, regulator, slower_valve
from app.service.run.notes import NoFlow, PumpCannotLift, SolvedShortOfCrest, StaticTooLow
from app.service.run.substitutes import substitutes
from app.service.run.trial import Run, Trial, try_pipe
from app.units import FOOT, GPM, LENGTH, PRESSURE, PSI, Flow, Length, Pressure, round_down, round_up

LACKS_PRESSURE = (p.RunsDry, p.PressureShort, p.PressureTight, StaticTooLow, NoFlow)
MAX_SUPPLY_PRESSURE, MAX_FALL, MIN_FLOW = 1000 * PSI, 5000 * FOOT, 0.001 * GPM  # That can be entered.
MIN_FLOW_SHARE = 0.05  # Of the flow. Nobody is told to make do with less.
MIN_FALL, MIN_PUMP_HEAD = 0.1 * FOOT, 1 * FOOT  # That anyone could dig to, or buy.
MAX_RISE_TO_DIG = 10 * FOOT
_PIPES_TRIED = 8


@remedy
class RaiseSupply(Remedy):
    pressure: Pressure


@remedy
class MoreFall(Remedy):
    fall: Length


@remedy
class Pump(Remedy):
    flow: Flow
    head: Length


@remedy
class LessFlow(Remedy):
    flow: Flow


@remedy
class AskLess(Remedy):
    pressure: Pressure


def with_remedies(run: Run, trial: Trial, reason: Note) -> Note:
    """For the trial's pipe. A reason that size cures is cured only when none of that kind is left."""
    case = _Case(replace(run, segment=trial.segment), trial, reason)
    return replace(reason, remedies=tuple(found for finder in _finders(reason) for found in islice(finder(case), 1)))


@dataclass(frozen=True)
class _Case:
    run: Run
    trial: Trial
    reason: Note

    def cured_in(self, changed: Run, *, wholly: bool = False) -> bool:
        """With no new reason to fail, or `wholly` with no new reason at all. A cure for size must leave no fail."""
        after = reasons(try_pipe(changed, changed.segment.pipe).notes)
        before = {each.code for each in self.trial.notes} - {self.reason.code}
        if self.reason.size_cures and (needs_larger(after) or verdict(after) == "fail"):
            return False
        gone = (self.reason.code, p.MeterNearCapacity.code if isinstance(self.reason, p.MeterOverloaded) else "")
        return not any(x.code in gone or (x.code not in before and (wholly or x.severity == "fail")) for x in after)

    @property
    def supply_needed(self) -> float:
        """With the margin that a pressure needed calls for; or just enough to start a flow that is solved for."""
        trial, required = self.trial, self.run.required_pressure
        margin = 0.0 if required is None else FRICTION_MARGIN * trial.losses.friction
        at_end = sum(trial.losses) + (required or 0.0) + margin
        crest = self.run.crest and sum(self.run.crest.of(trial.resistance, trial.weight).losses(trial.flow))
        return (at_end if crest is None or self.run.from_tank else max(at_end, crest)) + 1.0

    def with_pressures(self, flowing: float, standing: float | None) -> Run:
        run = self.run
        if run.flow_from == "bucket" and run.supply and run.flow:
            tap = bucket_supply(static_pressure=flowing, open_flow=run.flow)
            return replace(run, supply=tap, static_pressure=flowing)
        return replace(run, supply=Supply(flowing), static_pressure=standing)


_Finder = Callable[[_Case], Iterator[Remedy]]  # The first that it yields is advised.


def _finders(reason: Note) -> tuple[_Finder, ...]:
    if isinstance(reason, PumpCannotLift | SolvedShortOfCrest | p.SiphonBreaks):
        return ()
    if isinstance(reason, LACKS_PRESSURE):
        return _other_pipe, _larger_meter, _raise_supply, _more_fall, _pump, _less_flow, _ask_less
    if isinstance(reason, p.OverRating | p.NeedsRegulator):
        return _regulator, _other_pipe
    if isinstance(reason, p.SurgeOverRating):
        return _slower_valve, _other_pipe
    if isinstance(reason, p.MeterOverloaded | p.MeterNearCapacity):
        return _larger_meter, _less_flow
    return (_other_pipe, _less_flow) if reason.size_cures else (_other_pipe,)


def _other_pipe(case: _Case) -> Iterator[Remedy]:
    run, trial, losses = case.run, case.trial, case.trial.losses
    if run.solves_flow and isinstance(case.reason, p.SurgeOverRating | NoFlow):  # A wider pipe would only run faster.
        return
    pipe, available = trial.segment.pipe, run.best_supply
    least_bore = pipe.bore * sqrt(trial.check.velocity / (CAUTION_FROM * trial.segment.velocity_limit(run.liquid)))
    if isinstance(case.reason, LACKS_PRESSURE) and available:
        spare = available.shutoff - losses.rise - losses.meter - losses.devices - (run.required_pressure or 0.0)
        if spare <= 0:
            return
        least_bore = max(least_bore, 0.9 * pipe.bore * ((losses.friction + losses.entry) / spare) ** 0.2)
    # With no pressure given, the standing pressure is what the run needs, and that changes with the pipe.
    standing = trial.standing_pressure - (0.0 if available else losses.friction)
    for other in islice(substitutes(pipe, run.liquid, least_bore=least_bore, standing=standing), _PIPES_TRIED):
        if case.cured_in(replace(run, segment=run.segment.with_pipe(other)), wholly=True):
            yield OtherPipe(pipe=other)


def _raise_supply(case: _Case) -> Iterator[Remedy]:
    run = case.run
    pressure = round_up(case.supply_needed, PRESSURE, run.round_in)
    standing = run.static_pressure and max(run.static_pressure, pressure)
    if not run.from_tank and pressure <= MAX_SUPPLY_PRESSURE and case.cured_in(case.with_pressures(pressure, standing)):
        yield RaiseSupply(pressure=pressure)


def _more_fall(case: _Case) -> Iterator[Remedy]:
    run, segment = case.run, case.run.segment
    if segment.rise > MAX_RISE_TO_DIG:  # Nobody digs a hill away.
        return
    fall = case.supply_needed / run.liquid.weight - segment.rise
    if run.from_tank and fall < min(segment.length, MAX_FALL) and (case.trial.flow or fall > MIN_FALL):
        fall = round_up(max(fall, MIN_FALL), LENGTH, run.round_in)
        if case.cured_in(replace(run, segment=replace(segment, rise=-fall))):
            yield MoreFall(fall=fall)


def _pump(case: _Case) -> Iterator[Remedy]:
    run = case.run
    pumped = _Case(replace(run, supply=None), case.trial, case.reason)  # No siphon helps it over a crest.
    head = round_up(max(pumped.supply_needed / run.liquid.weight, MIN_PUMP_HEAD), LENGTH, run.round_in)
    if run.from_tank and not run.solves_flow and case.cured_in(case.with_pressures(head * run.liquid.weight, None)):
        yield Pump(flow=case.trial.flow, head=head)


def _less_flow(case: _Case) -> Iterator[Remedy]:
    def cured_at(flow: float) -> bool:
        return case.cured_in(replace(case.run, flow=flow))

    low, high = max(MIN_FLOW_SHARE * case.trial.flow, 1.1 * MIN_FLOW), case.trial.flow
    if case.run.solves_flow or not cured_at(low):
        return
    while high > 1.002 * low:
        middle = sqrt(low * high)
        low, high = (middle, high) if cured_at(middle) else (low, middle)
    for near in (high, low):
        if cured_at(flow := round_down(near, case.run.flows, case.run.round_in)):
            yield LessFlow(flow=flow)


def _ask_less(case: _Case) -> Iterator[Remedy]:
    run = case.run
    if not (run.best_supply and run.required_pressure) or run.solves_flow:
        return
    most = run.required_pressure + run.best_supply.shutoff - case.supply_needed
    if most > run.required_pressure / 2:
        pressure = round_down(most, PRESSURE, run.round_in)
        if case.cured_in(replace(run, required_pressure=pressure)):
            yield AskLess(pressure=pressure)


def _regulator(case: _Case) -> Iterator[Remedy]:
    """At the supply. Where it can, it leaves room for the surge too."""
    run, reason, trial = case.run, case.reason, case.trial
    if run.best_supply is None or run.from_tank or not isinstance(reason, p.OverRating | p.NeedsRegulator):
        return
    if run.flow_from == "pump":  # Its box gives no pressure to set lower.
        return
    surge = first(trial.notes, p.SurgeOverRating)
    limits = [min(reason.allowed, surge.allowed - (surge.peak - surge.standing))] if surge else []
    for limit in (*limits, reason.allowed):
        found = regulator(limit - run.deepest * trial.weight, run.round_in)
        if found and case.cured_in(case.with_pressures(min(found.setting, run.best_supply.shutoff), found.setting)):
            yield found


def _slower_valve(case: _Case) -> Iterator[Remedy]:
    found = slower_valve(case.reason) if isinstance(case.reason, p.SurgeOverRating) else None
    if found and case.cured_in(replace(case.run, closing_time=found.closing_time)):
        yield found


def _larger_meter(case: _Case) -> Iterator[Remedy]:
    """A flow that is solved for grows with the meter."""
    for growth in (1, 1.5, 2.5) if case.run.segment.meter else ():
        found = larger_meter(growth * case.trial.flow)
        if found and case.cured_in(replace(case.run, segment=replace(case.run.segment, meter=METERS[found.meter]))):
            yield found
