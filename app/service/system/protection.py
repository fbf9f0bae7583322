"""Checks that heads and rows have a backflow preventer on the way that will work, and that rows have a filter.

A backflow preventer stops garden water from being sucked back into the drinking water. Some kinds (vacuum breakers)
work only if they stand higher than every outlet, and some only if no valve beyond them keeps them under pressure.
"""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from app.catalog.devices import ABOVE_OUTLETS, BACKFLOW, DEVICES, FILTER, NO_VALVE_BEYOND, VALVE, Device
from app.service.notes import Note
from app.service.system.equipment_notes import BackflowHeight, NoBackflow, NoFilter
from app.service.system.network import Network
from app.service.system.section import Section
from app.units import FOOT, exceeds

BREAKER_CLEARANCE = 1 * FOOT  # A vacuum breaker must stand this far above the highest outlet.
MAX_BREAKER_HEIGHT = 5 * FOOT  # One that would have to stand higher above the ground isn't counted on.
_SHUT_OFF_FITTINGS = ("gate_valve", "ball_valve", "globe_valve")


def breaker_height(highest_outlet: float) -> float:
    """Return how far above the ground a vacuum breaker must stand, given the height of the highest outlet there."""
    return max(0.0, highest_outlet) + BREAKER_CLEARANCE


def usable_backflow_preventers(highest_outlet: float) -> list[Device]:
    """Return the backflow preventers that work with valves beyond them and an outlet this far above the ground.

    They are in the catalogue's order. Those that are also zone valves are left out.
    """
    preventers = [device for device in DEVICES.values() if device.roles == (BACKFLOW,)]
    return [device for device in preventers if not _placement_fault(device, highest_outlet, valve_beyond=True)]


def _placement_fault(device: Device, highest_outlet: float, *, valve_beyond: bool) -> NoBackflow | None:
    """Return a note on why a backflow preventer can't be counted on in its place, or None if it can."""
    if NO_VALVE_BEYOND in device.needs and valve_beyond:
        return NoBackflow(cause="valve beyond", device=device)
    height = breaker_height(highest_outlet)
    if ABOVE_OUTLETS in device.needs and exceeds(height, MAX_BREAKER_HEIGHT):
        return NoBackflow(cause="too low", device=device, height=height)
    return None


class _Downstream(NamedTuple):
    """What lies beyond a section's inlet."""

    highest_outlet: float = -inf  # Its height above that inlet. It is −inf where there is no outlet.
    has_valve: bool = False
    zones: frozenset[str] = frozenset()  # Those that start there.


def highest_outlets(network: Network) -> list[float]:
    """Return, for each section, the height above its inlet of the highest outlet that it leads to."""
    return [downstream.highest_outlet for downstream in _look_downstream(network)]


def _look_downstream(network: Network) -> list[_Downstream]:
    """Return what lies beyond each section's inlet, gathered from the far ends back towards the supply."""
    sections = network.sections
    downstream = [_Downstream(_highest_own_outlet(section)) for section in sections]
    for index in reversed(range(len(sections))):
        section = sections[index]
        if section.parent < 0:
            continue
        parent = sections[section.parent]
        of_section = downstream[index]
        of_parent = downstream[section.parent]
        zones = of_parent.zones | of_section.zones
        if section.zone and not parent.zone:
            zones |= {section.zone}
        downstream[section.parent] = _Downstream(
            highest_outlet=max(of_parent.highest_outlet, parent.segment.rise + of_section.highest_outlet),
            has_valve=of_parent.has_valve or of_section.has_valve or _can_shut_off(section),
            zones=zones,
        )
    return downstream


def _highest_own_outlet(section: Section) -> float:
    """Return the height above a section's inlet of its own highest outlet, or −inf if it has none."""
    if not section.outlet_count:
        return -inf
    highest = max(section.height_at(1), section.segment.rise)
    if section.rows:
        highest += max(0.0, section.rows.rise)
    return highest


def _can_shut_off(section: Section) -> bool:
    return section.has_device(VALVE) or any(name in _SHUT_OFF_FITTINGS for name, _ in section.segment.fittings)


class _Protection(NamedTuple):
    """What the water has passed through between the supply and some point."""

    backflow_fault: NoBackflow | None = NoBackflow()  # It is None once a preventer that works has been passed.
    has_filter: bool = False
    has_valve: bool = False


def protection_notes(network: Network) -> Iterator[tuple[Section, Note]]:
    """Yield each note on backflow and filters, with the section that it is about."""
    if not any(section.has_heads or section.rows or section.segment.devices for section in network.sections):
        return
    is_drinking_water = not (network.supply.is_tank or network.source == "pump")
    protections = {-1: _Protection()}  # At each section's far end.
    for index, (section, downstream) in enumerate(zip(network.sections, _look_downstream(network), strict=True)):
        protection, height_notes = _pass_devices(section, protections[section.parent], downstream)
        protections[index] = protection
        for note in height_notes:
            yield section, note
        if protection.backflow_fault and is_drinking_water and (section.has_heads or section.rows):
            yield section, protection.backflow_fault
        if section.rows and not protection.has_filter:
            yield section, NoFilter()


def _pass_devices(
    section: Section, upstream: _Protection, downstream: _Downstream
) -> tuple[_Protection, list[BackflowHeight]]:
    """Return the protection after a section's devices, and a note on how high each vacuum breaker there must stand."""
    backflow_fault, has_filter, has_valve = upstream
    height_notes = []
    devices = section.segment.devices
    for position, device in enumerate(devices):
        has_filter |= FILTER in device.roles
        has_valve |= VALVE in device.roles
        if BACKFLOW not in device.roles:
            continue
        valve_beyond = _has_valve_beyond(devices[position + 1 :], downstream, valve_before=has_valve)
        fault = _placement_fault(device, downstream.highest_outlet, valve_beyond=valve_beyond)
        if backflow_fault:  # One that works is enough, whatever comes after it.
            backflow_fault = fault
        if ABOVE_OUTLETS in device.needs and not fault and downstream.highest_outlet > -inf:
            height_notes.append(BackflowHeight(device=device, height=breaker_height(downstream.highest_outlet)))
    return _Protection(backflow_fault, has_filter, has_valve), height_notes


def _has_valve_beyond(later_devices: tuple[Device, ...], downstream: _Downstream, *, valve_before: bool) -> bool:
    """Return whether anything after a device can shut, and so leave it under pressure."""
    if downstream.has_valve or any(VALVE in device.roles for device in later_devices):
        return True
    # A zone has a valve of its own, unless it is the only one and a timer before this device opens it.
    if valve_before:
        return len(downstream.zones) > 1
    return len(downstream.zones) > 0
