"""Chooses where heads stand round the edges of a lawn, and which way they point."""

from math import ceil

import numpy as np
import shapely
from shapely import Polygon

from app.geometry.posts import TRUNK_CLEARANCE, Lawn, Post, Track, near_trunks
from app.geometry.sampling import Floats, Ring, contains
from app.geometry.throws import FULL_CIRCLE

CLOSEST_SPACING = 0.6  # In least radii.

_CORNER_TURN = 33.0  # An edge that turns this many degrees at one point has a corner there.
_CORNER_SPAN = 0.9  # A turn is judged over this length each way, so that a small jog isn't a corner.
_CURVE_SPAN = 1.5
_TURN_PER_HEAD = 68.0  # The most that a curved edge turns between two heads, at the widest spacing.
_SPACING_PER_WIDTH = 1.35  # Where the lawn is narrow, heads stand at most this many widths apart.
_TIP_SPACING = 1.6  # In least radii. Heads closer than this in a sharp tip would throw mostly past its far side.
_SLIDES = np.linspace(-0.42, 0.42, 13)  # As shares of the way to the next head.
_SURVEY_STEP = 0.4
_MOST_SURVEY_POINTS = 1500
_SMALL_HOLE = 3.0  # m². Heads spray across a smaller hole, if it is also a small share of the lawn.
_SMALL_HOLE_SHARE = 0.015

# A head stands just inside its edge, so that rounding its place leaves it on the lawn. It can't stand much further in,
# as the ground behind it would be dry. On a level or upright edge, rounding moves the head and the edge alike.
_INSET = 0.01
_SQUARE_INSET = 0.001
_ARC_MARGIN = 0.4  # Degrees at each end of an arc, to wet the ground behind the next head.


class Edge:
    """One closed edge of a lawn, which has the lawn on its left."""

    def __init__(self, line: shapely.LinearRing, lawn: Lawn, least_radius: float) -> None:
        self._ground = ground = lawn.ground
        self._trunks = lawn.trunks
        self._ring = ring = Ring(line)
        self._least_radius = least_radius
        self._corners = _corners(ring, apart=CLOSEST_SPACING * least_radius)
        self._survey = ring.even_distances(max(_SURVEY_STEP, ground.length / _MOST_SURVEY_POINTS))
        self._widths = _widths(ring, self._survey, ground)
        span = min(_CURVE_SPAN, ring.length / 8)
        turns = ring.turn(self._survey, span) / span
        self._bends = np.maximum(turns, -turns / 2)  # In degrees for each metre. A hollow curve wastes less water.
        self._in_tip = np.zeros(len(self._survey), dtype=bool)
        for corner, turn in zip(self._corners, ring.turn(np.array(self._corners), span), strict=True):
            apart = _apart(ring, self._survey, corner)
            self._bends[apart < span] = 0.0
            if turn > 95:
                self._in_tip |= apart < _TIP_SPACING * least_radius

    def posts(self, radius: float, closeness: float) -> list[Post]:
        """Return a post at each corner, and others spaced evenly between. They close up on curves and narrow ground.

        The spacing is `radius` / `closeness` along a straight edge of a wide lawn.
        """
        ring = self._ring
        straight = np.minimum(radius, _SPACING_PER_WIDTH * self._widths)
        straight = np.maximum(straight, min(radius, _SPACING_PER_WIDTH * self._least_radius))
        density = closeness * np.hypot(1 / straight, self._bends / _TURN_PER_HEAD)
        density = np.minimum(density, 1 / (CLOSEST_SPACING * self._least_radius))
        density[self._in_tip] = np.minimum(density[self._in_tip], 1 / (_TIP_SPACING * self._least_radius))
        # The number of spaces that the edge needs up to each distance, for two laps.
        marks = np.linspace(0, 2 * ring.length, 2 * len(density) + 1)
        needed = np.concatenate([[0.0], np.cumsum(np.tile(density, 2))]) * marks[1]
        starts = self._corners or [0.0]
        distances: list[float] = []
        for start, end in zip(starts, [*starts[1:], starts[0] + ring.length], strict=True):
            first, last = np.interp([start, end], marks, needed)
            count = max(ceil(last - first - 0.15), ceil(3 / len(starts)))
            distances.extend(np.interp(np.linspace(first, last, count, endpoint=False), needed, marks))
        return self.posts_at(np.array(distances))

    def posts_at(self, distances: Floats) -> list[Post]:
        """Return posts at rising distances along the edge, each aimed along it towards its two neighbours."""
        ring = self._ring
        distances = self._clear_of_trunks(distances)
        ahead = np.maximum(np.diff(distances, append=distances[0] + ring.length), _SURVEY_STEP)
        behind = np.roll(ahead, 1)
        bends = _gap(ring.direction(distances, distances + 0.05), ring.direction(distances, distances + 0.9 * ahead))
        bends += _gap(ring.direction(distances, distances - 0.05), ring.direction(distances, distances - 0.9 * behind))
        turns = ring.turn(distances, 0.05)
        slides = np.where(_SLIDES > 0, ahead[:, None], behind[:, None]) * _SLIDES
        places = self._aim(distances[:, None] + slides, ahead[:, None] - slides, behind[:, None] + slides)
        middle = len(_SLIDES) // 2
        posts = []
        for index, track in enumerate(map(Track, *places)):
            x, y = track.points[middle].tolist()
            post = Post(
                x,
                y,
                spacing=float(ahead[index] + behind[index]) / 2,
                facing=int(track.facings[middle]),
                arc=int(track.arcs[middle]),
                may_turn=bool(bends[index] > 2),
                sharp_corner=bool(turns[index] > 91),
            )
            if abs(turns[index]) < _CORNER_TURN:
                post = post._replace(track=track)
            posts.append(post)
        return posts

    def _aim(self, distances: Floats, ahead: Floats, behind: Floats) -> Track:
        """Return the place, facing and arc of a head at each distance, given how far off its neighbours are."""
        ring = self._ring
        starts = ring.direction(distances, distances + 0.4 * ahead)
        ends = ring.direction(distances, distances - 0.4 * behind)
        is_square = (_gap(4 * starts, 0.0) < 0.1) & (_gap(4 * ends, 0.0) < 0.1)
        openings = (ends - starts) % 360
        middles = starts + openings / 2
        facings = np.floor(middles + 0.51)
        slanted_arcs = np.ceil(openings + 2 * (np.abs(facings - middles) + _ARC_MARGIN) - 0.01)
        arcs = np.where(is_square, np.round(openings), np.minimum(slanted_arcs, FULL_CIRCLE))
        points = self._step_inside(distances, np.where(is_square, _SQUARE_INSET, _INSET))
        return Track(points, facings.astype(np.intp) % 360, arcs.astype(np.intp))

    def _step_inside(self, distances: Floats, insets: Floats) -> Floats:
        """Return the points at distances along the edge, moved in so that each is its inset from both its sides."""
        ring = self._ring
        half_openings = np.radians(90 - ring.turn(distances, 0.05) / 2)
        inward = np.radians(ring.direction(distances, distances + 0.05)) + half_openings
        steps = insets / np.maximum(np.sin(half_openings), 0.1)
        points = ring.at(distances)
        moved = points + np.stack([steps * np.cos(inward), steps * np.sin(inward)], axis=-1)
        return np.where(contains(self._ground, moved)[..., None], moved, points)

    def _clear_of_trunks(self, distances: Floats) -> Floats:
        """Return the distances, with any that is too near a trunk slid along the edge to the nearest clear place."""
        slides = np.array(sorted(np.linspace(-2, 2, 41) * TRUNK_CLEARANCE, key=lambda slide: round(abs(slide), 6)))
        cleared = distances.copy()
        for index in np.flatnonzero(near_trunks(self._ring.at(distances), self._trunks)):
            is_blocked = near_trunks(self._ring.at(distances[index] + slides), self._trunks)
            cleared[index] += slides[np.argmin(is_blocked)]
        return np.maximum.accumulate(cleared)


def edges_of(lawn: Lawn, least_radius: float) -> list[Edge]:
    """Return the edges that need heads, with the outer one first."""
    ground = lawn.ground
    small = min(_SMALL_HOLE, _SMALL_HOLE_SHARE * ground.area)
    holes = [line for line in ground.interiors if Polygon(line).area > small]
    return [Edge(line, lawn, least_radius) for line in [ground.exterior, *holes]]


def _corners(ring: Ring, apart: float) -> list[float]:
    """Return how far along a ring its corners are. Of corners that are close together, only the sharpest counts."""
    turns = ring.turn(ring.vertices, min(_CORNER_SPAN, ring.length / 8))
    own_turns = ring.turn(ring.vertices, 0.01)
    sharpness = np.round(np.minimum(np.abs(turns), 2 * np.abs(own_turns)))
    corners: list[float] = []
    for index in np.argsort(-sharpness, kind="stable"):
        if sharpness[index] < _CORNER_TURN:
            break
        if np.all(_apart(ring, np.array(corners), ring.vertices[index]) >= min(apart, ring.length / 8)):
            corners.append(float(ring.vertices[index]))
    return sorted(corners)


def _apart(ring: Ring, distances: Floats, other: float) -> Floats:
    """Return how far each place on a ring is from another, by the shorter way round."""
    return np.abs((distances - other + ring.length / 2) % ring.length - ring.length / 2)


def _gap(directions: Floats, others: Floats | float) -> Floats:
    """Return the angles between directions, from 0° to 180°."""
    return np.abs((directions - others + 180) % 360 - 180)


def _widths(ring: Ring, distances: Floats, ground: Polygon) -> Floats:
    """Return how far it is straight across the lawn from each place on a ring, to the next edge."""
    inward = np.radians(ring.direction(distances - _SURVEY_STEP, distances + _SURVEY_STEP) + 90)
    steps = np.geomspace(1.0, 12.0, 24)
    offsets = np.column_stack([np.cos(inward), np.sin(inward)])[:, None] * steps[:, None]
    is_on_lawn = contains(ground, ring.at(distances)[:, None] + offsets)
    is_on_lawn[:, -1] = False
    return np.asarray(steps[np.argmin(is_on_lawn, axis=1)] / 1.05)
