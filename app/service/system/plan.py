"""A plan: a tree of segments fed by one supply, and the part of it that is open in each zone."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.liquids import Liquid
from app.hydraulics.outlet import Outlet
from app.hydraulics.supply import Supply
from app.hydraulics.tree import Branch, State, solve
from app.service.notes import Note
from app.service.pipe.method import Method, choose
from app.service.pipe.segment import Segment, resistance


@dataclass(frozen=True, slots=True, kw_only=True)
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
        return replace(self, segment=self.segment.with_pipe(pipe))


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    legs: tuple[Leg, ...]  # Depth first: a leg comes after its parent, and all beyond it follows at once.
    supply: Supply
    liquid: Liquid
    method: Method | None = None
    static_pressure: float | None = None
    closing_time: float = 0.0
    input_notes: tuple[Note, ...] = ()

    @property
    def zone_names(self) -> list[str | None]:
        return list(dict.fromkeys(leg.zone for leg in self.legs if leg.zone)) or [None]

    @property
    def running_outlets(self) -> int:
        """Summed over the zones: an outlet in no zone runs with each."""
        zones = len(self.zone_names)
        return sum(leg.outlets * (1 if leg.zone else zones) for leg in self.legs)

    @property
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
        methods[index], branches[index] = _branch(self.plan, legs[index], self.rated_flows[index])
        return self._replace(legs=legs, methods=methods, branches=branches)

    def path(self, index: int) -> list[int]:
        """From the supply to this leg."""
        path = []
        while index >= 0:
            path.append(index)
            index = self.legs[index].parent
        return path[::-1]


def open_zone(plan: Plan, zone: str | None) -> Circuit:
    legs: list[Leg] = []
    places = {-1: -1}
    for index, leg in enumerate(plan.legs):
        if leg.zone in (None, zone):
            places[index] = len(legs)
            legs.append(replace(leg, parent=places[leg.parent]))
    rated = [leg.outlets * leg.outlet.rated_flow for leg in legs]
    for index in reversed(range(len(legs))):
        if legs[index].parent >= 0:
            rated[legs[index].parent] += rated[index]
    built = [_branch(plan, leg, flow) for leg, flow in zip(legs, rated, strict=True)]
    return Circuit(plan, zone, legs, rated, [method for method, _ in built], [branch for _, branch in built])


class SolvedZone(NamedTuple):
    circuit: Circuit
    state: State


def solve_zones(plan: Plan) -> list[SolvedZone]:
    """Each with the others shut, in the plan's order."""
    circuits = [open_zone(plan, name) for name in plan.zone_names]
    return [SolvedZone(circuit, solve(circuit.branches, plan.supply)) for circuit in circuits]


def _branch(plan: Plan, leg: Leg, rated_flow: float) -> tuple[Method, Branch]:
    method = choose(plan.method, leg.segment.pipe, plan.liquid, rated_flow)
    line = resistance(leg.segment, plan.liquid, method, from_tank=leg.parent < 0 and plan.supply.is_tank)
    if not rated_flow:  # Nothing runs beyond it, so its valves take nothing.
        line = line._replace(devices=0.0)
    return method, Branch(
        parent=leg.parent, resistance=line, regulator=leg.regulator or inf, outlets=leg.outlets, outlet=leg.outlet
    )
