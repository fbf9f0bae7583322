"""Says where a zone's nodes go on EPANET's map, in metres.

Pipes with routes are drawn as they lie. In a zone with none, each leg runs to the right on a row of its own.
"""

from itertools import pairwise
from math import dist

from app.hydraulics.supply import Point
from app.service.system.network import Circuit
from app.service.system.route import point_along, route_length

SMALL_STEP = 0.1
_ROW_STEP = -10.0


class MapPositions:
    """The places of one zone's nodes. A method's `index` is a leg's place in the zone's list."""

    def __init__(self, circuit: Circuit) -> None:
        self._legs = circuit.legs
        self.supply: Point = (0.0, 0.0)
        self._has_routes = False
        # How far along its section's route each leg starts. Pipe that the route doesn't account for comes first.
        self._starts: list[float] = []
        for index, leg in enumerate(circuit.legs):
            route = leg.section.route
            if leg.arm:
                self._starts.append(self._starts[leg.parent] + circuit.legs[leg.parent].segment.length)
            else:
                self._starts.append(route_length(route) - leg.section.segment.length)
            if route and not self._has_routes:
                self._has_routes = True
                before = sum(circuit.legs[other].segment.length for other in circuit.path(index)[:-1])
                self.supply = (route[0][0] - before, route[0][1])

    def at_inlet(self, index: int, previous: Point) -> Point:
        """Return the place of a node among a leg's fittings and devices, just after the one before it."""
        return previous[0] + SMALL_STEP, self._row(index, previous)

    def along(self, index: int, start: Point, fraction: float) -> Point:
        """Return the place that is this far along a leg, which starts at `start`. A placed head has its own."""
        leg = self._legs[index]
        if leg.groups and (place := leg.groups[0].place):
            return place.x, place.y
        if self._follows_route(index):
            return point_along(leg.section.route, self._starts[index] + leg.segment.length * fraction)
        return start[0] + leg.segment.length * fraction, self._row(index, start) - SMALL_STEP * leg.arm

    def bends(self, index: int, first: float, last: float) -> list[Point]:
        """Return the corners of a leg's route that lie between two fractions of its length."""
        if not self._follows_route(index):
            return []
        leg = self._legs[index]
        low = self._starts[index] + leg.segment.length * first
        high = self._starts[index] + leg.segment.length * last
        corners = []
        distance = 0.0
        for before, corner in pairwise(leg.section.route[:-1]):
            distance += dist(before, corner)
            if low <= distance < high:
                corners.append(corner)
        return corners

    def _follows_route(self, index: int) -> bool:
        section = self._legs[index].section
        return bool(section.route) and section.arms == 1

    def _row(self, index: int, start: Point) -> float:
        return start[1] if self._has_routes else _ROW_STEP * index
