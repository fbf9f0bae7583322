"""The calculation service for one run: the entered pipe, every other size, and what follows from them."""

from math import isclose

from app.catalog.pipes import Pipe
from app.hydraulics.friction import flow_at, reynolds
from app.hydraulics.resistance import Losses, Resistance
from app.service.notes import Note, Verdict, first, needs_larger, verdict
from app.service.pipe.checks import HIGH_LOSS, suction_limit
from app.service.pipe.flows import FlowRow, at_flows, round_flows
from app.service.pipe.method import Method, Misfit, choose, misfit
from app.service.pipe.notes import Siphon
from app.service.pipe.segment import AddedLength, added_lengths
from app.service.records import record
from app.service.run.judgement import judge
from app.service.run.trial import Run, Trial, least_flow, try_pipe
from app.units import FOOT, PSI

USEFUL_PRESSURE = 15 * PSI  # Typical of the least that a sprinkler or a shower works on.
CREST_CLEARANCE = 5 * FOOT  # That a guessed height may well be out by.


@record
class Result:
    run: Run
    trial: Trial
    flow_low: float | None
    here: FlowRow
    reynolds: float
    misfit: Misfit | None
    other_head_loss: float | None  # By the method not used, for water.
    fittings: list[AddedLength]
    common_flows: list[FlowRow]
    sizes: list[Trial]
    recommended: Trial | None
    max_flow: float
    max_length: float | None
    volume: float
    fill_time: float | None
    notes: tuple[Note, ...]

    @property
    def pipe(self) -> Pipe:
        return self.run.segment.pipe

    @property
    def verdict(self) -> Verdict:
        return verdict(self.notes)

    @property
    def velocity_limit(self) -> float:
        return self.run.segment.velocity_limit(self.run.liquid)

    @property
    def budget(self) -> list[tuple[str, float]]:
        """`entry` is there only from an open tank."""
        items = list(zip(Losses._fields, self.trial.losses, strict=True))
        return items if self.run.from_tank else items[1:]

    @property
    def for_the_pump(self) -> Trial | None:
        """The next size up that passes. A pump's flow levels off, so one of them is slow enough."""
        larger = (each for each in self.sizes if each.segment.pipe.bore > self.pipe.bore)
        return next((x for x in larger if x.verdict == "pass"), None) if self.run.flow_from == "pump" else None

    @property
    def leaves_little(self) -> bool:
        """Of a given flow from a tap, where nobody has said what the far end needs."""
        run, left = self.run, self.trial.end_pressure
        unasked = run.required_pressure is None and not (run.solves_flow or run.from_tank or run.segment.never_shut)
        return unasked and left is not None and left < USEFUL_PRESSURE

    @property
    def barely_clears(self) -> bool:
        """Its high point, where no siphon is counted on."""
        pressure = self.trial.crest_pressure
        return pressure is not None and not self.run.from_tank and pressure < CREST_CLEARANCE * self.trial.weight

    @property
    def peak_pressure(self) -> float | None:
        surge = self.trial.check.surge
        return None if surge is None else self.trial.standing_pressure + surge


def calculate(run: Run) -> Result:
    segment, liquid = run.segment, run.liquid
    pipe = segment.pipe
    sizes = [try_pipe(run, each) for each in pipe.schedule.pipes.values()]
    trial = next((each for each in sizes if each.segment.pipe is pipe), None) or try_pipe(run, pipe)
    flow = trial.flow
    recommended = None if run.solves_flow else next((t for t in sizes if not needs_larger(t.notes)), None)
    here = at_flows(segment, liquid, trial.method, [flow])[0]._replace(yours=True)
    one = run.flows.unit(run.round_in).scale
    others = [each for each in round_flows(segment, liquid, one) if not isclose(each, flow)]
    other: Method = "darcy-weisbach" if trial.method == "hazen-williams" else "hazen-williams"
    deliverable, flow_low = _deliverable(run, trial), least_flow(run, trial)
    at_limit = flow_at(segment.velocity_limit(liquid), pipe.bore)
    volume = flow_at(1.0, pipe.bore) * segment.length
    limits = (at_limit, deliverable, segment.meter.capacity if segment.meter else None)
    return Result(
        run=run,
        trial=trial,
        flow_low=flow_low,
        here=here,
        reynolds=reynolds(flow, pipe.bore, liquid),
        misfit=misfit(pipe, liquid, flow),
        other_head_loss=at_flows(segment, liquid, other, [flow])[0].head_loss if liquid.name == "water" else None,
        fittings=added_lengths(segment),
        common_flows=sorted([here, *at_flows(segment, liquid, run.method, others)]),
        sizes=sizes,
        recommended=recommended,
        max_flow=min(each for each in limits if each is not None),
        max_length=_max_length(run, trial),
        volume=volume,
        fill_time=volume / flow if flow else None,
        notes=judge(run, trial, sizes, recommended, deliverable, flow_low),
    )


def best_size(run: Run) -> str:
    """The recommended size, where there is one. Else the smallest that is slow enough, or the nearest to that."""
    trials = [try_pipe(run, each) for each in run.segment.pipe.schedule.pipes.values()]
    content = (each for each in trials if each.flow and not needs_larger(each.notes))
    slow = (each for each in trials if each.check.status == "safe" and each.losses.friction <= HIGH_LOSS)
    best = next(content, None) or next(slow, None) or min(trials, key=lambda each: each.check.velocity)
    return best.segment.pipe.size or ""


def _deliverable(run: Run, trial: Trial) -> float | None:
    """Where the pressure runs out, at the end or the crest. If `auto` would change method there, the lower flow."""
    if (supply := run.best_supply) is None:
        return None

    def driven(line: Resistance) -> float:
        flow = trial.flow if run.solves_flow else line.driven_flow(supply, run.required_pressure or 0.0)
        if run.crest:
            suction = suction_limit(run.segment.pipe.material) * trial.weight if run.from_tank else 0.0
            flow = min(flow, run.crest.of(line, trial.weight).driven_flow(supply, -suction))
        return flow

    flow = driven(trial.resistance)
    method = choose(run.method, run.segment.pipe, run.liquid, flow)
    return flow if method == trial.method else min(flow, driven(run.resistance(run.segment, method)))


def _max_length(run: Run, trial: Trial) -> float | None:
    if trial.supply_pressure is None or trial.flow == 0:
        return None
    if trial.crest_suction and not (run.from_tank and first(trial.notes, Siphon)):
        return 0.0
    segment = run.segment
    spare = trial.supply_pressure - sum(trial.losses) - (run.required_pressure or 0.0)
    per_metre = trial.losses.pipe / segment.length * (1 + segment.allowance)
    return max(0.0, segment.length + spare / per_metre)
