"""Lists the grids of sprinklers that can cover a rectangular lawn, with each head throwing as far as the next.

Most heads water a part of a circle: a quarter at a corner, a half on an edge and a whole one inside. Strip nozzles
water a narrow rectangle instead, and stand in one row along one edge.
"""

from collections.abc import Iterator
from functools import cache
from math import ceil
from typing import NamedTuple

from app.catalog.heads import FAMILIES, Family, Head, Nozzle
from app.service.design.candidate import HeadPosition
from app.service.system.matching import MIN_RADIUS_SHARE
from app.service.system.outlet_pressures import min_head_pressure
from app.units import exceeds

MAX_HEADS = 150
MAX_OVERTHROW = 1.45  # A head's radius over its distance to an edge. At 1.5, a third of the radius falls outside.
MAX_NOZZLE_MISMATCH = 1.25  # The ratio of the flows for each degree of arc, among one grid's rotor nozzles.

_CORNER_ARC = 90.0
_EDGE_ARC = 180.0
_INSIDE_ARC = 360.0
_SPACE_TOLERANCE = 1e-5  # A length that is over a whole number of spaces only by rounding needs no extra one.

# The direction that a head faces, in degrees from x towards y, by which way the lawn lies from it in x and in y.
_FACING = {
    (0, 0): 0,
    (1, 0): 0,
    (1, 1): 45,
    (0, 1): 90,
    (-1, 1): 135,
    (-1, 0): 180,
    (-1, -1): 225,
    (0, -1): 270,
    (1, -1): 315,
}


class HeadSet(NamedTuple):
    """The head for each kind of place in a grid. It is None where the family has no nozzle that suits."""

    corner: Head | None
    edge: Head | None
    inside: Head | None


class Pattern(NamedTuple):
    """A grid of heads of one family over a rectangle."""

    family: Family
    head_set: HeadSet
    spaces_along: int  # The number of spaces between heads, along the length.
    spaces_across: int  # The same across the width. It is 0 for a row of strips.
    length: float
    width: float
    strip_share: float = 1.0  # The share of their full size that strips are turned down to.

    @property
    def is_strip(self) -> bool:
        return self.spaces_across == 0

    @property
    def spacings(self) -> tuple[float, float]:
        """The distances between heads, along and across."""
        return self.length / self.spaces_along, self.width / max(1, self.spaces_across)

    @property
    def reach(self) -> float:
        """The radius that every head must throw. Strips have none, so for them it is 0."""
        if self.is_strip:
            return 0.0
        return max(self.spacings)

    @property
    def counts(self) -> tuple[int, int, int]:
        """The numbers of heads at the corners, on the edges and inside."""
        inner_columns = self.spaces_along - 1
        if self.is_strip:
            return 2, inner_columns, 0
        inner_rows = self.spaces_across - 1
        return 4, 2 * (inner_columns + inner_rows), inner_columns * inner_rows

    @property
    def heads(self) -> list[tuple[Head, int]]:
        """Each head that the grid uses, with how many of it there are."""
        return [(head, count) for head, count in zip(self.head_set, self.counts, strict=True) if head and count]

    @property
    def flow(self) -> float:
        """The flow of all the heads at their rated pressure."""
        return sum(head.flow * count for head, count in self.heads)

    @property
    def pressure_needed(self) -> float:
        """The lowest pressure at which every head works and reaches the next."""
        to_reach = [head.pressure_to_throw(self.reach) for head, _ in self.heads]
        return max(min_head_pressure(self.family), *to_reach)

    @property
    def max_pressure(self) -> float:
        """The most that its heads' bodies stand. They are regulated ones wherever that could matter."""
        return min(head.body_rating(regulated=True).max_pressure for head, _ in self.heads)

    @property
    def overthrow(self) -> float:
        """How far the heads throw, turned down as far as they may be, over the shorter distance between them."""
        if self.is_strip:
            widest = max(head.nozzle.strip_width for head, _ in self.heads if head.nozzle)
            return self.strip_share * widest / self.width
        turned_down = [MIN_RADIUS_SHARE * (head.radius or 0.0) for head, _ in self.heads]
        return max(self.reach, *turned_down) / min(self.spacings)

    def spot(self, i: int, j: int) -> HeadPosition:
        """Return the head in column `i` and row `j`, with its place, its direction and the area that it waters."""
        inward_x = _inward(i, self.spaces_along)
        inward_y = _inward(j, self.spaces_across)
        if inward_x and inward_y:
            head = self.head_set.corner
        elif inward_x or inward_y:
            head = self.head_set.edge
        else:
            head = self.head_set.inside
        if head is None:
            raise ValueError("This pattern has no such place")

        step_x, step_y = self.spacings
        area = step_x * step_y
        if inward_x:
            area /= 2
        if inward_y and not self.is_strip:  # A strip waters the whole width from one edge.
            area /= 2
        x = self.length * i / self.spaces_along
        y = self.width * j / max(1, self.spaces_across)
        return HeadPosition(x, y, head, _FACING[inward_x, inward_y], area)


def _inward(index: int, last: int) -> int:
    """Return which way the lawn lies from a row or column: 1 from the first, −1 from the last, and 0 in between."""
    if index == 0:
        return 1
    if index == last:
        return -1
    return 0


def covering_patterns(length: float, width: float) -> list[Pattern]:
    """Return every pattern that covers a lawn without too many heads or too much waste. `length` is the longer side."""
    candidates = [*_strip_patterns(length, width), *_arc_patterns(length, width)]
    return [pattern for pattern in candidates if _is_usable(pattern)]


def _is_usable(pattern: Pattern) -> bool:
    places = sum(pattern.counts)
    places_with_a_head = sum(count for _, count in pattern.heads)
    return places_with_a_head == places and places <= MAX_HEADS and not exceeds(pattern.overthrow, MAX_OVERTHROW)


def _strip_patterns(length: float, width: float) -> Iterator[Pattern]:
    """Yield a row of strips for each family whose strip nozzles are wide enough for the lawn."""
    for family in FAMILIES.values():
        corner = _strip_nozzle(family, "corner")
        side = _strip_nozzle(family, "side")
        if not (corner and side and corner.strip_width) or exceeds(width, corner.strip_width):
            continue
        along = _spaces_needed(length, corner.strip_length)
        share = min(1.0, max(MIN_RADIUS_SHARE, width / corner.strip_width, length / along / corner.strip_length))
        if share * corner.strip_length <= MAX_OVERTHROW * length / along:
            head_set = HeadSet(corner=corner.set_to_arc(None), edge=side.set_to_arc(None), inside=None)
            yield Pattern(family, head_set, along, 0, length, width, share)


def _strip_nozzle(family: Family, place: str) -> Nozzle | None:
    for nozzle in family.nozzles:
        if nozzle.strip_place == place:
            return nozzle
    return None


def _arc_patterns(length: float, width: float) -> Iterator[Pattern]:
    """Yield the grid that each set of heads can span at its rated pressure, and any closer one at its lowest."""
    for family, head_set in _head_sets():
        grids = []
        for pressure in (family.rated_pressure, min_head_pressure(family)):
            reach = min(head.throw(pressure) or 0.0 for head in head_set if head)
            grid = _fit_grid(length, width, reach)
            if grid not in grids:
                grids.append(grid)
        for along, across in grids:
            yield Pattern(family, head_set, along, across, length, width)


@cache
def _head_sets() -> list[tuple[Family, HeadSet]]:
    """Return a set of heads for each nozzle that can water a corner, in the families that pop up out of a lawn."""
    head_sets = []
    for family in FAMILIES.values():
        if not family.pops_up:
            continue
        for nozzle in family.nozzles:
            corner = nozzle.set_to_arc(_CORNER_ARC)
            if corner is None:
                continue
            if family.arcs == "any":
                edge = _matching_rotor(corner, family, _EDGE_ARC)
                inside = _matching_rotor(corner, family, _INSIDE_ARC)
            else:
                edge = nozzle.set_to_arc(_EDGE_ARC)
                inside = nozzle.set_to_arc(_INSIDE_ARC)
            head_sets.append((family, HeadSet(corner, edge, inside)))
    return head_sets


def _matching_rotor(corner: Head, family: Family, arc: float) -> Head | None:
    """Return the head that waters a wider arc at about the corner's rate, if the family has one.

    A rotor gives the same flow at any arc, so a wider arc takes a larger nozzle.
    """
    wanted_flow = corner.flow * arc / _CORNER_ARC
    heads = [nozzle.set_to_arc(arc) for nozzle in family.nozzles]
    nearest = min((head for head in heads if head), key=lambda head: abs(head.flow - wanted_flow))
    if max(nearest.flow / wanted_flow, wanted_flow / nearest.flow) <= MAX_NOZZLE_MISMATCH:
        return nearest
    return None


def _spaces_needed(length: float, reach: float) -> int:
    """Return the fewest equal spaces that a length can be cut into, with none longer than `reach`."""
    return max(1, ceil(length / reach - _SPACE_TOLERANCE))


def _fit_grid(length: float, width: float, reach: float) -> tuple[int, int]:
    """Return the fewest spaces along and across that this reach spans, and that are near enough square."""
    along = _spaces_needed(length, reach)
    across = _spaces_needed(width, reach)
    while (along + 1) * (across + 1) <= MAX_HEADS:
        if length / along > MAX_OVERTHROW * width / across:
            along += 1
        elif width / across > MAX_OVERTHROW * length / along:
            across += 1
        else:
            break
    return along, across
