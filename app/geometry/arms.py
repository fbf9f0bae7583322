"""Cuts ground that bends into arms, so that the lines of drip can run along each arm.

Every line ends twice on the outline. So the number of lines in a direction follows from how far the outline's
sides reach across that direction, and many cuts can be compared without making them or laying any line.
"""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon
from shapely.ops import split

from app.geometry.outlines import as_multipolygon

_Array = NDArray[np.float64]

_MIN_LINES_SAVED = 3.5  # An arm needs a header of its own, which isn't worth it for fewer lines than this.
_MIN_SHARE_SAVED = 0.1
_MAX_PIECES_TRIED = 12
_MAX_CORNERS_TRIED = 24
_MAX_SIDES_FOLLOWED = 12  # Lines are tried along this many of the longest sides, and in the even directions.
_EVEN_DIRECTIONS = np.radians(np.arange(0, 180, 5))
_CUT_TURNS = np.radians([0, 45, 90, 135])  # Cuts are tried at these angles to each side of an inside corner.
_CUT_WEIGHT = 0.05  # Of two cuts that save about as many lines, the shorter one is better.
_CUT_OFFSET = 0.001  # A cut along a side stays this far inside it, or rounding would leave a hair of ground there.
_GRID_SIZE = 1e-7  # Snapping arms to this grid removes the hair that is left where two cuts lie on one line.


def split_into_arms(ground: Polygon, spacing: float) -> list[Polygon]:
    """Return the ground in parts that clearly need fewer lines than the whole does, or else return it whole.

    >>> ell = Polygon([(0, 0), (9, 0), (9, 1), (1, 1), (1, 9), (0, 9)])
    >>> sorted(round(arm.area) for arm in split_into_arms(ell, spacing=0.4))
    [8, 9]
    """
    arms: list[Polygon] = []
    waiting = [ground]
    for _ in range(_MAX_PIECES_TRIED):
        if not waiting:
            break
        piece, *waiting = _largest_first(waiting)
        parts = _divide(piece, spacing)
        if len(parts) == 1:
            arms.append(piece)
        else:
            waiting += parts
    arms += waiting
    if len(arms) == 1:
        return arms
    snapped = shapely.GeometryCollection([shapely.set_precision(arm, _GRID_SIZE) for arm in arms])
    return _largest_first(list(as_multipolygon(snapped).geoms))


def _largest_first(pieces: list[Polygon]) -> list[Polygon]:
    return sorted(pieces, key=lambda piece: (-round(piece.area, 4), np.round(piece.bounds, 4).tolist()))


def _divide(ground: Polygon, spacing: float) -> list[Polygon]:
    """Return the parts that one cut makes, or else two cuts, if that saves enough lines. Otherwise return the whole."""
    lines = _fewest_lines(ground, spacing)
    if lines < 2 * _MIN_LINES_SAVED:
        return [ground]
    halves = _cut(ground, spacing)
    parts = _rejoin(halves, spacing)
    if len(parts) == 1 and len(halves) == 2:
        # The middle arm of a Z is only set free by the second cut.
        parts = [part for half in halves for part in _rejoin(_cut(half, spacing), spacing)]
    saved = lines - sum(_fewest_lines(part, spacing) for part in parts)
    if saved < max(_MIN_LINES_SAVED * (len(parts) - 1), _MIN_SHARE_SAVED * lines):
        return [ground]
    return parts


def _cut(ground: Polygon, spacing: float) -> list[Polygon]:
    cut = _best_cut(ground, spacing)
    if cut is None:
        return [ground]
    return _largest_first(list(as_multipolygon(split(ground, cut)).geoms))


def _rejoin(parts: list[Polygon], spacing: float) -> list[Polygon]:
    """Undo a cut wherever it crosses the ground to little purpose."""
    kept: list[Polygon] = []
    for part in parts:
        for other in [other for other in kept if other.intersects(part)]:
            joined = other.union(part)
            apart = _fewest_lines(other, spacing) + _fewest_lines(part, spacing)
            if isinstance(joined, Polygon) and _fewest_lines(joined, spacing) - apart < _MIN_LINES_SAVED:
                kept.remove(other)
                part = joined
        kept.append(part)
    return kept


def _best_cut(ground: Polygon, spacing: float) -> LineString | None:
    """Return the straight cut through an inside corner that leaves fewest lines, or None if there is no such corner."""
    starts, sides, next_sides = _outline(ground)
    points, headings = _possible_cuts(starts, sides, next_sides)
    if len(points) == 0:
        return None
    directions = _line_directions(sides)
    side_lines = _lines_for(sides, directions, spacing)
    on_left = _shares_on_left(starts, sides, points, headings)
    # The sides on the left of a cut and the cut itself make closed loops, so the cut is as long as their sum.
    cuts = on_left @ sides
    cut_lines = _lines_for(cuts, directions, spacing)
    left = (on_left @ side_lines + cut_lines).min(axis=1)
    right = ((1 - on_left) @ side_lines + cut_lines).min(axis=1)
    costs = left + right + _CUT_WEIGHT * np.hypot(*cuts.T) / spacing
    best = np.argmax(costs < costs.min() + 1e-6)  # The first of equals is taken, so that rounding doesn't choose.
    reach = ground.length * headings[best]
    return LineString([points[best] - reach, points[best] + reach])


def _outline(ground: Polygon) -> tuple[_Array, _Array, _Array]:
    """Return the start of each side, the side as a vector with the ground on its left, and the side that follows."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.orient_polygons(ground))]
    sides = [np.diff(ring, axis=0) for ring in rings]
    starts = np.concatenate([ring[:-1] for ring in rings])
    next_sides = np.concatenate([np.roll(ring_sides, -1, axis=0) for ring_sides in sides])
    order = np.lexsort(starts.round(5).T)
    return starts[order], np.concatenate(sides)[order], next_sides[order]


def _possible_cuts(starts: _Array, sides: _Array, next_sides: _Array) -> tuple[_Array, _Array]:
    """Return a point on each cut that is worth trying, and the cut's heading as a vector of length 1."""
    turns = _cross(sides, next_sides).round(8)
    # An inside corner is a turn to the right. Sharp ones between long sides come first.
    corners = np.argsort(turns, kind="stable")[:_MAX_CORNERS_TRIED]
    corners = corners[turns[corners] < 0]
    side_angles = np.column_stack([_angles(sides[corners]), _angles(next_sides[corners])])
    angles = np.add.outer(side_angles, _CUT_TURNS).ravel()
    points = np.repeat((starts + sides)[corners], 2 * len(_CUT_TURNS), axis=0)
    return points + _CUT_OFFSET * _headings(angles + np.pi / 2), _headings(angles)


def _shares_on_left(starts: _Array, sides: _Array, points: _Array, headings: _Array) -> _Array:
    """Return the share of each side (a column) that lies on the left of each cut (a row)."""
    start_left = _cross(headings[:, None], starts - points[:, None])
    end_left = start_left + _cross(headings[:, None], sides)
    on_left = np.maximum(start_left, 0) + np.maximum(end_left, 0)
    return np.asarray(on_left / np.maximum(np.abs(start_left) + np.abs(end_left), 1e-12))


def _fewest_lines(ground: Polygon, spacing: float) -> float:
    """Return about how many lines this ground needs if they all run in the direction that suits it best."""
    _, sides, _ = _outline(ground)
    return float(_lines_for(sides, _line_directions(sides), spacing).sum(axis=0).min())


def _line_directions(sides: _Array) -> _Array:
    longest = np.argsort(-np.hypot(*sides.T).round(5), kind="stable")[:_MAX_SIDES_FOLLOWED]
    return _headings(np.concatenate([_angles(sides[longest]), _EVEN_DIRECTIONS]))


def _lines_for(sides: _Array, directions: _Array, spacing: float) -> _Array:
    """Return half the number of lines that end on each side (a row) if they run in each direction (a column)."""
    return np.abs(_cross(sides[:, None], directions)) / spacing / 2


def _cross(first: _Array, second: _Array) -> _Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _angles(vectors: _Array) -> _Array:
    return np.arctan2(vectors[:, 1], vectors[:, 0])


def _headings(angles: _Array) -> _Array:
    return np.column_stack([np.cos(angles), np.sin(angles)])
