"""Finds the parts of a lawn that are too narrow for sprinklers."""

from math import sqrt

from shapely import MultiPolygon, Polygon

from app.geometry.outlines import without_slivers

_TOLERANCE = 0.002  # Ground that falls short of a width or a length only by rounding counts as having it.
_SHARPEST_TIP = 8.0  # As a mitre limit. The tip of a corner of 15° or more belongs to the ground behind it.
_MAX_JOINED_SHARE = 0.3  # A piece that joins the rest along more of its outline than this is a fringe, not a stretch.


def narrow_stretches(ground: MultiPolygon, width: float, length: float) -> MultiPolygon:
    """Return the stretches of ground that are under `width` wide for at least `length`. A corner's tip isn't one.

    >>> lawn_and_path = MultiPolygon([Polygon([(0, 0), (16, 0), (16, 1), (10, 1), (10, 10), (0, 10)])])
    >>> round(narrow_stretches(lawn_and_path, width=2, length=5).area, 2)
    6.0
    """
    half = width / 2 - _TOLERANCE
    core = ground.buffer(-half, join_style="mitre", mitre_limit=1.5)
    wide = core.buffer(half + _TOLERANCE / 10, join_style="mitre", mitre_limit=_SHARPEST_TIP)
    beside_wide = wide.buffer(_TOLERANCE, join_style="mitre")
    stretches = []
    for piece in without_slivers(ground.difference(wide)).geoms:
        joined = piece.boundary.intersection(beside_wide).length
        if _length_of(piece) >= length - _TOLERANCE and joined <= _MAX_JOINED_SHARE * piece.length:
            stretches.append(piece)
    return MultiPolygon(stretches)


def holds_circle(piece: Polygon, width: float) -> bool:
    """Return whether a piece of ground is this wide anywhere."""
    return not piece.buffer(_TOLERANCE - width / 2).is_empty


def _length_of(piece: Polygon) -> float:
    """Return the length of a rectangle with the same area and perimeter, which follows a stretch round its bends."""
    quarter = piece.length / 4
    return quarter + sqrt(max(0.0, quarter**2 - piece.area))
