"""A coarse set of rain gauges on a lawn, which says quickly whether a change to one head is for the better.

A layout's cost adds up how uneven the depths are (their variance over their mean squared), the share of the water that
is wasted or lands on a house, and the share of the ground that fewer than two heads reach.
"""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

from app.geometry.outlines import as_multipolygon
from app.geometry.posts import Lawn
from app.geometry.sampling import Floats, Integers, contains, rim_points, spread_points

_GAUGES_PER_HEAD = 45
_FEWEST_GAUGES = 500
_MOST_GAUGES = 25_000
_BORDER_DENSITY = 5  # Where the edge curves, the ends of arcs cut thin slices along it, which need closer gauges.
_RIM_INSET = 0.008

# Each of these is the cost of a share of 1, to be weighed against the unevenness.
_FIRST_WASTE_COST = 0.22
_FIRST_HOUSE_COST = 0.4
_DRY_COST = 0.5
_ONCE_COST = 0.04


class Gauges:
    """Points on a lawn and on the houses beside it, with the water that has been put on each."""

    def __init__(self, lawn: Lawn, head_count: int, *, has_curves: bool) -> None:
        self.waste_cost = _FIRST_WASTE_COST
        self.house_cost = _FIRST_HOUSE_COST
        self._area = lawn.ground.area
        count = min(max(_FEWEST_GAUGES, _GAUGES_PER_HEAD * head_count), _MOST_GAUGES)
        cell_area = self._area / count
        on_lawn, areas = _lawn_points(lawn, cell_area, has_curves=has_curves)
        # Gauges along the rim stand for no area. They are there to find slivers that no arc reaches.
        on_rim = rim_points(lawn.ground, _RIM_INSET, max(sqrt(cell_area) / 4, lawn.ground.length / count))
        house_cell_area = max(cell_area, lawn.houses.area / _MOST_GAUGES)
        on_houses = spread_points(lawn.houses, house_cell_area)
        points = np.concatenate([on_lawn, on_rim, on_houses])
        order = np.argsort(points[:, 0], kind="stable")  # From west to east, so that those near a head are soon found.
        self.xs, self.ys = points[order].T.copy()

        self._lawn_shares = np.concatenate([areas / areas.sum(), np.zeros(len(on_rim) + len(on_houses))])[order]
        self._must_be_wet = order < len(on_lawn) + len(on_rim)
        self._house_areas = np.where(self._must_be_wet, 0.0, house_cell_area)
        self._has_houses = len(on_houses) > 0
        self._dry_cost = _DRY_COST / count
        self._depths = np.zeros(len(self.xs))
        self._counts = np.zeros(len(self.xs))
        self._water = 0.0
        self._mean = 0.0  # Of the depths on the lawn.
        self._mean_square = 0.0
        self._house_water = 0.0

    def within(self, reach: float, x: float, y: float) -> Integers:
        """Return the gauges that are within reach of a point."""
        first, last = np.searchsorted(self.xs, (x - reach, x + reach))
        is_near = (self.xs[first:last] - x) ** 2 + (self.ys[first:last] - y) ** 2 < reach**2
        return np.asarray(first + np.flatnonzero(is_near))

    def add(self, near: Integers, depths: Floats, water: float) -> None:
        """Put one head's water in the gauges near it. Negative depths and water take it out again."""
        before = self._depths[near]
        after = before + depths
        weighted = self._lawn_shares[near] * depths
        self._mean += weighted.sum()
        self._mean_square += (weighted * (before + after)).sum()
        if self._has_houses:
            self._house_water += (self._house_areas[near] * depths).sum()
        self._water += water
        self._depths[near] = after
        self._counts[near] += np.sign(depths)

    @property
    def uniformity(self) -> float:
        """The mean depth on the driest quarter of the lawn, over the mean on all of it."""
        order = np.argsort(self._depths)
        shares = self._lawn_shares[order]
        volumes = np.cumsum(shares * self._depths[order])
        return float(4 * np.interp(0.25, np.cumsum(shares), volumes) / max(volumes[-1], 1e-30))

    @property
    def overspray(self) -> float:
        return 1 - float(self._mean * self._area / self._water)

    def costs(self, near: Integers, depths: Floats, counts: Floats | NDArray[np.bool_], waters: Floats) -> Floats:
        """Return the layout's cost with each trial added, less an amount that is the same for all.

        Each trial has a row of the depths that it adds at the near gauges, and of how many of its heads reach them.
        """
        shares = self._lawn_shares[near]
        means = self._mean + _weigh(depths, shares)
        mean_squares = self._mean_square + _weigh(depths * (depths + 2 * self._depths[near]), shares)
        all_water = self._water + waters
        costs = mean_squares / np.maximum(means, 1e-30) ** 2 - self.waste_cost * means * self._area / all_water
        if self._has_houses:
            on_houses = self._house_water + _weigh(depths, self._house_areas[near])
            costs += self.house_cost * on_houses / all_water
        # Only the gauges that the other heads reach less than twice can gain by being reached.
        short = np.flatnonzero((self._counts[near] < 2) & self._must_be_wet[near])
        reached = self._counts[near[short]] + counts[:, short]
        costs += (self._dry_cost * (reached == 0) + _ONCE_COST * shares[short] * (reached < 2)).sum(axis=1)
        return np.asarray(costs)


def _lawn_points(lawn: Lawn, cell_area: float, *, has_curves: bool) -> tuple[Floats, Floats]:
    """Return points on the lawn, and the area that each stands for."""
    ground = lawn.ground
    if not has_curves:
        points = spread_points(ground, cell_area)
        return points, np.full(len(points), cell_area)
    middle = as_multipolygon(ground.buffer(-0.9 * sqrt(cell_area), quad_segs=2))
    inner = spread_points(middle, cell_area)
    border = spread_points(ground, cell_area / _BORDER_DENSITY)
    border = border[~contains(middle, border)]
    areas = [middle.area / max(1, len(inner)), (ground.area - middle.area) / max(1, len(border))]
    return np.concatenate([inner, border]), np.repeat(areas, [len(inner), len(border)])


def _weigh(rows: Floats, weights: Floats) -> Floats:
    """Return the weighted sum of each row. A matrix product would start threads, which a web worker can't spare."""
    return np.asarray(np.einsum("ij,j->i", rows, weights))
