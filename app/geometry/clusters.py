"""Splits weighted points into groups of neighbours that weigh about the same."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.geometry import Point

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]

_CUT_ANGLES = np.radians(np.arange(0, 180, 15) + 0.37)  # The odd angle keeps a row of points from tying.
_CUT_DIRECTIONS = np.column_stack([np.cos(_CUT_ANGLES), np.sin(_CUT_ANGLES)])
_IMBALANCE_COST = 3.0  # How much a share of extra weight on one side counts, against the same share of extra spread.
_NEIGHBOURS = 4  # A point may pass to the group of one of this many points that are nearest to it.
_SLACK = 1 + 1e-6


def fewest_groups(weights: Sequence[float], max_weight: float) -> int:
    """Return how many groups these weights fill, when each goes in the first with room, heaviest first.

    >>> fewest_groups([3, 3, 3, 1, 1], 5)
    3
    """
    loads: list[float] = []
    for weight in sorted(weights, reverse=True):
        index = next((index for index, load in enumerate(loads) if load + weight <= max_weight * _SLACK), None)
        if index is None:
            loads.append(weight)
        else:
            loads[index] += weight
    return len(loads)


def split_evenly(points: Sequence[Point], weights: Sequence[float], count: int, max_weight: float) -> list[list[int]]:
    """Return the indexes of the points in each of `count` groups, made by cutting them in two again and again.

    It tries to keep each group within `max_weight`, and the caller must check that it did.

    >>> split_evenly([(0, 0), (9, 0), (1, 0), (8, 0)], [1, 1, 1, 1], 2, 2)
    [[0, 2], [1, 3]]
    """
    places = np.array(points, dtype=float)
    amounts = np.array(weights, dtype=float)
    labels = np.zeros(len(points), dtype=np.intp)
    for label, group in enumerate(_split(places, amounts, np.arange(len(points)), count, max_weight)):
        labels[group] = label
    _lighten_heavy_groups(places, amounts, labels, max_weight)
    return [np.flatnonzero(labels == label).tolist() for label in np.unique(labels)]


def _split(points: Floats, weights: Floats, indexes: Indexes, count: int, max_weight: float) -> list[Indexes]:
    count = min(count, len(indexes))
    if count == 1:
        return [indexes]
    orders = indexes[np.argsort(_CUT_DIRECTIONS @ points[indexes].T, axis=1, kind="stable")]
    first_counts = sorted({count // 2, count - count // 2})
    costs = np.array(
        [_cut_costs(points[orders], weights[orders], first, count - first, max_weight) for first in first_counts]
    )
    choice, direction, position = np.unravel_index(np.argmin(costs.round(6)), costs.shape)
    first_count = first_counts[choice]
    first, second = np.split(orders[direction], [position + 1])
    groups = _split(points, weights, first, first_count, max_weight)
    return groups + _split(points, weights, second, count - first_count, max_weight)


def _cut_costs(points: Floats, weights: Floats, first_count: int, second_count: int, max_weight: float) -> Floats:
    """Return the cost of cutting after each point but the last, where the two sides are to make so many groups.

    Each row of the arrays has the same points, in the order of one direction.
    """
    centred = points - points[0].mean(axis=0)
    spread = _running_spread(centred)[:, :-1] + _running_spread(centred[:, ::-1])[:, -2::-1]
    spread /= max(float((centred[0] ** 2).sum()), 1e-9)

    first_weight = np.cumsum(weights, axis=1)[:, :-1]
    total = weights[0].sum()
    heaviest = np.maximum(first_weight / first_count, (total - first_weight) / second_count)
    imbalance = heaviest * (first_count + second_count) / total - 1
    costs: Floats = spread + _IMBALANCE_COST * imbalance + (heaviest > max_weight * _SLACK)
    return costs


def _running_spread(points: Floats) -> Floats:
    """Return, for the first n points of each row, the sum of their squared distances from their own centre."""
    counts = np.arange(1, points.shape[1] + 1)
    squares = np.cumsum((points**2).sum(axis=2), axis=1)
    spread: Floats = squares - (np.cumsum(points, axis=1) ** 2).sum(axis=2) / counts
    return spread


def _lighten_heavy_groups(points: Floats, weights: Floats, labels: Indexes, max_weight: float) -> None:
    """Pass points from each group that is too heavy to a neighbouring group that has room for them."""
    loads = np.bincount(labels, weights)
    for index in np.argsort(weights, kind="stable"):
        own = labels[index]
        if loads[own] <= max_weight * _SLACK:
            continue
        distances = np.hypot(*(points - points[index]).T).round(3)
        for neighbour in np.argsort(distances, kind="stable")[1 : _NEIGHBOURS + 1]:
            other = labels[neighbour]
            if loads[other] + weights[index] <= max_weight * _SLACK:
                labels[index] = other
                loads[own] -= weights[index]
                loads[other] += weights[index]
                break
