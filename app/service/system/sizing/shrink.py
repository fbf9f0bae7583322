"""Takes each pipe down a size for as long as nothing gets worse."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import cycle
from math import inf
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.tree import TOLERANCE
from app.service.pipe.notes import VelocityCaution, VelocityDanger
from app.service.system.finding import Finding
from app.service.system.layout import Leg, SizeSlot
from app.service.system.network import Circuit, Network, SolvedZone, solve_zone, solver_steps
from app.service.system.notes import UnevenPressure
from app.service.system.pressure_checks import pressure_findings
from app.service.system.sizing.rules import NEGLIGIBLE_FRICTION, Candidate, Rules, is_too_fast, next_smaller, sizes_of
from app.service.system.work_budget import STATE_COST

_ERROR_FACTOR = 3  # An unfinished solution's deficits are right to within this many times its error.
_VELOCITY_CHECK_COST = 2  # For each leg, in the units of the work budget.


def shrink(start: Candidate, rules: Rules) -> Iterator[Network]:
    """Yield ever smaller plans, trying the costliest pipes first, until no single pipe can go a size down."""
    network = start.network
    sizes = sizes_of(network)
    trials = _Trials(start, rules)
    first_legs = {leg.slot: leg for leg in reversed(network.legs) if leg.slot in rules.resizable}
    child_slots = _child_slots(network)
    costliest_first = sorted(first_legs, key=lambda slot: (-first_legs[slot].slot_length * sizes[slot].bore, slot))
    settled: set[SizeSlot] = set()  # These can't go down, as things stand.
    for slot in cycle(costliest_first):
        if len(settled) == len(first_legs):
            return
        if slot in settled:
            continue
        smaller = next_smaller(sizes[slot])
        feeds_same_size = any(sizes[child] is sizes[slot] for child in child_slots[slot])
        if smaller is None or feeds_same_size or not trials.accept(slot, smaller):
            settled.add(slot)
            continue
        sizes[slot] = smaller
        if network.flows_vary:
            # A smaller pipe slows the outlets beyond it, which may make room anywhere.
            settled.clear()
        else:
            # With fixed flows it helps nothing, so a refusal is final. But the pipe that feeds it may now follow.
            settled.discard(network.legs[first_legs[slot].parent].slot)
        yield network.with_pipes(sizes)


def _child_slots(network: Network) -> dict[SizeSlot, set[SizeSlot]]:
    """Return, for each slot, the other slots that its pipe feeds directly."""
    children: dict[SizeSlot, set[SizeSlot]] = defaultdict(set)
    for leg in network.legs:
        if leg.parent >= 0 and network.legs[leg.parent].slot != leg.slot:
            children[network.legs[leg.parent].slot].add(leg.slot)
    return children


class _ReasonKey(NamedTuple):
    """Identifies the same reason from one choice of sizes to the next."""

    zone: str | None
    leg: int | None
    code: str
    severity: str


def _reason_key(zone: SolvedZone, reason: Finding) -> _ReasonKey:
    # Unevenness is the whole zone's, wherever its weakest outlet is.
    leg = None if isinstance(reason.note, UnevenPressure) else reason.leg
    return _ReasonKey(zone.circuit.zone, leg, reason.note.code, reason.note.severity)


class _Trials:
    """Tries one smaller pipe at a time, and keeps the zones solved for the sizes accepted so far.

    A reason that the start has already may stay, and may grow by no more than `NEGLIGIBLE_FRICTION`.
    """

    def __init__(self, start: Candidate, rules: Rules) -> None:
        self._rules = rules
        self._zones = list(start.zones)
        self._zone_order = list(range(len(start.zones)))
        self._legs_by_slot = [_legs_by_slot(zone.circuit.legs) for zone in start.zones]
        self._allowed_deficits: dict[_ReasonKey, float] = {}
        for zone, reasons in zip(start.zones, start.reasons, strict=True):
            for reason in sorted(reasons, key=lambda reason: reason.deficit):  # The worst of each key comes last.
                self._allowed_deficits[_reason_key(zone, reason)] = reason.deficit + NEGLIGIBLE_FRICTION

    def accept(self, slot: SizeSlot, pipe: Pipe) -> bool:
        """Try a pipe in a slot. If no zone is the worse for it, keep it and return True."""
        zones = list(self._zones)
        for zone_index in self._zone_order:
            indexes = self._legs_by_slot[zone_index].get(slot)
            if indexes is None:
                continue
            resized = self._try_in_zone(zones[zone_index], indexes, pipe)
            if resized is None:
                # This zone is the likeliest to refuse the next pipe too, so it is asked first.
                self._zone_order.remove(zone_index)
                self._zone_order.insert(0, zone_index)
                return False
            zones[zone_index] = resized
        self._zones = zones
        return True

    def _try_in_zone(self, zone: SolvedZone, indexes: list[int], pipe: Pipe) -> SolvedZone | None:
        """Return the zone solved with this pipe in the legs at `indexes`, or None as soon as that is surely worse."""
        budget = self._rules.budget
        circuit = zone.circuit.with_pipe(indexes, pipe)
        budget.spend(_VELOCITY_CHECK_COST * len(circuit.legs))
        if _is_surely_too_fast(zone, circuit, indexes):
            return None
        if circuit.has_open_end:  # The solver's first steps say nothing of a flow that a crest then limits.
            resized: SolvedZone | None = solve_zone(circuit, budget, zone.state)
        else:
            resized = self._solve_unless_worse(circuit, zone)
        if resized is None or any(self._is_worse(resized, reason, indexes) for reason in self._rules.reasons(resized)):
            return None
        return resized

    def _solve_unless_worse(self, circuit: Circuit, before: SolvedZone) -> SolvedZone | None:
        """Return a resized circuit solved, or None as soon as a step shows that it is short of pressure."""
        budget = self._rules.budget
        for step in solver_steps(circuit, budget, before.state):
            resized = SolvedZone(circuit, step.state())
            if step.error > TOLERANCE:
                budget.spend(STATE_COST * len(circuit.legs))
                if self._worst_shortfall(resized) > _ERROR_FACTOR * step.error:
                    return None
        if circuit.network.well:  # Whether its pump cycles may have changed too.
            return solve_zone(circuit, budget, resized.state)
        return resized

    def _worst_shortfall(self, zone: SolvedZone) -> float:
        """Return the most by which a pressure finding that size cures goes beyond the deficit that it is allowed."""
        worst = -inf
        for finding in pressure_findings(zone):
            if finding.note.size_cures:
                allowed = self._allowed_deficits.get(_reason_key(zone, finding), 0.0)
                worst = max(worst, finding.deficit - allowed)
        return worst

    def _is_worse(self, zone: SolvedZone, reason: Finding, resized_legs: list[int]) -> bool:
        """Return whether a reason rules out the smaller pipe: it is too fast, or a fault is new or has grown."""
        if isinstance(reason.note, VelocityDanger | VelocityCaution) and reason.leg in resized_legs:
            return True
        if reason.note.severity != "fail" and not self._rules.forbids(zone, reason):
            return False
        return reason.deficit > self._allowed_deficits.get(_reason_key(zone, reason), -inf)


def _legs_by_slot(legs: Sequence[Leg]) -> dict[SizeSlot, list[int]]:
    indexes: dict[SizeSlot, list[int]] = {}
    for index, leg in enumerate(legs):
        indexes.setdefault(leg.slot, []).append(index)
    return indexes


def _is_surely_too_fast(zone: SolvedZone, resized: Circuit, indexes: list[int]) -> bool:
    """Return, without solving, whether the resized legs would be too fast even at the least flow they could have."""
    flows = []
    drops = []
    for index in indexes:
        flow = zone.state.branches[index].flow
        losses = resized.branches[index].resistance.losses(flow)
        flows.append(flow)
        drops.append(losses.entry + losses.friction)
    min_flow = max(flows) * _share_of_flow_kept(zone, sum(drops))
    segment = resized.legs[indexes[0]].segment
    return is_too_fast(segment, segment.pipe, resized.network.liquid, min_flow)


def _share_of_flow_kept(zone: SolvedZone, drop: float) -> float:
    """Return the least share of its flow that any leg keeps when no pressure falls by more than `drop`."""
    kept = 1.0
    for leg, solved in zip(zone.circuit.legs, zone.state.branches, strict=True):
        if leg.outlet_bank.follows_pressure:
            lowest = min(solved.pressures)
            (flow_before,) = leg.outlet_bank.flows([lowest])
            (flow_after,) = leg.outlet_bank.flows([lowest - drop])
            share = flow_after / flow_before if flow_before else 0.0
            kept = min(kept, share)
    return kept
