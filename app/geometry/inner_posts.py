"""Chooses where full-circle heads stand inside a lawn."""

from collections.abc import Sequence
from math import floor

import numpy as np
import shapely
from shapely import Polygon

from app.geometry import Point
from app.geometry.edge_posts import TRUNK_CLEARANCE, Post, near_trunks
from app.geometry.outlines import as_multipolygon
from app.geometry.sampling import Floats, contains, frame_of, spread_points

_WIDEST_GAP = 0.78  # No ground is left further than this many spacings from a head. On a square grid it is 0.71.


def inner_posts(
    ground: Polygon, edge_posts: Sequence[Post], spacing: float, margin: float, trunks: Sequence[Point]
) -> list[Post]:
    """Return posts in even rows over all but a margin of the lawn, and one more in any gap that those leave."""
    core = as_multipolygon(ground.buffer(-margin, quad_segs=3))
    points = [point for part in core.geoms for point in _rows(part, spacing)]
    samples = spread_points(ground, spacing**2 / 40)
    distances = np.full(len(samples), np.inf)
    for x, y, *_ in [*edge_posts, *points]:
        distances = np.minimum(distances, np.hypot(samples[:, 0] - x, samples[:, 1] - y))
    while len(samples) and distances.max() > _WIDEST_GAP * spacing:
        x, y = samples[np.argmax(distances)].tolist()
        points.append((x, y))
        distances = np.minimum(distances, np.hypot(samples[:, 0] - x, samples[:, 1] - y))
    return [Post(*clear_of_trunks(ground, point, trunks), spacing, may_move=True) for point in points]


def clear_of_trunks(ground: Polygon, point: Point, trunks: Sequence[Point]) -> Point:
    """Return the point, or if it is too near a trunk, the nearest clear place on the lawn."""
    if not near_trunks(np.array([point]), trunks)[0]:
        return point
    turns = np.arange(120) * 2.4  # In radians. This winds a spiral that fills the ground round the point evenly.
    distances = np.linspace(0.1, 2.5, len(turns)) * TRUNK_CLEARANCE
    places: Floats = np.column_stack([np.cos(turns), np.sin(turns)]) * distances[:, None] + point
    clear = places[contains(ground, places) & ~near_trunks(places, trunks)]
    if len(clear) == 0:
        return point
    return float(clear[0, 0]), float(clear[0, 1])


def _rows(core: Polygon, spacing: float) -> list[Point]:
    """Return points in rows along a shape, each in the middle of about a square of `spacing`."""
    frame = frame_of(core)
    row_count = max(floor(frame.width / spacing + 0.55), frame.width > spacing / 4)
    points: list[Point] = []
    for row in range(row_count):
        across = (row + 0.5) * frame.width / row_count
        line = shapely.LineString(frame.place(np.array([0, frame.length]), np.array([across, across])))
        step = spacing * min(max(spacing * row_count / frame.width, 0.85), 1.15)  # Close rows have fewer heads.
        for run in shapely.get_parts(line.intersection(core)):
            count = floor(run.length / step + 0.55)
            for index in range(count):
                point = run.interpolate((index + 0.5) / count, normalized=True)
                points.append((point.x, point.y))
    return points
