"""Measures along a pipe's route, which is its path over the ground as a list of points."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist, inf
from typing import NamedTuple

from app.hydraulics.supply import Point

_SAME_GAP = 1e-9  # m. Two places that are this close to being equally near are taken to be so.


class RoutePlace(NamedTuple):
    """The place on a route that is nearest to some point."""

    along: float  # How far it is from the route's start.
    gap: float  # How far it is from that point.


def route_length(route: Sequence[Point]) -> float:
    """Return the length of a route.

    >>> route_length([(0, 0), (3, 4), (3, 10)])
    11.0
    """
    return sum((dist(start, end) for start, end in pairwise(route)), 0.0)


def nearest_place(route: Sequence[Point], point: Point) -> RoutePlace:
    """Return the place on a route that is nearest to a point. Where the route passes it twice, that is the first.

    >>> nearest_place([(0, 0), (10, 0), (10, 10)], (11, 5))
    RoutePlace(along=15.0, gap=1.0)
    """
    nearest = RoutePlace(0.0, inf)
    passed = 0.0
    for start, end in pairwise(route):
        length = dist(start, end)
        share = _nearest_share(start, end, point)
        gap = dist(point, _between(start, end, share))
        if gap < nearest.gap - _SAME_GAP:
            nearest = RoutePlace(passed + share * length, gap)
        passed += length
    return nearest


def _nearest_share(start: Point, end: Point, point: Point) -> float:
    """Return how far along a straight line it comes nearest to a point, as a share of its length."""
    across = end[0] - start[0]
    up = end[1] - start[1]
    length_squared = across * across + up * up
    if not length_squared:
        return 0.0
    share = ((point[0] - start[0]) * across + (point[1] - start[1]) * up) / length_squared
    return min(1.0, max(0.0, share))


def point_along(route: Sequence[Point], distance: float) -> Point:
    """Return the point that is this far from a route's start. A distance beyond either end gives that end.

    >>> point_along([(0, 0), (10, 0), (10, 10)], 15)
    (10.0, 5.0)
    """
    for start, end in pairwise(route):
        length = dist(start, end)
        if length and distance <= length:
            return _between(start, end, max(0.0, distance) / length)
        distance -= length
    return route[-1]


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])
