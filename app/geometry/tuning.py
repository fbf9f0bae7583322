"""Improves a layout one head at a time, by trying other radii, arcs and places for it.

A trial is judged on a coarse sample of the lawn by a cost that adds up how uneven the water is, how much of it is
wasted, and how much ground fewer than two heads reach.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from shapely import MultiPolygon, Polygon

from app.geometry import Point
from app.geometry.coverage import Sector, cone_depths, low_quarter_share
from app.geometry.edge_posts import Post, Track, near_trunks
from app.geometry.outlines import as_multipolygon
from app.geometry.sampling import Floats, Integers, contains, rim_points, spread_points
from app.geometry.throws import FULL_CIRCLE, ThrowTable

_POINTS_PER_HEAD = 45
_FEWEST_POINTS = 600
_MOST_POINTS = 25_000
_RIM_INSET = 0.03
_DRY_COST = 0.5  # For each share of the points that no head reaches.
_ONCE_COST = 0.04  # For each share of the points that only one head reaches.
_HOUSE_COST = 0.4  # For each share of the water that lands on a house.
_LEAST_GAIN = 2e-4  # A change must save this share of the cost, so that heads stay in their rows unless it matters.

_MOVES = np.array([(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1), (0.7, 0.7), (-0.7, 0.7), (-0.7, -0.7), (0.7, -0.7)])
_SLIDES = np.array([0, 1, -1, 2, -2])
# Changes to the facing and the arc, each of which moves one end of the arc or both.
_TURNS = np.array([(0, 0), (1, 2), (-1, 2), (1, -2), (-1, -2), (0, 4), (0, -4), (2, 0), (-2, 0)])


class Setting(NamedTuple):
    """A head as it is to be set."""

    throw: int  # Its row of the table of throws.
    sector: Sector


@dataclass(slots=True)
class _Head:
    """A head that is being tuned, and the water that it now puts on the sample points near it."""

    post: Post
    throw: int
    choices: Integers
    near: Integers
    depths: Floats


class Tuner:
    """A layout that is being improved. The heads of one group are always given the same nozzle and radius."""

    def __init__(
        self,
        ground: Polygon,
        houses: MultiPolygon,
        trunks: Sequence[Point],
        table: ThrowTable,
        groups: Sequence[Sequence[Post]],
    ) -> None:
        self.waste_cost = 0.15  # For each share of the water that lands off the lawn.
        self._ground = ground
        self._trunks = trunks
        self._table = table
        count = min(max(_FEWEST_POINTS, _POINTS_PER_HEAD * sum(map(len, groups))), _MOST_POINTS)
        self._cell_area = ground.area / count
        lawn = spread_points(ground, self._cell_area)
        rim = rim_points(ground, _RIM_INSET, max(0.7 * self._cell_area**0.5, ground.length / count))
        house = spread_points(houses, max(self._cell_area, houses.area / _MOST_POINTS))
        self._xs, self._ys = np.concatenate([lawn, rim, house]).T.copy()
        # The points of the rim stand for no area. They are there to find slivers that no arc reaches.
        kinds = np.repeat([0, 1, 2], [len(lawn), len(rim), len(house)])
        self._on_lawn = (kinds == 0).astype(float)
        self._must_be_wet = (kinds <= 1).astype(float)
        self._on_house = (kinds == 2).astype(float)
        self._lawn_count = max(1, len(lawn))
        self._cell_area = ground.area / self._lawn_count
        self._depths = np.zeros(len(kinds))
        self._counts = np.zeros(len(kinds))
        self._water = 0.0
        self._groups = [[self._add(post, group[0]) for post in group] for group in groups]

    @property
    def settings(self) -> list[Setting]:
        settings = []
        for group in self._groups:
            for head in group:
                post = head.post
                arc = float(self._table.arcs[head.throw, post.arc])
                radius = float(self._table.radii[head.throw])
                sector = Sector(post.x, post.y, post.facing, arc, radius, self._water_of(head))
                settings.append(Setting(head.throw, sector))
        return settings

    @property
    def uniformity(self) -> float:
        """The uniformity, as far as the coarse sample shows it."""
        return low_quarter_share(self._depths[: self._lawn_count])

    @property
    def overspray(self) -> float:
        """The share of the water that is wasted, as far as the coarse sample shows it."""
        return 1 - float(self._depths[: self._lawn_count].sum()) * self._cell_area / self._water

    def sweep(self, boldness: float, *, slide: bool) -> None:
        """Try to improve every head once. Moves and turns are in proportion to `boldness`, which is at most 1."""
        for group in self._groups:
            head = group[0]
            if slide and head.post.track:
                self._try_slides(head, head.post.track)
            if head.post.may_move:
                self._try_moves(head, 0.16 * boldness * head.post.spacing)
            if head.post.may_turn:
                self._try_turns(head, max(1, round(5 * boldness)))
            self._try_throws(group)

    def _add(self, post: Post, leader: Post) -> _Head:
        choices = self._table.choices(leader.arc, 1.08 * leader.spacing, sharp_corner=leader.sharp_corner)
        head = _Head(post, int(choices[0]), choices, near=np.empty(0, dtype=np.intp), depths=np.empty(0))
        self._find_near(head)
        self._put_down(head)
        return head

    def _find_near(self, head: _Head) -> None:
        reach = self._table.radii[head.choices].max()
        if head.post.may_move or head.post.track:
            reach += 0.16 * head.post.spacing
        head.near = np.flatnonzero((self._xs - head.post.x) ** 2 + (self._ys - head.post.y) ** 2 < reach**2)

    def _water_of(self, head: _Head) -> float:
        return float(self._table.waters[head.throw, head.post.arc])

    def _trial_depths(self, head: _Head, throws: Integers | int) -> Floats:
        post = head.post
        return cone_depths(
            self._xs[head.near] - post.x,
            self._ys[head.near] - post.y,
            post.facing,
            self._table.arcs[throws, post.arc],
            self._table.radii[throws],
            self._table.waters[throws, post.arc],
        )

    def _put_down(self, head: _Head) -> None:
        head.depths = self._trial_depths(head, head.throw)
        self._depths[head.near] += head.depths
        self._counts[head.near] += head.depths > 0
        self._water += self._water_of(head)

    def _take_up(self, head: _Head) -> None:
        self._depths[head.near] -= head.depths
        self._counts[head.near] -= head.depths > 0
        self._water -= self._water_of(head)

    def _try_throws(self, group: list[_Head]) -> None:
        """Give a group the best of the nozzles and radii that suit it."""
        leader = group[0]
        throws = np.concatenate([[leader.throw], leader.choices])
        for head in group:
            self._take_up(head)
        waters = sum(self._table.waters[throws, head.post.arc] for head in group)
        if len(group) == 1:
            depths = self._trial_depths(leader, throws[:, None])
            best = self._best_trial(leader.near, depths, depths > 0, waters)
        else:
            depths = np.zeros((len(throws), len(self._xs)))
            counts = np.zeros(depths.shape)
            for head in group:
                added = self._trial_depths(head, throws[:, None])
                depths[:, head.near] += added
                counts[:, head.near] += added > 0
            best = self._best_trial(np.arange(len(self._xs)), depths, counts, waters)
        for head in group:
            head.throw = int(throws[best])
            self._put_down(head)

    def _try_moves(self, head: _Head, step: float) -> None:
        """Move a head one step, if that is better in any direction."""
        post = head.post
        places = _MOVES * step + (post.x, post.y)
        allowed = contains(self._ground, places) & ~near_trunks(places, self._trunks)
        allowed[0] = True
        places = places[allowed]
        self._try_places(head, places, np.full(len(places), post.facing), np.full(len(places), post.arc))

    def _try_slides(self, head: _Head, track: Track) -> None:
        """Slide a head a little along its edge, if that is better. Its arc turns with the edge."""
        post = head.post
        now = int(np.argmin(np.abs(track.points - (post.x, post.y)).sum(axis=1)))
        stops = np.clip(now + _SLIDES, 0, len(track.points) - 1)
        stops = stops[(stops == now) | ~near_trunks(track.points[stops], self._trunks)]
        facings = (post.facing + track.facings[stops] - track.facings[now]) % 360
        wanted = np.clip(post.arc + track.arcs[stops] - track.arcs[now], 1, FULL_CIRCLE)
        self._try_places(head, track.points[stops], facings, wanted)

    def _try_places(self, head: _Head, places: Floats, facings: Integers, wanted: Integers) -> None:
        self._take_up(head)
        waters = self._table.waters[head.throw, wanted]
        dx = self._xs[head.near] - places[:, :1]
        dy = self._ys[head.near] - places[:, 1:]
        arcs = self._table.arcs[head.throw, wanted]
        depths = cone_depths(dx, dy, facings[:, None], arcs[:, None], self._table.radii[head.throw], waters[:, None])
        best = self._best_trial(head.near, depths, depths > 0, waters)
        if best:
            x, y = places[best].tolist()
            head.post = head.post._replace(x=x, y=y, facing=int(facings[best]), arc=int(wanted[best]))
            self._find_near(head)
        self._put_down(head)

    def _try_turns(self, head: _Head, step: int) -> None:
        """Move the ends of a head's arc, if that is better."""
        post = head.post
        facings = (post.facing + step * _TURNS[:, 0]) % 360
        wanted = np.clip(post.arc + step * _TURNS[:, 1], 1, FULL_CIRCLE)
        self._try_places(head, np.array([(post.x, post.y)] * len(wanted)), facings, wanted)

    def _best_trial(self, near: Integers, depths: Floats, counts: Floats, waters: Floats | float) -> int:
        """Return the trial that costs least, given a row for each of what it adds at the near points.

        The first trial is the head as it was, which is kept unless another is clearly better.
        """
        lawn = self._depths[: self._lawn_count]
        on_lawn = self._on_lawn[near]
        total = lawn.sum() + _weigh(depths, on_lawn)
        squares = np.square(lawn).sum() + _weigh(depths * (depths + 2 * self._depths[near]), on_lawn)
        unevenness = squares * self._lawn_count / np.maximum(total, 1e-30) ** 2 - 1
        all_water = self._water + waters
        costs = unevenness + self.waste_cost * (1 - total * self._cell_area / all_water)
        if self._on_house[-1]:
            on_house = (self._depths * self._on_house).sum() + _weigh(depths, self._on_house[near])
            costs += _HOUSE_COST * on_house * self._cell_area / all_water
        # Only the points that the other heads reach less than twice can gain by being reached.
        short = np.flatnonzero((self._counts[near] < 2) & (self._must_be_wet[near] > 0))
        reached = self._counts[near[short]] + counts[:, short]
        shortfalls = _DRY_COST * (reached == 0) + _ONCE_COST * (reached < 2) * on_lawn[short]
        costs += shortfalls.sum(axis=1) / self._lawn_count
        best = int(np.argmin(costs))
        if costs[0] - costs[best] < _LEAST_GAIN / len(self._groups):
            return 0
        return best


def _weigh(rows: Floats, weights: Floats) -> Floats:
    """Return the weighted sum of each row. A matrix product would start threads, which a web worker can't spare."""
    return np.asarray(np.einsum("ij,j->i", rows, weights))


def houses_within(houses: MultiPolygon, ground: Polygon, reach: float) -> MultiPolygon:
    """Return the parts of the houses that heads on the ground could wet."""
    if houses.is_empty:
        return houses
    return as_multipolygon(houses.intersection(ground.buffer(reach, quad_segs=2)))
