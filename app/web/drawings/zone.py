"""A diagram of one segment of a plan, with its sprinkler heads, plain outlets or rows of drip. It is not to scale.

A segment may fork into several arms. A stop is a place on an arm where an outlet or a row takes water.
"""

from collections.abc import Sequence
from math import cos, radians, sin
from typing import NamedTuple

from app.catalog.heads import FULL_CIRCLE, Head
from app.report.display import Display
from app.service.system.results import SectionResult
from app.units import PRESSURE
from app.web.drawings.elements import Label

_WIDTH = 320
_FORK_X = 34
_END_X = 296

_ARM_HEIGHT = 62
_MAX_STOP_SPACING = 72.0
_MIN_SPACING_FOR_LABELS = 26
_MAX_SPRAY_RADIUS = 22.0

_HEADER_X = _FORK_X + 12
_ROW_END_X = _END_X - 20
_ROW_HEIGHT = 7
_MAX_WIDELY_SPACED_ROWS = 8

# Where there are more than these, this many are drawn to stand for them all.
_MAX_STOPS_PER_ARM = 24
_MAX_ROWS = 24


class Diagram(NamedTuple):
    """The diagram's parts. `pipe`, `water` (the heads' spray) and `lines` (the rows of drip) are SVG paths."""

    height: int
    pipe: str
    water: str
    lines: str
    dots: Sequence[tuple[float, float]]
    labels: Sequence[Label]
    weakest: tuple[float, float] | None  # Where to ring the outlet or row with the least pressure.
    width: int = _WIDTH


def segment_diagram(result: SectionResult, weakest: int | None, show: Display) -> Diagram:
    """Return a segment's diagram. `weakest` is the number of the stop to ring, counting from 1 over all the arms."""
    weakest_index = None if weakest is None else weakest - 1
    if result.section.rows:
        return _rows_diagram(result, weakest_index, show)
    return _outlets_diagram(result, weakest_index, show)


def _outlets_diagram(result: SectionResult, weakest: int | None, show: Display) -> Diagram:
    """Return the arms one under another, with a dot for each outlet and its pressure where there is room."""
    outlets = list(result.outlets())
    if result.section.has_placed_heads:  # They may be listed in any order, and are drawn in the water's.
        order = sorted(range(len(outlets)), key=result.section.head_distances.__getitem__)
        outlets = [outlets[index] for index in order]
        weakest = None if weakest is None else order.index(weakest)
    stops_per_arm = result.section.positions_per_arm if result.section.groups else [1]
    arm_ys = [28 + _ARM_HEIGHT * arm for arm in range(len(stops_per_arm))]
    spacing = min(_MAX_STOP_SPACING, (_END_X - _FORK_X) / min(stops_per_arm[0], _MAX_STOPS_PER_ARM))
    pipe = _trunk(arm_ys)
    water = ""
    dots = []
    labels = []
    ring = None
    for y, stops in zip(arm_ys, _stops_to_draw(stops_per_arm, _MAX_STOPS_PER_ARM, weakest), strict=True):
        pipe += f"M{_FORK_X} {y}h{spacing * len(stops):.1f}"
        for position, stop in enumerate(stops, 1):
            outlet = outlets[stop]
            x = round(_FORK_X + spacing * position, 1)
            dots.append((x, y))
            if outlet.head and outlet.flow:
                water += _spray(outlet.head, x, y, min(_MAX_SPRAY_RADIUS, spacing * 0.48))
            if stop == weakest:
                ring = (x, y)
            if spacing >= _MIN_SPACING_FOR_LABELS or stop == weakest:
                labels.append(Label(_pressure_figure(outlet.pressure, show), x, y + 22))
    return Diagram(height=arm_ys[-1] + 27, pipe=pipe, water=water, lines="", dots=dots, labels=labels, weakest=ring)


def _rows_diagram(result: SectionResult, weakest: int | None, show: Display) -> Diagram:
    """Return a header pipe down the page for each arm, with its rows of drip across the page."""
    rows = list(result.rows())
    stops_per_arm = result.section.positions_per_arm
    max_rows_per_arm = max(2, _MAX_ROWS // len(stops_per_arm))
    spacing = _ROW_HEIGHT if len(rows) > _MAX_WIDELY_SPACED_ROWS else 2 * _ROW_HEIGHT
    arm_ys = []
    headers = ""
    lines = ""
    labels = []
    ring = None
    y = 14
    for stops in _stops_to_draw(stops_per_arm, max_rows_per_arm, weakest):
        arm_ys.append(y)
        headers += f"M{_FORK_X} {y}H{_HEADER_X}v{spacing * len(stops)}"
        for stop in stops:
            y += spacing
            lines += f"M{_HEADER_X} {y}H{_ROW_END_X}"
            if stop == weakest:
                ring = (float(_ROW_END_X), float(y))
                lowest = min(row.lowest_pressure for row in rows)
                labels.append(Label(_pressure_figure(lowest, show), _END_X + 6.0, y + 4.0))
        y += 2 * _ROW_HEIGHT
    return Diagram(height=y, pipe=_trunk(arm_ys) + headers, water="", lines=lines, dots=[], labels=labels, weakest=ring)


def _stops_to_draw(stops_per_arm: Sequence[int], limit: int, weakest: int | None) -> list[list[int]]:
    """Return the indexes of the stops to draw on each arm, counting over all the arms."""
    arms = []
    start = 0
    for count in stops_per_arm:
        arms.append(_sample(range(start, start + count), limit, weakest))
        start += count
    return arms


def _sample(stops: range, limit: int, keep: int | None) -> list[int]:
    """Return at most `limit` evenly spread stops. If `keep` is one of the stops, the nearest gives way to it.

    >>> _sample(range(10, 19), 3, None), _sample(range(10, 19), 3, 15)
    ([10, 14, 18], [10, 15, 18])
    """
    if len(stops) <= limit:
        return list(stops)
    sample = [stops[round(step * (len(stops) - 1) / (limit - 1))] for step in range(limit)]
    if keep is not None and keep in stops:
        nearest = min(sample, key=lambda stop: abs(stop - keep))
        sample[sample.index(nearest)] = keep
    return sample


def _spray(head: Head, x: float, y: float, radius: float) -> str:
    """Return the path of what a head wets, facing up the page: a sector of a circle, or a strip if it has no arc."""
    if head.arc is None:
        return f"M{x - radius:.1f} {y}h{2 * radius:.1f}v{-radius / 2:.1f}h{-2 * radius:.1f}z"
    # SVG draws nothing for an arc that ends where it starts, so a full circle is left slightly open.
    half_angle = radians(min(head.arc, FULL_CIRCLE - 0.5)) / 2
    dx = radius * sin(half_angle)
    dy = radius * cos(half_angle)
    large_arc_flag = int(head.arc > FULL_CIRCLE / 2)
    return f"M{x:.1f} {y}l{-dx:.1f} {-dy:.1f}a{radius:.1f} {radius:.1f} 0 {large_arc_flag} 1 {2 * dx:.1f} 0z"


def _trunk(arm_ys: Sequence[float]) -> str:
    """Return the path of the pipe that comes in from the left and feeds every arm."""
    return f"M8 {arm_ys[0]}H{_FORK_X}V{arm_ys[-1]}"


def _pressure_figure(pressure: float, show: Display) -> str:
    return show.rough(max(0.0, pressure), PRESSURE, unit=False)
