"""Judges the pipes and parts of a solved zone: the speed of the water, and the pressure and heat that they stand."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from app.catalog.devices import Device
from app.catalog.emitters import Emitter
from app.hydraulics.dripline import LineBank
from app.hydraulics.tree import BranchState
from app.service.notes import Note
from app.service.pipe.checks import PipeCheck, check_pipe, notes_for_free_fall
from app.service.pipe.notes import HoseOverRating, OverRating
from app.service.system.equipment_notes import (
    DeviceOverRating,
    DripperOverRating,
    LineOverRating,
    PartTooHot,
    RegulatorOverRating,
)
from app.service.system.layout import Leg
from app.service.system.network import Network, SolvedZone
from app.service.system.notes import HoseRunsOverRating, RunsOverRating
from app.service.system.thin_tubing import thin_tubing_notes
from app.units import exceeds, is_warmer


class StandingPressure(NamedTuple):
    """The pressures in a leg with nothing running, when no friction lowers them."""

    unregulated: float  # At its inlet, where its devices are.
    highest: float  # Anywhere in its pipe.
    distance: float  # The length of pipe from the supply to its far end.


def standing_pressures(network: Network, legs: Sequence[Leg]) -> list[StandingPressure]:
    """Return the pressures in each leg with nothing running, as if every valve were open and every outlet shut."""
    weight = network.liquid.weight
    # Each entry is the pressure at a leg's far end, and its distance from the supply.
    ends = {-1: (network.standing_pressure, 0.0)}
    pressures = []
    for index, leg in enumerate(legs):
        unregulated, distance = ends[leg.parent]
        at_inlet = min(unregulated, leg.regulator or inf)
        at_end = at_inlet - leg.segment.rise * weight
        distance += leg.segment.length
        ends[index] = (at_end, distance)
        pressures.append(StandingPressure(unregulated, max(at_inlet, at_end), distance))
    return pressures


def highest_in_pipe(leg: Leg, solved: BranchState, standing: StandingPressure) -> float:
    """Return the pressure that a leg's pipe has to hold. One that empties holds only what it has while it runs."""
    if leg.shut_off.empties:
        return max(0.0, solved.regulated, *solved.pressures)
    return standing.highest


def standing_at_lowest_row(network: Network, header: Leg, highest: float) -> float:
    """Return the highest standing pressure at the start of any row, given the highest in their header.

    These differ on a rising header, whose first row is one spacing up from its inlet.
    """
    return highest - max(0.0, header.segment.rise) / header.position_count * network.liquid.weight


def pressures_at_devices(devices: Sequence[Device], flow: float, past_them: float) -> list[float]:
    """Return the running pressure just before each device at an inlet, given the pressure past them all.

    A loss that was only typed is thus taken to come before them all, which is the worse case for a valve.
    """
    pressure = past_them
    pressures = []
    for device in reversed(devices):
        pressure += device.loss_at(flow)
        pressures.append(pressure)
    return pressures[::-1]


def check_leg(network: Network, leg: Leg, flow: float, standing: float, distance: float) -> PipeCheck:
    """Check one leg's pipe. A valve at its far end has to stop all the water for the `distance` back to the supply."""
    check = check_pipe(
        leg.segment, network.liquid, flow=flow, standing=standing, closing_time=network.closing_time, column=distance
    )
    if leg.shut_off.empties:
        check = check._replace(notes=[_as_running(note) for note in check.notes])
    if leg.segment.never_shut and network.supply.is_tank:
        return check._replace(notes=notes_for_free_fall(check.notes))
    return check


def _as_running(note: Note) -> Note:
    """Return a note as it applies to a pipe that has pressure in it only while it runs."""
    if isinstance(note, HoseOverRating):
        return HoseRunsOverRating(standing=note.standing, allowed=note.allowed)
    if isinstance(note, OverRating):
        return RunsOverRating(standing=note.standing, allowed=note.allowed)
    return note


def check_legs(zone: SolvedZone) -> list[PipeCheck]:
    """Check the pipe of each leg of a zone at its highest flow, and the ratings of the parts that are on it."""
    network = zone.circuit.network
    legs = zone.circuit.legs
    checks = []
    for leg, solved, standing in zip(legs, zone.fastest_state.branches, standing_pressures(network, legs), strict=True):
        check = check_leg(network, leg, solved.flow, highest_in_pipe(leg, solved, standing), standing.distance)
        if leg.segment.devices:
            check.notes.extend(_check_devices(leg, solved, standing))
        if leg.regulator:
            check.notes.extend(_check_regulator(leg, leg.regulator, solved, standing))
        if leg.section.rows and leg.groups:
            check.notes.extend(_check_dripline(network, leg, solved, standing))
        if leg.section.emitter and leg.groups:
            check.notes.extend(_check_drippers(network, leg, leg.section.emitter, solved, standing))
        check.notes.extend(_check_heat(leg, network.liquid.temperature))
        checks.append(check)
    for index, note in thin_tubing_notes(zone):
        checks[index].notes.append(note)
    return checks


def _check_devices(leg: Leg, solved: BranchState, standing: StandingPressure) -> Iterator[Note]:
    """Check the pressure on each device at a leg's inlet."""
    devices = leg.segment.devices
    running_pressures = pressures_at_devices(devices, solved.flow, solved.unregulated)
    for position, device in enumerate(devices):
        running = position >= leg.shut_off.devices_held
        pressure = running_pressures[position] if running else standing.unregulated
        rating = device.rating
        if exceeds(pressure, rating.max_pressure):
            yield DeviceOverRating(
                part=rating, device=device, pressure=pressure, allowed=rating.max_pressure, running=running
            )


def _check_regulator(leg: Leg, setting: float, solved: BranchState, standing: StandingPressure) -> Iterator[Note]:
    """Check the pressure at the inlet of a leg's regulator."""
    running = leg.shut_off.empties
    pressure = solved.unregulated if running else standing.unregulated
    allowed = leg.regulator_kind.max_inlet_pressure(setting)
    if exceeds(pressure, allowed):
        yield RegulatorOverRating(part=leg.regulator_kind, pressure=pressure, allowed=allowed, running=running)


def _check_dripline(network: Network, header: Leg, solved: BranchState, standing: StandingPressure) -> Iterator[Note]:
    """Check the highest pressure in any of the rows that start on a leg."""
    rows = header.section.rows
    if rows is None or not isinstance(header.outlet_bank, LineBank):
        return
    running = header.shut_off.empties
    at_row_start = max(solved.pressures) if running else standing_at_lowest_row(network, header, standing.highest)
    pressure = at_row_start
    if running and rows.rise < 0:
        pressure = max(at_row_start, header.outlet_bank.table.state_at(at_row_start).highest)
    elif rows.rise < 0:
        pressure = at_row_start - rows.rise * network.liquid.weight
    if exceeds(pressure, rows.dripline.max_pressure):
        yield LineOverRating(standing=pressure, allowed=rows.dripline.max_pressure, running=running)


def _check_drippers(
    network: Network, leg: Leg, emitter: Emitter, solved: BranchState, standing: StandingPressure
) -> Iterator[Note]:
    """Check the highest pressure on any of the emitters that are punched into a leg."""
    running = leg.shut_off.empties
    pressure = max(solved.pressures) if running else standing_at_lowest_row(network, leg, standing.highest)
    if exceeds(pressure, emitter.max_pressure):
        yield DripperOverRating(standing=pressure, allowed=emitter.max_pressure, running=running)


def _check_heat(leg: Leg, temperature: float) -> Iterator[Note]:
    """Check that a leg's devices, dripline and emitters stand the water's temperature."""
    parts = [device.rating for device in leg.segment.devices]
    if leg.section.rows and leg.groups:
        parts.append(leg.section.rows.dripline.rating)
    if leg.section.emitter and leg.groups:
        parts.append(leg.section.emitter.rating)
    for part in parts:
        if part.max_temperature is not None and is_warmer(temperature, part.max_temperature):
            yield PartTooHot(part=part, temperature=temperature, hottest=part.max_temperature)
