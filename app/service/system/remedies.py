"""What cures a plan's reasons, where that is one part and follows from the figures without solving the plan again."""

from collections.abc import Sequence
from dataclasses import field
from functools import cached_property
from math import inf

from app.catalog.devices import BACKFLOW, DEVICES, FILTER, HEIGHT, LAST, REGULATOR_SETTINGS, VALVE, Device
from app.catalog.driplines import DRIPLINES, Dripline
from app.catalog.heads import Head
from app.service.notes import Remedy, remedy
from app.service.pipe import notes as p
from app.service.pipe.remedies import Regulator, larger_meter, regulator, slower_valve
from app.service.system import equipment_notes as e
from app.service.system import notes as n
from app.service.system.capacity import Capacity, zone_capacity
from app.service.system.delivery import Finding
from app.service.system.nozzles import longer_nozzles, matched_nozzles
from app.service.system.plan import Plan, SolvedZone
from app.service.system.protection import TALLEST, standing_heights
from app.service.system.section import MAX_EMITTERS, Rows, Section
from app.service.system.served import OVER_SHARE, served
from app.units import PRESSURE, Pressure, exceeds, round_up

_HEADROOM = 1.25  # For what a change sets going: friction after a regulator, or more flow through a larger meter.


@remedy
class SegmentRegulator(Regulator):
    """At the inlet of the segment that the note is about."""


@remedy
class RegulatedBodies(Remedy):
    setting: Pressure


@remedy
class AddDevice(Remedy):
    device: Device
    on: str  # A segment's name.
    devices: tuple[Device, ...] = field(repr=False)  # All that it has then.


@remedy
class OtherDevice(AddDevice):
    """In place of the one that the note is about."""


@remedy
class OtherNozzles(Remedy):
    heads: tuple[Head, ...] = field(repr=False)  # For each of the segment's groups.
    names: str  # Of those that are new.


@remedy
class AsDripRow(Remedy):
    dripline: Dripline
    rows: Rows = field(repr=False)


def as_drip_row(plan: Plan, section: Section) -> tuple[Remedy, ...]:
    """For plain outlets on tubing that feeds nothing: the line nearest its bore, of those that work as they do."""
    outlet, segment = section.groups[0].outlet, section.segment
    alike = [each for each in DRIPLINES.values() if each.compensating == (outlet.rated_pressure is None)]
    near = [each for each in alike if abs(each.bore - segment.pipe.bore) <= 0.1 * each.bore]
    # Tubing that takes punch-in emitters is no tape.
    line = min(
        near, key=lambda x: (x.max_pressure < 2 * x.rated_pressure, abs(x.bore - segment.pipe.bore)), default=None
    )
    feeds = any(each.parent >= 0 and plan.sections[each.parent] is section for each in plan.sections)
    if line is None or feeds or section.lead or section.arms > 1 or section.stops > MAX_EMITTERS:
        return ()
    rows = Rows(
        dripline=line,
        lines=1,
        length=segment.length,
        rise=segment.rise,
        width=None,
        emitter_flow=outlet.flow(line.rated_pressure),
        emitter_spacing=segment.length / section.stops,
    )
    return (AsDripRow(dripline=line, rows=rows),)


class Advisor:
    def __init__(self, plan: Plan, zones: Sequence[SolvedZone]) -> None:
        self.plan, self._zones = plan, zones

    def remedies(self, zone: SolvedZone, finding: Finding) -> tuple[Remedy, ...]:
        found = self._remedy(zone, finding)
        return (found,) if found else ()

    def _remedy(self, zone: SolvedZone, finding: Finding) -> Remedy | None:
        plan, note, section = self.plan, finding.note, zone.circuit.legs[finding.leg].section
        match note:
            case p.SurgeOverRating():
                return slower_valve(note)
            case p.MeterOverloaded() | p.MeterNearCapacity():
                return larger_meter(note.flow * (_HEADROOM if plan.flows_vary else 1))
            case p.OverRating() | p.NeedsRegulator() | e.LineOverRating():
                return self._regulator(section, note.allowed)
            case n.OutletOverPressure():
                return self._regulator(section, OVER_SHARE * note.rated)
            case e.HeadsMist() | e.BodiesSetLow():
                return RegulatedBodies(setting=min(REGULATOR_SETTINGS, key=lambda each: abs(each - note.rated)))
            case e.EmitterShort() | e.HeadShort() | e.HeadWeak():
                return self._higher_regulator(zone, finding)
            case e.NoFilter():
                return self._filter(section)
            case e.NoBackflow():
                return self._backflow_preventer(section, note.device)
            case e.DeviceOverloaded():
                alike = (each for each in DEVICES.values() if each.roles == note.device.roles)
                return self._swap(section, note.device, [x for x in alike if _is_as_good(x, note.device)])
            case e.ValveStarved():
                valves = [each for each in DEVICES.values() if each.roles == note.device.roles]
                return self._swap(section, note.device, [each for each in valves if not each.min_pressure])
            case e.HeadsTooFar():
                lowest = min(
                    x.lowest for x in served(zone.circuit, zone.state) if zone.circuit.legs[x.leg].section is section
                )
                heads = longer_nozzles(section, lowest)
                return _nozzles(section, heads) if heads and self._can_feed(zone, section, heads) else None
            case e.MixedRates() if (
                note.one_family and sum(leg.section.has_heads for leg in zone.circuit.legs if not leg.arm) == 1
            ):
                return _nozzles(section, matched_nozzles(section))
        return None

    @cached_property
    def capacity(self) -> Capacity | None:
        return zone_capacity(self.plan)

    def _can_feed(self, zone: SolvedZone, section: Section, heads: Sequence[Head]) -> bool:
        """Larger nozzles than the supply can feed throw no further."""
        more = sum(
            (x.flow - group.outlet.rated_flow) * group.number for x, group in zip(heads, section.groups, strict=True)
        )
        return self.capacity is None or zone.state.flow + more <= self.capacity.flow

    def _regulator(self, section: Section, allowed: float) -> Remedy | None:
        """Set to suit its outlets, and low enough for the foot of its own fall."""
        weight, rows = self.plan.liquid.weight, section.rows
        rises = section.segment.rise, rows.rise if rows else 0.0
        if rows:
            allowed = min(allowed, rows.dripline.max_pressure)
        most = allowed + weight * sum(min(0.0, rise) for rise in rises)
        least = _HEADROOM * (section.required_pressure or 0.0) + weight * sum(max(0.0, rise) for rise in rises)
        rated = [group.outlet.rated_pressure or 0.0 for group in section.groups if not section.drilled]
        suits = rows.dripline.usual_regulator if rows else max(rated, default=0.0) or most
        wanted = min(most, max(suits, least))
        if rows and (sold := [each for each in REGULATOR_SETTINGS if least <= each and not exceeds(each, wanted)]):
            return SegmentRegulator(setting=sold[-1])
        found = regulator(wanted, self.plan.round_in) if least <= most else None
        return SegmentRegulator(setting=found.setting) if found else None

    def _higher_regulator(self, zone: SolvedZone, finding: Finding) -> Remedy | None:
        """Where the segment's own is throwing away the pressure that is lacking, and its line can stand more."""
        leg = zone.circuit.legs[finding.leg]
        section, solved = leg.section, zone.state.branches[finding.leg - leg.arm]
        if not section.regulator:
            return None
        if rows := section.rows:
            fall = -min(0.0, section.segment.rise) - min(0.0, rows.rise)
            most = rows.dripline.max_pressure - fall * self.plan.liquid.weight
            wanted = max(rows.dripline.usual_regulator, section.regulator + _lacking_at_inlet(zone, finding))
        else:
            most, wanted = solved.unregulated, section.regulator + 2 * finding.deficit
        settings = (
            *(each for each in REGULATOR_SETTINGS if not exceeds(wanted, each)),
            round_up(wanted, PRESSURE, self.plan.round_in),
        )
        return next((SegmentRegulator(setting=x) for x in settings if x <= min(most, solved.unregulated)), None)

    @cached_property
    def _most_flows(self) -> dict[str, float]:
        """Through each segment's inlet, in any zone."""
        flows: dict[str, float] = {}
        for zone in self._zones:
            for leg, solved in zip(zone.circuit.legs, zone.fastest.branches, strict=True):
                flows[leg.name] = max(flows.get(leg.name, 0.0), solved.flow)
        return flows

    def _fitting(self, section: Section, choices: list[Device]) -> Device | None:
        """The first with room for its flow, or else the first that passes it."""
        flow = self._most_flows[section.name]
        return next((each for room in (_HEADROOM, 1) for each in choices if each.max_flow >= room * flow), None)

    def _swap(self, section: Section, old: Device, choices: list[Device]) -> Remedy | None:
        new = self._fitting(section, sorted(choices, key=lambda each: (each.kind != old.kind, each.max_flow)))
        devices = tuple(new if new and each is old else each for each in section.segment.devices)
        return OtherDevice(device=new, on=section.name, devices=devices) if new else None

    def _filter(self, section: Section) -> Remedy | None:
        new = self._fitting(section, [each for each in DEVICES.values() if FILTER in each.roles])
        return AddDevice(device=new, on=section.name, devices=(*section.segment.devices, new)) if new else None

    @cached_property
    def _heights(self) -> list[float]:
        return standing_heights(self.plan)

    def _backflow_preventer(self, section: Section, useless: Device | None) -> Remedy | None:
        """In place of one that doesn't count; else on the last pipe that serves all that this one's mainline does."""
        sections = self.plan.sections
        path = [next(index for index, each in enumerate(sections) if each is section)]
        while sections[path[-1]].parent >= 0:
            path.append(sections[path[-1]].parent)
        replaced = useless if useless and VALVE not in useless.roles else None
        index = next((i for i in path if replaced in sections[i].segment.devices), None)
        if index is None:
            feeders = [each.parent for each in sections]
            trunk = path[::-1]
            index = next(i for i in trunk if feeders.count(i) != 1 or sections[i].outlet_count or sections[i].zone)
            index = sections[index].parent if sections[index].zone and sections[index].parent >= 0 else index
        host, too_high = sections[index], exceeds(self._heights[index], TALLEST)
        choices = [x for x in DEVICES.values() if x.roles == (BACKFLOW,) and LAST not in x.needs]
        choices = [each for each in choices if not (too_high and HEIGHT in each.needs)]
        if replaced:
            return self._swap(host, replaced, choices)
        new = self._fitting(host, choices)
        return AddDevice(device=new, on=host.name, devices=(new, *host.segment.devices)) if new else None


def _is_as_good(new: Device, old: Device) -> bool:
    """It asks no more of its place, and a backflow preventer is of the same kind, unless the old one is a hose's."""
    same_protection = BACKFLOW not in old.roles or LAST in old.needs or new.kind == old.kind
    return same_protection and set(new.needs) <= set(old.needs) and bool(new.min_pressure) <= bool(old.min_pressure)


def _lacking_at_inlet(zone: SolvedZone, finding: Finding) -> float:
    """More pressure draws more flow, so a row's inlet must rise by more than its end lacks."""
    leg, solved = zone.circuit.legs[finding.leg], zone.state.branches[finding.leg]
    return _HEADROOM * max(leg.bank.cap - min(solved.pressures), 0.0) if leg.bank.cap < inf else 3 * finding.deficit


def _nozzles(section: Section, heads: tuple[Head, ...] | None) -> Remedy | None:
    if not heads:
        return None
    new = (head for head, group in zip(heads, section.groups, strict=True) if head != group.head)
    names = dict.fromkeys(f"{each.nozzle.label} at {each.arc:g}°" for each in new if each.nozzle)
    return OtherNozzles(heads=heads, names=", ".join(list(names)[:6]))
