"""Turns outlines into the ground that is left of each, and finds the slope of that ground."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from app.geometry import Point

# Two outlines that were meant to share a side may miss each other by this much, and leave a sliver between them.
_SLIVER_WIDTH = 0.03


def shape_of(outlines: Iterable[Sequence[Point]]) -> MultiPolygon:
    """Return all that lies inside any of these outlines. None may cross itself."""
    return as_multipolygon(shapely.union_all([shapely.make_valid(Polygon(outline)) for outline in outlines]))


def as_multipolygon(shape: BaseGeometry) -> MultiPolygon:
    """Return the parts of a shape that have an area, leaving out any points and lines."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return MultiPolygon([part for part in parts if isinstance(part, Polygon) and not part.is_empty])


def without_slivers(shape: BaseGeometry) -> MultiPolygon:
    """Return a shape less any part that is too thin to be real. Its corners stay sharp."""
    shape = as_multipolygon(shape)
    half = _SLIVER_WIDTH / 2
    core = shape.buffer(-half, join_style="mitre", mitre_limit=100)
    opened = core.buffer(half, join_style="mitre", mitre_limit=100)
    if shape.area - opened.area < _SLIVER_WIDTH**2:
        return shape
    return as_multipolygon(opened.intersection(shape))


def visible_parts(shapes: Sequence[MultiPolygon]) -> list[MultiPolygon]:
    """Return what can be seen of each shape, where each lies on top of all those before it.

    >>> lawn, patio = shape_of([[(0, 0), (4, 0), (4, 4), (0, 4)]]), shape_of([[(3, 0), (5, 0), (5, 2), (3, 2)]])
    >>> [part.area for part in visible_parts([lawn, patio])]
    [14.0, 4.0]
    """
    visible = []
    above: BaseGeometry = MultiPolygon()
    for shape in reversed(shapes):
        visible.append(without_slivers(shape.difference(above)))
        above = above.union(shape)
    return visible[::-1]


class Plane(NamedTuple):
    """Ground of one slope, whose height is `level` at (x, y)."""

    x: float
    y: float
    level: float
    slope_x: float
    slope_y: float

    def height_at(self, point: Point) -> float:
        return self.level + self.slope_x * (point[0] - self.x) + self.slope_y * (point[1] - self.y)


def fit_plane(points: Sequence[tuple[float, float, float]]) -> Plane:
    """Return the plane that best fits points of (x, y, height). It is level in any direction that they don't span.

    >>> round(fit_plane([(0, 0, 0), (10, 0, 1), (10, 5, 1), (0, 5, 0)]).height_at((5, 100)), 6)
    0.5
    """
    table = np.array(points)
    centre = table.mean(axis=0)
    offsets = table - centre
    slopes, *_ = np.linalg.lstsq(offsets[:, :2], offsets[:, 2], rcond=1e-6)
    return Plane(*centre.tolist(), *slopes.tolist())
