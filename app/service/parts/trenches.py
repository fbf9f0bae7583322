"""The parts that follow from where pipes run: elbows for the bends of their routes, and sleeves under paving."""

from collections.abc import Sequence
from itertools import pairwise, product
from math import atan2, degrees, dist, hypot

from app.catalog.pipes import SCHEDULES, Pipe, is_metric_size
from app.hydraulics.supply import Point
from app.service.parts.items import Basket, Item, PartType
from app.service.system.layout import Leg
from app.service.system.network import Network
from app.service.system.route import nearest_place
from app.units import FOOT, INCH

# These are typical, and in degrees. Any pipe can be eased round a gentler bend than its limit.
MAX_STICK_BEND = 15.0
MAX_ROLL_BEND = 45.0
_HALF_ELBOW = 45.0

SLEEVE_OVERHANG = 1 * FOOT  # A sleeve sticks out this far on each side of the paving.
SLEEVE_BORE_RATIO = 1.5  # A sleeve's bore is at least this many times the width of the pipe in it.
_SAME_TRENCH = 4 * INCH  # Pipes that are this close lie in one trench.
_MAX_POINTS_COMPARED = 200  # Where sleeved routes have more points than this, each is given its own sleeve.


def square_elbow(network: Network, pipe: Pipe) -> Item:
    """Return a 90° elbow. In a plan that has routes, it shares a line with the elbows for their bends."""
    if network.has_routes:
        return Item(PartType.BEND, pipe, number=90)
    return Item(PartType.ELBOW, pipe)


def add_elbows(basket: Basket, leg: Leg, approach: Sequence[Point]) -> None:
    """Add the elbows for the bends in a section's route. `approach` is the route that runs straight into it, if any."""
    pipe = leg.segment.pipe
    for bend in _bends([*approach[-2:], *leg.section.route]):
        if pipe.material.sold_as == "stick":
            square, half = _elbows_for_sticks(bend)
        else:
            square, half = int(bend > MAX_ROLL_BEND), 0
        basket.add(Item(PartType.BEND, pipe, number=90), square, leg.name)
        basket.add(Item(PartType.BEND, pipe, number=45), half, leg.name)


def _bends(route: Sequence[Point]) -> list[float]:
    """Return how sharply a route turns at each of its inner points, in degrees from 0 to 180.

    >>> _bends([(0, 0), (5, 0), (5, 0), (5, 5), (0, 10)])
    [90.0, 45.0]
    """
    headings = []
    for start, end in pairwise(route):
        if dist(start, end) > INCH:
            headings.append(degrees(atan2(end[1] - start[1], end[0] - start[0])))
    return [abs((after - before + 180) % 360 - 180) for before, after in pairwise(headings)]


def _elbows_for_sticks(bend: float) -> tuple[int, int]:
    """Return how many 90° and how many 45° elbows come nearest to a bend in rigid pipe.

    >>> [_elbows_for_sticks(bend) for bend in (10, 20, 80, 130)]
    [(0, 0), (0, 1), (1, 0), (1, 1)]
    """
    if bend <= MAX_STICK_BEND:
        return 0, 0
    return divmod(max(1, round(bend / _HALF_ELBOW)), 2)


def add_sleeves(basket: Basket, legs: Sequence[Leg]) -> None:
    """Add a sleeve for each trench that passes under paving, wide enough for all the pipes in it."""
    sleeved = [leg for leg in legs if leg.section.sleeve and not leg.arm]
    for sharers in _by_crossing(sleeved):
        sleeve = _sleeve_for([leg.segment.pipe for leg in sharers])
        length = max(leg.section.sleeve for leg in sharers) + 2 * SLEEVE_OVERHANG
        basket.add(Item(PartType.SLEEVE, sleeve), length, sharers[0].name, sold_in=sleeve.stock_lengths)


def _by_crossing(legs: Sequence[Leg]) -> list[list[Leg]]:
    """Group the pipes that go under paving together."""
    if sum(max(1, len(leg.section.route)) for leg in legs) > _MAX_POINTS_COMPARED:
        return [[leg] for leg in legs]
    crossings: list[list[Leg]] = []
    for leg in legs:
        for sharers in crossings:
            if _cross_together(sharers[0], leg):
                sharers.append(leg)
                break
        else:
            crossings.append([leg])
    return crossings


def _cross_together(leg: Leg, other: Leg) -> bool:
    """Return whether two pipes are under paving for the same length, and share a trench for at least that far."""
    sleeve = leg.section.sleeve
    if abs(sleeve - other.section.sleeve) > _SAME_TRENCH:
        return False
    stretches = product(pairwise(leg.section.route), pairwise(other.section.route))
    return sum(_shared_length(first, second) for first, second in stretches) >= sleeve - _SAME_TRENCH


def _shared_length(first: tuple[Point, Point], second: tuple[Point, Point]) -> float:
    """Return how far two straight stretches lie along each other.

    >>> _shared_length(((0, 0), (10, 0)), ((12, 0), (4, 0))), _shared_length(((0, 0), (10, 0)), ((5, 0), (5, 5)))
    (6.0, 0.0)
    """
    on_both = [end for end in first if nearest_place(second, end).gap <= _SAME_TRENCH]
    on_both += [end for end in second if nearest_place(first, end).gap <= _SAME_TRENCH]
    return max((dist(start, end) for start in on_both for end in on_both), default=0.0)


def _sleeve_for(pipes: Sequence[Pipe]) -> Pipe:
    """Return the smallest PVC pipe that these pipes slide through with room to spare, or else the largest."""
    schedule = "sch40"
    if pipes[0].size and is_metric_size(pipes[0].size):
        schedule = "pn10"
    sizes = list(SCHEDULES["pvc"][schedule].pipes.values())
    needed = SLEEVE_BORE_RATIO * hypot(*(pipe.outside or pipe.bore for pipe in pipes))
    return next((size for size in sizes if size.bore >= needed), sizes[-1])
