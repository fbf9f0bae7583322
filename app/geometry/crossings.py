"""Finds what is wrong with outlines: sides that meet where they shouldn't, or no area at all."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from app.geometry import Point

_LINE_WIDTH = 1e-5  # Points that lie within this width are on one line.


def lie_on_one_line(points: Sequence[Point]) -> bool:
    hull = shapely.multipoints(points).convex_hull
    return bool(hull.area <= hull.length * _LINE_WIDTH)


def sides_that_meet(outline: Sequence[Point]) -> tuple[int, int] | None:
    """Return the indexes of the first two sides that cross, touch or overlap. Side 0 starts at the first point.

    Neighbours may share their corner.

    >>> sides_that_meet([(0, 0), (4, 4), (4, 0), (0, 4)]), sides_that_meet([(0, 0), (4, 0), (4, 4)])
    ((0, 2), None)
    """
    if shapely.LinearRing(outline).is_simple:
        return None
    sides = _sides_of(outline)
    for one, other in sorted(shapely.STRtree(sides).query(sides, "intersects").T.tolist()):
        are_neighbours = other - one in (1, len(sides) - 1)
        if one < other and not (are_neighbours and sides[one].touches(sides[other])):
            return one, other
    return None


def first_past_crossings(outlines: Sequence[Sequence[Point]], limit: int) -> int | None:
    """Return the index of the outline that brings the crossings between outlines past a limit, if one does."""
    earlier_sides: list[Any] = []
    count = 0
    for index, outline in enumerate(outlines):
        sides = _sides_of(outline)
        count += shapely.STRtree(earlier_sides).query(sides, "crosses").shape[1]
        if count > limit:
            return index
        earlier_sides += list(sides)
    return None


def _sides_of(outline: Sequence[Point]) -> Any:
    """Return an array of an outline's sides."""
    starts = np.array(outline, dtype=float)
    return shapely.linestrings(np.stack([starts, np.roll(starts, -1, axis=0)], axis=1))
