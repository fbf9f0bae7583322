"""Finds the routes of trenches, as shortest paths on a graph of straight lines that keep clear of the obstacles."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from app.geometry import Point
from app.geometry.obstacles import Obstacles

# A tree maps each of its points, but for its root, to the point that feeds it, in the order that they were joined.
Tree = dict[Point, Point]

_MAX_EDGES = 12_000
_MIN_NEIGHBOURS = 6
_MAX_NEIGHBOURS = 20
_SHARED_TRENCH_SHARE = 0.45  # A pipe in a trench that is dug already costs this share of its length.
# A branch costs this share of the pipe back to the root too. With none, a tree is shortest, but may wind far.
_DEPTH_SHARE = 0.15
_PRECISION = 4  # Points are one where they agree to this many decimals.


def snapped(point: Point) -> Point:
    """Return a point as a router knows it."""
    return round(point[0], _PRECISION) + 0.0, round(point[1], _PRECISION) + 0.0


class Router:
    """Routes pipes between some `snapped` points. Each pipe that it lays makes its trench cheaper for the next."""

    def __init__(self, points: Iterable[Point], obstacles: Obstacles) -> None:
        self._points = list(dict.fromkeys([*points, *map(snapped, obstacles.waypoints)]))
        self._indexes = {point: index for index, point in enumerate(self._points)}
        coordinates = np.array(self._points)
        edges = _nearby_pairs(coordinates, self._indexes)
        starts, ends = coordinates[edges[:, 0]], coordinates[edges[:, 1]]
        costs = obstacles.costs(starts, ends)

        is_open = np.isfinite(costs)
        self._edges = edges[is_open]
        self._costs = costs[is_open]
        self._lengths = np.hypot(*(ends - starts).T)[is_open]
        self._edge_indexes = {(first, second): index for index, (first, second) in enumerate(self._edges.tolist())}

    @property
    def size(self) -> int:
        """The number of straight trenches that it chooses among."""
        return len(self._edges)

    def costs_between(self, sources: Sequence[Point], targets: Sequence[Point]) -> NDArray[np.float64]:
        """Return the cost of the best route from each source to each target. It is infinite where there is none."""
        costs = dijkstra(self._graph(), directed=False, indices=[self._indexes[point] for point in sources])
        return np.asarray(costs[:, [self._indexes[point] for point in targets]])

    def lay_tree(self, root: Point, targets: Collection[Point]) -> Tree:
        """Join the targets to the root, the nearest to the tree first. There must be a route to each."""
        waiting = [self._indexes[point] for point in dict.fromkeys(targets) if point != root]
        if not waiting:
            return {}
        costs, towards = dijkstra(self._graph(), directed=False, indices=waiting, return_predecessors=True)
        depths = {self._indexes[root]: 0.0}
        tree: Tree = {}
        rows = list(range(len(waiting)))
        while rows:
            members = list(depths)
            choices = costs[np.ix_(rows, members)] + _DEPTH_SHARE * np.array(list(depths.values()))
            row, member = np.unravel_index(np.argmin(choices.round(6)), choices.shape)
            self._add_branch(tree, depths, members[member], towards[rows[row]])
            rows = [other for other in rows if waiting[other] not in depths]
        return tree

    def _add_branch(self, tree: Tree, depths: dict[int, float], start: int, towards: NDArray[np.int32]) -> None:
        """Follow the way from a point of the tree to a target. `towards` has each point's next step on that way."""
        current = start
        while towards[current] >= 0:
            following = int(towards[current])
            if following not in depths:
                edge = self._edge_indexes[min(current, following), max(current, following)]
                self._costs[edge] = _SHARED_TRENCH_SHARE * self._lengths[edge]
                depths[following] = depths[current] + self._lengths[edge]
                tree[self._points[following]] = self._points[current]
            current = following

    def _graph(self) -> csr_array:
        count = len(self._points)
        return csr_array((self._costs, (self._edges[:, 0], self._edges[:, 1])), shape=(count, count))


def _nearby_pairs(coordinates: NDArray[np.float64], indexes: dict[Point, int]) -> NDArray[np.int32]:
    """Return the pairs of indexes between which a trench may run straight, each with the lower index first.

    These are each point's nearest neighbours, and the sides of a triangulation, which join groups that lie far apart.
    """
    count = len(coordinates)
    neighbours = min(count, max(_MIN_NEIGHBOURS, min(_MAX_NEIGHBOURS, _MAX_EDGES // count)) + 1)
    _, nearest = KDTree(coordinates).query(coordinates, k=neighbours)
    pairs = np.column_stack([np.repeat(np.arange(count), neighbours), np.ravel(nearest)]).tolist()

    sides = shapely.delaunay_triangles(shapely.multipoints(coordinates), only_edges=True)
    for x0, y0, x1, y1 in shapely.get_coordinates(sides).reshape(-1, 4).tolist():
        pairs.append([indexes[x0, y0], indexes[x1, y1]])

    unique = np.unique(np.sort(np.array(pairs, dtype=np.int32), axis=1), axis=0)
    return np.asarray(unique[unique[:, 0] != unique[:, 1]])
