"""Finds the parts of a lawn that are too narrow for sprinklers."""

from math import sqrt

from shapely import MultiPolygon, Polygon

from app.geometry.outlines import as_multipolygon

_TOLERANCE = 0.002  # Ground that falls short of a width or a length only by rounding counts as having it.
_HAIR = 1e-5  # A cut is made this much larger, so that rounding leaves no thread of ground along its sides.
_BLUNT = 1.5  # As a mitre limit. It keeps square corners, and cuts off sharper ones.
_SHARPEST_TIP = 5.8  # As a mitre limit. A corner of under 20° is too long and thin to count as a tip.
_MAX_JOINED_SHARE = 0.3  # A piece that joins the rest along more of its outline than this is a fringe, not a stretch.


def cut_off_stretches(ground: MultiPolygon, width: float, length: float) -> tuple[MultiPolygon, MultiPolygon]:
    """Split ground into the rest, and the stretches that are under `width` wide for at least `length`.

    The tip of a corner isn't a stretch.

    >>> lawn_and_path = MultiPolygon([Polygon([(0, 0), (16, 0), (16, 1), (10, 1), (10, 10), (0, 10)])])
    >>> [round(part.area, 2) for part in cut_off_stretches(lawn_and_path, width=2, length=5)]
    [100.0, 6.0]
    """
    half = width / 2 - _TOLERANCE
    core = ground.buffer(-half, join_style="mitre", mitre_limit=_BLUNT)
    wide = core.buffer(half + 10 * _HAIR, join_style="mitre", mitre_limit=_BLUNT)
    with_tips = core.buffer(half + _TOLERANCE, join_style="mitre", mitre_limit=_SHARPEST_TIP)
    beside_wide = wide.buffer(_TOLERANCE, join_style="mitre")
    stretches = []
    for piece in as_multipolygon(ground.difference(wide)).geoms:
        if _length_of(piece) < length - _TOLERANCE:
            continue
        is_fringe = piece.boundary.intersection(beside_wide).length > _MAX_JOINED_SHARE * piece.length
        is_tip = piece.intersection(with_tips).area > 0.98 * piece.area
        if not (is_fringe or is_tip):
            stretches.append(piece)
    if not stretches:
        return ground, MultiPolygon()
    cut = MultiPolygon(stretches).buffer(_HAIR, join_style="mitre")
    return as_multipolygon(ground.difference(cut)), as_multipolygon(ground.intersection(cut))


def holds_circle(piece: Polygon, width: float) -> bool:
    """Return whether a piece of ground is this wide anywhere."""
    return not piece.buffer(_TOLERANCE - width / 2).is_empty


def _length_of(piece: Polygon) -> float:
    """Return the length of a rectangle with the same area and perimeter, which follows a stretch round its bends."""
    quarter = piece.length / 4
    return quarter + sqrt(max(0.0, quarter**2 - piece.area))
