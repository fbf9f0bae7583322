"""Lists the arcs and radii that a family's nozzles can be set to, as the plain numbers that head placement takes."""

from functools import cache, lru_cache
from math import ceil, floor, sqrt
from typing import NamedTuple

import numpy as np

from app.catalog.heads import TURNED_DOWN_EXPONENT, Family, Head, Nozzle
from app.geometry.throws import ARCS, FULL_CIRCLE, HALF_CIRCLE, Throw, ThrowTable
from app.service.system.matching import MAX_RATE_RATIO
from app.units import FOOT

_LEAST_ARC = 20  # Some nozzles close right down, but nobody can aim so thin a jet.
_RIGHT_ANGLE = 90
_TENTH = 0.1 * FOOT  # Every radius is a whole number of these.
_ROUNDING = 1e-6
_MOST_ROTOR_SETS = 3
_USUAL_ARCS = [60, 90, 270, 360]  # Besides the half circle.


class NozzleSet(NamedTuple):
    """The throws that may share a lawn, and the nozzle of each row of their table."""

    table: ThrowTable
    nozzles: list[Nozzle]


class _NozzleThrow(NamedTuple):
    nozzle: Nozzle
    throw: Throw


@lru_cache(maxsize=16)
def nozzle_sets(family: Family, pressure: float, max_head_flow: float) -> list[NozzleSet]:
    """Return the sets of throws that may share a lawn, in the order to try them. Only rotors have more than one."""
    throws = [
        _NozzleThrow(nozzle, throw)
        for nozzle in family.nozzles
        if not nozzle.is_strip
        for throw in _throws(nozzle, pressure, max_head_flow)
    ]
    sets = [throws]
    if family.arcs == "any":
        sets = _matched_sets(throws)
    return [
        NozzleSet(ThrowTable([throw for _, throw in members]), [nozzle for nozzle, _ in members])
        for members in sets
        if not all(throw.only_for_sharp_corners for _, throw in members)
    ]


@cache
def heads_by_arc(nozzle: Nozzle) -> dict[int, Head]:
    """Return a nozzle at every whole arc that it is sold for. A corner nozzle is kept for corners under 90°."""
    widest = FULL_CIRCLE
    if _is_corner_nozzle(nozzle):
        widest = _RIGHT_ANGLE - 1
    heads = {arc: nozzle.set_to_arc(float(arc)) for arc in range(_LEAST_ARC, widest + 1)}
    return {arc: head for arc, head in heads.items() if head and head.is_sold}


def usual_arc(nozzle: Nozzle) -> int:
    """Return the arc nearest to a half circle that a nozzle is sold for."""
    return min(heads_by_arc(nozzle), key=lambda arc: abs(arc - HALF_CIRCLE))


def _is_corner_nozzle(nozzle: Nozzle) -> bool:
    return max(setting.most_arc for setting in nozzle.settings) < HALF_CIRCLE


def _throws(nozzle: Nozzle, pressure: float, max_head_flow: float) -> list[Throw]:
    """Return a nozzle at each radius worth trying, from its least to the most that it throws at this pressure."""
    flows, least_radii, most_radii = np.zeros((3, len(ARCS)))
    full_radii = np.ones(len(ARCS))
    for arc, head in heads_by_arc(nozzle).items():
        flows[arc] = head.flow
        full_radii[arc] = head.radius or 0.0
        least_radii[arc] = head.least_radius or 0.0
        most_radii[arc] = min(head.throw(pressure) or 0.0, full_radii[arc])
    flows[flows > max_head_flow * (1 + _ROUNDING)] = 0.0

    arc = usual_arc(nozzle)
    least = ceil(least_radii[arc] / _TENTH - _ROUNDING)
    most = floor(most_radii.max() / _TENTH + _ROUNDING)
    usual_most = floor(most_radii[arc] / _TENTH + _ROUNDING)
    stride = 5  # Between the ends, short throws go by half feet and long ones by whole feet.
    if least >= 200:
        stride = 10
    exponent = 0.0
    if heads_by_arc(nozzle)[arc].is_throttled:
        exponent = TURNED_DOWN_EXPONENT

    throws = []
    for tenths in sorted({least, usual_most, most, *range(ceil(least / stride) * stride, most, stride)}):
        radius = tenths * _TENTH
        can_be_set = (least_radii - _ROUNDING <= radius) & (radius <= most_radii + _ROUNDING)
        water = flows * can_be_set * (radius / full_radii) ** exponent
        if water.any():
            throws.append(Throw(radius, water, _is_corner_nozzle(nozzle)))
    return throws


def _matched_sets(throws: list[_NozzleThrow]) -> list[list[_NozzleThrow]]:
    """Return sets of a rotor's throws in which the flow for each degree of arc is alike enough to share a zone.

    Each set is built round one nozzle's half circle. Those that offer the most of the usual arcs come first.
    """
    spread = 0.995 * sqrt(MAX_RATE_RATIO)
    sets = []
    for half_circle_flow in sorted({throw.water.max() for _, throw in throws}, reverse=True):
        matched_flows = half_circle_flow * ARCS / HALF_CIRCLE
        members = []
        for nozzle, throw in throws:
            is_matched = (matched_flows / spread <= throw.water) & (throw.water <= matched_flows * spread)
            water = throw.water * is_matched
            if water.any():
                members.append(_NozzleThrow(nozzle, throw._replace(water=water)))
        sets.append(members)
    sets.sort(key=_count_usual_arcs, reverse=True)
    return sets[:_MOST_ROTOR_SETS]


def _count_usual_arcs(members: list[_NozzleThrow]) -> int:
    return sum(any(throw.water[arc] for _, throw in members) for arc in _USUAL_ARCS)
