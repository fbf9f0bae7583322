"""Judges the pressure that a solved zone delivers: the reasons, but for velocity, that pipe size cures."""

from collections.abc import Iterator
from itertools import accumulate
from math import inf
from typing import NamedTuple

from app.hydraulics.tree import State
from app.service.notes import Note
from app.service.pipe.checks import FRICTION_MARGIN, HIGH_LOSS, pressure_note
from app.service.pipe.notes import HighLoss
from app.service.system.notes import UnevenPressure
from app.service.system.plan import Circuit

EVEN_SHARE = 0.8  # The lowest outlet's pressure against the highest's.
DRY_BELOW = 1.0  # Pa. A starved level line fades towards zero pressure without ever crossing it.


class Finding(NamedTuple):
    """A note on one leg of a circuit. `deficit` is how much pressure it lacks, in Pa."""

    leg: int
    note: Note
    deficit: float
    against: int = -1  # For uneven pressure, the leg with the highest outlet.


def findings(circuit: Circuit, state: State) -> Iterator[Finding]:
    tank = circuit.plan.supply.is_tank
    # At the end of each leg, and last at the supply: the friction so far, what the margin on it costs, and
    # the lowest regulator's setting.
    ends = [(0.0, 0.0, inf)] * (len(circuit.legs) + 1)
    lowest, highest = (inf, 0), (0.0, 0)
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        friction, margin, cap = ends[leg.parent]
        margin += FRICTION_MARGIN * solved.inlet_friction
        if leg.regulator:  # What it throws away is there to be used.
            cap = min(cap, leg.regulator)
            margin = max(0.0, margin - max(0.0, solved.unregulated - leg.regulator))
        along = sum(solved.frictions)
        friction += solved.inlet_friction + along
        ends[index] = friction, margin + FRICTION_MARGIN * along, cap
        least = cautious = min(solved.pressures)
        required = leg.required_pressure if leg.outlets else None
        if required is not None and least - ends[index][1] < required:
            pairs = zip(solved.pressures, accumulate(solved.frictions), strict=True)
            cautious = min([pressure - FRICTION_MARGIN * lost for pressure, lost in pairs]) - margin
        found = pressure_note(
            pressure=least,
            cautious=cautious,
            required=required,
            dry_below=DRY_BELOW if leg.flow_varies else 0.0,
            outlet=solved.pressures.index(least) + 1 if leg.outlets else None,
            regulator=cap if cap <= (required or 0.0) else None,
        )
        if found:
            yield Finding(index, found, (required or 0.0) - cautious)
        if leg.outlets and required is None and not tank and friction > HIGH_LOSS:
            yield Finding(index, HighLoss(friction=friction, limit=HIGH_LOSS), friction - HIGH_LOSS)
        if leg.flow_varies:
            lowest, highest = min(lowest, (least, index)), max(highest, (max(solved.pressures), index))
    (least, index), (most, against) = lowest, highest
    if most >= DRY_BELOW and least < EVEN_SHARE * most:
        uneven = UnevenPressure(pressure=max(0.0, least), highest=most)
        yield Finding(index, uneven, EVEN_SHARE * most - least, against)
