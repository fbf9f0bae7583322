"""Lays parallel lines of drip over a piece of ground, and groups them into panels that one header can feed."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan2, ceil, degrees, dist
from typing import NamedTuple

import shapely
from shapely import LineString, Polygon, affinity

from app.geometry import Point

_SPACING_SLACK = 0.01  # Ground that is this share of a spacing too wide doesn't get another line.
_MAX_HEADER_STEP = 4  # A header goes on to the next line if that starts within this many spacings.


class Line(NamedTuple):
    """A straight line of drip, which takes its water at `start`."""

    start: Point
    end: Point

    @property
    def length(self) -> float:
        return dist(self.start, self.end)


class _Piece(NamedTuple):
    """A line while the ground is turned so that all lines run along x."""

    y: float
    left: float
    right: float


def long_direction(ground: Polygon) -> float:
    """Return the direction of the long sides of the smallest rectangle that holds this ground.

    >>> long_direction(Polygon([(0, 0), (1, 0), (1, 5), (0, 5)]))
    90.0
    """
    corners = shapely.get_coordinates(shapely.oriented_envelope(ground)).tolist()
    sides = []
    for (x0, y0), (x1, y1) in pairwise(corners):
        direction = round(degrees(atan2(y1 - y0, x1 - x0)), 6) % 180
        sides.append((round(dist((x0, y0), (x1, y1)), 3), -direction))
    return -max(sides)[1]


def lay_lines(
    ground: Polygon, direction: float, *, spacing: float, min_length: float, max_length: float, water_from: Point
) -> list[list[Line]]:
    """Return panels of lines that run in this direction, at most `spacing` apart, and are cut to the ground's outline.

    A header passes the starts of a panel's lines in order, from the corner that is nearest to `water_from`.

    >>> bed = Polygon([(0, 0), (6, 0), (6, 2), (0, 2)])
    >>> lay_lines(bed, 0, spacing=1, min_length=1, max_length=99, water_from=(9, 9))
    [[Line(start=(6.0, 1.5), end=(0.0, 1.5)), Line(start=(6.0, 0.5), end=(0.0, 0.5))]]
    """
    turned = affinity.rotate(ground, -direction, origin=(0, 0))
    source = affinity.rotate(shapely.Point(water_from), -direction, origin=(0, 0))
    rows = [list(_pieces_at(turned, y, min_length, max_length)) for y in _line_levels(turned, spacing)]
    panels = []
    for pieces in _panels(rows, _MAX_HEADER_STEP * spacing):
        lines = _starting_near(pieces, (source.x, source.y))
        turned_back = affinity.rotate(shapely.multilinestrings(lines), direction, origin=(0, 0))
        ends = shapely.get_coordinates(turned_back).reshape(-1, 4).tolist()
        panels.append([Line((x0, y0), (x1, y1)) for x0, y0, x1, y1 in ends])
    return panels


def _line_levels(ground: Polygon, spacing: float) -> list[float]:
    """Return the y of each line. Each is in the middle of an equal band of the ground."""
    _, bottom, _, top = ground.bounds
    count = max(1, ceil((top - bottom) / spacing - _SPACING_SLACK))
    return [bottom + (index + 0.5) * (top - bottom) / count for index in range(count)]


def _pieces_at(ground: Polygon, y: float, min_length: float, max_length: float) -> Iterator[_Piece]:
    """Yield the pieces of one line that lie on the ground, from left to right. One that is too long is cut up."""
    left, _, right, _ = ground.bounds
    crossing = shapely.line_merge(ground.intersection(LineString([(left - 1, y), (right + 1, y)])))
    for start, _, end, _ in sorted(part.bounds for part in shapely.get_parts(crossing)):
        if end - start < min_length * (1 - 1e-6):
            continue
        count = ceil((end - start) / max_length - 1e-6)
        step = (end - start) / count
        for index in range(count):
            yield _Piece(y, start + index * step, start + (index + 1) * step)


def _panels(rows: Sequence[Sequence[_Piece]], max_step: float) -> list[list[_Piece]]:
    """Chain each piece to one in the row before whose left ends, or whose right ends, all lie close together."""
    panels: list[list[_Piece]] = []
    open_panels: list[list[_Piece]] = []
    for row in rows:
        continued = []
        for piece in row:
            panel = next((panel for panel in open_panels if _fed_sides([*panel, piece], max_step)), None)
            if panel is None:
                panel = []
                panels.append(panel)
            else:
                open_panels.remove(panel)
            panel.append(piece)
            continued.append(panel)
        open_panels = continued
    return panels


def _fed_sides(pieces: Sequence[_Piece], max_step: float) -> bool:
    """Return whether a header could pass along the left ends of these pieces, or else along the right ends."""
    last, new = pieces[-2:]
    if min(last.right, new.right) <= max(last.left, new.left):
        return False
    return min(_longest_step(pieces, side) for side in ("left", "right")) <= max_step


def _longest_step(pieces: Sequence[_Piece], side: str) -> float:
    ends = [getattr(piece, side) for piece in pieces]
    return max((abs(second - first) for first, second in pairwise(ends)), default=0.0)


def _starting_near(pieces: Sequence[_Piece], source: Point) -> list[Line]:
    """Return a panel's lines in the order and direction for which the header and the way to it are shortest."""
    choices = []
    for ordered in (pieces, pieces[::-1]):
        choices.append([Line((piece.left, piece.y), (piece.right, piece.y)) for piece in ordered])
        choices.append([Line((piece.right, piece.y), (piece.left, piece.y)) for piece in ordered])

    def cost(lines: list[Line]) -> float:
        steps = [dist(first.start, second.start) for first, second in pairwise(lines)]
        # A long step would leave the ground, so it counts for far more than the way to the header does.
        return round(dist(source, lines[0].start) + 100 * max(steps, default=0.0), 3)

    return min(choices, key=cost)
