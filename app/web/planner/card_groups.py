"""Gathers the cards of a long or a designed plan into groups: one for each zone, and one for the mainline."""

from collections import defaultdict
from typing import NamedTuple

from app.web.planner import cards
from app.web.planner.editor import Editor

_MAX_UNGROUPED_CARDS = 12
_MAINLINE = "Mainline"


class CardGroup(NamedTuple):
    """Cards that are listed together. A group of one is listed as that card."""

    name: str
    indexes: list[int]


def card_groups(editor: Editor) -> list[CardGroup]:
    """Return the groups in the order of their first cards. Every card is in just one."""
    zones = _zone_of_each_card(editor)
    is_grouped = any(zones) and (editor.has_routes or len(zones) > _MAX_UNGROUPED_CARDS)

    # Members are gathered by the name of their zone, which is blank for the mainline.
    members = defaultdict[str, list[int]](list)
    groups = []
    for index, (card, zone) in enumerate(zip(editor.cards, zones, strict=True)):
        if is_grouped and (zone or cards.kind_of(card) == "pipe"):
            members[zone].append(index)
        else:
            groups.append(CardGroup(editor.name(index), [index]))
    groups += [CardGroup(zone or _MAINLINE, indexes) for zone, indexes in members.items()]
    return sorted(groups, key=lambda group: group.indexes[0])


def _zone_of_each_card(editor: Editor) -> list[str]:
    """Return the zone that each card lies in, or a blank. This is much quicker than reading the cards into a plan."""
    zones: dict[int | None, str] = {None: ""}
    for index in range(len(editor.cards)):
        unknown = []
        current: int | None = index
        while current is not None and current not in zones:
            zones[current] = ""  # If the cards are in a loop, the walk ends when it comes back here.
            unknown.append(current)
            current = editor.feeder(current)
        zone = zones[current]
        for beyond in reversed(unknown):
            zone = cards.zone_started(editor.cards[beyond]) or zone
            zones[beyond] = zone
    return [zones[index] for index in range(len(editor.cards))]
