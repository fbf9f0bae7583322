"""Judges the pressure that a solved zone delivers: on the way, at each outlet, and between outlets."""

from collections.abc import Iterator
from itertools import accumulate
from math import inf
from typing import NamedTuple

from app.hydraulics.tree import BranchState, State
from app.service.notes import Note
from app.service.pipe.checks import FRICTION_MARGIN, SUCTION_LIMIT, high_loss_from, pressure_note
from app.service.pipe.notes import HighLoss, RunsDry
from app.service.system import notes as n
from app.service.system.plan import Circuit, Leg
from app.units import PSI, exceeds

# An outlet's share is its pressure, up to any cap, over its rated pressure.
EVEN_SHARE = 0.8  # The lowest share against the highest.
OVER_SHARE, UNDER_SHARE, STARVED_SHARE = 1.5, 0.8, 0.5
FIXED_OUTLET_NEEDS = 10 * PSI  # About what a compensating emitter takes to start compensating.
DRY_BELOW = 1.0  # Pa. A starved level line fades towards zero pressure without ever crossing it.


class Finding(NamedTuple):
    """A note on one leg of a circuit. `deficit` is how far, in Pa, it is from not holding."""

    leg: int
    note: Note
    deficit: float
    against: int = -1  # For uneven pressure, the leg with the highest share.


class _Way(NamedTuple):
    """From the supply to a point."""

    friction: float = 0.0
    margin: float = 0.0  # The pressure that `FRICTION_MARGIN` more friction would cost there.
    regulator: float = inf  # The lowest setting on the way.


def findings(circuit: Circuit, state: State) -> Iterator[Finding]:
    tank, too_much = circuit.plan.supply.is_tank, high_loss_from(state.supply_pressure)
    ends = [_Way()] * (len(circuit.legs) + 1)  # Of each leg, and last of the supply.
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        inlet, along = _past_inlet(ends[leg.parent], leg, solved), sum(solved.frictions)
        ends[index] = end = _Way(inlet.friction + along, inlet.margin + FRICTION_MARGIN * along, inlet.regulator)
        if tank and circuit.rated_flows[index]:
            yield from _suction(index, leg, solved, circuit.plan.liquid.weight)
        elif not leg.outlets and solved.pressures[0] < 0:
            yield Finding(index, RunsDry(), -solved.pressures[0])
        if leg.outlets:
            yield from _at_outlets(index, leg, solved, inlet, tank)
            if leg.required_pressure is None and not tank and end.friction > too_much:
                yield Finding(index, HighLoss(friction=end.friction, limit=too_much), end.friction - too_much)
    yield from _unevenness(circuit, state)


def _past_inlet(way: _Way, leg: Leg, solved: BranchState) -> _Way:
    """What a regulator throws away is there to be used."""
    margin = way.margin + FRICTION_MARGIN * solved.inlet_friction - (solved.unregulated - solved.regulated)
    return _Way(way.friction + solved.inlet_friction, max(0.0, margin), min(way.regulator, leg.regulator or inf))


def _suction(index: int, leg: Leg, solved: BranchState, weight: float) -> Iterator[Finding]:
    """A siphon may run below zero where it has no outlet. The first inlet is under the tank's water."""
    lowest = min(solved.unregulated if leg.parent >= 0 else 0.0, 0.0 if leg.outlets else solved.pressures[0])
    if lowest < 0:
        kind = n.SiphonBreaks if exceeds(-lowest / weight, SUCTION_LIMIT) else n.Siphon
        yield Finding(index, kind(suction=-lowest / weight, limit=SUCTION_LIMIT), -lowest - SUCTION_LIMIT * weight)


def _at_outlets(index: int, leg: Leg, solved: BranchState, inlet: _Way, tank: bool) -> Iterator[Finding]:
    required, rated, least = leg.required_pressure, leg.outlet.rated_pressure, min(solved.pressures)
    outlet, cautious = solved.pressures.index(least) + 1, least
    if required is not None and least - inlet.margin - FRICTION_MARGIN * sum(solved.frictions) < required:
        pairs = zip(solved.pressures, accumulate(solved.frictions), strict=True)
        cautious = min([pressure - FRICTION_MARGIN * lost for pressure, lost in pairs]) - inlet.margin
    needs = required
    if required is None and not tank:
        needs = UNDER_SHARE * rated if rated else min(FIXED_OUTLET_NEEDS, UNDER_SHARE * inlet.regulator)
    regulator = inlet.regulator if inlet.regulator <= (needs or 0.0) else None
    found = pressure_note(
        pressure=least,
        cautious=cautious,
        required=required,
        dry_below=DRY_BELOW if rated else 0.0,
        outlet=outlet,
        regulator=regulator,
    )
    if found is None and required is None and needs and exceeds(needs, least):
        kind = n.OutletStarved if rated and exceeds(STARVED_SHARE * rated, least) else n.OutletUnderPressure
        found = kind(outlet=outlet, pressure=least, rated=rated, needs=needs, regulator=regulator)
    if found:
        yield Finding(index, found, (needs or 0.0) - cautious)
    highest = min(max(solved.pressures), leg.outlet.cap)
    if rated and exceeds(highest, OVER_SHARE * rated):
        yield Finding(index, n.OutletOverPressure(pressure=highest, rated=rated), highest - OVER_SHARE * rated)


class _Share(NamedTuple):
    share: float
    leg: int
    pressure: float
    rated: float


def _unevenness(circuit: Circuit, state: State) -> Iterator[Finding]:
    shares = []
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        if leg.outlets and (rated := leg.outlet.rated_pressure):
            for pressure in (min(solved.pressures), max(solved.pressures)):
                shares.append(_Share(min(pressure, leg.outlet.cap) / rated, index, pressure, rated))
    if not shares:
        return
    low, high = min(shares), max(shares)
    if high.pressure >= DRY_BELOW and low.share < EVEN_SHARE * high.share:
        uneven = n.UnevenPressure(
            pressure=max(0.0, low.pressure), rated=low.rated, highest=high.pressure, highest_rated=high.rated
        )
        yield Finding(low.leg, uneven, (EVEN_SHARE * high.share - low.share) * low.rated, high.leg)
