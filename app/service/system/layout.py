"""Lays sections out into legs, which are plain pipes with evenly spaced outlets.

The solver, the checks and the export see only legs, so only this module has to know how leads, arms and placed
heads are built.
"""

from collections.abc import Iterator, Sequence
from dataclasses import field, replace
from typing import NamedTuple

from app.catalog.materials import MATERIALS
from app.catalog.pipes import Pipe
from app.catalog.ratings import INLINE_REGULATOR, Rating
from app.hydraulics import friction
from app.hydraulics.dripline import EmitterLine, LineBank, LineTable
from app.hydraulics.liquids import Liquid
from app.hydraulics.outlet import NO_OUTLETS, OutletBank, Outlets, open_end
from app.service.pipe.segment import Segment
from app.service.records import record
from app.service.system.downstream import ShutOff, find_shut_offs
from app.service.system.regulators import regulator_kinds
from app.service.system.section import Group, Rows, Section

_OPEN_END_VELOCITY = 1.0  # m/s. This is only the solver's first guess.

_NO_PIPE = 1e-6  # m. Less than this is left over only by rounding.


class SizeSlot(NamedTuple):
    """One pipe size that can be chosen: a section's own, or that of its arms. Several legs may share it."""

    section_name: str
    for_arms: bool


@record
class Leg:
    """One unbranched pipe.

    A simple section is one leg. A section with a lead or arms is a leg for its inlet and lead, which is called arm 0,
    followed by a leg for each arm. A section with placed heads is a chain: a leg that ends at each head, and one for
    any pipe after the last. Those are numbered as arms are, from 0.
    """

    section: Section
    parent: int  # The index, in the same list, of the leg that feeds it, or −1 for the supply.
    segment: Segment
    slot: SizeSlot
    shut_off: ShutOff
    regulator: float | None = None
    regulator_kind: Rating = INLINE_REGULATOR
    arm: int = 0
    positions_before: int = 0  # How many of the section's positions come before its own, in the user's order.
    groups: tuple[Group, ...] = ()
    outlet_bank: OutletBank = field(default=NO_OUTLETS, compare=False)  # Its outlets, as the solver takes them.
    feeds_open_end: bool = False  # Whether it leads to an open end.

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def position_count(self) -> int:
        """The number of positions at which water leaves this leg. An open end is one."""
        return len(self.outlet_bank.rated_flows)

    @property
    def is_auto(self) -> bool:
        """Whether the user left its size for us to choose."""
        if self.slot.for_arms:
            return self.section.auto_arms
        return self.section.auto_size

    @property
    def slot_length(self) -> float:
        """The length of all the pipe that shares this leg's size."""
        return self.section.length_of(arms=self.slot.for_arms)

    def with_pipe(self, pipe: Pipe) -> "Leg":
        """Return the same leg in another size of pipe."""
        if pipe is self.segment.pipe:
            return self
        bank = self.outlet_bank
        if self.section.open_end and self.position_count:
            bank = _open_end_outlet(pipe)
        return replace(self, segment=self.segment.with_pipe(pipe), outlet_bank=bank)


def lay_out(sections: Sequence[Section], liquid: Liquid) -> tuple[Leg, ...]:
    """Return the legs of all the sections. Both lists are in depth-first order."""
    feeds_open_end, can_be_shut = _find_open_ends(sections)
    shut_offs = find_shut_offs(sections)
    kinds = regulator_kinds(sections)
    tables: dict[Rows, LineTable] = {}  # Sections with the same rows share one table of solutions.
    last_legs = {-1: -1}  # The index of each section's last leg, which feeds its children.
    legs: list[Leg] = []
    for index, section in enumerate(sections):
        segment = section.segment
        if not can_be_shut[index]:
            segment = replace(segment, never_shut=True)
        inlet = Leg(
            section=section,
            parent=last_legs[section.parent],
            segment=segment,
            slot=SizeSlot(section.name, for_arms=False),
            shut_off=shut_offs[index],
            regulator=section.regulator,
            regulator_kind=kinds[section.name],
            feeds_open_end=feeds_open_end[index],
        )
        table = None
        if section.rows:
            if section.rows not in tables:
                tables[section.rows] = LineTable(_line_model(section.rows, liquid))
            table = tables[section.rows]
        legs.extend(_section_legs(inlet, len(legs), table))
        last_legs[index] = len(legs) - 1
    return tuple(legs)


def _find_open_ends(sections: Sequence[Section]) -> tuple[list[bool], list[bool]]:
    """Return, for each section, whether it leads to an open end, and whether it leads to anything that can be shut."""
    # The extra entry at the end is the supply's, whose index is −1.
    feeds_open_end = [False] * (len(sections) + 1)
    can_be_shut = [False] * (len(sections) + 1)
    for index in reversed(range(len(sections))):
        section = sections[index]
        if section.open_end:
            feeds_open_end[index] = True
        if section.groups or not feeds_open_end[index]:
            can_be_shut[index] = True
        feeds_open_end[section.parent] |= feeds_open_end[index]
        can_be_shut[section.parent] |= can_be_shut[index]
    return feeds_open_end, can_be_shut


def _section_legs(inlet: Leg, inlet_index: int, table: LineTable | None) -> Iterator[Leg]:
    """Yield the legs of one section, given a leg that has all of its pipe and none of its outlets."""
    section = inlet.section
    has_lead = section.lead and section.groups
    if section.has_placed_heads:
        yield from _chain_legs(inlet, inlet_index)
    elif has_lead or section.arm_pipe or section.arms > 1:
        yield replace(inlet, segment=_part_of_pipe(inlet, section.lead))
        yield from _arm_legs(inlet, inlet_index, table)
    elif section.groups or section.open_end:
        bank = _solver_outlets(section, section.groups, inlet.segment.pipe, table)
        yield replace(inlet, groups=section.groups, outlet_bank=bank)
    else:
        yield inlet


def _arm_legs(inlet: Leg, inlet_index: int, table: LineTable | None) -> Iterator[Leg]:
    """Yield a leg for each arm. The pipe after the lead is shared out in proportion to the arms' positions."""
    section = inlet.section
    pipe = section.arm_pipe or inlet.segment.pipe
    positions_before = 0
    for arm, positions in enumerate(section.positions_per_arm, 1):
        length = inlet.segment.length - section.lead
        if positions:
            length *= positions / section.position_count
        segment = _later_pipe(inlet, length, pipe)
        groups = tuple(_slice_groups(section.groups, positions_before, positions_before + positions))
        yield Leg(
            section=section,
            parent=inlet_index,
            segment=segment,
            slot=SizeSlot(section.name, for_arms=section.arm_pipe is not None),
            shut_off=inlet.shut_off,
            arm=arm,
            positions_before=positions_before,
            groups=groups,
            outlet_bank=_solver_outlets(section, groups, pipe, table),
            feeds_open_end=inlet.feeds_open_end,
        )
        positions_before += positions


def _chain_legs(inlet: Leg, inlet_index: int) -> Iterator[Leg]:
    """Yield a leg that ends at each placed head, in the water's order, and one for any pipe that goes on from there."""
    section = inlet.section
    distances = section.head_distances
    passed = 0.0
    for link, position in enumerate(sorted(range(len(distances)), key=distances.__getitem__)):
        group = section.groups[position]
        leg = _chain_link(inlet, inlet_index, link, distances[position] - passed)
        bank = Outlets([(group.outlet, group.quantity)])
        yield replace(leg, positions_before=position, groups=(group,), outlet_bank=bank)
        passed = distances[position]
    if inlet.segment.length - passed > _NO_PIPE:
        yield _chain_link(inlet, inlet_index, len(distances), inlet.segment.length - passed)


def _chain_link(inlet: Leg, inlet_index: int, link: int, length: float) -> Leg:
    """Return one leg of a chain, with no outlet yet. The links are counted from 0."""
    if link == 0:
        return replace(inlet, segment=_part_of_pipe(inlet, length))
    segment = _later_pipe(inlet, length, inlet.segment.pipe)
    return replace(inlet, parent=inlet_index + link - 1, segment=segment, regulator=None, arm=link)


def _later_pipe(inlet: Leg, length: float, pipe: Pipe) -> Segment:
    """Return a part of a section that comes after its inlet, where all its fittings, its meter and its devices are."""
    return replace(_part_of_pipe(inlet, length), pipe=pipe, fittings=(), meter=None, device_loss=0.0, devices=())


def _part_of_pipe(inlet: Leg, length: float) -> Segment:
    """Return this much of a section's pipe, with its share of the extra length and of the rise."""
    whole = inlet.segment
    return replace(
        whole,
        length=length,
        extra_length=whole.extra_length * length / whole.length,
        rise=whole.rise * length / inlet.section.length_to_arm_end,
    )


def _slice_groups(groups: Sequence[Group], start: int, end: int) -> Iterator[Group]:
    """Yield the parts of the groups that lie from position `start` up to, but not including, `end`."""
    group_start = 0
    for group in groups:
        group_end = group_start + group.quantity
        overlap = min(end, group_end) - max(start, group_start)
        if overlap > 0:
            yield group._replace(quantity=overlap)
        group_start = group_end


def _solver_outlets(section: Section, groups: Sequence[Group], pipe: Pipe, table: LineTable | None) -> OutletBank:
    """Return one leg's outlets in the form that the solver takes."""
    if table and section.rows:
        return LineBank(table, groups[0].quantity, section.rows.lines)
    if section.open_end:
        return _open_end_outlet(pipe)
    return Outlets([(group.outlet, group.quantity) for group in groups])


def _open_end_outlet(pipe: Pipe) -> OutletBank:
    usual_flow = friction.flow_at_velocity(_OPEN_END_VELOCITY, pipe.bore)
    return Outlets([(open_end(usual_flow), 1)])


def _line_model(rows: Rows, liquid: Liquid) -> EmitterLine:
    """Return the hydraulic model of one of the rows' lines of dripline."""
    bore = rows.dripline.bore
    return EmitterLine(
        emitter=rows.emitter,
        count=rows.emitters_per_line,
        spacing=rows.emitter_spacing,
        climb=liquid.weight * rows.rise / rows.length,
        friction=friction.darcy_weisbach(bore, MATERIALS["drip"].roughness, liquid),
        barb_coefficient=rows.dripline.barb_k
        * liquid.density
        / 2
        * friction.velocity(1.0, bore) ** 2,  # K ρ V² / 2, at 1 m³/s.
    )
