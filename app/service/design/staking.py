"""Works out how to find each sprinkler's place on the ground, by two tapes from corners that have letters."""

from collections.abc import Iterator
from itertools import count, product
from math import dist
from string import ascii_uppercase
from typing import NamedTuple

import shapely
from shapely import MultiPolygon

from app.geometry import Point
from app.geometry.staking import Side, Tie, choose_ties, sharp_corners, side_of
from app.service.design.grounds import Grounds
from app.service.design.yard import Area
from app.service.design.yard_map import MapHead, YardMap

_NEAR_THE_LAWN = 8.0  # A corner that is further from a lawn than this isn't measured from.
_ENOUGH_CORNERS = 3
_MIN_CORNER_GAP = 0.5
_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOV"]  # These look like figures, or valve boxes.


class Corner(NamedTuple):
    """A point that tapes are held at."""

    letter: str
    point: Point
    area: Area
    bounds: tuple[float, float, float, float]  # Of that area's ground: its left, bottom, right and top.
    is_peg: bool  # A curved edge has no corner, so a peg must be put in it first.


class Stake(NamedTuple):
    """A head, and the two corners that it is measured from."""

    head: MapHead
    first: Corner
    second: Corner
    side: Side

    @property
    def distances(self) -> tuple[float, float]:
        return dist(self.head.point, self.first.point), dist(self.head.point, self.second.point)


class Staking(NamedTuple):
    corners: list[Corner]
    stakes: list[Stake]  # In the order of the heads' numbers.
    supply_at: Point


def stake_out(yard_map: YardMap) -> Staking:
    """Return the corners and the measurements for every head that stands on a lawn."""
    grounds = yard_map.grounds
    known = _all_corners(grounds)
    ties: list[tuple[MapHead, Tie]] = []
    for lawn in grounds.yard.areas:
        heads = [head for head in yard_map.heads if head.lawn is lawn]
        if not heads:
            continue
        ground = grounds.ground(lawn)
        near = [point for point in known if ground.distance(shapely.Point(point)) <= _NEAR_THE_LAWN]
        if sum(ground.distance(shapely.Point(point)) <= _MIN_CORNER_GAP for point in near) < _ENOUGH_CORNERS:
            for point in _furthest_points(ground):
                known.setdefault(point, Corner("", point, lawn, ground.bounds, is_peg=True))
                near.append(point)
        chosen = choose_ties([head.point for head in heads], list(dict.fromkeys(near)), grounds.houses)
        ties += zip(heads, chosen, strict=True)

    # The letters run as text does, from the top left.
    used = sorted({point for _, tie in ties for point in tie}, key=lambda point: (-round(point[1]), point[0]))
    corners = {point: known[point]._replace(letter=letter) for point, letter in zip(used, _letters(), strict=False)}
    stakes = []
    for head, tie in sorted(ties, key=lambda pair: pair[0].number):
        ordered = Tie(*sorted(tie, key=used.index))
        stakes.append(Stake(head, corners[ordered.first], corners[ordered.second], side_of(head.point, ordered)))
    return Staking(list(corners.values()), stakes, grounds.yard.supply_at.point)


def _all_corners(grounds: Grounds) -> dict[Point, Corner]:
    """Return the corners of every area's ground. One that areas share is named for a house, or else for paving."""
    corners: dict[Point, Corner] = {}
    taken: set[tuple[int, int]] = set()
    for area in sorted(grounds.yard.areas, key=lambda area: (area.kind != "house", area.kind != "paving")):
        ground = grounds.ground(area)
        for ring in shapely.get_rings(shapely.get_parts(ground)):
            for x, y in sharp_corners([(x, y) for x, y in ring.coords]):
                cell = round(x / _MIN_CORNER_GAP), round(y / _MIN_CORNER_GAP)
                if cell not in taken:
                    taken.add(cell)
                    corners[x, y] = Corner("", (x, y), area, ground.bounds, is_peg=False)
    return corners


def _furthest_points(ground: MultiPolygon) -> list[Point]:
    """Return the points of some ground that lie furthest left, right, down and up."""
    points = [(x, y) for x, y in shapely.get_coordinates(ground).tolist()]
    by_height = sorted(points, key=lambda point: point[1])
    return [min(points), max(points), by_height[0], by_height[-1]]


def _letters() -> Iterator[str]:
    """Yield A, B and so on, and then AA, AB and so on."""
    for length in count(1):
        for letters in product(_LETTERS, repeat=length):
            yield "".join(letters)
