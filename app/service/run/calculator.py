"""Answers the calculator's question: what the entered pipe does, what every other size would, and which to use."""

from math import isclose

from app.catalog.pipes import Pipe
from app.hydraulics.friction import flow_at_velocity, reynolds
from app.hydraulics.resistance import Losses, Resistance
from app.hydraulics.supply import Supply
from app.service.notes import Note, Verdict, first_of_kind, needs_larger_pipe, verdict_of
from app.service.pipe.checks import suction_limit
from app.service.pipe.flows import FlowRow, round_flows, rows_at_flows
from app.service.pipe.method import Method, Misfit, choose_method, hazen_williams_misfit
from app.service.pipe.notes import Siphon
from app.service.pipe.segment import AddedLength, added_lengths
from app.service.records import record
from app.service.run.judgement import judge, leading_reason
from app.service.run.notes import InletTakesAll
from app.service.run.operating_point import flow_past_inlet
from app.service.run.request import Run
from app.service.run.trial import Trial, pump_flow_low_estimate, try_pipe
from app.units import FOOT, PSI

USEFUL_PRESSURE = 15 * PSI  # This is typical of the least that a sprinkler or a shower works on.
CREST_CLEARANCE = 5 * FOOT  # A guessed height may well be out by this much.

_OTHER_METHOD: dict[Method, Method] = {"hazen-williams": "darcy-weisbach", "darcy-weisbach": "hazen-williams"}


@record
class Result:
    """All that the calculator has to say about a run."""

    run: Run
    trial: Trial  # Of the pipe that was entered.
    flow_low: float | None  # The low estimate of a pump's flow.
    entered_flow_row: FlowRow  # The row of `common_flows` for the run's own flow.
    reynolds: float
    misfit: Misfit | None  # Why Hazen-Williams doesn't hold, if it doesn't.
    other_head_loss: float | None  # By the method that wasn't used. Only water has one.
    fittings: list[AddedLength]
    common_flows: list[FlowRow]
    sizes: list[Trial]  # Every size of the schedule, smallest first.
    recommended: Trial | None
    max_flow: float  # The most that the velocity limit, the supply and the meter all allow.
    max_length: float | None  # The longest that the pipe could be before the pressure ran out.
    volume: float  # Of the liquid in the pipe.
    fill_time: float | None
    notes: tuple[Note, ...]

    @property
    def pipe(self) -> Pipe:
        return self.run.segment.pipe

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.notes)

    @property
    def leading_reason(self) -> Note | None:
        """The worst reason, which leads the answer, or None if the run passes."""
        return leading_reason(self.notes)

    @property
    def velocity_limit(self) -> float:
        return self.run.segment.velocity_limit(self.run.liquid)

    @property
    def budget(self) -> list[tuple[str, float]]:
        """The name of each thing that takes pressure, and how much it takes. Only an open tank has an `entry`."""
        losses = dict(zip(Losses._fields, self.trial.losses, strict=True))
        if not self.run.from_tank:
            del losses["entry"]
        return list(losses.items())

    @property
    def larger_size_that_passes(self) -> Trial | None:
        """The next size up that passes, for a pump or a timed tap. Their flow levels off, so a wide pipe is slow."""
        if self.run.flow_from not in ("pump", "bucket"):
            return None
        for trial in self.sizes:
            if trial.segment.pipe.bore > self.pipe.bore and trial.verdict == "pass":
                return trial
        return None

    @property
    def leaves_little_pressure(self) -> bool:
        """Whether a given flow from a tap leaves too little pressure to use, where no pressure was asked for."""
        run = self.run
        if run.required_pressure is not None or run.solves_flow or run.from_tank or run.segment.never_shut:
            return False
        end_pressure = self.trial.end_pressure
        return end_pressure is not None and end_pressure < USEFUL_PRESSURE

    @property
    def barely_clears_crest(self) -> bool:
        """Whether the water has little pressure to spare at the crest, where no siphon is counted on."""
        run = self.run
        pressure = self.trial.crest_pressure
        if pressure is None or run.supply is None or run.from_tank:
            return False
        if run.solves_flow:  # A higher crest would only lessen the flow, up to the height at which it stops.
            pressure = run.supply.shutoff - (run.loss_to_crest(self.trial.resistance, 0.0) or 0.0)
        return pressure < CREST_CLEARANCE * self.trial.weight

    @property
    def peak_pressure(self) -> float | None:
        """The standing pressure with the surge on top, or None where the surge isn't known."""
        surge = self.trial.check.surge
        if surge is None:
            return None
        return self.trial.standing_pressure + surge


def calculate(run: Run) -> Result:
    """Judge the run in the pipe that was entered, and compare that with every size of its schedule."""
    segment = run.segment
    pipe = segment.pipe
    sizes = _try_every_size(run)
    trial = _entered_trial(run, sizes)
    recommended = _recommended_size(run, sizes)
    own_row = _flow_row(run, trial.method, trial.flow)._replace(is_entered_flow=True)
    deliverable = _deliverable_flow(run, trial)
    low_pump_flow = pump_flow_low_estimate(run, trial)
    area = flow_at_velocity(1.0, pipe.bore)  # The flow at 1 m/s is the area of the bore.
    volume = area * segment.length
    return Result(
        run=run,
        trial=trial,
        flow_low=low_pump_flow,
        entered_flow_row=own_row,
        reynolds=reynolds(trial.flow, pipe.bore, run.liquid),
        misfit=hazen_williams_misfit(pipe, run.liquid, trial.flow),
        other_head_loss=_head_loss_by_other_method(run, trial),
        fittings=added_lengths(segment),
        common_flows=_common_flows(run, own_row),
        sizes=sizes,
        recommended=recommended,
        max_flow=_max_flow(run, deliverable),
        max_length=_max_length(run, trial),
        volume=volume,
        fill_time=volume / trial.flow if trial.flow else None,
        notes=judge(run, trial, sizes, recommended, deliverable, low_pump_flow),
    )


def _try_every_size(run: Run) -> list[Trial]:
    return [try_pipe(run, pipe) for pipe in run.segment.pipe.schedule.pipes.values()]


def _entered_trial(run: Run, sizes: list[Trial]) -> Trial:
    """Return the trial of the pipe that was entered. It is one of `sizes`, unless its bore was measured."""
    for trial in sizes:
        if trial.segment.pipe is run.segment.pipe:
            return trial
    return try_pipe(run, run.segment.pipe)


def _recommended_size(run: Run, sizes: list[Trial]) -> Trial | None:
    """Return the smallest size that needs no larger pipe. None is recommended where each size has its own flow."""
    if run.solves_flow:
        return None
    for trial in sizes:
        if not needs_larger_pipe(trial.notes):
            return trial
    return None


def _flow_row(run: Run, method: Method, flow: float) -> FlowRow:
    return rows_at_flows(run.segment, run.liquid, method, [flow])[0]


def _head_loss_by_other_method(run: Run, trial: Trial) -> float | None:
    if run.liquid.name != "water":
        return None
    return _flow_row(run, _OTHER_METHOD[trial.method], trial.flow).head_loss


def _common_flows(run: Run, own_row: FlowRow) -> list[FlowRow]:
    """Return the entered pipe's rows at round flows, with the row for the run's own flow in its place among them."""
    flow_unit = run.flow_quantity.unit(run.advice_units).scale
    flows = [flow for flow in round_flows(run.segment, run.liquid, flow_unit) if not isclose(flow, own_row.flow)]
    rows = [own_row, *rows_at_flows(run.segment, run.liquid, run.method, flows)]
    return sorted(rows, key=lambda row: row.flow)


def _deliverable_flow(run: Run, trial: Trial) -> float | None:
    """Return the flow at which the pressure runs out, or None if nothing is known of the supply.

    If that flow calls for the other friction method, the lower of the two methods' answers is returned.
    """
    supply = run.best_supply
    if supply is None:
        return None
    flow = _flow_that_uses_up(supply, run, trial, trial.resistance)
    method = choose_method(run.method, run.segment.pipe, run.liquid, flow)
    if method == trial.method:
        return flow
    return min(flow, _flow_that_uses_up(supply, run, trial, run.resistance(run.segment, method)))


def _flow_that_uses_up(supply: Supply, run: Run, trial: Trial, resistance: Resistance) -> float:
    """Return the flow that leaves no pressure to spare: past the inlet, at the crest or at the far end."""
    flow = trial.flow
    if not run.solves_flow:
        flow = min(resistance.driven_flow(supply, run.min_end_pressure), flow_past_inlet(run, supply, resistance))
    if run.crest is None:
        return flow
    suction_allowed = 0.0
    if run.from_tank:
        suction_allowed = suction_limit(run.segment.pipe.material, run.liquid) * trial.weight
    to_crest = run.crest.resistance_up_to(resistance, trial.weight)
    return min(flow, to_crest.driven_flow(supply, -suction_allowed))


def _max_flow(run: Run, deliverable: float | None) -> float:
    segment = run.segment
    limits = [flow_at_velocity(segment.velocity_limit(run.liquid), segment.pipe.bore)]
    if deliverable is not None:
        limits.append(deliverable)
    if segment.meter:
        limits.append(segment.meter.capacity)
    return min(limits)


def _max_length(run: Run, trial: Trial) -> float | None:
    """Return the length at which this flow would leave no pressure to spare, or None with no supply or no flow."""
    if trial.supply_pressure is None or trial.flow == 0:
        return None
    is_working_siphon = run.from_tank and first_of_kind(trial.notes, Siphon) is not None
    if (trial.crest_suction and not is_working_siphon) or first_of_kind(trial.notes, InletTakesAll):
        return 0.0
    segment = run.segment
    spare_pressure = trial.supply_pressure - sum(trial.losses) - run.min_end_pressure
    loss_per_metre = trial.losses.pipe / segment.length * (1 + segment.allowance)
    return max(0.0, segment.length + spare_pressure / loss_per_metre)
