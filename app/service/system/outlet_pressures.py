"""Works out the pressure that each group of outlets gets in a solved zone, and the pressure that it needs."""

from collections.abc import Iterator
from itertools import accumulate
from math import inf
from typing import NamedTuple

from app.catalog.heads import Family
from app.hydraulics.dripline import LineBank, LineTable
from app.hydraulics.tree import BranchState, TreeState
from app.service.pipe.checks import FRICTION_MARGIN, MIN_FIXED_OUTLET_PRESSURE
from app.service.system.layout import Leg
from app.service.system.network import Circuit
from app.service.system.section import Group, Rows, Section
from app.units import PSI

# An outlet's share is its pressure, up to the setting of any regulator inside it, over its rated pressure.
MIN_EVEN_SHARE = 0.8  # A zone waters evenly while its lowest share is at least this much of its highest.
MAX_OUTLET_SHARE = 1.5
MIN_OUTLET_SHARE = 0.8
STARVED_SHARE = 0.5  # Under this, low pressure is a failure and no longer only marginal.
# A head from the catalogue has limits of its own.
MAX_HEAD_SHARE = 1.2
MIN_HEAD_SHARE = 0.75
MAX_SET_RADIUS_RATIO = 1.01  # A radius that is set may be this many times the throw, as both are rounded figures.

MIN_GRAVITY_DRIP_PRESSURE = 0.5 * PSI
DRY_BELOW = 1.0  # Pa. A starved level line fades towards zero pressure without ever crossing it.


class Upstream(NamedTuple):
    """What the water has been through between the supply and some point."""

    friction: float = 0.0
    margin: float = 0.0  # The pressure that `FRICTION_MARGIN` more friction would cost at that point.
    regulator: float = inf  # The lowest setting on the way.


class GroupPressures(NamedTuple):
    """The pressures of one group of outlets on one leg. For rows of dripline, they are those at the emitters."""

    leg: int  # An index into the circuit's legs.
    group: Group
    weakest_position: int  # The position of its weakest outlet, counted from 1 through the whole section.
    lowest: float
    highest: float
    lowest_with_margin: float  # What the lowest would be with `FRICTION_MARGIN` more friction.
    needed: float  # Any pressure under this is a reason for the verdict.
    to_inlet: Upstream  # As far as just past the leg's devices and regulator.
    to_end: Upstream  # As far as the leg's far end.

    @property
    def spare(self) -> float:
        """How much more pressure the weakest outlet has than it needs. It is negative where that is short."""
        cap = self.group.outlet.cap
        if cap < self.needed:  # The regulator inside the outlet holds it short, whatever the pipe brings.
            return min(self.lowest, cap) - self.needed
        return self.lowest - self.needed


def group_pressures(circuit: Circuit, state: TreeState) -> Iterator[GroupPressures]:
    """Yield the pressures of every group of outlets in a solved circuit, in the order of its legs."""
    from_tank = circuit.network.supply.is_tank
    to_ends = {-1: Upstream()}
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        to_inlet = _through_inlet(to_ends[leg.parent], leg, solved)
        friction = sum(solved.frictions)
        to_end = Upstream(
            to_inlet.friction + friction, to_inlet.margin + FRICTION_MARGIN * friction, to_inlet.regulator
        )
        to_ends[index] = to_end
        start = 0
        for group in leg.groups:
            positions = slice(start, start + group.quantity)
            pressures = solved.pressures[positions]
            lowest = min(pressures)
            highest = max(pressures)
            weakest = leg.positions_before + start + pressures.index(lowest) + 1
            with_margin = inf  # The margin counts only against a pressure that the user asked for.
            if leg.section.required_pressure is not None:
                with_margin = _lowest_with_margin(solved, positions) - to_inlet.margin
            if isinstance(leg.outlet_bank, LineBank):
                lowest, highest, with_margin = _emitter_pressures(leg.outlet_bank.table, lowest, highest, with_margin)
            needs = _pressure_needed(leg.section, group, to_inlet, from_tank)
            yield GroupPressures(
                index, group, weakest, lowest, highest, min(with_margin, lowest), needs, to_inlet, to_end
            )
            start += group.quantity


def _through_inlet(upstream: Upstream, leg: Leg, solved: BranchState) -> Upstream:
    """Add a leg's inlet to what lies upstream of it."""
    # Pressure that a regulator throws away is there to be used, so it makes up for more friction.
    thrown_away = solved.unregulated - solved.regulated
    margin = upstream.margin + FRICTION_MARGIN * solved.inlet_friction - thrown_away
    regulator = min(upstream.regulator, leg.regulator or inf)
    return Upstream(upstream.friction + solved.inlet_friction, max(0.0, margin), regulator)


def _lowest_with_margin(solved: BranchState, positions: slice) -> float:
    """Return the lowest pressure at these positions, if the leg itself had `FRICTION_MARGIN` more friction."""
    frictions = list(accumulate(solved.frictions))[positions]
    pairs = zip(solved.pressures[positions], frictions, strict=True)
    return min([pressure - FRICTION_MARGIN * friction for pressure, friction in pairs])


class _EmitterPressures(NamedTuple):
    lowest: float
    highest: float
    lowest_with_margin: float


def _emitter_pressures(table: LineTable, lowest: float, highest: float, lowest_with_margin: float) -> _EmitterPressures:
    """Turn pressures on a header, where the rows start, into those at the rows' emitters."""
    line = table.line
    at_weakest = table.state_at(lowest).lowest
    climb = max(0.0, line.climb * line.spacing * line.count)
    friction = max(0.0, lowest - climb - at_weakest)
    lowest_with_margin += at_weakest - lowest - FRICTION_MARGIN * friction
    return _EmitterPressures(at_weakest, table.state_at(highest).highest, lowest_with_margin)


def _pressure_needed(section: Section, group: Group, to_inlet: Upstream, from_tank: bool) -> float:
    """Return the lowest pressure at which a group's outlets are no reason for the verdict."""
    required = section.required_pressure
    if section.rows:
        return emitter_pressure_needed(section, section.rows, from_tank)
    if section.emitter:
        return max(required or 0.0, section.emitter.min_pressure)
    if group.head and group.head.family:
        needed = max(required or 0.0, min_head_pressure(group.head.family))
        to_throw = pressure_for_set_radius(group)
        return max(needed, to_throw) if to_throw < inf else needed
    if required is not None:
        return required
    if from_tank or section.drilled:
        return 0.0
    if group.outlet.rated_pressure:
        return MIN_OUTLET_SHARE * group.outlet.rated_pressure
    return min(MIN_FIXED_OUTLET_PRESSURE, MIN_OUTLET_SHARE * to_inlet.regulator)


def pressure_for_set_radius(group: Group) -> float:
    """Return the pressure at which a group's heads throw as far as they are set to. It is 0 if they aren't set."""
    if not (group.head and group.set_radius):
        return 0.0
    return group.head.pressure_to_throw(group.set_radius / MAX_SET_RADIUS_RATIO)


def weak_head_pressure(family: Family) -> float:
    """Return the pressure under which a family's heads throw short, even if they still work."""
    return MIN_HEAD_SHARE * family.rated_pressure


def min_head_pressure(family: Family) -> float:
    """Return the lowest pressure at which a family's heads both work and throw far enough."""
    return max(family.min_pressure, weak_head_pressure(family))


def min_emitter_pressure(rows: Rows, from_tank: bool) -> float:
    """Return the lowest pressure at which the rows' emitters work. From a tank, plain ones drip on almost none."""
    if from_tank and not rows.dripline.compensating:
        return MIN_GRAVITY_DRIP_PRESSURE
    return rows.dripline.min_pressure


def emitter_pressure_needed(section: Section, rows: Rows, from_tank: bool) -> float:
    """Return the pressure that a section's emitters need in order to work, or what the user asked for if it is more."""
    return max(section.required_pressure or 0.0, min_emitter_pressure(rows, from_tank))


def is_uneven(lowest_share: float, highest_share: float) -> bool:
    """Return whether two outlets' pressures, taken against their ratings, are too far apart to water evenly."""
    return lowest_share < MIN_EVEN_SHARE * highest_share
