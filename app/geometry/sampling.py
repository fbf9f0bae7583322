"""Spreads sample points evenly over a shape, or along its edges."""

from math import atan2, ceil, cos, degrees, radians, sin, sqrt
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]

GOLDEN_FRACTION = (sqrt(5) - 1) / 2
_MAX_LATTICE_POINTS = 200_000  # A thin, bent shape fills little of its box, and gets fewer points than were asked for.


class Frame(NamedTuple):
    """A box round a shape, whose length runs from the corner (x, y) in the given direction, and whose width is left."""

    x: float
    y: float
    direction: float
    length: float
    width: float

    def place(self, along: Floats, across: Floats) -> Floats:
        """Return a row of (x, y) for each pair of distances from the frame's corner."""
        cosine = cos(radians(self.direction))
        sine = sin(radians(self.direction))
        return np.column_stack([self.x + along * cosine - across * sine, self.y + along * sine + across * cosine])


def frame_of(shape: Polygon) -> Frame:
    """Return the smallest box round a shape. Of boxes that are nearly as small, it takes the one nearest to level.

    >>> frame_of(shapely.box(1, 2, 6, 5))
    Frame(x=1.0, y=2.0, direction=0.0, length=5.0, width=3.0)
    """
    hull = shapely.get_coordinates(shape.convex_hull)
    sides = np.diff(hull, axis=0)
    directions = sorted({round(degrees(atan2(dy, dx)), 4) % 90 for dx, dy in sides.tolist()})
    frames = [_frame_along(hull, direction) for direction in directions]
    least_area = min(frame.length * frame.width for frame in frames)
    frame = next(frame for frame in frames if frame.length * frame.width <= 1.002 * least_area)
    if frame.width > 1.002 * frame.length:
        return _frame_along(hull, frame.direction + 90)
    return frame


def _frame_along(points: Floats, direction: float) -> Frame:
    cosine = cos(radians(direction))
    sine = sin(radians(direction))
    along = points[:, 0] * cosine + points[:, 1] * sine
    across = points[:, 1] * cosine - points[:, 0] * sine
    x = along.min() * cosine - across.min() * sine
    y = along.min() * sine + across.min() * cosine
    return Frame(float(x), float(y), direction, float(np.ptp(along)), float(np.ptp(across)))


def spread_points(shape: Polygon | MultiPolygon, cell_area: float) -> Floats:
    """Return rows of (x, y) that are spread evenly over a shape, one for each `cell_area` of it.

    They lie on a Fibonacci lattice. Unlike a square grid's, its rows never run along an edge, so the number of points
    in any part of the shape is a fair measure of that part's area.

    >>> len(spread_points(shapely.box(0, 0, 10, 5), 0.5))
    100
    """
    found = [np.empty((0, 2))]
    for part in shapely.get_parts(shape):
        if part.area <= 0:
            continue
        frame = frame_of(part)
        count = min(max(1, round(frame.length * frame.width / cell_area)), _MAX_LATTICE_POINTS)
        steps = np.arange(count) + 0.5
        points = frame.place(steps / count * frame.length, steps * GOLDEN_FRACTION % 1 * frame.width)
        found.append(points[contains(part, points)])
    return np.concatenate(found)


def contains(shape: Polygon | MultiPolygon, points: Floats) -> NDArray[np.bool_]:
    """Return whether each row of (x, y) lies in a shape or on its edge."""
    shapely.prepare(shape)
    return np.asarray(shapely.intersects_xy(shape, points[..., 0], points[..., 1]))


class Ring:
    """A closed line, whose points are found by their distance along it."""

    def __init__(self, ring: shapely.LinearRing) -> None:
        self._points = shapely.get_coordinates(ring)
        self._distances = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(self._points, axis=0).T))])
        self.length = float(self._distances[-1])
        self.vertices: Floats = self._distances[:-1]  # How far along it each of its own points is.

    def at(self, distances: Floats) -> Floats:
        """Return a row of (x, y) for each distance, which may be negative or go round more than once."""
        distances = distances % self.length
        return np.stack([np.interp(distances, self._distances, column) for column in self._points.T], axis=-1)

    def direction(self, starts: Floats, ends: Floats) -> Floats:
        """Return the direction of the straight line from each start to its end."""
        offsets = self.at(ends) - self.at(starts)
        return np.degrees(np.arctan2(offsets[..., 1], offsets[..., 0]))

    def turn(self, distances: Floats, span: float) -> Floats:
        """Return how far the line turns left at each distance, as seen from `span` before it to `span` after it."""
        arriving = self.direction(distances - span, distances)
        leaving = self.direction(distances, distances + span)
        return (leaving - arriving + 180) % 360 - 180

    def even_distances(self, step: float) -> Floats:
        """Return distances that go once round, at most `step` apart."""
        count = max(4, ceil(self.length / step - 0.01))
        return (np.arange(count) + 0.5) * self.length / count


def rim_points(shape: Polygon, inset: float, step: float) -> Floats:
    """Return rows of (x, y) that run just inside a shape's edges, and into each of its corners."""
    found = [np.empty((0, 2))]
    for line in shapely.get_rings(shapely.get_parts(shape.buffer(-inset, join_style="mitre"))):
        ring = Ring(line)
        found.append(ring.at(np.concatenate([ring.vertices, ring.even_distances(step)])))
    return np.concatenate(found)
