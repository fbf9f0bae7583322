"""Judges the pressure that a solved zone delivers: on the way, at each outlet, and between outlets."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from app.catalog.emitters import Emitter
from app.catalog.heads import Family, Head
from app.hydraulics.tree import TreeState
from app.service.notes import Note
from app.service.pipe.checks import FRICTION_MARGIN, high_loss_threshold, pressure_note
from app.service.pipe.notes import HighLoss
from app.service.system import equipment_notes
from app.service.system.finding import Finding
from app.service.system.network import Circuit, SolvedZone
from app.service.system.notes import OutletOverPressure, OutletStarved, OutletUnderPressure, UnevenPressure
from app.service.system.outlet_pressures import (
    DRY_BELOW,
    MAX_HEAD_SHARE,
    MAX_OUTLET_SHARE,
    MIN_EVEN_SHARE,
    STARVED_SHARE,
    GroupPressures,
    group_pressures,
    is_uneven,
    min_emitter_pressure,
    min_head_pressure,
    pressure_for_set_radius,
    weak_head_pressure,
)
from app.service.system.passage_checks import passage_findings
from app.service.system.section import Rows, Section
from app.units import PSI, exceeds

MAX_SPACING_RATIO = 1.1  # Heads may stand this many times their radius of throw apart.
UNAVOIDABLE_FRICTION = 0.5 * PSI  # No sensible size of pipe gets rid of this much.


def pressure_findings(zone: SolvedZone, groups: Sequence[GroupPressures] | None = None) -> Iterator[Finding]:
    """Yield all that is wrong with a zone's pressures. Pass the `groups` of its state if they are at hand.

    Where a well's pump cycles, too much pressure is judged at the peak, and everything else at the low point.
    """
    if groups is None:
        groups = list(group_pressures(zone.circuit, zone.state))
    findings = _check_state(zone.circuit, zone.state, groups)
    if zone.peak is None:
        yield from findings
        return
    yield from (finding for finding in findings if not _is_over_pressure(finding))
    at_peak = _check_state(zone.circuit, zone.peak, list(group_pressures(zone.circuit, zone.peak)))
    yield from (finding for finding in at_peak if _is_over_pressure(finding))


def _is_over_pressure(finding: Finding) -> bool:
    return isinstance(finding.note, OutletOverPressure | equipment_notes.HeadsMist | equipment_notes.BodyOverRating)


def _check_state(circuit: Circuit, state: TreeState, groups: Sequence[GroupPressures]) -> Iterator[Finding]:
    yield from passage_findings(circuit, state)
    yield from _check_groups(circuit, state, groups)
    yield from _check_evenness(groups)


def _check_groups(circuit: Circuit, state: TreeState, groups: Sequence[GroupPressures]) -> Iterator[Finding]:
    """Check each group of outlets by the rules for its kind."""
    from_tank = circuit.network.supply.is_tank
    max_friction = high_loss_threshold(state.supply_pressure)
    for pressures in groups:
        section = circuit.legs[pressures.leg].section
        head = pressures.group.head
        if section.rows:
            yield from _check_emitters(pressures, section, section.rows, from_tank)
        elif section.emitter:
            yield from _check_drippers(pressures, section, section.emitter)
        elif head and head.family:
            yield from _check_heads(pressures, section, head.family)
        else:
            yield from _check_outlets(pressures, section)

        if head:
            yield from _check_bodies(pressures, head)
            yield from _check_set_radius(pressures, head)
        if head and section.spacing:
            yield from _check_coverage(pressures, head, section.spacing)

        # Where nothing says what pressure is enough, the friction on the way is judged as well.
        friction = pressures.to_end.friction
        if friction > max_friction and section.required_pressure is None and not (head or section.is_drip or from_tank):
            yield Finding(pressures.leg, HighLoss(friction=friction, limit=max_friction), friction - max_friction)


def _limiting_regulator(pressures: GroupPressures) -> float | None:
    """Return the setting of a regulator on the way that is too low for a group's needs, if there is one."""
    if pressures.to_inlet.regulator <= pressures.needed:
        return pressures.to_inlet.regulator
    return None


def _required_pressure_note(pressures: GroupPressures, section: Section) -> Note | None:
    """Return a note if a group runs dry, or doesn't safely get the pressure that the user asked for."""
    return pressure_note(
        pressure=pressures.lowest,
        with_margin=pressures.lowest_with_margin,
        required=section.required_pressure,
        dry_below=DRY_BELOW if pressures.group.outlet.rated_pressure else 0.0,
        outlet=pressures.weakest_position,
        regulator=_limiting_regulator(pressures),
    )


def _check_outlets(pressures: GroupPressures, section: Section) -> Iterator[Finding]:
    """Check outlets that aren't from the catalogue: taps, plain emitters, holes and the user's own heads."""
    note = _required_pressure_note(pressures, section)
    if note is None and section.required_pressure is None and pressures.needed:
        note = _under_pressure_note(pressures)
    if note:
        yield Finding(pressures.leg, note, pressures.needed - pressures.lowest_with_margin)

    outlet = pressures.group.outlet
    if outlet.rated_pressure and not section.drilled:
        highest = min(pressures.highest, outlet.cap)
        limit = MAX_OUTLET_SHARE * outlet.rated_pressure
        if exceeds(highest, limit):
            too_high = OutletOverPressure(pressure=highest, rated=outlet.rated_pressure)
            yield Finding(pressures.leg, too_high, highest - limit)


def _under_pressure_note(pressures: GroupPressures) -> Note | None:
    """Return a note if a group's outlets get less than their kind usually needs."""
    outlet = pressures.group.outlet
    rated = outlet.rated_pressure
    if exceeds(pressures.needed, outlet.cap):
        return equipment_notes.BodiesSetLow(setting=outlet.cap, rated=rated or 0.0)
    if not exceeds(pressures.needed, pressures.lowest):
        return None
    is_starved = rated and exceeds(STARVED_SHARE * rated, pressures.lowest)
    note_class = OutletStarved if is_starved else OutletUnderPressure
    return note_class(
        outlet=pressures.weakest_position,
        pressure=pressures.lowest,
        rated=rated,
        needs=pressures.needed,
        regulator=_limiting_regulator(pressures),
    )


def _check_heads(pressures: GroupPressures, section: Section, family: Family) -> Iterator[Finding]:
    """Check sprinklers from the catalogue against their maker's range of pressures."""
    leg = pressures.leg
    rated = family.rated_pressure
    weak_below = weak_head_pressure(family)

    note = _required_pressure_note(pressures, section)
    if note:
        yield Finding(leg, note, pressures.needed - pressures.lowest_with_margin)

    body_setting = pressures.group.outlet.cap
    if exceeds(family.min_pressure, body_setting):
        yield Finding(
            leg, equipment_notes.BodiesSetTooLow(setting=body_setting, rated=rated), weak_below - body_setting
        )
    elif exceeds(min_head_pressure(family), body_setting):
        yield Finding(leg, equipment_notes.BodiesSetLow(setting=body_setting, rated=rated), weak_below - body_setting)

    lowest = max(0.0, pressures.lowest)
    regulator = _limiting_regulator(pressures)
    if exceeds(family.min_pressure, lowest):
        short = equipment_notes.HeadShort(
            number=pressures.weakest_position,
            family=family,
            pressure=lowest,
            least=family.min_pressure,
            regulator=regulator,
        )
        yield Finding(leg, short, pressures.needed - pressures.lowest)
    elif exceeds(weak_below, lowest):
        weak = equipment_notes.HeadWeak(
            number=pressures.weakest_position, pressure=lowest, rated=rated, regulator=regulator
        )
        yield Finding(leg, weak, pressures.needed - pressures.lowest)

    highest = min(pressures.highest, body_setting)
    mists_above = max(family.max_pressure, MAX_HEAD_SHARE * rated)
    if exceeds(highest, mists_above):
        yield Finding(leg, equipment_notes.HeadsMist(pressure=highest, rated=rated), highest - mists_above)


def _check_bodies(pressures: GroupPressures, head: Head) -> Iterator[Finding]:
    """Check the pressure that reaches a group's bodies, before any regulator in them lowers it."""
    body = head.body_rating(regulated=pressures.group.outlet.cap < inf)
    if exceeds(pressures.highest, body.max_pressure):
        too_high = equipment_notes.BodyOverRating(
            part=body, pressure=pressures.highest, allowed=body.max_pressure, running=True, rated=head.rated_pressure
        )
        yield Finding(pressures.leg, too_high, pressures.highest - body.max_pressure)


def _check_emitters(pressures: GroupPressures, section: Section, rows: Rows, from_tank: bool) -> Iterator[Finding]:
    """Check the weakest emitter of a header's rows of dripline."""
    leg = pressures.leg
    row_number = pressures.weakest_position
    lowest = pressures.lowest
    required = section.required_pressure
    if lowest < DRY_BELOW:
        yield Finding(leg, equipment_notes.RowRunsDry(number=row_number), pressures.needed - lowest)

    if exceeds(pressures.needed, lowest):
        short = equipment_notes.EmitterShort(
            number=row_number,
            pressure=max(0.0, lowest),
            least=pressures.needed,
            regulator=_limiting_regulator(pressures),
        )
        yield Finding(leg, short, pressures.needed - lowest)
    elif required is not None and pressures.lowest_with_margin < required:
        tight = equipment_notes.EmitterTight(number=row_number, pressure=lowest, least=required)
        yield Finding(leg, tight, required - pressures.lowest_with_margin)

    # From a tank, a line is allowed to run under its maker's minimum, at a price.
    makers_minimum = rows.dripline.min_pressure
    if min_emitter_pressure(rows, from_tank) < makers_minimum and exceeds(makers_minimum, lowest):
        yield Finding(leg, equipment_notes.ClogsEasily(least=makers_minimum), 0.0)


def _check_drippers(pressures: GroupPressures, section: Section, emitter: Emitter) -> Iterator[Finding]:
    """Check the weakest of the emitters from the catalogue that are punched into a pipe."""
    note = _required_pressure_note(pressures, section)
    if note:
        yield Finding(pressures.leg, note, pressures.needed - pressures.lowest_with_margin)
    if exceeds(emitter.min_pressure, pressures.lowest):
        short = equipment_notes.DripperShort(
            number=pressures.weakest_position,
            emitter=emitter,
            pressure=max(0.0, pressures.lowest),
            least=emitter.min_pressure,
            regulator=_limiting_regulator(pressures),
        )
        yield Finding(pressures.leg, short, pressures.needed - pressures.lowest)


def _larger_pipe_gives(pressures: GroupPressures, needed: float) -> bool:
    """Return whether a group's nozzles would get this pressure but for the friction on the way."""
    with_large_pipe = pressures.lowest + pressures.to_end.margin / FRICTION_MARGIN - UNAVOIDABLE_FRICTION
    return needed <= min(pressures.group.outlet.cap, with_large_pipe)


def _check_set_radius(pressures: GroupPressures, head: Head) -> Iterator[Finding]:
    """Check that the weakest head throws as far as it is set to. If not, the ground beyond its throw stays dry."""
    set_radius = pressures.group.set_radius
    if not set_radius:
        return
    at_nozzle = max(0.0, min(pressures.lowest, pressures.group.outlet.cap))
    needed = pressure_for_set_radius(pressures.group)
    radius = head.throw(at_nozzle)
    if not radius or not exceeds(needed, at_nozzle):
        return
    kind = equipment_notes.ShortOfSetRadius
    deficit = PSI * (1 - radius / set_radius)
    if _larger_pipe_gives(pressures, needed):
        kind = equipment_notes.FrictionShortensThrow
        deficit = needed - pressures.lowest
    note = kind(number=pressures.weakest_position, pressure=at_nozzle, radius=radius, set_radius=set_radius)
    yield Finding(pressures.leg, note, deficit)


def _check_coverage(pressures: GroupPressures, head: Head, spacing: float) -> Iterator[Finding]:
    """Check that the weakest head throws as far as its neighbour."""
    set_radius = pressures.group.set_radius or inf
    radius = min(set_radius, head.throw(min(pressures.lowest, pressures.group.outlet.cap)) or 0.0)
    if not radius or not exceeds(spacing, MAX_SPACING_RATIO * radius):
        return
    needed = head.pressure_to_throw(spacing / MAX_SPACING_RATIO)
    if spacing <= MAX_SPACING_RATIO * set_radius and _larger_pipe_gives(pressures, needed):
        fall_short = equipment_notes.HeadsFallShort(spacing=spacing, radius=radius)
        yield Finding(pressures.leg, fall_short, needed - pressures.lowest)
    else:
        # No pressure cures it, so the deficit serves only to rank such notes by the size of the gap.
        too_far = equipment_notes.HeadsTooFar(spacing=spacing, radius=radius)
        yield Finding(pressures.leg, too_far, PSI * (1 - radius / spacing))


class _OutletShare(NamedTuple):
    """How much of its rated pressure one outlet gets. These sort by that share."""

    share: float
    leg: int
    pressure: float
    rated: float
    is_head: bool

    @property
    def has_enough(self) -> bool:
        """Whether it is a head with its rated pressure, which waters as it should whatever the others get."""
        return self.is_head and not exceeds(1.0, self.share)


def _check_evenness(groups: Sequence[GroupPressures]) -> Iterator[Finding]:
    """Compare the zone's weakest outlet with its strongest, each against its own rated pressure."""
    shares = []
    for pressures in groups:
        outlet = pressures.group.outlet
        if outlet.rated_pressure:
            for pressure in (pressures.lowest, pressures.highest):
                share = min(pressure, outlet.cap) / outlet.rated_pressure
                is_head = pressures.group.head is not None
                shares.append(_OutletShare(share, pressures.leg, pressure, outlet.rated_pressure, is_head))
    weakest = min((outlet for outlet in shares if not outlet.has_enough), default=None)
    if weakest is None:
        return
    strongest = max(shares)
    if strongest.pressure >= DRY_BELOW and is_uneven(weakest.share, strongest.share):
        uneven = UnevenPressure(
            pressure=max(0.0, weakest.pressure),
            rated=weakest.rated,
            highest=strongest.pressure,
            highest_rated=strongest.rated,
        )
        even_share = MIN_EVEN_SHARE * strongest.share
        if weakest.is_head:
            even_share = min(even_share, 1.0)
        deficit = (even_share - weakest.share) * weakest.rated
        yield Finding(weakest.leg, uneven, deficit, strongest.leg)
