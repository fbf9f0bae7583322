"""Searches for sizes that keep the rules, where making the pipes larger found none.

Larger is not always better: friction evens out a downhill line, and holds back outlets that take too much.
"""

from collections.abc import Collection, Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from app.service.system.layout import SizeSlot
from app.service.system.network import Network, solve_zones
from app.service.system.sizing.rules import Candidate, Rules, Sizes, next_larger, next_smaller, sizes_of, taper


class _Queued(NamedTuple):
    """A plan whose neighbours are still to be tried. These sort with the nearest to keeping the rules first."""

    deficit: float
    order: int  # This breaks ties, as plans can't be compared.
    network: Network


def search(start: Network, rules: Rules, max_tries: int) -> Candidate | None:
    """Return sizes that keep the rules, found by a best-first search of single steps up and down, or else None."""
    tried: set[tuple[str | None, ...]] = set()
    queue = [_Queued(0.0, 0, start)]
    while queue and len(tried) < max_tries:
        network = heappop(queue).network
        for sizes in _neighbouring_sizes(network, rules.resizable):
            if len(tried) >= max_tries:
                break
            size_names = tuple(pipe.size for pipe in sizes.values())
            if size_names in tried:
                continue
            tried.add(size_names)
            resized = network.with_pipes(sizes)
            candidate = rules.judge(resized, solve_zones(resized, rules.budget))
            if candidate.keeps_the_rules:
                return candidate
            heappush(queue, _Queued(candidate.total_deficit, len(tried), resized))
    return None


def _neighbouring_sizes(network: Network, resizable: Collection[SizeSlot]) -> Iterator[Sizes]:
    """Yield the plan's own sizes, and then those with one pipe a size down or a size up. All are tapered."""
    sizes = sizes_of(network)
    yield taper(network, sizes, resizable)
    for slot, pipe in sizes.items():
        if slot not in resizable:
            continue
        for neighbour in (next_smaller(pipe), next_larger(pipe)):
            if neighbour:
                yield taper(network, sizes | {slot: neighbour}, resizable)
