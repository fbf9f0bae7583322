"""The plan as a drawn tree, each segment with its worst status in any zone."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from app.report.display import Display, short
from app.service.notes import Note, Verdict, verdict
from app.service.system.judge import SystemResult
from app.service.system.plan import Leg
from app.units import LENGTH, VELOCITY

_ROW, _TOP, _LEFT, _WIDEST = 46, 14, 10, 72


class TreeRow(NamedTuple):
    name: str
    details: str
    verdict: Verdict
    x: float
    y: int
    path: str


def _depths(legs: Sequence[Leg]) -> dict[int, int]:
    """Each leg's indent, in drawing order. A mainline that carries on comes after its branches, and straight down."""
    sizes = [1] * (len(legs) + 1)  # Of each leg's subtree; the supply's is last.
    children: dict[int, list[int]] = defaultdict(list)
    for index in reversed(range(len(legs))):
        sizes[legs[index].parent] += sizes[index]
        children[legs[index].parent].insert(0, index)
    depths, stack = {}, [(-1, 0)]
    while stack:
        index, depth = stack.pop()
        depths[index] = depth
        trunk = max((child for child in children[index] if sizes[child] > 1), key=sizes.__getitem__, default=None)
        if trunk is not None:
            stack.append((trunk, depth))
        stack += [(child, depth + 1) for child in reversed(children[index]) if child != trunk]
    return depths


def tree_rows(result: SystemResult, show: Display) -> list[TreeRow]:
    legs = result.plan.legs
    notes: dict[str, list[Note]] = {leg.name: [] for leg in legs}
    fastest = dict.fromkeys(notes, 0.0)
    for each in (each for zone in result.zones for each in zone.legs):
        notes[each.leg.name] += each.notes
        fastest[each.leg.name] = max(fastest[each.leg.name], each.check.velocity)
    depths = _depths(legs)
    indent = min(22.0, _WIDEST / max(depths.values()))
    places = {
        index: (round(_LEFT + depth * indent, 1), _TOP + row * _ROW)
        for row, (index, depth) in enumerate(depths.items())
    }
    rows = []
    for index in list(depths)[1:]:
        leg = legs[index]
        (x0, y0), (x, y) = places[leg.parent], places[index]
        figures = (
            show.size(leg.segment.pipe),
            show.text(leg.segment.length, LENGTH),
            show.text(fastest[leg.name], VELOCITY),
        )
        name = short(leg.name, 22)
        rows.append(TreeRow(name, " · ".join(figures), verdict(notes[leg.name]), x, y, f"M{x0} {y0}V{y}H{x}"))
    return rows
