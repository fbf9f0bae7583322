"""The parts for whatever a pipe feeds: heads with their bodies, plain outlets, taps, emitters and rows of drip."""

from math import ceil

from app.catalog.heads import Head
from app.service.parts.emitters import OUTLET_THREAD, STAKE_SPACING, add_emitters
from app.service.parts.items import ROUNDING_SLACK, Basket, Item, PartType
from app.service.parts.nozzles import is_listed_by_shelf_name, is_sold_with_body
from app.service.system.layout import Leg
from app.service.system.section import Group, Rows
from app.units import FOOT, GPM

MAX_EMITTER_FLOW = 0.2 * GPM  # A plain outlet that gives less is a drip emitter, which can be punched into tubing.
TAPE_STAKE_SPACING = 20 * FOOT

_TAP_THREAD = "3/4"
_POP_UP_TYPES = ("rotor", "rotary", "spray")  # A user's own head of one of these types is taken to be a pop-up.


def add_outlets(basket: Basket, leg: Leg, *, feeds_more_pipe: bool, is_tap: bool) -> None:
    """Add a leg's outlets, the fittings that they stand on, and whatever closes the leg's end.

    `is_tap` says that its zone is opened by hand, so that its plain outlets are taps.
    """
    pipe = leg.segment.pipe
    if is_tap and pipe.material.is_garden_hose and leg.position_count == 1 and not feeds_more_pipe:
        return  # Whatever the hose feeds screws on to its end.

    is_closed = feeds_more_pipe or leg.section.open_end
    for group in leg.groups:
        thread = _add_group(basket, leg, group, is_tap=is_tap)
        if not thread:
            continue
        tees = group.quantity
        if group is leg.groups[-1] and not feeds_more_pipe:  # The last outlet stands on an elbow, which ends the pipe.
            basket.add(Item(PartType.OUTLET_ELBOW, pipe, name=thread), 1, leg.name)
            tees -= 1
            is_closed = True
        basket.add(Item(PartType.OUTLET_TEE, pipe, name=thread), tees, leg.name)

    if not is_closed:
        cap = PartType.FLUSH_CAP if leg.groups else PartType.CAP
        basket.add(Item(cap, pipe), 1, leg.name)


def _add_group(basket: Basket, leg: Leg, group: Group, *, is_tap: bool) -> str | None:
    """Add a group of like outlets. Return the thread of the fitting that each still needs in the pipe, if any."""
    section = leg.section
    if section.rows:
        _add_rows(basket, leg, section.rows, group.quantity * section.rows.lines)
        return None
    if section.hole:
        basket.add_tool(Item(PartType.DRILL_BIT, size=section.hole))
        return None
    if group.head:
        return _add_heads(basket, group.head, group, leg.name)
    if section.emitter:
        return add_emitters(basket, leg, section.emitter, group.quantity)
    return _add_plain_outlets(basket, leg, group, is_tap=is_tap)


def _add_plain_outlets(basket: Basket, leg: Leg, group: Group, *, is_tap: bool) -> str | None:
    """Add outlets that are known only by their flow. Return their risers' thread, or None if they are punched in."""
    outlet = group.outlet
    is_emitter = outlet.rated_flow < MAX_EMITTER_FLOW
    if is_tap:
        item = Item(PartType.TAP, name=_TAP_THREAD)
        thread = _TAP_THREAD
    else:
        thing = PartType.EMITTER if is_emitter else PartType.OUTLET
        item = Item(thing, flow=outlet.rated_flow, pressure=outlet.rated_pressure)
        thread = OUTLET_THREAD
    basket.add(item, group.quantity, leg.name)

    if is_emitter and leg.segment.pipe.material.is_punched:
        basket.add_tool(Item(PartType.PUNCH))
        return None
    if outlet.is_capped:
        basket.add(Item(PartType.HEAD_REGULATOR, name=OUTLET_THREAD, pressure=outlet.cap), group.quantity, leg.name)
    basket.add(Item(PartType.RISER, name=thread), group.quantity, leg.name)
    return thread


def _add_heads(basket: Basket, head: Head, group: Group, use: str) -> str:
    """Add sprinkler heads with their bodies, regulators and links to the pipe. Return the thread of those links."""
    family = head.family
    count = group.quantity
    regulator = group.outlet.cap if group.outlet.is_capped else None
    if family:
        thread = family.thread
        pops_up = family.pops_up
        if not is_listed_by_shelf_name(group):
            basket.add(Item(PartType.NOZZLE, head=head), count, use)
    else:
        thread = OUTLET_THREAD
        pops_up = head.type in _POP_UP_TYPES
        basket.add(Item(PartType.OWN_HEAD, head=head), count, use)

    # The catalogue's pop-ups are sold with a regulator built in. Any other head needs a separate one under it.
    has_regulator_built_in = bool(regulator and family and pops_up)
    if family and family.body and not is_sold_with_body(group):
        if has_regulator_built_in:
            basket.add(Item(PartType.REGULATED_BODY, name=family.body, pressure=regulator), count, use)
        else:
            basket.add(Item(PartType.BODY, name=family.body), count, use)
    if regulator and not has_regulator_built_in:
        basket.add(Item(PartType.HEAD_REGULATOR, name=thread, pressure=regulator), count, use)

    link = PartType.SWING_JOINT if pops_up else PartType.RISER
    basket.add(Item(link, name=thread), count, use)
    return thread


def _add_rows(basket: Basket, leg: Leg, rows: Rows, lines: int) -> None:
    """Add this many lines of drip, with everything that starts, joins, ends and holds them."""
    dripline = rows.dripline
    total_length = lines * rows.length
    if dripline.kind == "tubing":  # Plain tubing has its emitters punched in by hand.
        roll = Item(PartType.DRIPLINE, dripline=dripline)
        basket.add(Item(PartType.EMITTER, flow=rows.emitter_flow), lines * rows.emitters_per_line, leg.name)
        basket.add_tool(Item(PartType.PUNCH))
    else:  # Emitters that are built in come at one flow and spacing on a roll.
        roll = Item(PartType.DRIPLINE, dripline=dripline, flow=rows.emitter_flow, size=rows.emitter_spacing)
    basket.add(roll, total_length, leg.name, sold_in=dripline.rolls)

    header_pipe = leg.segment.pipe
    if header_pipe.material.is_punched:
        basket.add(Item(PartType.START, header_pipe, dripline=dripline), lines, leg.name)
        basket.add_tool(Item(PartType.PUNCH))
    else:
        basket.add(Item(PartType.OUTLET_TEE, header_pipe, name=OUTLET_THREAD), lines, leg.name)
        basket.add(Item(PartType.RISER, name=OUTLET_THREAD), lines, leg.name)
        basket.add(Item(PartType.THREADED_START, name=OUTLET_THREAD, dripline=dripline), lines, leg.name)
    basket.add(Item(PartType.LINE_END, dripline=dripline), lines, leg.name)

    couplers = int(total_length / basket.piece_length(roll))  # One goes wherever a roll runs out.
    basket.add(Item(PartType.LINE_COUPLER, dripline=dripline), couplers, leg.name)

    stake_spacing = TAPE_STAKE_SPACING if dripline.kind == "tape" else STAKE_SPACING
    stakes_per_line = ceil(rows.length / stake_spacing * ROUNDING_SLACK)
    basket.add(Item(PartType.STAKE), lines * stakes_per_line, leg.name)
