"""Places sprinkler heads on a lawn of any shape.

It drafts layouts from the widest spacing to the closest, tunes each, and takes the first that waters the lawn well.
"""

from collections.abc import Iterator, Sequence
from math import ceil
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from app.geometry import Point
from app.geometry.coverage import Score, score
from app.geometry.edge_posts import Edge, Post, edges_of
from app.geometry.inner_posts import clear_of_trunks, inner_posts
from app.geometry.sampling import Ring
from app.geometry.throws import ThrowTable
from app.geometry.tuning import Setting, Tuner, houses_within

Draft = list[list[Post]]  # Groups of posts. The heads of a group are set alike.


class Goals(NamedTuple):
    """The limits that a layout's score must keep within."""

    uniformity: float
    overspray: float
    twice_share: float
    house_share: float

    def shortfall(self, found: Score, area: float) -> float:
        """Return how far a score is from these goals, with no ground dry. It is 0 for one that meets them."""
        return (
            max(0.0, self.uniformity - found.uniformity)
            + 2 * max(0.0, found.overspray - self.overspray)
            + max(0.0, self.twice_share - found.twice_share) / 2
            + 3 * max(0.0, found.house_share - self.house_share)
            + 10 * found.dry_area / area
        )


GOALS = Goals(uniformity=0.85, overspray=0.05, twice_share=0.95, house_share=0.01)
_AIMS = Goals(uniformity=0.87, overspray=0.04, twice_share=0.965, house_share=0.007)  # Any fair grid then agrees.

_CLOSENESS = (0.92, 1.0, 1.1, 1.22, 1.36, 1.52, 1.7, 1.95, 2.25, 2.6, 3.0)
_BOLDNESS = (1.0, 0.8, 0.6, 0.4, 0.4, 0.2, 0.2)  # One for each sweep of tuning.
_HOPELESS = (0.13, 0.06, 0.035, 0.02, 0.012, 0.008, 0.0)  # A draft that falls this far short after a sweep is given up.
_MOST_GRIDS = 8
_MOST_HEAD_SWEEPS = 4000  # The search ends once it has tuned this many heads.
_SHORTFALL_PER_DOUBLING = 0.03  # Among layouts that fall short, twice the heads must come this much nearer.


class Layout(NamedTuple):
    """Heads for a lawn, and how well they water it."""

    settings: list[Setting]
    score: Score
    meets_goals: bool
    rank: tuple[bool, float]  # Lower is better.


def lay_out(ground: Polygon, table: ThrowTable, houses: MultiPolygon, trunks: Sequence[Point]) -> Layout | None:
    """Return the layout with the fewest heads that waters the ground well, or else the nearest to that."""
    ground = _in_standard_form(ground)
    houses = houses_within(houses, ground, 0.7 * table.most_radius)
    trunks = [trunk for trunk in trunks if ground.distance(shapely.Point(trunk)) < 1]
    search = _Search(ground, table, houses, trunks)
    for draft in _drafts(ground, table, trunks):
        search.try_draft(draft)
        if search.is_over:
            break
    return search.best()


class _Search:
    """Tunes drafts, and keeps those that may turn out the best."""

    def __init__(self, ground: Polygon, table: ThrowTable, houses: MultiPolygon, trunks: Sequence[Point]) -> None:
        self._ground = ground
        self._table = table
        self._houses = houses
        self._trunks = trunks
        self._head_sweeps = 0
        self._found: Layout | None = None
        self._near_misses: list[Layout] = []
        self._given_up: tuple[float, Tuner] | None = None

    @property
    def is_over(self) -> bool:
        return self._found is not None or self._head_sweeps >= _MOST_HEAD_SWEEPS

    def try_draft(self, draft: Draft) -> None:
        tuner = Tuner(self._ground, self._houses, self._trunks, self._table, draft)
        count = sum(map(len, draft))
        slide = False
        for boldness, hopeless in zip(_BOLDNESS, _HOPELESS, strict=True):
            tuner.sweep(boldness, slide=slide)
            self._head_sweeps += count
            uneven = _AIMS.uniformity - tuner.uniformity
            waste = tuner.overspray - _AIMS.overspray
            if uneven < 0.005 and waste < 0.01 and boldness < 1:
                layout = self._judge(tuner)
                if _AIMS.shortfall(layout.score, self._ground.area) == 0:
                    self._found = layout
                    return
                self._near_misses.append(layout)
                uneven = _AIMS.uniformity - layout.score.uniformity
                waste = layout.score.overspray - _AIMS.overspray
            if uneven + 2 * waste > hopeless:
                break
            slide = uneven > 0 or waste > 0
            # The tuner trades evenness against waste, so it is leant towards whichever is further from its aim.
            tuner.waste_cost *= float(np.clip(np.exp(15 * (2 * waste - uneven)), 0.6, 1.8))
        rank = max(0.0, uneven) + 2 * max(0.0, waste) + _SHORTFALL_PER_DOUBLING * np.log2(count)
        if self._given_up is None or rank < self._given_up[0]:
            self._given_up = (rank, tuner)

    def best(self) -> Layout | None:
        if self._found or self._given_up is None:
            return self._found
        _, tuner = self._given_up
        for boldness in _BOLDNESS[2:5]:
            tuner.sweep(boldness, slide=True)
        return min([*self._near_misses, self._judge(tuner)], key=lambda layout: layout.rank)

    def _judge(self, tuner: Tuner) -> Layout:
        settings = tuner.settings
        area = self._ground.area
        found = score(self._ground, [setting.sector for setting in settings], self._houses)
        meets_goals = GOALS.shortfall(found, area) == 0
        distance = _AIMS.shortfall(found, area) + _SHORTFALL_PER_DOUBLING * float(np.log2(len(settings)))
        return Layout(settings, found, meets_goals, rank=(not meets_goals, distance))


def _in_standard_form(ground: Polygon) -> Polygon:
    """Return the ground with no needless points, starting from a fixed one, and with the lawn left of every edge.

    One lawn then gets one layout, whichever way round and in whichever units it was drawn.
    """
    rounded = shapely.transform(ground, lambda points: np.round(points, 6))
    if rounded.is_valid:
        ground = rounded
    return shapely.orient_polygons(ground.normalize().simplify(0.0005).normalize())


def _drafts(ground: Polygon, table: ThrowTable, trunks: Sequence[Point]) -> Iterator[Draft]:
    """Yield layouts to try, on the whole from the fewest heads to the most."""
    if not table.has_part_circles:
        yield from _full_circle_drafts(ground, table, trunks)
    edges = edges_of(ground, table.least_radius)
    if _is_rectangle(ground):
        yield from _grids(ground, edges[0], table, trunks)
    last_counts = None
    for closeness in _CLOSENESS:
        radius = 0.9 * table.most_radius
        posts = [post for edge in edges for post in edge.posts(radius, closeness, trunks)]
        edge_spacing = median(post.spacing for post in posts)
        spacing = max(radius / closeness, table.least_radius)
        inner = inner_posts(ground, posts, spacing, min(edge_spacing, spacing) / 2, trunks)
        if (len(posts), len(inner)) != last_counts:
            yield [[post] for post in [*inner, *posts]]
        last_counts = (len(posts), len(inner))


def _full_circle_drafts(ground: Polygon, table: ThrowTable, trunks: Sequence[Point]) -> Iterator[Draft]:
    """Yield layouts that keep back from the edges, for heads that would throw half their water over them."""
    for closeness in _CLOSENESS[:7:2]:
        spacing = table.most_radius / closeness
        posts = inner_posts(ground, [], spacing, spacing / 8, trunks)
        if posts:
            yield [[post] for post in posts]


def _is_rectangle(ground: Polygon) -> bool:
    ring = Ring(ground.exterior)
    return (
        not ground.interiors and len(ring.vertices) == 4 and bool(np.all(abs(ring.turn(ring.vertices, 0.01) - 90) < 1))
    )


def _grids(ground: Polygon, edge: Edge, table: ThrowTable, trunks: Sequence[Point]) -> Iterator[Draft]:
    """Yield even grids for a rectangle, in which the heads of each kind of place are set alike."""
    ring = Ring(ground.exterior)
    origin, first_corner, _, last_corner = ring.at(ring.vertices)
    sides = np.diff(ring.vertices, append=ring.length)
    for columns, rows in _grid_sizes(sides[0], sides[1], table)[:_MOST_GRIDS]:
        counts = [columns, rows, columns, rows]
        distances = [
            ring.vertices[side] + sides[side] * step / counts[side] for side in range(4) for step in range(counts[side])
        ]
        kinds = [(step > 0) * (1 + side % 2) for side in range(4) for step in range(counts[side])]
        spacing = float(sides[0] / columns + sides[1] / rows) / 2
        groups: Draft = [[], [], [], []]
        for kind, post in zip(kinds, edge.posts_at(np.array(distances), trunks), strict=False):
            groups[kind].append(post._replace(spacing=spacing, may_turn=False, track=None))
        for column in range(1, columns):
            for row in range(1, rows):
                x, y = origin + (first_corner - origin) * column / columns + (last_corner - origin) * row / rows
                groups[3].append(Post(*clear_of_trunks(ground, (float(x), float(y)), trunks), spacing))
        yield [group for group in reversed(groups) if group]


def _grid_sizes(length: float, width: float, table: ThrowTable) -> list[tuple[int, int]]:
    """Return the numbers of spaces along and across a rectangle that are worth trying, by their number of heads."""
    widest = min(1.1 * table.most_radius, 1.7 * max(min(length, width), table.least_radius))
    fewest_columns = ceil(length / widest)
    fewest_rows = ceil(width / widest)
    sizes = []
    for columns in range(fewest_columns, 2 * fewest_columns + 3):
        for rows in range(fewest_rows, 2 * fewest_rows + 3):
            closer, wider = sorted([length / columns, width / rows])
            if wider <= 1.7 * closer:
                sizes.append(((columns + 1) * (rows + 1), round(wider / closer, 3), columns, rows))
    return [(columns, rows) for *_, columns, rows in sorted(sizes)]
