"""The plan as a drawn tree, each segment with its worst status in any zone."""

from typing import NamedTuple

from app.report.display import Display
from app.service.notes import Note, Verdict, verdict
from app.service.system import SystemResult
from app.units import LENGTH, VELOCITY

_ROW, _TOP, _LEFT, _WIDEST = 46, 14, 10, 72


class TreeRow(NamedTuple):
    name: str
    details: str
    verdict: Verdict
    x: float
    y: int
    path: str


def tree_rows(result: SystemResult, show: Display) -> list[TreeRow]:
    legs = result.plan.legs
    notes: dict[str, list[Note]] = {leg.name: [] for leg in legs}
    fastest = dict.fromkeys(notes, 0.0)
    for each in (each for zone in result.zones for each in zone.legs):
        notes[each.leg.name] += each.notes
        fastest[each.leg.name] = max(fastest[each.leg.name], each.check.velocity)
    depths = {-1: 0}
    for index, leg in enumerate(legs):
        depths[index] = depths[leg.parent] + 1
    indent = min(22.0, _WIDEST / max(depths.values()))
    places = {index: (round(_LEFT + depth * indent, 1), _TOP + (index + 1) * _ROW) for index, depth in depths.items()}
    rows = []
    for index, leg in enumerate(legs):
        (x0, y0), (x, y) = places[leg.parent], places[index]
        figures = (
            show.size(leg.segment.pipe),
            show.text(leg.segment.length, LENGTH),
            show.text(fastest[leg.name], VELOCITY),
        )
        name = leg.name if len(leg.name) <= 22 else f"{leg.name[:21]}…"
        rows.append(TreeRow(name, " · ".join(figures), verdict(notes[leg.name]), x, y, f"M{x0} {y0}V{y}H{x}"))
    return rows
