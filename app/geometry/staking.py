"""Chooses two corners from which to measure each of some points, so that two tapes fix it on the ground."""

from collections.abc import Sequence
from itertools import combinations
from math import atan2, degrees, dist
from typing import Literal, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon

from app.geometry import Point

TAPE_LENGTH = 30.0  # That of a usual long tape: 30 m, or about 100 ft.
MIN_CORNER_TURN = 40.0  # An outline that turns by fewer degrees than this has a bend, which is hard to find again.

# Two tapes must cross at 30° to 150°. An error in either then moves the point by at most twice as much.
_MIN_SINE = 0.5
_SAME_PLACE = 0.03
_MAX_CORNERS = 30  # Only this many, the nearest, are tried for one set of points.
_BLOCKED_COST = 1e6

Side = Literal["left", "right", "between"]


class Tie(NamedTuple):
    """The two corners that a point is measured from."""

    first: Point
    second: Point


def sharp_corners(outline: Sequence[Point]) -> list[Point]:
    """Return the points at which an outline turns enough to be found on the ground.

    >>> sharp_corners([(0, 0), (5, 0.1), (10, 0), (10, 4)])
    [(0, 0), (10, 0), (10, 4)]
    """
    points = list(dict.fromkeys(outline))
    corners = []
    for index, point in enumerate(points):
        turn = _bearing(point, points[(index + 1) % len(points)]) - _bearing(points[index - 1], point)
        if abs((turn + 180) % 360 - 180) >= MIN_CORNER_TURN:
            corners.append(point)
    return corners


def _bearing(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def choose_ties(points: Sequence[Point], corners: Sequence[Point], walls: MultiPolygon) -> list[Tie]:
    """Return a tie for each point, from among two or more corners. If it can be helped, no tape meets `walls`.

    Moving a tape's end takes time, so the pair of corners that suits the most points is taken first, and so on.
    A point that no pair suits gets the pair that is least bad.
    """
    cloud = shapely.multipoints(points)
    nearest = sorted(corners, key=lambda corner: cloud.distance(shapely.Point(corner)))[:_MAX_CORNERS]
    pairs = np.array(list(combinations(range(len(nearest)), 2)))
    suits, costs = _rate_pairs(np.array(points), np.array(nearest), pairs, walls)

    chosen = costs.argmin(axis=1)
    waiting = np.asarray(suits.any(axis=1))
    is_used = np.zeros(len(nearest), dtype=bool)
    while waiting.any():
        served = suits & waiting[:, None]
        # Of the pairs that suit as many points, prefer one whose corners are in use already, and then the nearest.
        best = np.lexsort(((costs * served).sum(axis=0), -is_used[pairs].sum(axis=1), -served.sum(axis=0)))[0]
        chosen[served[:, best]] = best
        waiting &= ~served[:, best]
        is_used[pairs[best]] = True
    return [Tie(nearest[first], nearest[second]) for first, second in pairs[chosen]]


def _rate_pairs(
    points: NDArray[np.float64], corners: NDArray[np.float64], pairs: NDArray[np.int_], walls: MultiPolygon
) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
    """Return whether each pair of corners suits each point, and what it costs. Both have a row for each point."""
    starts, ends = np.broadcast_arrays(points[:, None], corners[None])
    tapes = ends - starts
    lengths = np.linalg.norm(tapes, axis=2)
    inside_walls = walls.buffer(-_SAME_PLACE)
    shapely.prepare(inside_walls)
    is_blocked = np.asarray(shapely.intersects(inside_walls, shapely.linestrings(np.stack([starts, ends], axis=2))))

    first, second = pairs.T
    cross = np.abs(tapes[:, first, 0] * tapes[:, second, 1] - tapes[:, first, 1] * tapes[:, second, 0])
    sine = cross / np.maximum(lengths[:, first] * lengths[:, second], _SAME_PLACE**2)
    # A point at a corner, or on a string between the two, is fixed exactly, though the tapes don't cross.
    base = np.linalg.norm(corners[first] - corners[second], axis=1)
    longer = np.maximum(lengths[:, first], lengths[:, second])
    sine[(cross <= _SAME_PLACE * base) & (longer <= base + _SAME_PLACE)] = 1.0

    either_blocked = is_blocked[:, first] | is_blocked[:, second]
    suits = (sine >= _MIN_SINE) & (longer <= TAPE_LENGTH) & ~either_blocked
    costs = (lengths[:, first] + lengths[:, second]) / np.maximum(sine, 0.01) ** 2 + _BLOCKED_COST * either_blocked
    return suits, costs


def side_of(point: Point, tie: Tie) -> Side:
    """Return the side on which a point lies, for someone at the tie's first corner who faces its second.

    >>> side_of((3, 2), Tie((0, 0), (10, 0))), side_of((3, 0), Tie((0, 0), (10, 0)))
    ('left', 'between')
    """
    (start_x, start_y), (end_x, end_y) = tie
    base = dist(*tie)
    offset = ((end_x - start_x) * (point[1] - start_y) - (end_y - start_y) * (point[0] - start_x)) / base
    if abs(offset) <= _SAME_PLACE and max(dist(point, corner) for corner in tie) <= base + _SAME_PLACE:
        return "between"
    if offset > 0:
        return "left"
    return "right"
