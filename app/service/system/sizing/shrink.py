"""Takes each segment down a size for as long as nothing gets worse."""

from collections.abc import Hashable, Iterator
from itertools import cycle
from math import inf

from app.catalog.pipes import Pipe
from app.hydraulics.tree import TOLERANCE
from app.service.pipe.notes import VelocityCaution, VelocityDanger
from app.service.system.delivery import Finding, findings
from app.service.system.effort import WHOLE
from app.service.system.notes import UnevenPressure
from app.service.system.plan import Plan, SolvedZone, settle
from app.service.system.sizing.grow import SLACK, too_fast
from app.service.system.sizing.rules import Candidate, Rules, neighbour, pipes_of

_DOUBT = 3  # An unfinished solution's deficits are right to within this many times its error.


def _key(zone: SolvedZone, found: Finding) -> Hashable:
    """Unevenness is the zone's, wherever its weakest outlet is."""
    leg = None if isinstance(found.note, UnevenPressure) else found.leg
    return zone.circuit.zone, leg, found.note.code, found.note.severity


def shrink(start: Candidate, rules: Rules) -> Iterator[Plan]:
    """Ever smaller plans. A fault that the start has already may stay, and grow by no more than `SLACK`."""
    plan, zones, pipes = start.plan, list(start.zones), pipes_of(start.plan)
    allowed = {
        _key(z, each): each.deficit + SLACK for z, found in zip(zones, start.reasons, strict=True) for each in found
    }
    places = [{leg.name: index for index, leg in enumerate(zone.circuit.legs)} for zone in zones]
    order = list(range(len(zones)))  # The zone that refused last is asked first.
    fed = {leg.name: [each.name for each in plan.legs if each.parent == index] for index, leg in enumerate(plan.legs)}
    dearest_first = sorted(plan.legs, key=lambda leg: (-leg.segment.length * leg.segment.pipe.bore, leg.name))
    # With fixed flows, a smaller pipe helps nothing, so a refusal is final. Otherwise it slows the outlets
    # beyond it, which may make room elsewhere.
    refused: set[str] = set()
    for leg in cycle(dearest_first):
        if len(refused) == len(pipes):
            return
        if leg.name in refused:
            continue
        refused.add(leg.name)
        smaller = neighbour(pipes[leg.name], -1)
        if smaller is None or any(pipes[name] is pipes[leg.name] for name in fed[leg.name]):
            continue
        tried = list(zones)
        for number in (each for each in order if leg.name in places[each]):
            after = _try(zones[number], places[number][leg.name], smaller, rules, allowed)
            if after is None:
                order.sort(key=lambda each: each != number)
                break
            tried[number] = after
        else:
            zones, pipes[leg.name] = tried, smaller
            refused = set() if plan.flows_vary else refused - {leg.name, plan.legs[leg.parent].name}
            yield plan.with_pipes(pipes)


def _flow_kept(zone: SolvedZone, drop: float) -> float:
    """The least share of its flow that any leg keeps when no pressure falls by more than `drop`."""
    pairs = zip(zone.circuit.legs, zone.state.branches, strict=True)
    lowest = [(leg.outlet, min(solved.pressures)) for leg, solved in pairs if leg.flow_varies]
    return min((outlet.flow(p - drop) / outlet.flow(p) if drop < p else 0.0 for outlet, p in lowest), default=1.0)


def _try(zone: SolvedZone, index: int, pipe: Pipe, rules: Rules, allowed: dict[Hashable, float]) -> SolvedZone | None:
    """The zone with one leg changed, or None as soon as that is certain to be worse."""
    circuit = zone.circuit.with_pipe(index, pipe)
    flow = zone.state.branches[index].flow
    losses = circuit.branches[index].resistance.losses(flow)
    rules.effort.spend(2 * len(circuit.legs))
    least_flow = flow * _flow_kept(zone, losses.entry + losses.friction)
    if too_fast(circuit.legs[index].segment, pipe, circuit.plan.liquid, least_flow):
        return None
    for step in settle(circuit, rules.effort, zone.state):
        after = SolvedZone(circuit, step.state())
        if step.error > TOLERANCE:
            rules.effort.spend(WHOLE * len(circuit.legs))
            lacking = (x.deficit - allowed.get(_key(after, x), 0.0) for x in findings(*after) if x.note.size_cures)
            if max(lacking, default=-inf) > _DOUBT * step.error:
                return None
    for found in rules.reasons(after):
        speeds = isinstance(found.note, VelocityDanger | VelocityCaution) and found.leg == index
        matters = found.note.severity == "fail" or rules.forbids(after, found)
        if speeds or (matters and found.deficit > allowed.get(_key(after, found), -inf)):
            return None
    return after
