"""Finds the open ground under a tree on which its emitters, or its ring of dripline, can lie."""

import shapely
from shapely import LineString, MultiLineString
from shapely.geometry.base import BaseGeometry

from app.geometry import Point

USUAL_SHARE = 0.75  # Emitters lie in the middle of the canopy's outer half, at this share of its radius.
# Where the usual circle has no open ground, these are tried in turn. Those of the outer half come first.
_OTHER_SHARES = (0.6, 0.9, 0.5, 1.0, 0.4, 0.3, 0.2, 0.1)
_CLEARANCE = 0.1  # From a wall or the edge of paving.
_PIT_RADIUS = 0.3  # A tree that is drawn in the midst of paving must have at least this much soil round its trunk.


def open_arcs(trunk: Point, canopy_radius: float, share: float, covered: BaseGeometry) -> MultiLineString:
    """Return the parts of a circle round a trunk that are off the covered ground.

    The circle's radius is this share of the canopy's, unless none of that circle is open.
    """
    centre = shapely.Point(trunk)
    kept_off = covered.intersection(centre.buffer(canopy_radius + 2 * _CLEARANCE)).buffer(_CLEARANCE)
    for tried in (share, *_OTHER_SHARES):
        circle = LineString(centre.buffer(tried * canopy_radius).exterior)
        arcs = circle.difference(kept_off)
        if arcs.length:
            return MultiLineString(list(shapely.get_parts(shapely.line_merge(arcs))))
    return MultiLineString([centre.buffer(min(_PIT_RADIUS, share * canopy_radius)).exterior.coords])


def spread_along(arcs: MultiLineString, count: int) -> list[Point]:
    """Return this many points that are evenly spaced along some arcs."""
    points = [arcs.interpolate((index + 0.5) / count, normalized=True) for index in range(count)]
    return [(point.x, point.y) for point in points]
