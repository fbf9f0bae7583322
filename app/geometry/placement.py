"""Places sprinkler heads on a lawn of any shape.

It drafts layouts from the widest spacing to the closest, tunes each, and takes the first that waters the lawn well.
"""

from collections.abc import Sequence
from math import exp, inf, log2
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.polygon import orient

from app.geometry import Point
from app.geometry.coverage import Score, score
from app.geometry.drafts import drafts
from app.geometry.outlines import as_multipolygon
from app.geometry.posts import TRUNK_CLEARANCE, Lawn
from app.geometry.throws import ThrowTable
from app.geometry.tuning import TunedHead, Tuner

_WASTE_WEIGHT = 2  # A point of overspray counts as much as this many points of uniformity.


class Goals(NamedTuple):
    """The limits that a layout's score must keep within."""

    uniformity: float
    overspray: float
    twice_share: float
    house_share: float

    def shortfall(self, found: Score, area: float) -> float:
        """Return how far a score is from these goals, with no ground dry. It is 0 for one that meets them."""
        return (
            _unevenness_shortfall(self.uniformity - found.uniformity)
            + _WASTE_WEIGHT * max(0.0, found.overspray - self.overspray)
            + max(0.0, self.twice_share - found.twice_share) / 2
            + 3 * max(0.0, found.house_share - self.house_share)
            + 10 * found.dry_area / area
        )

    @property
    def aims(self) -> "Goals":
        """Stricter goals for the search, so that a layout still meets these when it is sampled on another grid."""
        return Goals(self.uniformity + 0.02, self.overspray - 0.01, self.twice_share + 0.015, 0.7 * self.house_share)


# For each sweep of tuning, how bold its changes are, and the shortfall after it at which the draft is given up.
_SWEEPS = ((1.0, 0.1), (0.8, 0.045), (0.6, 0.025), (0.4, 0.012), (0.4, 0.006), (0.2, 0.0))
_LAST_SWEEPS = (0.6, 0.4, 0.2)  # The best draft gets these too, if none reaches the aims.
_LEANING = 15  # How fast the cost of waste follows whichever of waste and unevenness is further from its aim.
_MOST_HEAD_SWEEPS = 2000  # No further draft is begun once this many heads have been tuned.
_MOST_HEADS_FOR_MARGIN = 1.7  # Once a layout meets the goals, the aims are worth at most this many times its heads.
_SHORTFALL_PER_DOUBLING = 0.06  # Among layouts that fall short, twice the heads must come this much nearer.


class Layout(NamedTuple):
    """Heads for a lawn, and how well they water it."""

    heads: list[TunedHead]
    score: Score
    meets_goals: bool
    shortfall: float  # From the aims, which are a little above the goals.

    @property
    def rank(self) -> tuple[bool, float]:
        """Its place among layouts of the same lawn. Lower is better."""
        return not self.meets_goals, _handicapped(self.shortfall, len(self.heads))


def lay_out(ground: Polygon, table: ThrowTable, goals: Goals, houses: MultiPolygon, trunks: Sequence[Point]) -> Layout:
    """Return the layout with the fewest heads that waters the ground well, or else the nearest to that."""
    ground = _in_standard_form(ground)
    lawn = Lawn(
        ground,
        houses=as_multipolygon(houses.intersection(ground.buffer(table.radii.max(), quad_segs=2))),
        trunks=[trunk for trunk in trunks if ground.dwithin(shapely.Point(trunk), TRUNK_CLEARANCE)],
    )
    layouts: list[Layout] = []
    nearest: list[tuple[float, Tuner]] = []  # The best draft so far. The others are let go, to save memory.
    head_sweeps = 0
    for draft in drafts(lawn, table):
        good_counts = [len(layout.heads) for layout in layouts if layout.meets_goals]
        if sum(map(len, draft)) > _MOST_HEADS_FOR_MARGIN * min(good_counts, default=inf):
            break
        tuner = Tuner(lawn, table, draft)
        shortfall, sweeps = _tune(tuner, lawn, goals, layouts)
        if layouts and layouts[-1].shortfall == 0:
            return layouts[-1]
        nearest = [min([*nearest, (_handicapped(shortfall, tuner.head_count), tuner)], key=lambda pair: pair[0])]
        head_sweeps += sweeps * tuner.head_count
        if head_sweeps >= _MOST_HEAD_SWEEPS:
            break
    _, tuner = nearest[0]
    for boldness in _LAST_SWEEPS:
        tuner.sweep(boldness, slide=True)
    return min([*layouts, _judge(tuner, lawn, goals)], key=lambda layout: layout.rank)


def _tune(tuner: Tuner, lawn: Lawn, goals: Goals, layouts: list[Layout]) -> tuple[float, int]:
    """Tune a draft until it reaches the aims or is given up. Return about how far short it is, and the sweeps made.

    Whenever the gauges say that it is close, it is scored in full and added to `layouts`.
    """
    aims = goals.aims
    gauges = tuner.gauges
    shortfall = 0.0
    sweeps = 0
    for sweeps, (boldness, hopeless) in enumerate(_SWEEPS, start=1):
        tuner.sweep(boldness, slide=shortfall > 0)
        unevenness = aims.uniformity - gauges.uniformity
        waste = _WASTE_WEIGHT * (gauges.overspray - aims.overspray)
        if sweeps > 1 and unevenness < 0.005 and waste < 0.015:
            layout = _judge(tuner, lawn, goals)
            layouts.append(layout)
            if layout.shortfall == 0:
                return 0.0, sweeps
            unevenness = aims.uniformity - layout.score.uniformity
            waste = _WASTE_WEIGHT * (layout.score.overspray - aims.overspray)
            if layout.score.house_share > aims.house_share:
                gauges.house_cost *= 2
        shortfall = _unevenness_shortfall(unevenness) + max(0.0, waste)
        # Evenness can be traded for waste, so a margin on one makes up for a lack of the other.
        if unevenness + waste > hopeless:
            break
        gauges.waste_cost *= min(max(exp(_LEANING * (waste - unevenness)), 0.6), 1.8)
    return shortfall, sweeps


def _judge(tuner: Tuner, lawn: Lawn, goals: Goals) -> Layout:
    heads = tuner.heads
    found = score(lawn.ground, [head.sector for head in heads], lawn.houses)
    area = lawn.ground.area
    return Layout(
        heads, found, meets_goals=goals.shortfall(found, area) == 0, shortfall=goals.aims.shortfall(found, area)
    )


def _unevenness_shortfall(lack: float) -> float:
    """Return what a lack of uniformity counts for. Past a little it counts for more, as grass then turns brown."""
    return max(0.0, lack, 5 * lack - 0.25)


def _handicapped(shortfall: float, head_count: int) -> float:
    return shortfall + _SHORTFALL_PER_DOUBLING * log2(head_count)


def _in_standard_form(ground: Polygon) -> Polygon:
    """Return the ground with no needless points, starting from a fixed one, and on the left of every edge.

    One lawn then gets one layout, whichever way round and in whichever units it was drawn.
    """
    rounded = shapely.transform(ground, lambda points: np.round(points, 6))
    if rounded.is_valid:
        ground = rounded
    return orient(as_multipolygon(ground.normalize().simplify(0.0005).normalize()).geoms[0])
