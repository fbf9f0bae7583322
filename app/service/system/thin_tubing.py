"""Checks the rule of thumb for the 1/4 in tubing that leads to emitters.

Each barb and tee takes up much of so small a bore, and friction alone doesn't show what they cost.
"""

from collections.abc import Iterator

from app.catalog.pipes import Pipe
from app.service.system.equipment_notes import ThinTubingOverloaded
from app.service.system.network import SolvedZone
from app.units import FOOT, GPH, INCH, exceeds

MAX_THIN_BORE = 0.25 * INCH
MAX_THIN_FLOW = 30 * GPH
MAX_THIN_LENGTH = 30 * FOOT


def thin_tubing_notes(zone: SolvedZone) -> Iterator[tuple[int, ThinTubingOverloaded]]:
    """Yield a note for each leg of thin tubing that carries too much, or too far, with the index of that leg."""
    legs = zone.circuit.legs
    feeds_emitters = set()
    for index in reversed(range(len(legs))):
        if legs[index].section.emitter or index in feeds_emitters:
            feeds_emitters |= {index, legs[index].parent}

    lengths = {-1: 0.0}  # Of all the thin tubing from the supply to each leg's far end.
    for index in sorted(feeds_emitters - {-1}):
        leg = legs[index]
        lengths[index] = lengths[leg.parent]
        if not _is_thin(leg.segment.pipe):
            continue
        lengths[index] += leg.segment.length
        flow = zone.fastest_state.branches[index].flow
        too_long = exceeds(lengths[index], MAX_THIN_LENGTH)
        if too_long or exceeds(flow, MAX_THIN_FLOW):
            note = ThinTubingOverloaded(
                flow=flow, most=MAX_THIN_FLOW, length=lengths[index], longest=MAX_THIN_LENGTH, too_long=too_long
            )
            yield index, note


def _is_thin(pipe: Pipe) -> bool:
    return pipe.material.always_darcy and pipe.bore <= MAX_THIN_BORE
