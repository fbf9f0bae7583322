"""A plan: a tree of segments fed by one supply, and the part of it that is open in each zone."""

from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.liquids import Liquid
from app.hydraulics.supply import Supply
from app.hydraulics.tree import Branch, State, solve
from app.service.method import choose
from app.service.segment import Method, Segment, resistance


class Leg(NamedTuple):
    """A segment in its place. `zone` and `required_pressure` are its own, or inherited from upstream."""

    name: str
    parent: int  # An index into the same list, or −1 for the supply.
    segment: Segment
    zone: str | None = None
    regulator: float | None = None
    required_pressure: float | None = None
    outlets: int = 0
    outlet_flow: float = 0.0
    rated_pressure: float | None = None


class Plan(NamedTuple):
    legs: tuple[Leg, ...]  # Depth first: a leg comes after its parent, and all beyond it follows at once.
    supply: Supply
    liquid: Liquid
    method: Method | None = None
    static_pressure: float | None = None
    closing_time: float = 0.0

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
        """Whether any outlet's flow follows its pressure."""
        return any(leg.outlets and leg.rated_pressure for leg in self.legs)

    def with_pipes(self, pipes: Mapping[str, Pipe]) -> "Plan":
        legs = (leg._replace(segment=leg.segment.with_pipe(pipes[leg.name])) for leg in self.legs)
        return self._replace(legs=tuple(legs))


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
        legs[index] = legs[index]._replace(segment=legs[index].segment.with_pipe(pipe))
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
            legs.append(leg._replace(parent=places[leg.parent]))
    rated = [leg.outlets * leg.outlet_flow for leg in legs]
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
    return method, Branch(leg.parent, line, leg.regulator or inf, leg.outlets, leg.outlet_flow, leg.rated_pressure)
