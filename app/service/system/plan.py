"""A plan: a tree of segments fed by one supply, and the part of it that is open in each zone."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from math import inf
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.liquids import Liquid
from app.hydraulics.outlet import Outlet
from app.hydraulics.supply import Supply
from app.hydraulics.tree import Branch, State, Step, approach
from app.service.notes import Note
from app.service.pipe.method import Method, choose
from app.service.pipe.segment import Segment, resistance
from app.service.records import record
from app.service.system.effort import BRANCH, DARCY_SPAN, WHOLE, Effort
from app.units import System


@record
class Leg:
    """A segment in its place. `zone` and `required_pressure` are its own, or inherited from upstream."""

    name: str
    parent: int  # An index into the same list, or −1 for the supply.
    segment: Segment
    zone: str | None = None
    regulator: float | None = None
    required_pressure: float | None = None
    outlets: int = 0
    outlet: Outlet

    @property
    def flow_varies(self) -> bool:
        """Whether it has outlets whose flow follows their pressure."""
        return bool(self.outlets and self.outlet.rated_pressure)

    def with_pipe(self, pipe: Pipe) -> "Leg":
        return self if pipe is self.segment.pipe else replace(self, segment=self.segment.with_pipe(pipe))


@record
class Plan:
    legs: tuple[Leg, ...]  # Depth first: a leg comes after its parent, and all beyond it follows at once.
    supply: Supply
    liquid: Liquid
    method: Method | None = None
    static_pressure: float | None = None
    closing_time: float = 0.0
    round_in: System = "us"  # The figures in advice are round in its units.
    input_notes: tuple[Note, ...] = ()

    @cached_property
    def zone_names(self) -> list[str | None]:
        return list(dict.fromkeys(leg.zone for leg in self.legs if leg.zone)) or [None]

    @property
    def running_outlets(self) -> int:
        """Summed over the zones: an outlet in no zone runs with each."""
        zones = len(self.zone_names)
        return sum(leg.outlets * (1 if leg.zone else zones) for leg in self.legs)

    @cached_property
    def flows_vary(self) -> bool:
        return any(leg.flow_varies for leg in self.legs)

    def with_pipes(self, pipes: Mapping[str, Pipe]) -> "Plan":
        return replace(self, legs=tuple(leg.with_pipe(pipes[leg.name]) for leg in self.legs))


class Circuit(NamedTuple):
    """The legs that are open while one zone runs, ready for the solver. The lists go in step."""

    plan: Plan
    zone: str | None
    legs: list[Leg]
    rated_flows: list[float]
    methods: list[Method]
    branches: list[Branch]

    def with_pipe(self, index: int, pipe: Pipe) -> "Circuit":
        legs, methods, branches = list(self.legs), list(self.methods), list(self.branches)
        legs[index] = legs[index].with_pipe(pipe)
        methods[index] = choose(self.plan.method, pipe, self.plan.liquid, self.rated_flows[index])
        branches[index] = _branch(self.plan, legs[index], methods[index], runs=bool(self.rated_flows[index]))
        return self._replace(legs=legs, methods=methods, branches=branches)

    def path(self, index: int) -> list[int]:
        """From the supply to this leg."""
        path = []
        while index >= 0:
            path.append(index)
            index = self.legs[index].parent
        return path[::-1]


def open_zones(plan: Plan, zones: Sequence[str | None] | None = None) -> Iterator[Circuit]:
    """All of them, unless some are named. They share what they can of the mainline, as building it is slow."""
    built: dict[tuple[int, int, Method, bool], tuple[Leg, Branch]] = {}
    for zone in zones or plan.zone_names:
        indexes = [index for index, leg in enumerate(plan.legs) if leg.zone in (None, zone)]
        places = {-1: -1} | {index: place for place, index in enumerate(indexes)}
        rated = dict.fromkeys(places, 0.0)
        for index in reversed(indexes):
            leg = plan.legs[index]
            rated[index] += leg.outlets * leg.outlet.rated_flow
            rated[leg.parent] += rated[index]
        legs, methods, branches = [], list[Method](), []
        for index in indexes:
            leg = plan.legs[index]
            method = choose(plan.method, leg.segment.pipe, plan.liquid, rated[index])
            key = index, places[leg.parent], method, bool(rated[index])
            if key not in built:
                leg = replace(leg, parent=places[leg.parent])
                built[key] = leg, _branch(plan, leg, method, runs=bool(rated[index]))
            legs.append(built[key][0])
            branches.append(built[key][1])
            methods.append(method)
        yield Circuit(plan, zone, legs, [rated[index] for index in indexes], methods, branches)


def open_zone(plan: Plan, zone: str | None) -> Circuit:
    return next(open_zones(plan, [zone]))


class SolvedZone(NamedTuple):
    circuit: Circuit
    state: State


def settle(circuit: Circuit, effort: Effort, start: State | None = None) -> Iterator[Step]:
    """The solver's ever better steps, each paid for. The last is the solution."""
    span = DARCY_SPAN if "darcy-weisbach" in circuit.methods else 1
    effort.spend(WHOLE * len(circuit.legs))
    for step in approach(circuit.branches, circuit.plan.supply, start):
        effort.spend(sum(BRANCH + span * (1 + each.outlets + len(each.feed)) for each in step.worked_on))
        yield step


def solve_zone(circuit: Circuit, effort: Effort, start: State | None = None) -> SolvedZone:
    (last,) = deque(settle(circuit, effort, start), maxlen=1)
    return SolvedZone(circuit, last.state())


def solve_zones(plan: Plan, effort: Effort, near: Sequence[SolvedZone] | None = None) -> list[SolvedZone]:
    """Each with the others shut, in the plan's order. `near` is the same plan solved with other sizes."""
    return [solve_zone(each, effort, near[i].state if near else None) for i, each in enumerate(open_zones(plan))]


def _branch(plan: Plan, leg: Leg, method: Method, *, runs: bool) -> Branch:
    line = resistance(leg.segment, plan.liquid, method, from_tank=leg.parent < 0 and plan.supply.is_tank)
    if not runs:  # Nothing runs beyond it, so its valves take nothing.
        line = line._replace(devices=0.0)
    return Branch(
        parent=leg.parent, resistance=line, regulator=leg.regulator or inf, outlets=leg.outlets, outlet=leg.outlet
    )
