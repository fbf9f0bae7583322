"""What a trench keeps clear of: houses, which it can't cross, and paving and tree roots, which it had better not."""

from collections.abc import Sequence
from functools import cached_property
from math import cos, dist, pi, sin

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiPoint, MultiPolygon
from shapely.geometry.base import BaseGeometry

from app.geometry import Point
from app.geometry.posts import TRUNK_CLEARANCE
from app.units import FOOT

_CLEARANCE = 1 * FOOT  # A trench that goes round a house or paving keeps this far from it.
_EDGE_TOLERANCE = 0.02  # A trench along the very edge of something doesn't cross it.
_NARROWEST_TRENCH = 0.15  # A gap that is narrower counts as closed.

# Each of these is the length of trench that is worth digging to avoid the thing.
_PAVING_COST = 20 * FOOT
_COST_PER_PAVED_LENGTH = 4
_ROOTS_COST = 150 * FOOT
# A trench costs this share more where it hugs a wall, or crosses ground that wasn't drawn and may be anything.
_FOOTINGS_COST = 0.5
_UNKNOWN_GROUND_COST = 0.3
_SAMPLE_SHARES = (0.2, 0.5, 0.8)  # It is tried for those two at these shares of its length.

_TUBING_COST = 2.5  # Tubing on the ground is in the way, so it counts for this many times its length of trench.
_SIDES_TRIED = 40

_WAYPOINT_SPACING = 10 * FOOT
_MAX_WAYPOINTS = 500


class Obstacles:
    """The obstacles of one yard.

    `soft_ground` is known to be easy to dig. `extent` is points whose convex hull is known to belong to the yard.
    """

    def __init__(
        self,
        *,
        houses: MultiPolygon,
        paving: MultiPolygon,
        trunks: Sequence[Point],
        soft_ground: MultiPolygon,
        extent: Sequence[Point],
    ) -> None:
        hull = MultiPoint(extent).convex_hull
        self._houses = _inside_of(houses)
        # Where paving meets a wall or the street there is no edge to dig along, so the seam counts as paved.
        hard = shapely.union_all([paving, houses, hull.buffer(_CLEARANCE).difference(hull)])
        near_paving = paving.buffer(_NARROWEST_TRENCH, join_style="mitre")
        self._paving = _inside_of(hard).intersection(near_paving)
        self._roots = MultiPoint(trunks).buffer(TRUNK_CLEARANCE - _EDGE_TOLERANCE / 4, quad_segs=6)
        self._footings = houses.buffer(_CLEARANCE - _EDGE_TOLERANCE, join_style="mitre")
        self._soft_ground = soft_ground.buffer(_CLEARANCE, quad_segs=1)

        self._round_houses = houses.buffer(_CLEARANCE, join_style="mitre")
        round_trunks = MultiPoint(trunks).buffer(TRUNK_CLEARANCE + _EDGE_TOLERANCE, cap_style="square")
        self._yard = hull.union(round_trunks).convex_hull.buffer(_EDGE_TOLERANCE)
        self._keep_out = shapely.union_all(
            [self._round_houses, paving.buffer(_CLEARANCE, join_style="mitre"), round_trunks]
        )
        shapely.prepare([self._houses, self._paving, self._roots, self._yard, self._keep_out])
        shapely.prepare([self._footings, self._soft_ground])

    @cached_property
    def waypoints(self) -> list[Point]:
        """The points at which a trench may turn in going round the obstacles, or start to cross paving."""
        points = _points_round(self._keep_out)
        # Past the end of a drive lies the street, so only a house may be passed outside the yard.
        points = [point for point in points if shapely.intersects_xy(self._yard, *point)]
        return points + _points_round(self._round_houses)

    def costs(self, starts: NDArray[np.float64], ends: NDArray[np.float64]) -> NDArray[np.float64]:
        """Return the cost of a straight trench between each pair of points. It is infinite through a house."""
        lines = np.asarray(shapely.linestrings(np.stack([starts, ends], axis=1)))
        lengths = np.hypot(*(ends - starts).T)
        costs: NDArray[np.float64] = lengths.copy()
        for share in _SAMPLE_SHARES:
            x, y = (starts + share * (ends - starts)).T
            extra = _FOOTINGS_COST * shapely.intersects_xy(self._footings, x, y)
            extra = extra + _UNKNOWN_GROUND_COST * np.logical_not(shapely.intersects_xy(self._soft_ground, x, y))
            costs += extra * lengths / len(_SAMPLE_SHARES)
        costs[shapely.intersects(self._houses, lines)] = np.inf
        costs[shapely.intersects(self._roots, lines)] += _ROOTS_COST
        is_paved = shapely.intersects(self._paving, lines) & np.isfinite(costs)
        paved_lengths = shapely.length(shapely.intersection(lines[is_paved], self._paving))
        costs[is_paved] += _PAVING_COST + _COST_PER_PAVED_LENGTH * paved_lengths
        return costs

    def paved_length(self, route: Sequence[Point]) -> float:
        """Return the length of a route that lies under paving."""
        crossing = LineString(route).intersection(self._paving)
        if not crossing.length:
            return 0.0
        crossings = shapely.get_num_geometries(shapely.line_merge(crossing))
        return float(crossing.length + 2 * _EDGE_TOLERANCE * crossings)

    def is_open(self, point: Point) -> bool:
        """Return whether a point is on open ground, off every house and all paving."""
        return not (shapely.intersects_xy(self._houses, *point) or shapely.intersects_xy(self._paving, *point))

    def way_out(self, point: Point) -> Point:
        """Return the point outside the nearest wall, for a point in a house. Any other point is its own way out."""
        if shapely.intersects_xy(self._houses, *point):
            return _nearest_on_edge(self._round_houses, point)
        return point

    def nearest_clear(self, point: Point, towards: Point) -> Point | None:
        """Return where a trench that comes from `towards` may end, so that tubing on the ground can reach a point.

        There is no such place if every straight way to the point passes through a house.
        """
        if not shapely.intersects_xy(self._keep_out, *point):
            return point
        sides = self._keep_out_sides
        nearest_sides = sides[np.argsort(shapely.distance(sides, shapely.Point(point)), kind="stable")[:_SIDES_TRIED]]
        leads = np.asarray(shapely.shortest_line(nearest_sides, shapely.Point(point)))
        leads = leads[np.logical_not(shapely.intersects(self._houses, leads))]
        ends = [(x, y) for x, y in shapely.get_coordinates(leads)[::2].tolist()]

        def cost(end: Point) -> float:
            through_paving = _PAVING_COST * self._paving.intersects(LineString([end, towards]))
            return round(_TUBING_COST * dist(end, point) + dist(end, towards) + through_paving, 2)

        return min(ends, key=cost, default=None)

    @cached_property
    def _keep_out_sides(self) -> NDArray[np.object_]:
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(self._keep_out))]
        pairs = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
        return np.asarray(shapely.linestrings(pairs))

    def clear_points_round(self, point: Point, distance: float) -> list[Point]:
        """Return the points of a ring round this one that are in the yard, and clear of every obstacle."""
        angles = [step * pi / 4 for step in range(8)]
        ring = [(point[0] + distance * cos(angle), point[1] + distance * sin(angle)) for angle in angles]
        in_yard = [spot for spot in ring if shapely.intersects_xy(self._yard, *spot)]
        return [spot for spot in in_yard if not shapely.intersects_xy(self._keep_out, *spot)]


def _inside_of(shape: BaseGeometry) -> BaseGeometry:
    """Return a shape less its very edge, with any gap closed that is too narrow to dig in."""
    closed = shape.buffer(_NARROWEST_TRENCH / 2, join_style="mitre")
    return closed.buffer(-_NARROWEST_TRENCH / 2 - _EDGE_TOLERANCE, join_style="mitre")


def _nearest_on_edge(shape: BaseGeometry, point: Point) -> Point:
    x, y = shapely.shortest_line(shape.boundary, shapely.Point(point)).coords[0]
    return x, y


def _points_round(shape: BaseGeometry) -> list[Point]:
    """Return a shape's corners and points along its sides. An intricate one is first made coarser and larger."""
    spacing = max(_WAYPOINT_SPACING, 2 * shape.length / _MAX_WAYPOINTS)
    outline = shape.simplify(_EDGE_TOLERANCE)
    tolerance = _CLEARANCE / 2
    while shapely.get_num_coordinates(outline) > _MAX_WAYPOINTS:
        outline = shape.buffer(tolerance, join_style="mitre").simplify(tolerance)
        tolerance *= 2
    return [(x, y) for x, y in shapely.get_coordinates(outline.segmentize(spacing)).tolist()]
