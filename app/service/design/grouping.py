"""Shares things that lie in a row out among zones, which take turns because the supply can't run them all at once."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from app.service.design.candidate import MAX_ZONES, CyclingTest

_ROUNDING_SLACK = 1 + 1e-6


class _Split(NamedTuple):
    """A way to split the first so many outlets into zones. Of two splits, the lesser is the better."""

    zones: int
    cost: float
    last_start: int  # The index of the last zone's first outlet.


def split_into_zones(flows: Sequence[float], max_zone_flow: float, cycles_pump: CyclingTest) -> list[range]:
    """Split the outlets into zones of neighbours, and return each zone's indexes into `flows`.

    The split has as few zones as possible, and among those the most even flows. The list is empty if there is no split
    into `MAX_ZONES` or fewer.

    >>> split_into_zones([1, 1, 1, 1], 3, lambda flow: False)
    [range(0, 2), range(2, 4)]
    """
    total = sum(flows)
    if total <= max_zone_flow and not cycles_pump(total):
        return [range(len(flows))]
    best = _best_splits(flows, max_zone_flow, cycles_pump)
    stop = len(flows)
    if stop not in best or best[stop].zones > MAX_ZONES:
        return []
    zones: list[range] = []
    while stop > 0:
        start = best[stop].last_start
        zones.insert(0, range(start, stop))
        stop = start
    return zones


def _best_splits(flows: Sequence[float], max_zone_flow: float, cycles_pump: CyclingTest) -> dict[int, _Split]:
    """Map each n to the best split of the first n outlets, where they have one. This is dynamic programming."""
    running_totals = [0.0, *accumulate(flows)]
    best = {0: _Split(zones=0, cost=0.0, last_start=0)}
    for stop in range(1, len(running_totals)):
        splits = []
        for start in reversed(range(stop)):
            zone_flow = running_totals[stop] - running_totals[start]
            if zone_flow > max_zone_flow * _ROUNDING_SLACK:
                break
            if start not in best or cycles_pump(zone_flow):
                continue
            # A sum of squares is least where the flows are even. Rounding lets splits that are as good tie.
            cost = round(best[start].cost + (zone_flow / max_zone_flow) ** 2, 3)
            splits.append(_Split(best[start].zones + 1, cost, start))
        if splits:
            best[stop] = min(splits)
    return best
