"""The lawn that heads are placed on, and the places that they may stand in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

from app.geometry import Point
from app.geometry.sampling import Floats, Integers, contains
from app.geometry.throws import FULL_CIRCLE

TRUNK_CLEARANCE = 0.93  # A little over 3 ft.


class Lawn(NamedTuple):
    """One piece of ground for sprinklers, with the houses and the trunks that are near enough to matter."""

    ground: Polygon  # It lies on the left of each of its edges.
    houses: MultiPolygon
    trunks: Sequence[Point]


class Track(NamedTuple):
    """Places along an edge, each with the facing and the arc that suit it."""

    points: Floats
    facings: Integers
    arcs: Integers


class Post(NamedTuple):
    """A place for a head, with the arc that it should water."""

    x: float
    y: float
    spacing: float  # About how far it is from its neighbours.
    facing: int = 0
    arc: int = FULL_CIRCLE
    may_move: bool = False
    may_turn: bool = False  # Its edge bends, so the best ends for its arc have to be found by trial.
    sharp_corner: bool = False  # It stands in a corner of under 90°.
    track: Track | None = None  # The places along its edge that it may slide to.


def near_trunks(points: Floats, trunks: Sequence[Point]) -> NDArray[np.bool_]:
    """Return whether each point is too near a trunk for a head."""
    if not trunks:
        return np.zeros(len(points), dtype=bool)
    offsets = points[:, None] - np.array(trunks)
    return np.asarray(np.hypot(offsets[..., 0], offsets[..., 1]).min(axis=1) < TRUNK_CLEARANCE)


def clear_of_trunks(lawn: Lawn, point: Point) -> Point:
    """Return the point, or if it is too near a trunk, the nearest clear place on the lawn."""
    if not near_trunks(np.array([point]), lawn.trunks)[0]:
        return point
    turns = np.arange(120) * 2.4  # In radians. This winds a spiral that fills the ground round the point evenly.
    distances = np.linspace(0.1, 2.5, len(turns)) * TRUNK_CLEARANCE
    places = np.column_stack([np.cos(turns), np.sin(turns)]) * distances[:, None] + point
    clear = places[contains(lawn.ground, places) & ~near_trunks(places, lawn.trunks)]
    if len(clear) == 0:
        return point
    return float(clear[0, 0]), float(clear[0, 1])
