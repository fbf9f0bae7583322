"""A tree of pipes, and the exact pressures in it when each outlet's flow is given."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import inf
from typing import NamedTuple

from app.hydraulics.outlet import NO_OUTLETS, OutletBank
from app.hydraulics.resistance import Resistance
from app.hydraulics.supply import Supply

# This is the `parent` of a branch that the supply feeds. A list with an entry for each branch's far end has one more
# at its end, for the supply, so that any `parent` can index it.
SUPPLY = -1


@dataclass(frozen=True, slots=True, kw_only=True)
class Branch:
    """One pipe of a tree. A tree is a list of them, in which each comes after its parent.

    The water passes through these in turn:

        feed → inlet (fittings, meter and devices) → regulator → span → outlet → span → outlet → its children

    A *span* is the pipe that leads to one outlet, and all of a branch's spans are equally long. A branch with no outlet
    has one span. A regulator lowers the pressure to its setting, and does nothing to a pressure below that.
    """

    parent: int  # The index of the branch whose far end feeds it, or `SUPPLY`.
    resistance: Resistance
    regulator: float = inf  # The setting, in Pa.
    outlets: OutletBank = NO_OUTLETS
    feed: tuple[Resistance, ...] = ()  # Plain pipe before its inlet, with the same flow. Pruning fills this in.


class BranchState(NamedTuple):
    """The flows and pressures in one branch.

    The lists have an entry for each span, in order from the inlet. A *slope* is d(loss) / d(flow).
    """

    flow: float  # Into the branch.
    inlet_friction: float
    inlet_slope: float  # Of the feed and the inlet together.
    unregulated: float  # The pressure after the inlet, before the regulator.
    regulated: float  # The pressure after the regulator.
    pressures: list[float]  # At each span's far end, where its outlet is.
    frictions: list[float]
    slopes: list[float]
    outlet_flows: list[float]  # It is empty if the branch has no outlet.

    @property
    def friction(self) -> float:
        """The pressure that the whole branch loses to its fittings and its wall."""
        return self.inlet_friction + sum(self.frictions)


class TreeState(NamedTuple):
    """The flows and pressures in a whole tree."""

    flow: float  # From the supply.
    supply_pressure: float
    branches: list[BranchState]


class _LumpedLoss(NamedTuple):
    """The loss of a part that has the same flow all through it."""

    friction: float
    total: float  # The friction, with the losses of the entry, the meter and the devices.
    slope: float  # Of the total.


def evaluate(branches: Sequence[Branch], supply: Supply, outlet_flows: Sequence[list[float]]) -> TreeState:
    """Return the tree's state when its outlets draw these flows, of which there is a list for each branch."""
    # Add up the flows on the way in to the supply.
    end_flows = [0.0] * (len(branches) + 1)  # What leaves each far end, for the branches that it feeds.
    for index in reversed(range(len(branches))):
        end_flows[branches[index].parent] += end_flows[index] + sum(outlet_flows[index])

    # Take off the losses on the way back out.
    end_pressures = [0.0] * (len(branches) + 1)
    end_pressures[SUPPLY] = supply.pressure(end_flows[SUPPLY])
    states = []
    for index, branch in enumerate(branches):
        state = _evaluate_branch(branch, end_pressures[branch.parent], outlet_flows[index], end_flows[index])
        states.append(state)
        end_pressures[index] = state.pressures[-1]
    return TreeState(flow=end_flows[SUPPLY], supply_pressure=end_pressures[SUPPLY], branches=states)


def _evaluate_branch(branch: Branch, feed_pressure: float, outlet_flows: list[float], end_flow: float) -> BranchState:
    """Return one branch's state, given the pressure that feeds it and all the flows that leave it."""
    span_flows = _span_flows(outlet_flows, end_flow)
    inlet = _inlet_loss(branch, span_flows[0])
    unregulated = feed_pressure - inlet.total
    regulated = min(unregulated, branch.regulator)

    resistance = branch.resistance
    friction_law = resistance.friction
    span_length = (resistance.length + resistance.spread_length) / len(span_flows)
    span_rise = resistance.rise / len(span_flows)
    pressure = regulated
    pressures = []
    frictions = []
    slopes = []
    for flow in span_flows:
        gradient, power = friction_law(flow)
        friction = gradient * span_length
        pressure -= friction + span_rise
        pressures.append(pressure)
        frictions.append(friction)
        # A loss that grows as Qⁿ has the slope n × loss / Q.
        slopes.append(power * friction / flow if flow else 0.0)
    return BranchState(
        flow=span_flows[0],
        inlet_friction=inlet.friction,
        inlet_slope=inlet.slope,
        unregulated=unregulated,
        regulated=regulated,
        pressures=pressures,
        frictions=frictions,
        slopes=slopes,
        outlet_flows=outlet_flows,
    )


def _span_flows(outlet_flows: list[float], end_flow: float) -> list[float]:
    """Return the flow in each span, which is all that is drawn beyond it.

    >>> _span_flows([1.0, 2.0, 3.0], 10.0)
    [16.0, 15.0, 13.0]
    """
    if not outlet_flows:
        return [end_flow]
    drawn_from_the_end = outlet_flows[::-1]
    drawn_from_the_end[0] += end_flow
    return list(accumulate(drawn_from_the_end))[::-1]


def _inlet_loss(branch: Branch, flow: float) -> _LumpedLoss:
    """Return the loss of all that comes before a branch's regulator. Its `friction` is that of the fittings alone."""
    friction, total, slope = _lumped_loss(branch.resistance, branch.resistance.fittings_length, flow)
    for pipe in branch.feed:
        loss = _lumped_loss(pipe, pipe.length + pipe.added_length, flow)
        total = total + loss.total + pipe.rise
        slope += loss.slope
    return _LumpedLoss(friction, total, slope)


def _lumped_loss(resistance: Resistance, length: float, flow: float) -> _LumpedLoss:
    """Return the loss in this length of a pipe, with its entry, meter and devices but without its rise."""
    gradient, power = resistance.friction(flow)
    friction = gradient * length
    square_law_loss = resistance.square_law * flow * flow
    total = friction + square_law_loss + resistance.devices
    if not flow:
        return _LumpedLoss(friction, total, 0.0)
    return _LumpedLoss(friction, total, (power * friction + 2 * square_law_loss) / flow)
