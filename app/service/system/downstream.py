"""Finds what lies beyond each section of a plan, and so which pipes stay under pressure and which empty."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from app.catalog.devices import VALVE, Device
from app.service.system.section import Section

_SHUT_OFF_FITTINGS = ("gate_valve", "ball_valve", "globe_valve")


class Downstream(NamedTuple):
    """What lies beyond a section's inlet."""

    highest_outlet: float = -inf  # Its height above that inlet. It is −inf where there is no outlet.
    has_tap: bool = False
    has_valve: bool = False
    zones: frozenset[str] = frozenset()  # Those that start there.

    @property
    def has_outlets(self) -> bool:
        return self.highest_outlet > -inf


def look_downstream(sections: Sequence[Section]) -> list[Downstream]:
    """Return what lies beyond each section's inlet, gathered from the far ends back towards the supply."""
    downstream = [Downstream(_highest_own_outlet(section), section.has_taps) for section in sections]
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
        downstream[section.parent] = Downstream(
            highest_outlet=max(of_parent.highest_outlet, parent.segment.rise + of_section.highest_outlet),
            has_tap=of_parent.has_tap or of_section.has_tap,
            has_valve=of_parent.has_valve or of_section.has_valve or _can_shut_off(section),
            zones=zones,
        )
    return downstream


def _highest_own_outlet(section: Section) -> float:
    """Return the height above a section's inlet of its own highest outlet, or −inf if it has none."""
    if not section.outlet_count:
        return -inf
    if section.has_placed_heads:
        return max(section.height_at(position) for position in range(1, len(section.groups) + 1))
    highest = max(section.height_at(1), section.segment.rise)
    if section.rows:
        highest += max(0.0, section.rows.rise)
    return highest


def _can_shut_off(section: Section) -> bool:
    return section.has_device(VALVE) or any(name in _SHUT_OFF_FITTINGS for name, _ in section.segment.fittings)


def has_valve_beyond(later_devices: Sequence[Device], downstream: Downstream, *, valve_before: bool) -> bool:
    """Return whether a valve after a device can shut, and so leave it under pressure."""
    if downstream.has_valve or any(VALVE in device.roles for device in later_devices):
        return True
    # A zone has a valve of its own, unless it is the only one and a timer before this device opens it.
    if valve_before:
        return len(downstream.zones) > 1
    return len(downstream.zones) > 0


class ShutOff(NamedTuple):
    """How a section is left once the water is turned off."""

    can_shut_beyond: bool = False  # Whether a valve, a timer or a tap comes after its regulator's place.
    empties: bool = False  # Whether its pipe is past the last valve, and open to the air.
    devices_held: int = 0  # How many of its devices, from the first, stay under pressure.


def find_shut_offs(sections: Sequence[Section]) -> list[ShutOff]:
    """Return how each section is left once the water is turned off.

    A zone that names no valve has one all the same, which is taken to come after its other devices.
    """
    past_valve = {-1: False}
    shut_offs = {-1: ShutOff()}
    for index, (section, downstream) in enumerate(zip(sections, look_downstream(sections), strict=True)):
        starts_zone = bool(section.zone) and (section.parent < 0 or not sections[section.parent].zone)
        has_own_valve = starts_zone or section.has_device(VALVE)
        past_valve[index] = past_valve[section.parent] or has_own_valve
        can_shut_beyond = downstream.has_tap or has_valve_beyond((), downstream, valve_before=past_valve[index])
        if shut_offs[section.parent].empties:
            shut_offs[index] = ShutOff(empties=True)
        elif has_own_valve and downstream.has_outlets and not can_shut_beyond:
            shut_offs[index] = ShutOff(empties=True, devices_held=_devices_up_to_valve(section))
        else:
            shut_offs[index] = ShutOff(can_shut_beyond, devices_held=len(section.segment.devices))
    return [shut_offs[index] for index in range(len(sections))]


def _devices_up_to_valve(section: Section) -> int:
    """Return the number of a section's devices up to and including its last valve, or all if it names none."""
    devices = section.segment.devices
    valves = [number for number, device in enumerate(devices, 1) if VALVE in device.roles]
    return max(valves, default=len(devices))
