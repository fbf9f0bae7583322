"""Judges the pipes of a solved zone: the speed of the water in them, and the pressures that they have to stand."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from app.service.pipe.checks import PipeCheck, check_pipe, notes_for_free_fall
from app.service.system.equipment_notes import LineOverRating
from app.service.system.layout import Leg
from app.service.system.network import Network, SolvedZone
from app.units import exceeds


class StandingPressure(NamedTuple):
    """The pressures in a leg with nothing running, when no friction lowers them."""

    unregulated: float  # At its inlet, where its devices are.
    highest: float  # Anywhere in its pipe.
    distance: float  # The length of pipe from the supply to its far end.


def standing_pressures(network: Network, legs: Sequence[Leg]) -> list[StandingPressure]:
    """Return the pressures in each leg with nothing running."""
    weight = network.liquid.weight
    ends = {
        -1: (network.standing_pressure, 0.0)
    }  # The pressure at each leg's far end, and its distance from the supply.
    pressures = []
    for index, leg in enumerate(legs):
        unregulated, distance = ends[leg.parent]
        at_inlet = min(unregulated, leg.regulator or inf)
        at_end = at_inlet - leg.segment.rise * weight
        distance += leg.segment.length
        ends[index] = (at_end, distance)
        pressures.append(StandingPressure(unregulated, max(at_inlet, at_end), distance))
    return pressures


def standing_at_lowest_row(network: Network, header: Leg, highest: float) -> float:
    """Return the highest standing pressure at the start of any row, given the highest in their header.

    These differ on a rising header, whose first row is one spacing up from its inlet.
    """
    return highest - max(0.0, header.segment.rise) / header.position_count * network.liquid.weight


def check_leg(network: Network, leg: Leg, flow: float, standing: float, distance: float) -> PipeCheck:
    """Check one leg's pipe. A valve at its far end has to stop all the water for the `distance` back to the supply."""
    check = check_pipe(
        leg.segment, network.liquid, flow=flow, standing=standing, closing_time=network.closing_time, column=distance
    )
    if leg.segment.never_shut and network.supply.is_tank:
        return check._replace(notes=notes_for_free_fall(check.notes))
    return check


def check_legs(zone: SolvedZone) -> list[PipeCheck]:
    """Check the pipe of each leg of a zone at its highest flow, and the rating of any dripline that the leg feeds."""
    network = zone.circuit.network
    legs = zone.circuit.legs
    checks = []
    for leg, solved, standing in zip(legs, zone.fastest_state.branches, standing_pressures(network, legs), strict=True):
        check = check_leg(network, leg, solved.flow, standing.highest, standing.distance)
        rows = leg.section.rows
        if rows and leg.groups:
            at_row_start = standing_at_lowest_row(network, leg, standing.highest)
            in_dripline = at_row_start - min(0.0, rows.rise) * network.liquid.weight
            if exceeds(in_dripline, rows.dripline.max_pressure):
                check.notes.append(LineOverRating(standing=in_dripline, allowed=rows.dripline.max_pressure))
        checks.append(check)
    return checks
