"""Places a family's sprinklers on a lawn and scores them. It turns nozzles into numbers for geometry, and back."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import ceil, floor, sqrt
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from app.catalog.heads import FULL_CIRCLE, TURNED_DOWN_EXPONENT, Family, Head, Nozzle
from app.geometry import Point
from app.geometry.coverage import Score, Sector, Spray, Strip, dry_ground, score
from app.geometry.narrows import cut_off_stretches, holds_circle
from app.geometry.outlines import as_multipolygon
from app.geometry.placement import lay_out
from app.geometry.throws import ARCS, Throw, ThrowTable
from app.service.design.yard import PlacedHead
from app.service.system.matching import MAX_RATE_RATIO
from app.units import FOOT

NARROW_WIDTH = 8 * FOOT  # Heads would throw well past a stretch that is narrower than this for the length below.
NARROW_LENGTH = 15 * FOOT
LEAST_WIDTH = 4 * FOOT  # No head suits ground that is narrower than this, unless it is only a short stub.
_STUB_LENGTH = 5 * FOOT
_RIGHT_ANGLE = 90
_RADIUS_STEP = 0.1 * FOOT
_MOST_ROTOR_SETS = 3
_NO_HOUSES = MultiPolygon()


class LawnParts(NamedTuple):
    """A lawn's ground, split into what sprinklers can water and what is too narrow for them."""

    wide: MultiPolygon
    narrow: MultiPolygon


class HeadLayout(NamedTuple):
    """The heads for a piece of lawn, and how well they water it."""

    heads: tuple[PlacedHead, ...]
    score: Score
    meets_goals: bool


class _Choices(NamedTuple):
    """The throws that may share a lawn, and the nozzle of each."""

    table: ThrowTable
    nozzles: list[Nozzle]


def split_lawn(ground: Polygon | MultiPolygon) -> LawnParts:
    """Split a lawn's ground into the parts for sprinklers and the parts for buried dripline. None of it is lost."""
    rest, strips = cut_off_stretches(as_multipolygon(ground), NARROW_WIDTH, NARROW_LENGTH)
    rest, stubs = cut_off_stretches(rest, LEAST_WIDTH, _STUB_LENGTH)
    wide = []
    narrow = [*strips.geoms, *stubs.geoms]
    for piece in rest.geoms:
        if holds_circle(piece, LEAST_WIDTH):
            wide.append(piece)
        else:
            narrow.append(piece)
    return LawnParts(MultiPolygon(wide), as_multipolygon(shapely.union_all(narrow)))


def place_heads(
    ground: Polygon,
    family: Family,
    pressure: float,
    *,
    houses: MultiPolygon = _NO_HOUSES,
    trunks: Sequence[Point] = (),
) -> HeadLayout | None:
    """Return the best layout of a family's heads, each of which will get at least `pressure`.

    It is None if the ground is too narrow for any head, or if none of the nozzles throws far enough at that pressure.
    """
    if not holds_circle(ground, LEAST_WIDTH / 2):
        return None
    found = []
    for choices in _choices(family, pressure):
        layout = lay_out(ground, choices.table, houses, trunks)
        found.append((layout, choices.nozzles))
        if layout.meets_goals:
            break
    if not found:
        return None
    layout, nozzles = min(found, key=lambda pair: pair[0].rank)
    heads = []
    for throw, sector in layout.heads:
        head = _heads_by_arc(nozzles[throw])[round(sector.arc)]
        heads.append(PlacedHead(head, sector.x, sector.y, float(sector.facing), sector.radius))
    return HeadLayout(tuple(heads), layout.score, layout.meets_goals)


def score_heads(
    ground: Polygon | MultiPolygon,
    heads: Sequence[PlacedHead],
    minutes: Sequence[float] | None = None,
    *,
    houses: MultiPolygon = _NO_HOUSES,
) -> Score:
    """Return how well heads water the ground. `minutes` is each one's run time, if they differ."""
    return score(ground, _sprays(ground, heads, minutes), houses)


def dry_places(
    ground: MultiPolygon, heads: Sequence[PlacedHead], minutes: Sequence[float] | None = None
) -> MultiPolygon:
    """Return the ground that gets less than half of the mean depth."""
    return dry_ground(ground, _sprays(ground, heads, minutes))


def pressure_needed(placed: PlacedHead) -> float:
    """Return the pressure at which a head throws as far as it is set to. It is 0 for a strip."""
    return placed.head.pressure_to_throw(placed.set_radius or placed.head.radius or 0.0)


def strip_outline(placed: PlacedHead, ground: Polygon | MultiPolygon | None = None) -> list[Point]:
    """Return the corners of the rectangle that a strip wets. The lawn's ground decides a corner strip's hand."""
    return _strip(placed, 1.0, ground).outline


@cache
def typical_rate(family: Family) -> float:
    """Return the depth of water that a family's heads put down each second, when they stand a radius apart."""
    halves = [_nearest_to_half(nozzle) for nozzle in family.nozzles if not nozzle.is_strip]
    return median(head.flow * FULL_CIRCLE / head.arc / head.radius**2 for head in halves if head.arc and head.radius)


def _nearest_to_half(nozzle: Nozzle) -> Head:
    heads = _heads_by_arc(nozzle)
    return heads[min(heads, key=lambda arc: abs(arc - FULL_CIRCLE / 2))]


def _sprays(
    ground: Polygon | MultiPolygon, heads: Sequence[PlacedHead], minutes: Sequence[float] | None
) -> list[Spray]:
    if minutes is None:
        minutes = [1.0] * len(heads)
    sprays: list[Spray] = []
    for placed, run_time in zip(heads, minutes, strict=True):
        head = placed.head
        water = head.turned_down_flow(placed.set_radius) * run_time
        if head.radius:
            radius = placed.set_radius or head.radius
            sprays.append(Sector(placed.x, placed.y, placed.facing, head.arc or FULL_CIRCLE, radius, water))
        else:
            sprays.append(_strip(placed, water, ground))
    return sprays


def _strip(placed: PlacedHead, water: float, ground: Polygon | MultiPolygon | None) -> Strip:
    """Return a strip's rectangle. A side strip faces across it, an end strip along it, and a corner strip between.

    A corner strip is sold left-handed and right-handed. It is taken to be the one that wets more of the ground, or
    else the one whose length lies nearer to x.
    """
    head, x, y, facing, _ = placed
    if head.nozzle is None or not head.nozzle.is_strip:
        raise ValueError("A head with no radius must be a strip nozzle")
    length = head.nozzle.strip_length
    width = head.nozzle.strip_width
    if head.nozzle.strip_place == "side":
        return Strip(x, y, facing, width, length / 2, length / 2, water)
    if head.nozzle.strip_place == "end":
        return Strip(x, y, facing, length, width / 2, width / 2, water)
    hands = [Strip(x, y, facing - 45, length, width, 0.0, water), Strip(x, y, facing + 45, length, 0.0, width, water)]
    hands.sort(key=lambda strip: abs((strip.facing + 90) % 180 - 90))
    if ground is None:
        return hands[0]
    return max(hands, key=lambda strip: round(Polygon(strip.outline).intersection(ground).area, 2))


@cache
def _heads_by_arc(nozzle: Nozzle) -> dict[int, Head]:
    """Return a nozzle at every whole arc that it is sold for. A corner nozzle is kept for corners under 90°."""
    heads = {arc: nozzle.set_to_arc(float(arc)) for arc in range(_LEAST_ARC, _widest_arc(nozzle) + 1)}
    return {arc: head for arc, head in heads.items() if head and head.is_sold}


_LEAST_ARC = 20


def _is_corner_nozzle(nozzle: Nozzle) -> bool:
    return max(setting.most_arc for setting in nozzle.settings) < FULL_CIRCLE / 2


def _widest_arc(nozzle: Nozzle) -> int:
    if _is_corner_nozzle(nozzle):
        return _RIGHT_ANGLE - 1
    return int(FULL_CIRCLE)


def _throws(nozzle: Nozzle, pressure: float) -> list[Throw]:
    """Return a nozzle at each radius worth trying, from its least to the most that it throws at this pressure."""
    flows, full_radii, least_radii, most_radii = np.zeros((4, len(ARCS)))
    full_radii += 1
    for arc, head in _heads_by_arc(nozzle).items():
        flows[arc] = head.flow
        full_radii[arc] = head.radius or 0.0
        least_radii[arc] = head.least_radius or 0.0
        most_radii[arc] = min(head.throw(pressure) or 0.0, full_radii[arc])
    sample = _nearest_to_half(nozzle)
    is_throttled = sample.turned_down_flow(sample.least_radius) < sample.flow
    least = ceil(least_radii[flows > 0].min() / _RADIUS_STEP - 1e-6)
    most = floor(most_radii.max() / _RADIUS_STEP + 1e-6)
    usual_most = floor(most_radii[round(sample.arc or 0)] / _RADIUS_STEP + 1e-6)
    stride = 5 + 5 * (least >= 200)  # Half feet, or whole feet from 20 ft.
    throws = []
    for steps in sorted({least, usual_most, most, *range(ceil(least / stride) * stride, most, stride)}):
        radius = steps * _RADIUS_STEP
        can_be_set = (least_radii <= radius + 1e-9) & (radius <= most_radii + 1e-9)
        water = flows * can_be_set * (radius / full_radii) ** (TURNED_DOWN_EXPONENT * is_throttled)
        if water.any():
            throws.append(Throw(radius, water, _is_corner_nozzle(nozzle)))
    return throws


@lru_cache(maxsize=16)
def _choices(family: Family, pressure: float) -> list[_Choices]:
    """Return the sets of throws that may share a lawn, in the order to try them."""
    pairs = [(nozzle, throw) for nozzle in family.nozzles if not nozzle.is_strip for throw in _throws(nozzle, pressure)]
    sets = [pairs]
    if family.arcs == "any":
        sets = _matched_sets(pairs)
    return [
        _Choices(ThrowTable([throw for _, throw in pairs]), [nozzle for nozzle, _ in pairs])
        for pairs in sets
        if not all(throw.only_for_sharp_corners for _, throw in pairs)
    ]


def _matched_sets(pairs: list[tuple[Nozzle, Throw]]) -> list[list[tuple[Nozzle, Throw]]]:
    """Return sets of a rotor's throws in which the flow for each degree of arc is alike enough to share a zone.

    Each set is built round one nozzle's half circle. Those that offer the most arcs come first.
    """
    spread = sqrt(MAX_RATE_RATIO) * 0.995
    sets = []
    for flow in sorted({throw.water.max() for _, throw in pairs}, reverse=True):
        matched = []
        for nozzle, throw in pairs:
            rates = throw.water / np.maximum(ARCS, 1) / (flow / 180)
            water = throw.water * ((rates >= 1 / spread) & (rates <= spread))
            if water.any():
                matched.append((nozzle, throw._replace(water=water)))
        sets.append(matched)
    sets.sort(key=lambda matched: -np.count_nonzero(sum(throw.water[[60, 90, 91, 270, 360]] for _, throw in matched)))
    return sets[:_MOST_ROTOR_SETS]
