"""The nozzles of placed heads, which are listed as a shop stocks them, whatever arcs they will be set to."""

from collections import defaultdict
from collections.abc import Sequence

from app.catalog.heads import Head, Nozzle
from app.service.parts.items import Basket, Item, PartType
from app.service.system.layout import Leg
from app.service.system.section import Group


def is_listed_by_shelf_name(group: Group) -> bool:
    """Return whether a group is a placed head from the catalogue."""
    return bool(group.place and group.head and group.head.nozzle)


def is_sold_with_body(group: Group) -> bool:
    """Return whether the shelf name that a group is listed by stands for its body too, as a plain rotor's does."""
    return is_listed_by_shelf_name(group) and bool(group.head and group.head.is_rotor) and not group.outlet.is_capped


def add_shelf_nozzles(basket: Basket, legs: Sequence[Leg]) -> None:
    """Add one line for each thing on the shelf. The line has an arc only if all of its heads are set to that one."""
    found: dict[tuple[PartType, Nozzle | None, str], list[tuple[Head, str]]] = defaultdict(list)
    for leg in legs:
        for group in leg.groups:
            if group.head and is_listed_by_shelf_name(group):
                part_type = PartType.WHOLE_HEAD if is_sold_with_body(group) else PartType.SHELF_NOZZLE
                found[part_type, group.head.nozzle, group.head.shelf_name or ""].append((group.head, leg.name))

    for part_type, nozzle, shelf_name in sorted(found, key=lambda key: key[2]):
        uses = found[part_type, nozzle, shelf_name]
        head = uses[0][0]
        if any(other.arc != head.arc for other, _ in uses):
            head = head._replace(arc=None)
        for _, segment_name in uses:
            basket.add(Item(part_type, name=shelf_name, head=head), 1, segment_name)
