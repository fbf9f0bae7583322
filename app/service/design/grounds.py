"""Works out the ground of each of a yard's areas, and the height of any point in the yard."""

from functools import cached_property
from math import dist

import shapely
from shapely import MultiPolygon

from app.geometry import Point
from app.geometry.outlines import Plane, as_multipolygon, fit_plane, shape_of, visible_parts
from app.service.design.yard import Area, Yard


class Grounds:
    """The shapes of a yard. An area's ground is what is left of it once all that lies on top is taken away."""

    def __init__(self, yard: Yard) -> None:
        self.yard = yard
        outlined = [area for area in yard.areas if area.outlines]
        # Sorting is stable, so this keeps the user's order and puts paving and then houses on top.
        layers = sorted(outlined, key=lambda area: (area.kind == "house", area.kind == "paving"))
        shapes = [shape_of([spot.point for spot in outline] for outline in area.outlines) for area in layers]
        self._grounds = {area.name: ground for area, ground in zip(layers, visible_parts(shapes), strict=True)}
        self._planes = {area.name: _plane_of(area) for area in outlined}

    def ground(self, area: Area) -> MultiPolygon:
        """Return an area's ground. It is empty for trees and pots, and for an area that others cover."""
        return self._grounds.get(area.name, MultiPolygon())

    @cached_property
    def houses(self) -> MultiPolygon:
        return self._all_of_kind("house")

    @cached_property
    def paving(self) -> MultiPolygon:
        return self._all_of_kind("paving")

    @cached_property
    def lawns(self) -> MultiPolygon:
        return self._all_of_kind("lawn")

    @cached_property
    def trunks(self) -> list[Point]:
        return [spot.point for area in self.yard.areas if area.kind == "trees" for spot in area.at]

    def height_on(self, area: Area, point: Point) -> float:
        """Return the height of a point of one area: that of its plane, or of the nearest of its trees or pots."""
        if area.outlines:
            return self._planes[area.name].height_at(point)
        return min(area.at, key=lambda spot: dist(spot.point, point)).height

    def height_at(self, point: Point) -> float:
        """Return the height of any point, which is taken from the nearest place whose height is known."""
        spots = [self.yard.supply_at, *self.yard.valves_at, *(spot for area in self.yard.areas for spot in area.at)]
        known = [(dist(spot.point, point), spot.height) for spot in spots]
        here = shapely.Point(point)
        for area in self.yard.areas:
            ground = self.ground(area)
            # A house or a drive that was given no heights says nothing of the slope.
            has_heights = area.is_watered or any(spot.height for outline in area.outlines for spot in outline)
            if has_heights and not ground.is_empty:
                nearest_x, nearest_y = shapely.shortest_line(ground, here).coords[0]
                nearest = (nearest_x, nearest_y)
                known.append((dist(nearest, point), self.height_on(area, nearest)))
        _, height = min(known)
        return height

    def _all_of_kind(self, kind: str) -> MultiPolygon:
        return as_multipolygon(shapely.union_all([self.ground(area) for area in self.yard.areas if area.kind == kind]))


def _plane_of(area: Area) -> Plane:
    return fit_plane([spot for outline in area.outlines for spot in outline])
