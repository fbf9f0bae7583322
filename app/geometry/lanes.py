"""Moves the routes that share a trench apart, so that a drawing shows them side by side."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import pairwise
from math import dist

import shapely

from app.geometry import Point

_SAME_PLACE = 0.02
_MAX_LANES = 6  # A trench with more is drawn no wider than one with this many.

_Stretch = tuple[Point, Point]


def side_by_side(routes: Sequence[Sequence[Point]], owners: Sequence[Hashable], gap: float) -> list[list[Point]]:
    """Return each route, moved sideways wherever it lies on a route of another owner. Lanes are `gap` apart.

    >>> side_by_side([[(0, 0), (4, 0)], [(0, 0), (2, 0)]], ["a", "b"], gap=1)
    [[(0.0, -0.5), (2.0, -0.5), (2.0, 0.0), (4.0, 0.0)], [(0.0, 0.5), (2.0, 0.5)]]
    """
    split_routes = _split_at_each_others_points(routes)
    # A stretch keeps the direction in which it was first met, so that lanes keep their order round a bend.
    sharers: dict[_Stretch, list[Hashable]] = defaultdict(list)
    for route, owner in zip(split_routes, owners, strict=True):
        for start, end in pairwise(route):
            stretch = _as_first_met(start, end, sharers)
            if owner not in sharers[stretch]:
                sharers[stretch].append(owner)

    moved_routes = []
    for route, owner in zip(split_routes, owners, strict=True):
        moved: list[Point] = []
        for start, end in pairwise(route):
            stretch = _as_first_met(start, end, sharers)
            lanes = sharers[stretch]
            offset = (lanes.index(owner) - (len(lanes) - 1) / 2) * gap * min(1, _MAX_LANES / len(lanes))
            moved += [_moved_left(point, stretch, offset) for point in (start, end)]
        moved_routes.append(_without_repeats(moved))
    return moved_routes


def _as_first_met(start: Point, end: Point, met: dict[_Stretch, list[Hashable]]) -> _Stretch:
    if (end, start) in met:
        return end, start
    return start, end


def _moved_left(point: Point, stretch: _Stretch, offset: float) -> Point:
    (start_x, start_y), (end_x, end_y) = stretch
    share = offset / dist(*stretch)
    return point[0] - share * (end_y - start_y), point[1] + share * (end_x - start_x)


def _split_at_each_others_points(routes: Sequence[Sequence[Point]]) -> list[list[Point]]:
    """Return the routes, each with a point added wherever a point of another lies on it."""
    rounded = [_without_repeats([(round(x, 2), round(y, 2)) for x, y in route]) for route in routes]
    points = list(dict.fromkeys(point for route in rounded for point in route))
    tree = shapely.STRtree([shapely.Point(point) for point in points])
    split_routes = []
    for route in rounded:
        split = route[:1]
        for start, end in pairwise(route):
            on_it = tree.query(shapely.LineString([start, end]), predicate="dwithin", distance=_SAME_PLACE)
            between = [(dist(start, points[index]), points[index]) for index in on_it]
            split += [point for distance, point in sorted(between) if 0 < distance < dist(start, end)]
            split.append(end)
        split_routes.append(_without_repeats(split))
    return split_routes


def _without_repeats(points: list[Point]) -> list[Point]:
    return points[:1] + [point for before, point in pairwise(points) if point != before]
