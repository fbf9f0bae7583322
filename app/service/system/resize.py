"""Chooses small sizes for a plan that leave no reason that size cures.

It starts from the smallest sizes that carry the rated flows slowly enough, enlarges whatever buys the most
pressure for the least pipe until every zone is content, and then takes each segment down for as long as the
zones stay so. The answer is a local minimum: no single segment can go one size down.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import cycle
from math import inf
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.friction import BORE_POWER, velocity
from app.hydraulics.liquids import Liquid
from app.hydraulics.tree import TOLERANCE, State, approach
from app.service.notes import Note
from app.service.pipe.checks import velocity_status
from app.service.pipe.notes import NoSize, PressureShort, PressureTight
from app.service.pipe.segment import Segment
from app.service.system.delivery import Finding, findings
from app.service.system.plan import Circuit, Plan, SolvedZone, open_zone, solve_zones

_SEARCH_EFFORT = 6000  # Outlets solved in one search: hundreds of tries on a small plan, a few on the largest.
_FAST_PENALTY = 20_000.0  # Pa. What a search counts a segment that runs too fast as.
_DOUBT = 3  # An unfinished solution's deficits are right to within this many times its error.


class Sizing(NamedTuple):
    """The resized plan; or None, and what stands in the way."""

    plan: Plan | None
    obstacles: list[Note]


def resize(plan: Plan) -> Sizing:
    start = _by_velocity(plan)
    grown, zones = _grow(start)
    obstacles = [found for zone in zones for found in _obstacles(zone)]
    if not obstacles:
        return Sizing(_shrink(grown, zones), [])
    # Larger is not always better: friction evens out a downhill line, and holds back outlets that take too much.
    starts = [plan] if all(leg.segment.pipe.size for leg in plan.legs) else []
    for each in (*starts, start, grown) if plan.flows_vary else ():
        if found := _search(each, _SEARCH_EFFORT // (plan.running_outlets + 5 * len(plan.legs))):
            return Sizing(_shrink(*found), [])
    return Sizing(None, obstacles)


def _search(start: Plan, solves: int) -> tuple[Plan, list[SolvedZone]] | None:
    """Best first among single steps up and down, for a plan with no fault."""
    seen: set[tuple[str | None, ...]] = set()
    waiting = [(0.0, 0, start)]
    while waiting and len(seen) < solves:
        plan = heappop(waiting)[2]
        pipes = {leg.name: leg.segment.pipe for leg in plan.legs}
        steps = [{name: _neighbour(pipe, step) or pipe} for name, pipe in pipes.items() for step in (-1, 1)]
        for change in ({}, *steps):
            sizes = tuple(pipe.size for pipe in (pipes | change).values())
            if sizes in seen or len(seen) >= solves:
                continue
            seen.add(sizes)
            zones = solve_zones(tried := plan.with_pipes(pipes | change))
            faults = [found.deficit for zone in zones for found in findings(*zone)]
            faults += [_FAST_PENALTY for zone in zones for _ in _fast_legs(*zone)]
            if not faults:
                return tried, zones
            heappush(waiting, (sum(faults), len(seen), tried))
    return None


def _neighbour(pipe: Pipe, step: int) -> Pipe | None:
    sizes = list(pipe.schedule.pipes)
    index = sizes.index(pipe.size or "") + step
    return pipe.schedule.pipes[sizes[index]] if 0 <= index < len(sizes) else None


def _too_fast(segment: Segment, pipe: Pipe, liquid: Liquid, flow: float) -> bool:
    return velocity_status(velocity(flow, pipe.bore), segment.velocity_limit(liquid), pipe.material) != "safe"


def _fast_legs(circuit: Circuit, state: State) -> Iterator[int]:
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        if _too_fast(leg.segment, leg.segment.pipe, circuit.plan.liquid, solved.flow):
            yield index


def _obstacles(zone: SolvedZone) -> Iterator[Note]:
    faults: list[tuple[int, tuple[Note, ...]]] = [(index, ()) for index in _fast_legs(*zone)]
    for index, found in faults + [(each.leg, (each.note,)) for each in findings(*zone)]:
        leg = zone.circuit.legs[index]
        regulator = next((each.regulator for each in found if isinstance(each, PressureShort | PressureTight)), None)
        yield NoSize(pipe=leg.segment.pipe, faults=found, regulator=regulator, segment=leg.name, zone=zone.circuit.zone)


def _by_velocity(plan: Plan) -> Plan:
    flows: dict[str, float] = {}
    for name in plan.zone_names:
        circuit = open_zone(plan, name)
        for leg, flow in zip(circuit.legs, circuit.rated_flows, strict=True):
            flows[leg.name] = max(flow, flows.get(leg.name, 0.0))
    pipes = {}
    for leg in plan.legs:
        sizes = list(leg.segment.pipe.schedule.pipes.values())
        slow = (pipe for pipe in sizes if not _too_fast(leg.segment, pipe, plan.liquid, flows[leg.name]))
        pipes[leg.name] = next(slow, sizes[-1])
    return plan.with_pipes(pipes)


def _grow(plan: Plan) -> tuple[Plan, list[SolvedZone]]:
    """Enlarge until no zone has a fault, or no segment that could help has a larger size."""
    eagerness = 1.0
    while True:
        zones = solve_zones(plan)
        larger: dict[str, Pipe] = {}
        for zone in zones:
            for index in _fast_legs(*zone):
                leg = zone.circuit.legs[index]
                if pipe := _neighbour(leg.segment.pipe, 1):
                    larger[leg.name] = pipe
            gains = _gains(zone)
            for finding in sorted(findings(*zone), key=lambda each: -each.deficit):
                _buy_pressure(zone, gains, finding, eagerness, larger)
        if not larger:
            return plan, zones
        plan = plan.with_pipes({leg.name: larger.get(leg.name, leg.segment.pipe) for leg in plan.legs})
        eagerness *= 1.15  # More pressure draws more flow, so exact steps would only creep up on the answer.


def _gains(zone: SolvedZone) -> dict[int, tuple[float, float, Pipe]]:
    """For each leg with a larger size: the pressure gained per pipe bought, the pressure gained, the size."""
    gains = {}
    for index, (leg, solved) in enumerate(zip(zone.circuit.legs, zone.state.branches, strict=True)):
        now, pipe = leg.segment.pipe, _neighbour(leg.segment.pipe, 1)
        if pipe and solved.flow:
            gain = solved.friction * (1 - (now.bore / pipe.bore) ** BORE_POWER)
            gains[index] = gain / (leg.segment.length * (pipe.bore - now.bore)), gain, pipe
    return gains


def _buy_pressure(
    zone: SolvedZone,
    gains: dict[int, tuple[float, float, Pipe]],
    finding: Finding,
    eagerness: float,
    larger: dict[str, Pipe],
) -> None:
    """Add to `larger` the best-value legs on the way to a fault, until they should make up its deficit."""
    legs = zone.circuit.legs
    path = [index for index in zone.circuit.path(finding.leg) if index in gains]
    # Pipe that feeds the highest outlet as well as the lowest does little to even them out.
    shared = set(zone.circuit.path(finding.against)[:-1])
    path = [index for index in path if index not in shared] or path
    lacking = eagerness * finding.deficit - sum(gains[i][1] for i in path if legs[i].name in larger)
    for index in sorted(path, key=lambda i: (-gains[i][0], legs[i].name)):
        if lacking <= 0 and larger:
            return
        if legs[index].name not in larger:
            _, gain, larger[legs[index].name] = gains[index]
            lacking -= gain


def _shrink(plan: Plan, zones: list[SolvedZone]) -> Plan:
    pipes = {leg.name: leg.segment.pipe for leg in plan.legs}
    places = [{leg.name: index for index, leg in enumerate(zone.circuit.legs)} for zone in zones]
    dearest_first = sorted(plan.legs, key=lambda leg: (-leg.segment.length * leg.segment.pipe.bore, leg.name))
    # With fixed flows, a smaller pipe helps nothing, so a refusal is final. Otherwise it slows the outlets
    # beyond it, which may make room elsewhere.
    refused: set[str] = set()
    for leg in cycle(dearest_first):
        if len(refused) == len(pipes):
            break
        if leg.name in refused:
            continue
        smaller = _neighbour(pipes[leg.name], -1)
        tried = smaller and _try_everywhere(zones, [place.get(leg.name) for place in places], smaller)
        if smaller and tried:
            zones, pipes[leg.name] = tried, smaller
            if plan.flows_vary:
                refused.clear()
        else:
            refused.add(leg.name)
    return plan.with_pipes(pipes)


def _try_everywhere(zones: list[SolvedZone], indexes: list[int | None], pipe: Pipe) -> list[SolvedZone] | None:
    """`indexes` has the leg's place in each zone where it is open."""
    tried = []
    for zone, index in zip(zones, indexes, strict=True):
        after = zone if index is None else _try(zone, index, pipe)
        if after is None:
            return None
        tried.append(after)
    return tried


def _flow_kept(zone: SolvedZone, drop: float) -> float:
    """The least share of its flow that any leg keeps when no pressure falls by more than `drop`."""
    pairs = zip(zone.circuit.legs, zone.state.branches, strict=True)
    lowest = [(leg.outlet, min(solved.pressures)) for leg, solved in pairs if leg.flow_varies]
    return min((outlet.flow(p - drop) / outlet.flow(p) if drop < p else 0.0 for outlet, p in lowest), default=1.0)


def _try(zone: SolvedZone, index: int, pipe: Pipe) -> SolvedZone | None:
    """The zone with one leg changed, or None as soon as a fault is certain."""
    circuit = zone.circuit.with_pipe(index, pipe)
    flow = zone.state.branches[index].flow
    losses = circuit.branches[index].resistance.losses(flow)
    least_flow = flow * _flow_kept(zone, losses.entry + losses.friction)
    if _too_fast(circuit.legs[index].segment, pipe, circuit.plan.liquid, least_flow):
        return None
    for state in approach(circuit.branches, circuit.plan.supply, zone.state):
        doubt = _DOUBT * state.error if state.error > TOLERANCE else -inf
        if any(finding.deficit > doubt for finding in findings(circuit, state)):
            return None
    return SolvedZone(circuit, state) if next(_fast_legs(circuit, state), None) is None else None
