"""Declares the changes that can cure a plan's notes, and chooses the one for each finding.

A remedy is given only where it is one part, and follows from the figures without solving the plan again.
"""

from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import cached_property
from math import inf

from app.catalog.devices import BACKFLOW, DEVICES, FILTERS, NO_VALVE_BEYOND, REGULATOR_SETTINGS, VALVE, Device
from app.catalog.driplines import Dripline
from app.catalog.heads import Head
from app.service.notes import Remedy, remedy
from app.service.pipe.notes import MeterNearCapacity, MeterOverloaded, NeedsRegulator, OverRating, SurgeOverRating
from app.service.pipe.remedies import Regulator, larger_meter, regulator_up_to, slower_valve
from app.service.system import equipment_notes, notes
from app.service.system.capacity import Capacity, zone_capacity
from app.service.system.finding import Finding
from app.service.system.network import Network, SolvedZone
from app.service.system.nozzles import longer_nozzles, matched_nozzles
from app.service.system.outlet_pressures import MAX_OUTLET_SHARE, group_pressures
from app.service.system.protection import highest_outlets, usable_backflow_preventers
from app.service.system.section import Rows, Section
from app.units import PRESSURE, Pressure, exceeds, round_up

HEADROOM = 1.25  # Allows for what a change sets going: friction after a regulator, or more flow through a larger meter.

# More pressure draws more flow, and so more friction. A regulator must go up by this many times what an outlet lacks.
_RAISE_FOR_HEADS = 2
_RAISE_FOR_PLAIN_EMITTERS = 3

_MAX_NOZZLES_NAMED = 6


@remedy
class SegmentRegulator(Regulator):
    """Fit a regulator at the inlet of the segment that the note is about."""


@remedy
class RegulatedBodies(Remedy):
    """Use sprinkler bodies that have a pressure regulator built in."""

    setting: Pressure


@remedy
class AddDevice(Remedy):
    """Add a device at the inlet of a segment."""

    device: Device
    on: str  # The segment's name.
    devices: tuple[Device, ...] = field(repr=False)  # All the devices that the segment then has, in order.


@remedy
class OtherDevice(AddDevice):
    """Use this device in place of the one that the note is about."""


@remedy
class OtherNozzles(Remedy):
    """Fit other nozzles to the heads of the segment that the note is about."""

    heads: tuple[Head, ...] = field(repr=False)  # One for each of the segment's groups.
    names: str  # Of the nozzles that are new.


@remedy
class AsDripRow(Remedy):
    """Describe tubing with many plain outlets as a row of dripline, so that the loss at each emitter is counted."""

    dripline: Dripline
    rows: Rows = field(repr=False)


class Advisor:
    """Finds remedies for one solved plan, and keeps the figures that several of them need."""

    def __init__(self, network: Network, zones: Sequence[SolvedZone]) -> None:
        self.network = network
        self._zones = zones

    @cached_property
    def capacity(self) -> Capacity | None:
        """The most flow that one zone may take."""
        return zone_capacity(self.network)

    @cached_property
    def _highest_outlets(self) -> list[float]:
        return highest_outlets(self.network)

    @cached_property
    def _peak_flows(self) -> dict[str, float]:
        """The most that flows through each section's inlet in any zone, by the section's name."""
        flows: dict[str, float] = {}
        for zone in self._zones:
            for leg, solved in zip(zone.circuit.legs, zone.fastest_state.branches, strict=True):
                flows[leg.name] = max(flows.get(leg.name, 0.0), solved.flow)
        return flows

    def remedies(self, zone: SolvedZone, finding: Finding) -> tuple[Remedy, ...]:
        """Return the remedy for a finding, or an empty tuple if it has none."""
        for find_remedy in (self._regulator_remedy, self._device_remedy, self._nozzle_remedy):
            cure = find_remedy(zone, finding)
            if cure:
                return (cure,)
        return ()

    def _regulator_remedy(self, zone: SolvedZone, finding: Finding) -> Remedy | None:
        """Return a remedy for too much or too little pressure."""
        note = finding.note
        section = zone.circuit.legs[finding.leg].section
        match note:
            case OverRating() | NeedsRegulator() | equipment_notes.LineOverRating():
                return _add_regulator(self.network, section, note.allowed)
            case notes.OutletOverPressure():
                return _add_regulator(self.network, section, MAX_OUTLET_SHARE * note.rated)
            case equipment_notes.HeadsMist() | equipment_notes.BodiesSetLow():
                nearest = min(REGULATOR_SETTINGS, key=lambda setting: abs(setting - note.rated))
                return RegulatedBodies(setting=nearest)
            case equipment_notes.EmitterShort() | equipment_notes.HeadShort() | equipment_notes.HeadWeak():
                return _raise_regulator(zone, finding)
        return None

    def _device_remedy(self, zone: SolvedZone, finding: Finding) -> Remedy | None:
        """Return a remedy that adds or changes a valve, a meter, a filter or a backflow preventer."""
        note = finding.note
        section = zone.circuit.legs[finding.leg].section
        match note:
            case SurgeOverRating():
                return slower_valve(note)
            case MeterOverloaded() | MeterNearCapacity():
                if self.network.flows_vary:
                    return larger_meter(note.flow * HEADROOM)
                return larger_meter(note.flow)
            case equipment_notes.NoFilter():
                return self._add_filter(section)
            case equipment_notes.NoBackflow():
                return self._backflow_remedy(section, note.device)
            case equipment_notes.DeviceOverloaded():
                choices = [device for device in _same_roles(note.device) if _can_replace(note.device, device)]
                return self._replace_device(section, note.device, choices)
            case equipment_notes.ValveStarved():
                choices = [valve for valve in _same_roles(note.device) if not valve.min_pressure]
                return self._replace_device(section, note.device, choices)
        return None

    def _nozzle_remedy(self, zone: SolvedZone, finding: Finding) -> Remedy | None:
        """Return a remedy for heads that don't reach each other, or that water at different rates."""
        note = finding.note
        legs = zone.circuit.legs
        section = legs[finding.leg].section
        if isinstance(note, equipment_notes.HeadsTooFar):
            groups = group_pressures(zone.circuit, zone.state)
            lowest = min(group.lowest for group in groups if legs[group.leg].section is section)
            heads = longer_nozzles(section, lowest)
            if heads and self._can_feed(zone, section, heads):
                return _change_nozzles(section, heads)
        elif isinstance(note, equipment_notes.MixedRates) and note.one_family:
            # A remedy changes one section, so it can match the zone's heads only if they are all on that one.
            sections_with_heads = [leg.section for leg in legs if leg.section.has_heads and not leg.arm]
            if len(sections_with_heads) == 1:
                heads = matched_nozzles(section)
                if heads:
                    return _change_nozzles(section, heads)
        return None

    def _can_feed(self, zone: SolvedZone, section: Section, heads: Sequence[Head]) -> bool:
        """Return whether the supply has the flow for these new nozzles. If it hasn't, they throw no further."""
        pairs = zip(heads, section.groups, strict=True)
        extra_flow = sum((head.flow - group.outlet.rated_flow) * group.quantity for head, group in pairs)
        return self.capacity is None or zone.state.flow + extra_flow <= self.capacity.flow

    def _first_large_enough(self, section: Section, choices: Sequence[Device]) -> Device | None:
        """Return the first device with room to spare for a section's flow, or else the first that just passes it."""
        flow = self._peak_flows[section.name]
        for wanted in (HEADROOM * flow, flow):
            for device in choices:
                if device.max_flow >= wanted:
                    return device
        return None

    def _replace_device(self, section: Section, old: Device, choices: Iterable[Device]) -> Remedy | None:
        """Return a remedy with the smallest of the choices that is large enough, of the same kind if there is one."""
        same_kind_first = sorted(choices, key=lambda device: (device.kind != old.kind, device.max_flow))
        new = self._first_large_enough(section, same_kind_first)
        if new is None:
            return None
        devices = tuple(new if device is old else device for device in section.segment.devices)
        return OtherDevice(device=new, on=section.name, devices=devices)

    def _add_filter(self, section: Section) -> Remedy | None:
        new = self._first_large_enough(section, FILTERS)
        if new is None:
            return None
        return AddDevice(device=new, on=section.name, devices=(*section.segment.devices, new))

    def _backflow_remedy(self, section: Section, misplaced: Device | None) -> Remedy | None:
        """Return a backflow preventer for a section: in place of one that doesn't count, or else as a new device."""
        sections = self.network.sections
        path = _path_from_supply(sections, section)
        if misplaced and VALVE not in misplaced.roles:  # One that is also the zone's valve has to stay.
            index = next(index for index in reversed(path) if misplaced in sections[index].segment.devices)
            choices = usable_backflow_preventers(self._highest_outlets[index])
            return self._replace_device(sections[index], misplaced, choices)
        index = _end_of_shared_main(sections, path)
        host = sections[index]
        new = self._first_large_enough(host, usable_backflow_preventers(self._highest_outlets[index]))
        if new is None:
            return None
        return AddDevice(device=new, on=host.name, devices=(new, *host.segment.devices))


def _path_from_supply(sections: Sequence[Section], section: Section) -> list[int]:
    """Return the indexes of the sections from the supply to this one, which is the last."""
    index = next(index for index, other in enumerate(sections) if other is section)
    path = []
    while index >= 0:
        path.append(index)
        index = sections[index].parent
    return path[::-1]


def _end_of_shared_main(sections: Sequence[Section], path: Sequence[int]) -> int:
    """Return the last section on a path that all of its mainline's water goes through. One device there serves all."""
    parents = [section.parent for section in sections]
    for index in path:
        section = sections[index]
        if section.zone and section.parent >= 0:
            return section.parent
        if section.zone or section.outlet_count or parents.count(index) != 1:
            return index
    return path[-1]


def _same_roles(device: Device) -> list[Device]:
    """Return all the devices in the catalogue that do the same jobs as this one."""
    return [other for other in DEVICES.values() if other.roles == device.roles]


def _can_replace(old: Device, new: Device) -> bool:
    """Return whether a new device protects as well as the old one, and asks no more of its place."""
    # A backflow preventer must stay of the same kind, unless it is a simple one such as a hose's.
    if BACKFLOW in old.roles and NO_VALVE_BEYOND not in old.needs and new.kind != old.kind:
        return False
    if new.min_pressure and not old.min_pressure:
        return False
    return set(new.needs) <= set(old.needs)


def _change_nozzles(section: Section, heads: tuple[Head, ...]) -> Remedy:
    names = []
    for head, group in zip(heads, section.groups, strict=True):
        if head != group.head and head.nozzle:
            name = f"{head.nozzle.label} at {head.arc:g}°"
            if name not in names:
                names.append(name)
    return OtherNozzles(heads=heads, names=", ".join(names[:_MAX_NOZZLES_NAMED]))


def _climb_and_fall(section: Section) -> tuple[float, float]:
    """Return how far a section's pipe and its rows climb in all, and how far they fall."""
    rises = [section.segment.rise]
    if section.rows:
        rises.append(section.rows.rise)
    climb = sum(max(0.0, rise) for rise in rises)
    fall = sum(max(0.0, -rise) for rise in rises)
    return climb, fall


def _add_regulator(network: Network, section: Section, allowed: float) -> Remedy | None:
    """Return a regulator that suits a section's outlets, and keeps even the foot of its fall within `allowed`."""
    rows = section.rows
    if rows:
        allowed = min(allowed, rows.dripline.max_pressure)
    climb, fall = _climb_and_fall(section)
    highest = allowed - network.liquid.weight * fall
    lowest = HEADROOM * (section.required_pressure or 0.0) + network.liquid.weight * climb
    usual = _usual_setting(section) or highest
    wanted = min(highest, max(usual, lowest))
    if rows:  # Regulators for drip come in fixed settings, so one of those is preferred.
        sold = [setting for setting in REGULATOR_SETTINGS if lowest <= setting and not exceeds(setting, wanted)]
        if sold:
            return SegmentRegulator(setting=sold[-1])
    if lowest > highest:
        return None
    rounded = regulator_up_to(wanted, network.advice_units)
    if rounded is None:
        return None
    return SegmentRegulator(setting=rounded.setting)


def _usual_setting(section: Section) -> float:
    """Return the pressure that a section's outlets are made for, or 0 if they are made for none."""
    if section.rows:
        return section.rows.dripline.usual_regulator
    if section.drilled:
        return 0.0
    return max((group.outlet.rated_pressure or 0.0 for group in section.groups), default=0.0)


def _raise_regulator(zone: SolvedZone, finding: Finding) -> Remedy | None:
    """Return a higher setting for a section's regulator, if it throws away what is lacking and the line stands more."""
    network = zone.circuit.network
    section = zone.circuit.legs[finding.leg].section
    if not section.regulator:
        return None
    highest = zone.state.branches[zone.circuit.inlet_of(finding.leg)].unregulated
    if section.rows:
        dripline = section.rows.dripline
        _, fall = _climb_and_fall(section)
        highest = min(highest, dripline.max_pressure - fall * network.liquid.weight)
        wanted = max(dripline.usual_regulator, section.regulator + _shortfall_at_header(zone, finding))
    else:
        wanted = section.regulator + _RAISE_FOR_HEADS * finding.deficit
    settings = [setting for setting in REGULATOR_SETTINGS if not exceeds(wanted, setting)]
    settings.append(
        round_up(wanted, PRESSURE, network.advice_units)
    )  # This is tried only if none that is sold will do.
    for setting in settings:
        if setting <= highest:
            return SegmentRegulator(setting=setting)
    return None


def _shortfall_at_header(zone: SolvedZone, finding: Finding) -> float:
    """Return how much more pressure the start of a row needs, which is more than its far end lacks."""
    full_flow_pressure = zone.circuit.legs[finding.leg].outlet_bank.cap
    if full_flow_pressure == inf:  # The emitters don't compensate, so their flow never stops growing.
        return _RAISE_FOR_PLAIN_EMITTERS * finding.deficit
    lowest = min(zone.state.branches[finding.leg].pressures)
    return HEADROOM * max(full_flow_pressure - lowest, 0.0)
