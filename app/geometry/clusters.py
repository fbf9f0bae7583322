"""Splits weighted points into groups of neighbours that weigh about the same."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.geometry import Point

_CUT_DIRECTIONS = np.radians(np.arange(0, 180, 15) + 0.37)  # The odd angle keeps a row of points from tying.
_IMBALANCE_COST = 3.0  # How much a share of extra weight on one side counts, against the same share of extra spread.


def split_evenly(points: Sequence[Point], weights: Sequence[float], count: int, max_weight: float) -> list[list[int]]:
    """Return the indexes of the points in each of `count` groups, made by cutting them in two again and again.

    It tries to keep each group within `max_weight`, and the caller must check that it did.

    >>> split_evenly([(0, 0), (9, 0), (1, 0), (8, 0)], [1, 1, 1, 1], 2, 2)
    [[0, 2], [1, 3]]
    """
    return _split(np.array(points, dtype=float), np.array(weights), np.arange(len(points)), count, max_weight)


def _split(
    points: NDArray[np.float64], weights: NDArray[np.float64], indexes: NDArray[np.intp], count: int, max_weight: float
) -> list[list[int]]:
    count = min(count, len(indexes))
    if count == 1:
        return [sorted(indexes.tolist())]
    cuts = []
    for direction in _CUT_DIRECTIONS:
        order = indexes[np.argsort(points[indexes] @ [np.cos(direction), np.sin(direction)], kind="stable")]
        for first_count in {count // 2, count - count // 2}:
            costs = _cut_costs(points[order], weights[order], first_count, count - first_count, max_weight)
            best = int(np.argmin(costs))
            cuts.append((round(float(costs[best]), 6), order, best + 1, first_count))
    _, order, position, first_count = min(cuts, key=lambda cut: cut[0])
    first = _split(points, weights, order[:position], first_count, max_weight)
    return first + _split(points, weights, order[position:], count - first_count, max_weight)


def _cut_costs(
    points: NDArray[np.float64], weights: NDArray[np.float64], first_count: int, second_count: int, max_weight: float
) -> NDArray[np.float64]:
    """Return the cost of cutting after each point but the last, where the two sides are to make so many groups."""
    centred = points - points.mean(axis=0)
    spread = _running_spread(centred)[:-1] + _running_spread(centred[::-1])[-2::-1]
    spread /= max(float((centred**2).sum()), 1e-9)

    first_weight = np.cumsum(weights)[:-1]
    total = weights.sum()
    heaviest = np.maximum(first_weight / first_count, (total - first_weight) / second_count)
    imbalance = heaviest * (first_count + second_count) / total - 1
    is_over = heaviest > max_weight * (1 + 1e-6)
    costs: NDArray[np.float64] = spread + _IMBALANCE_COST * imbalance + is_over
    return costs


def _running_spread(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return, for the first n points, the sum of their squared distances from their own centre."""
    counts = np.arange(1, len(points) + 1)
    squares = np.cumsum((points**2).sum(axis=1))
    spread: NDArray[np.float64] = squares - (np.cumsum(points, axis=0) ** 2).sum(axis=1) / counts
    return spread
