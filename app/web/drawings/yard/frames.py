"""Chooses the scale of a map, for the screen and for paper at once.

A map is drawn in units of about one pixel on a phone, in which its symbols and letters have fixed sizes. The same
drawing is given a size in millimetres, which makes it print at a scale that a ruler can read.
"""

from collections.abc import Sequence
from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from app.geometry import Point
from app.units import FOOT, INCH, UnitSystem

MIN_WIDTH = 320
MARGIN = 24
FOOT_ROOM = 26  # Below the bottom margin, for the scale bar.
MIN_HEAD_ROOM = 22  # Heads that are this far apart have room for their numbers.
_HEAD_ROOM = 32  # These have room for their pipes to be seen too.

_MM = 0.001
_MIN_UNIT_ON_PAPER = 0.26 * _MM  # The smallest letters are then 7 points high.
_MIN_EXTENT = 1.0
_SHARE_FOR_HEADS = 0.65  # Of the width of lawn that each head has. The rest is left for labels.
_MAX_CLOSE_UPS = 12

_FEET_TO_THE_INCH = (1, 2, 4, 5, 8, 10, 16, 20, 30, 40, 50, 60, 80, 100, 150, 200, 300, 400, 600, 1000, 2000)
_METRIC_RATIOS = (10, 20, 25, 50, 75, 100, 125, 200, 250, 300, 400, 500, 750, 1000, 1250, 2000, 2500, 5000, 25_000)
USUAL_RATIOS: dict[UnitSystem, Sequence[int]] = {
    "us": [round(feet * FOOT / INCH) for feet in _FEET_TO_THE_INCH],
    "metric": _METRIC_RATIOS,
}


class Room(NamedTuple):
    """The most that the ground may take up: on paper in metres, and on a phone in the drawing's units."""

    paper_width: float
    paper_height: float
    screen_height: float


# With a map's margins and the page's own, each fits both Letter and A4.
WHOLE_PAGE = Room(152 * _MM, 170 * _MM, 470)
PART_OF_A_PAGE = Room(80 * _MM, 62 * _MM, 240)


class Bounds(NamedTuple):
    """A rectangle of ground."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return max(self.right - self.left, _MIN_EXTENT)

    @property
    def height(self) -> float:
        return max(self.top - self.bottom, _MIN_EXTENT)

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top


class Frame(NamedTuple):
    """The ground that one drawing shows, and its scale."""

    bounds: Bounds
    scale: float  # The drawing's units to a metre of ground.
    ratio: int  # How many times larger the ground is than the printed drawing.
    extra_room: float = 0.0  # Below the ground, in the drawing's units.

    @property
    def width(self) -> int:
        return max(MIN_WIDTH, ceil(self.bounds.width * self.scale + 2 * MARGIN - 1e-6))

    @property
    def height(self) -> int:
        return ceil(self.bounds.height * self.scale + 2 * MARGIN + self.extra_room + FOOT_ROOM)

    @property
    def millimetres_per_unit(self) -> float:
        return 1 / (self.scale * self.ratio * _MM)

    def to_page(self, point: Point) -> Point:
        """Return the drawing's coordinates for a point on the ground, which lies in the middle of the drawing."""
        left, bottom, right, top = self.bounds
        x = self.width / 2 + (point[0] - (left + right) / 2) * self.scale
        y = MARGIN + (self.bounds.height / 2 - point[1] + (bottom + top) / 2) * self.scale
        return x, y


def head_spacing(points: Sequence[Point], lawn_area: float) -> float | None:
    """Return a distance that most heads keep from each other and from the labels, or None if there are no two heads."""
    if len(points) < 2:
        return None
    table = np.array(points)
    distances = np.linalg.norm(table[:, None] - table[None], axis=2)
    np.fill_diagonal(distances, np.inf)
    to_nearest = float(np.quantile(distances.min(axis=1), 0.25))
    return max(_MIN_EXTENT, min(to_nearest, _SHARE_FOR_HEADS * sqrt(lawn_area / len(points))))


def overview_frame(bounds: Bounds, spacing: float | None, room: Room, units: UnitSystem) -> Frame:
    """Return the frame for a whole yard. It fits a phone, unless heads that are `spacing` apart need it larger."""
    least_ratio = max(bounds.width / room.paper_width, bounds.height / room.paper_height)
    ratios = USUAL_RATIOS[units]
    ratio = next((ratio for ratio in ratios if ratio >= least_ratio), ratios[-1])
    scale = min((MIN_WIDTH - 2 * MARGIN) / bounds.width, room.screen_height / bounds.height)
    if spacing:
        scale = max(scale, _HEAD_ROOM / spacing)
    return Frame(bounds, min(scale, _largest_scale(ratio)), ratio)


def close_up_frames(points: Sequence[Point], spacing: float, units: UnitSystem) -> list[Frame]:
    """Return frames that between them show every head, a page each, and with room for its number if that can be."""
    ratios = USUAL_RATIOS[units]
    roomy = [ratio for ratio in ratios if _largest_scale(ratio) * spacing >= _HEAD_ROOM]
    frames: list[Frame] = []
    for ratio in ratios[max(0, len(roomy) - 1) :]:
        tiles = _tiles(points, WHOLE_PAGE.paper_width * ratio, WHOLE_PAGE.paper_height * ratio)
        frames = [Frame(tile, _largest_scale(ratio), ratio) for tile in tiles]
        if len(frames) <= _MAX_CLOSE_UPS:
            break
    return frames


def _largest_scale(ratio: int) -> float:
    return 1 / (ratio * _MIN_UNIT_ON_PAPER)


def _tiles(points: Sequence[Point], width: float, height: float) -> list[Bounds]:
    """Cut the ground into tiles of this size, from the top left, and return the bounds of the points in each."""
    left = min(x for x, _ in points)
    top = max(y for _, y in points)
    by_tile: dict[tuple[int, int], list[Point]] = {}
    for x, y in points:
        by_tile.setdefault((int((top - y) // height), int((x - left) // width)), []).append((x, y))
    tiles = []
    for _, inside in sorted(by_tile.items()):
        xs, ys = zip(*inside, strict=True)
        tiles.append(Bounds(min(xs), min(ys), max(xs), max(ys)))
    return tiles
