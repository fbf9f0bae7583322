"""Finds how long a header's rows of dripline could be, and still have enough pressure and water evenly."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

from app.hydraulics.dripline import EmitterLine, LineBank
from app.service.system.network import SolvedZone
from app.service.system.outlet_pressures import emitter_pressure_needed, is_uneven
from app.service.system.pipe_checks import standing_at_lowest_row, standing_pressures
from app.service.system.section import MAX_EMITTERS
from app.service.system.work_budget import WorkBudget
from app.units import exceeds


def longest_row(zone: SolvedZone, inlet: int, budget: WorkBudget) -> float | None:
    """Return the greatest length of row that would work on the same slope, at the pressure that the header now gets.

    `inlet` is the index of the section's first leg. The answer is None if the section has no rows.
    """
    circuit = zone.circuit
    network = circuit.network
    section = circuit.legs[inlet].section
    if not section.rows:
        return None
    # The rows hang on the first arm, or on the inlet's own leg where there are no arms.
    header_index = min(inlet + 1, circuit.section_at(inlet)[-1])
    header = circuit.legs[header_index]
    if not isinstance(header.outlet_bank, LineBank):
        return None

    line = header.outlet_bank.table.line
    cap = line.emitter.cap
    inlet_pressure = zone.state.branches[inlet].regulated
    needed = emitter_pressure_needed(section, section.rows, network.supply.is_tank)
    empties = header.shut_off.empties
    if empties:
        at_row_start = max(zone.fastest_state.branches[header_index].pressures)
    else:
        standing = standing_pressures(network, circuit.legs)[header_index]
        at_row_start = standing_at_lowest_row(network, header, standing.highest)
    room_to_fall = section.rows.dripline.max_pressure - at_row_start  # What a row may gain downhill within its rating.

    def bursts(trial: EmitterLine) -> bool:
        if room_to_fall < 0 or -line.climb * line.spacing * trial.count <= room_to_fall:
            return False
        # In a row that is under pressure only while it runs, friction takes back some of what the fall gives.
        return not empties or trial.solve(at_row_start, budget.spend).highest - at_row_start > room_to_fall

    def is_too_long(emitters: int) -> bool:
        trial = replace(line, count=emitters)
        if bursts(trial):
            return True
        # Compensating emitters that all get what they need draw their whole flow, so there is nothing to solve.
        solved = trial.at_full_flow(inlet_pressure) if needed >= cap else trial.solve(inlet_pressure, budget.spend)
        return exceeds(needed, solved.lowest) or is_uneven(min(solved.lowest, cap), min(solved.highest, cap))

    return _max_emitters(is_too_long, start=line.count) * line.spacing


def _max_emitters(is_too_long: Callable[[int], bool], start: int) -> int:
    """Return the greatest number of emitters that isn't too many for a row, by doubling and then bisecting.

    Downhill, a row can be uneven at one length and even at a greater one, so the search starts from the user's own.
    """
    if is_too_long(start):
        good = 0
        bad = start
    else:
        good = start
        bad = MAX_EMITTERS + 1
    # A row that is far too long is slow to solve, so none is tried that is more than twice one that works.
    while 0 < 2 * good < bad:
        if is_too_long(2 * good):
            bad = 2 * good
        else:
            good = 2 * good
    return good + bisect_left(range(good + 1, bad), True, key=is_too_long)
