"""Solves the tree with every law replaced by its tangent. This is the linear system of one step of Newton's method.

The unknowns are changes from the present state: dQ in a flow, and dp in a pressure.

With straight-line laws, all that lies beyond a point acts as one *demand*, a straight line too:

    dQ = offset + gain × dp

where dp is the change of pressure at that point. Two rules combine demands.

- Demands that are fed from the same point add up.
- Across a loss with a given slope, dp(after) = dp(before) − slope × dQ. Putting that into the demand after it gives

      dQ = (offset + gain × dp(before)) / (1 + gain × slope)                  (1)
      dp(after) = (dp(before) − slope × offset) / (1 + gain × slope)          (2)

The inward sweep uses (1) to gather the demands, from the tips of the tree to the supply. There the whole tree is one
demand, and the supply's curve gives dp. The outward sweep uses (2) to carry that dp back to every outlet.
"""

from collections.abc import Sequence
from typing import NamedTuple

from fluids.numerics import brenth

from app.hydraulics.supply import Supply
from app.hydraulics.tree.pressures import SUPPLY, Branch, BranchState, TreeState


class Demands(NamedTuple):
    """A demand, dQ = offset + gain × dp, at the far end of each span of one branch."""

    offsets: list[float]
    gains: list[float]


class Tangent(NamedTuple):
    """The straight-line laws of one branch's own outlets and regulator."""

    outlets: Demands
    regulating: bool  # Whether the regulator is taken to be holding its setting.


class PressureChanges(NamedTuple):
    """The changes of pressure, dp, in one branch."""

    unregulated: float  # Just before the regulator.
    spans: list[float]  # At the far end of each span.


class _Gathered(NamedTuple):
    """The demands of all that lies beyond points of one branch, its children included."""

    spans: Demands
    # These two are the demand just before the regulator.
    offset: float
    gain: float


def pressure_changes(
    branches: Sequence[Branch], supply: Supply, state: TreeState, tangents: Sequence[Tangent]
) -> list[PressureChanges]:
    """Return the changes of pressure in each branch that satisfy all the straight-line laws at once."""
    # Sweep inwards. These lists hold the demand of the branches that each far end feeds.
    end_offsets = [0.0] * (len(branches) + 1)
    end_gains = [0.0] * (len(branches) + 1)
    gathered: dict[int, _Gathered] = {}
    for index in reversed(range(len(branches))):
        branch = branches[index]
        branch_state = state.branches[index]
        demand = _gather_demands(branch, branch_state, tangents[index], end_offsets[index], end_gains[index])
        gathered[index] = demand
        share = 1 / (1 + demand.gain * branch_state.inlet_slope)  # Equation (1), across the inlet.
        end_offsets[branch.parent] += demand.offset * share
        end_gains[branch.parent] += demand.gain * share

    # Sweep outwards.
    end_changes = [0.0] * (len(branches) + 1)
    end_changes[SUPPLY] = _supply_change(supply, state, end_offsets[SUPPLY], end_gains[SUPPLY])
    all_changes = []
    for index, branch in enumerate(branches):
        feed_change = end_changes[branch.parent]
        changes = _spread_change(branch, state.branches[index], tangents[index], gathered[index], feed_change)
        all_changes.append(changes)
        end_changes[index] = changes.spans[-1]
    return all_changes


def _gather_demands(
    branch: Branch, state: BranchState, tangent: Tangent, end_offset: float, end_gain: float
) -> _Gathered:
    """Sweep one branch from its far end to its regulator, starting with the demand of the branches that it feeds."""
    offset = end_offset
    gain = end_gain
    offsets = []
    gains = []
    spans = zip(reversed(tangent.outlets.offsets), reversed(tangent.outlets.gains), reversed(state.slopes))
    for outlet_offset, outlet_gain, slope in spans:
        offset += outlet_offset
        gain += outlet_gain
        offsets.append(offset)
        gains.append(gain)
        share = 1 / (1 + gain * slope)  # Equation (1), across the span.
        offset *= share
        gain *= share
    span_demands = Demands(offsets[::-1], gains[::-1])

    if tangent.regulating:
        # The pressure after the regulator goes to its setting, whatever happens before it.
        return _Gathered(span_demands, offset + gain * (branch.regulator - state.regulated), 0.0)
    # The regulator is open, or opens: any pressure that it was holding back gets through.
    return _Gathered(span_demands, offset + gain * (state.unregulated - state.regulated), gain)


def _spread_change(
    branch: Branch, state: BranchState, tangent: Tangent, demand: _Gathered, feed_change: float
) -> PressureChanges:
    """Sweep one branch from its inlet to its far end by equation (2), starting with dp where it is fed."""
    unregulated_change = (feed_change - state.inlet_slope * demand.offset) / (1 + demand.gain * state.inlet_slope)
    if tangent.regulating:
        change = branch.regulator - state.regulated
    else:
        change = state.unregulated + unregulated_change - state.regulated
    span_changes = []
    for offset, gain, slope in zip(demand.spans.offsets, demand.spans.gains, state.slopes):
        change = (change - slope * offset) / (1 + gain * slope)
        span_changes.append(change)
    return PressureChanges(unregulated_change, span_changes)


def _supply_change(supply: Supply, state: TreeState, offset: float, gain: float) -> float:
    """Return dp at the supply, given the whole tree's demand.

    It is where that demand meets the supply's true curve, as the corners of a curve would upset a tangent.
    """
    change_to_shutoff = supply.shutoff - state.supply_pressure
    flow_at_shutoff = state.flow + offset + gain * change_to_shutoff
    if flow_at_shutoff <= 0 or supply.droop(flow_at_shutoff) <= 0:
        return change_to_shutoff

    def unmet_demand(flow: float) -> float:
        return flow_at_shutoff - flow - gain * supply.droop(flow)

    # The tiny `xtol` leaves the relative tolerance to decide.
    flow = brenth(unmet_demand, 0.0, flow_at_shutoff, xtol=1e-300, maxiter=500)
    return supply.pressure(flow) - state.supply_pressure
