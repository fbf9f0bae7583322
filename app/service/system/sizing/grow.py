"""From the smallest sizes that are slow enough, enlarges whatever gains the most pressure for the least pipe."""

from collections.abc import Collection, Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.hydraulics.friction import BORE_POWER
from app.hydraulics.liquids import Liquid
from app.hydraulics.tree import BranchState
from app.service.pipe.checks import FRICTION_MARGIN
from app.service.pipe.notes import (
    HighLoss,
    PressureTight,
    SiphonBreaks,
    SurgeOverRating,
    VelocityCaution,
    VelocityDanger,
)
from app.service.pipe.segment import Segment
from app.service.system.equipment_notes import ThinTubingOverloaded, ValveStarved
from app.service.system.finding import Finding
from app.service.system.layout import SizeSlot
from app.service.system.network import Network, SolvedZone, open_zones, solve_zones
from app.service.system.notes import DryPastInlet, UnevenPressure
from app.service.system.sizing.rules import (
    NEGLIGIBLE_FRICTION,
    Candidate,
    Rules,
    Sizes,
    is_too_fast,
    next_larger,
    size_for_surge,
    sizes_of,
    taper,
)

# More pressure draws more flow, so exact steps would only creep up on the answer. Each round aims this much further.
_OVERSHOOT_GROWTH = 1.3
_MAX_FRICTION_SAVED = 0.9  # The share of the friction on the way that one round may aim to save.
_MIN_GAIN = 1.0  # Pa. Even the slightest fault aims for this much.
_MIN_LENGTH = 0.03  # m. A lead of no length still has its fittings.


def size_by_velocity(network: Network, resizable: Collection[SizeSlot]) -> Network:
    """Return the plan with each resizable pipe in the smallest size that is slow enough at the outlets' rated flows."""
    peak_flows: dict[SizeSlot, float] = {}
    for circuit in open_zones(network):
        for leg, flow in zip(circuit.legs, circuit.rated_flows, strict=True):
            peak_flows[leg.slot] = max(flow, peak_flows.get(leg.slot, 0.0))
    sizes = sizes_of(network)
    for leg in network.legs:
        if leg.slot in resizable:
            sizes[leg.slot] = _smallest_slow_enough(leg.segment, network.liquid, peak_flows[leg.slot])
    return network.with_pipes(taper(network, sizes, resizable))


def _smallest_slow_enough(segment: Segment, liquid: Liquid, flow: float) -> Pipe:
    """Return the smallest pipe of a segment's schedule in which this flow is slow enough, or else the largest."""
    pipes = list(segment.pipe.schedule.pipes.values())
    for pipe in pipes:
        if not is_too_fast(segment, pipe, liquid, flow):
            return pipe
    return pipes[-1]


def grow(network: Network, rules: Rules, zones: list[SolvedZone] | None = None) -> Iterator[Candidate]:
    """Yield ever larger choices of sizes, until no zone has a fault or no larger size could help.

    `zones`, if given, are a solution near the plan's own, for the solver to start from.
    """
    overshoot = 1.0
    while True:
        zones = solve_zones(network, rules.budget, zones)
        candidate = rules.judge(network, zones)
        yield candidate
        sizes = sizes_of(network)
        for zone, reasons, faults in zip(zones, candidate.reasons, candidate.faults, strict=True):
            broken_siphons = [reason for reason in reasons if isinstance(reason.note, SiphonBreaks)]
            for fault in sorted(faults + broken_siphons, key=lambda fault: -fault.deficit):
                rules.budget.spend(len(zone.circuit.legs))
                _enlarge_for_fault(zone, fault, overshoot, sizes, rules.resizable)
        if sizes == sizes_of(network):
            return
        network = network.with_pipes(taper(network, sizes, rules.resizable))
        overshoot *= _OVERSHOOT_GROWTH


def _enlarge_for_fault(
    zone: SolvedZone, fault: Finding, overshoot: float, sizes: Sizes, resizable: Collection[SizeSlot]
) -> None:
    """Change `sizes` in place, to larger ones that should cure one fault."""
    leg = zone.circuit.legs[fault.leg]
    note = fault.note
    larger = None
    if isinstance(note, VelocityDanger | VelocityCaution):
        larger = _smallest_slow_enough(
            leg.segment, zone.circuit.network.liquid, zone.fastest_state.branches[fault.leg].flow
        )
    elif isinstance(note, SurgeOverRating):
        larger = size_for_surge(zone, fault.leg, note)
    elif isinstance(note, ThinTubingOverloaded):
        larger = next_larger(leg.segment.pipe)
    elif note.size_cures or isinstance(note, SiphonBreaks):
        _enlarge_for_pressure(zone, fault, overshoot, sizes, resizable)
    if larger and leg.slot in resizable and larger.bore > sizes[leg.slot].bore:
        sizes[leg.slot] = larger


def is_regulating(solved: BranchState) -> bool:
    """Return whether a leg has a regulator that is holding the pressure down."""
    return solved.unregulated > solved.regulated


def legs_that_affect(zone: SolvedZone, fault: Finding) -> list[int]:
    """Return the legs whose friction adds to a fault, in order from the supply.

    Friction before a regulator that has pressure to spare changes nothing after it, so those legs are left out.
    """
    path = zone.circuit.path(fault.leg)
    if isinstance(fault.note, ValveStarved | DryPastInlet) and not zone.state.branches[fault.leg].inlet_friction:
        path = path[:-1]  # A device stands before its own pipe, whose size then matters only to its fittings.
    if isinstance(fault.note, HighLoss | PressureTight):  # These judge the friction itself, wherever it is.
        return path
    for position in reversed(range(len(path))):
        if is_regulating(zone.state.branches[path[position]]):
            return path[position:]
    return path


class _Enlargement(NamedTuple):
    """One step up in size. These sort with the best value first."""

    priority: float  # The pressure gained for the pipe added, negated.
    slot: SizeSlot
    leg: int
    gain: float
    pipe: Pipe


class _FrictionEstimate:
    """Estimates what the resizable legs on the way to a fault would lose in other sizes, at their present flows."""

    def __init__(self, zone: SolvedZone, fault: Finding, resizable: Collection[SizeSlot]) -> None:
        self.legs = zone.circuit.legs
        self.losses: dict[int, float] = {}  # In the sizes that were solved, by the index of the leg.
        for index in legs_that_affect(zone, fault):
            solved = zone.state.branches[index]
            if solved.flow and self.legs[index].slot in resizable:
                entry_loss = zone.circuit.branches[index].resistance.entry * solved.flow**2
                self.losses[index] = solved.friction + entry_loss

    def loss_with(self, index: int, pipe: Pipe) -> float:
        """Return what a leg would lose if it were made of this pipe."""
        return float(self.losses[index] * (self.legs[index].segment.pipe.bore / pipe.bore) ** BORE_POWER)

    def next_enlargement(self, index: int, sizes: Sizes) -> _Enlargement | None:
        """Return the step up from the size that a leg has in `sizes`, or None if that is the largest."""
        leg = self.legs[index]
        pipe = sizes[leg.slot]
        larger = next_larger(pipe)
        if larger is None:
            return None
        gain = 0.0
        affected = index
        while affected in self.losses and self.legs[affected].slot == leg.slot:  # A section's legs may share a size.
            gain += self.loss_with(affected, pipe) - self.loss_with(affected, larger)
            affected += 1
        pipe_added = max(_MIN_LENGTH, leg.slot_length) * (larger.bore - pipe.bore)
        return _Enlargement(-gain / pipe_added, leg.slot, index, gain, larger)


def _enlarge_for_pressure(
    zone: SolvedZone, fault: Finding, overshoot: float, sizes: Sizes, resizable: Collection[SizeSlot]
) -> None:
    """Enlarge the best-value legs on the way to a fault until, at the present flows, they make up its deficit."""
    legs = zone.circuit.legs
    estimate = _FrictionEstimate(zone, fault, resizable)
    losses = estimate.losses
    indexes = _legs_to_enlarge(zone, fault, losses)
    # The faults that came before this one in the same round may have enlarged some of them already.
    gained = sum(losses[index] - estimate.loss_with(index, sizes[legs[index].slot]) for index in indexes)
    lacking = _gain_wanted(fault, overshoot, losses, indexes) - gained
    if lacking <= 0:
        return

    queue: list[_Enlargement] = []

    def queue_next_size(index: int) -> None:
        enlargement = estimate.next_enlargement(index, sizes)
        if enlargement:
            heappush(queue, enlargement)

    first_leg_of_slot = {legs[index].slot: index for index in reversed(indexes)}
    for index in first_leg_of_slot.values():
        queue_next_size(index)
    while lacking > 0 and queue:
        best = heappop(queue)
        sizes[best.slot] = best.pipe
        lacking -= best.gain
        queue_next_size(best.leg)


def _legs_to_enlarge(zone: SolvedZone, fault: Finding, candidates: Collection[int]) -> list[int]:
    """Return those of the candidate legs that are worth enlarging for a fault.

    For uneven pressure, pipe that feeds the strongest outlet as well as the weakest does little to even them out. It
    is enlarged only when no other pipe can be.
    """
    shared = set(zone.circuit.path(fault.strongest_leg)[:-1])
    if shared:
        legs = zone.circuit.legs
        unshared = [index for index in candidates if index not in shared and next_larger(legs[index].segment.pipe)]
        if unshared:
            return unshared
    return list(candidates)


def _gain_wanted(fault: Finding, overshoot: float, losses: dict[int, float], indexes: list[int]) -> float:
    """Return how much friction to save in the legs at `indexes`, given the losses of all that affect a fault."""
    if isinstance(fault.note, UnevenPressure):
        # Evening out also takes from the strongest outlet, so it may do more than the friction saved.
        max_gain = sum(losses.values()) * 2
    else:
        max_gain = sum(losses.values()) * (1 + FRICTION_MARGIN)
    friction = sum(losses[index] for index in indexes)
    if fault.deficit > max_gain:  # No size cures it, so save all the friction that is worth saving.
        return friction - NEGLIGIBLE_FRICTION
    return min(overshoot * max(fault.deficit, _MIN_GAIN), _MAX_FRICTION_SAVED * friction)
