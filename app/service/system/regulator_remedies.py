"""Suggests regulators and regulated bodies for a section with too much or too little pressure."""

from collections.abc import Sequence
from math import inf

from app.catalog.devices import REGULATOR_SETTINGS
from app.service.notes import Remedy, remedy
from app.service.pipe.notes import NeedsRegulator, OverRating, PressureShort
from app.service.pipe.remedies import Regulator, regulator_up_to
from app.service.system import equipment_notes, notes
from app.service.system.finding import Finding
from app.service.system.network import Network, SolvedZone
from app.service.system.outlet_pressures import MAX_OUTLET_SHARE
from app.service.system.section import Section
from app.units import PRESSURE, Pressure, exceeds, round_up

HEADROOM = 1.25  # Allows for what a change sets going: friction after a regulator, or more flow through a larger meter.

# More pressure draws more flow, and so more friction. A regulator must go up by this many times what an outlet lacks.
_RAISE_FOR_HEADS = 2
_RAISE_FOR_PLAIN_EMITTERS = 3

_MAX_SETTINGS_TRIED = 2


@remedy
class SegmentRegulator(Regulator):
    """Fit a regulator at the inlet of the segment that the note is about."""


@remedy
class RegulatedBodies(Remedy):
    """Use sprinkler bodies that have a pressure regulator built in."""

    setting: Pressure


def regulator_ideas(zone: SolvedZone, finding: Finding) -> Sequence[Remedy | None]:
    """Return the ideas for a finding of too much or too little pressure, best first. A None is to be skipped."""
    note = finding.note
    network = zone.circuit.network
    section = zone.circuit.legs[finding.leg].section
    match note:
        case OverRating() | NeedsRegulator() | equipment_notes.LineOverRating():
            return [_add_regulator(network, section, allowed) for allowed in (note.allowed, note.allowed / HEADROOM)]
        case notes.OutletOverPressure():
            return [_add_regulator(network, section, MAX_OUTLET_SHARE * note.rated)]
        case equipment_notes.BodyOverRating():
            return [_bodies_for(note.rated), _add_regulator(network, section, note.allowed)]
        case equipment_notes.HeadsMist() | equipment_notes.BodiesSetLow():
            return [_bodies_for(note.rated)]
        case equipment_notes.EmitterShort() | equipment_notes.HeadShort() | equipment_notes.HeadWeak():
            return _raise_regulator(zone, finding)
        case PressureShort() | notes.OutletUnderPressure() | equipment_notes.DripperShort():
            return _raise_regulator(zone, finding)
    return []


def _bodies_for(rated: float) -> Remedy:
    return RegulatedBodies(setting=min(REGULATOR_SETTINGS, key=lambda setting: abs(setting - rated)))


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
    if section.is_drip:  # Regulators for drip come in fixed settings, so one of those is preferred.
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
    if section.emitter and section.emitter.compensating:  # It is rated at the least at which it works.
        return (section.emitter.min_pressure + section.emitter.max_pressure) / 2
    if section.drilled:
        return 0.0
    return max((group.outlet.rated_pressure or 0.0 for group in section.groups), default=0.0)


def _raise_regulator(zone: SolvedZone, finding: Finding) -> list[Remedy]:
    """Return higher settings for a section's regulator, if it throws away what is lacking and the line stands more."""
    network = zone.circuit.network
    section = zone.circuit.legs[finding.leg].section
    if not section.regulator:
        return []
    highest = zone.state.branches[zone.circuit.inlet_of(finding.leg)].unregulated
    if section.rows:
        dripline = section.rows.dripline
        _, fall = _climb_and_fall(section)
        highest = min(highest, dripline.max_pressure - fall * network.liquid.weight)
        wanted = max(dripline.usual_regulator, section.regulator + _shortfall_at_header(zone, finding))
    else:
        wanted = section.regulator + _RAISE_FOR_HEADS * finding.deficit
    sold = [setting for setting in REGULATOR_SETTINGS if not exceeds(wanted, setting)]
    settings = [*sold[:_MAX_SETTINGS_TRIED], round_up(wanted, PRESSURE, network.advice_units)]
    return [SegmentRegulator(setting=setting) for setting in settings if setting <= highest]


def _shortfall_at_header(zone: SolvedZone, finding: Finding) -> float:
    """Return how much more pressure the start of a row needs, which is more than its far end lacks."""
    full_flow_pressure = zone.circuit.legs[finding.leg].outlet_bank.cap
    if full_flow_pressure == inf:  # The emitters don't compensate, so their flow never stops growing.
        return _RAISE_FOR_PLAIN_EMITTERS * finding.deficit
    lowest = min(zone.state.branches[finding.leg].pressures)
    return HEADROOM * max(full_flow_pressure - lowest, 0.0)
