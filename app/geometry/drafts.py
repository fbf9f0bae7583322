"""Drafts layouts as an installer would: heads at the corners, evenly along the edges, and in rows inside."""

from collections.abc import Iterator
from math import ceil, floor
from statistics import median

import numpy as np
import shapely
from shapely import Polygon

from app.geometry import Point
from app.geometry.edges import CLOSEST_SPACING, Edge, edges_of
from app.geometry.outlines import as_multipolygon
from app.geometry.posts import Lawn, Post, clear_of_trunks
from app.geometry.sampling import Ring, frame_of, spread_points
from app.geometry.throws import ThrowTable

Draft = list[list[Post]]  # Groups of posts. The heads of a group are set alike.

_WIDEST_SPACING = 0.9  # As a share of the longest throw, which not every arc has.
_CLOSENESS = (0.92, 1.0, 1.1, 1.22, 1.36, 1.52, 1.7, 1.95, 2.25, 2.6, 3.0)  # The widest spacing over each draft's.
_WIDEST_GAP = 0.78  # No ground is left further than this many spacings from a head. On a square grid it is 0.71.
_MOST_INNER_SPACING = 1.6  # In spacings of the heads on the edges.
_ROUND_UP = 0.55  # Added to a number of rows or heads before its fraction is dropped.
_MOST_GRIDS = 10
_MOST_OBLONG = 1.7  # The ratio of a grid's two spacings.


def drafts(lawn: Lawn, table: ThrowTable) -> Iterator[Draft]:
    """Yield layouts to try, on the whole from the fewest heads to the most."""
    if not table.has_part_circles:
        yield from _drafts_clear_of_edges(lawn, table)
    edges = edges_of(lawn, table.least_radius)
    if _is_rectangle(lawn.ground):
        for columns, rows in _grid_sizes(lawn.ground, table):
            yield _grid(lawn, edges[0], columns, rows)
    widest = _WIDEST_SPACING * table.most_radius
    last_counts = None
    for closeness in _CLOSENESS:
        on_edges = [post for edge in edges for post in edge.posts(widest, closeness)]
        edge_spacing = median(post.spacing for post in on_edges)
        spacing = max(min(widest / closeness, _MOST_INNER_SPACING * edge_spacing), table.least_radius)
        inside = _inner_posts(lawn, on_edges, spacing, margin=min(spacing, edge_spacing) / 2)
        if (len(on_edges), len(inside)) != last_counts:
            yield [[post] for post in [*inside, *on_edges]]
        last_counts = (len(on_edges), len(inside))


def _drafts_clear_of_edges(lawn: Lawn, table: ThrowTable) -> Iterator[Draft]:
    """Yield layouts for heads that only water full circles, and so would throw half their water over an edge."""
    for closeness in _CLOSENESS[:7:2]:
        spacing = table.most_radius / closeness
        yield [[post] for post in _inner_posts(lawn, [], spacing, margin=spacing / 8)]


def _inner_posts(lawn: Lawn, on_edges: list[Post], spacing: float, margin: float) -> list[Post]:
    """Return posts in even rows over all but a margin of the lawn, and one more in any gap that those leave."""
    core = as_multipolygon(lawn.ground.buffer(-margin, quad_segs=3))
    points = [point for part in core.geoms for point in _rows(part, spacing)]
    samples = spread_points(lawn.ground, min(spacing**2, lawn.ground.area) / 40)
    gaps = np.full(len(samples), np.inf)
    for x, y in [*points, *((post.x, post.y) for post in on_edges)]:
        gaps = np.minimum(gaps, np.hypot(samples[:, 0] - x, samples[:, 1] - y))
    while gaps.max(initial=0.0) > _WIDEST_GAP * spacing:
        x, y = samples[np.argmax(gaps)].tolist()
        points.append((x, y))
        gaps = np.minimum(gaps, np.hypot(samples[:, 0] - x, samples[:, 1] - y))
    return [Post(*clear_of_trunks(lawn, point), spacing, may_move=True) for point in points]


def _rows(core: Polygon, spacing: float) -> list[Point]:
    """Return points in rows along a shape, each in the middle of about a square of `spacing`."""
    frame = frame_of(core)
    if frame.width < spacing / 4:
        return []
    row_count = max(1, floor(frame.width / spacing + _ROUND_UP))
    step = spacing * min(max(spacing * row_count / frame.width, 0.85), 1.15)  # Close rows have fewer heads.
    points: list[Point] = []
    for row in range(row_count):
        across = (row + 0.5) * frame.width / row_count
        line = shapely.LineString(frame.place(np.array([0, frame.length]), np.array([across, across])))
        for run in shapely.get_parts(line.intersection(core)):
            count = floor(run.length / step + _ROUND_UP)
            for index in range(count):
                point = run.interpolate((index + 0.5) / count, normalized=True)
                points.append((point.x, point.y))
    return points


def _is_rectangle(ground: Polygon) -> bool:
    ring = Ring(ground.exterior)
    if ground.interiors or len(ring.vertices) != 4:
        return False
    return bool(np.all(np.abs(ring.turn(ring.vertices, 0.01) - 90) < 1))


def _grid_sizes(rectangle: Polygon, table: ThrowTable) -> list[tuple[int, int]]:
    """Return the numbers of spaces along a rectangle's first two sides that are worth trying, fewest heads first."""
    length, width = np.diff(Ring(rectangle.exterior).vertices[:3]).round(3).tolist()
    widest = min(1.1 * table.most_radius, _MOST_OBLONG * max(min(length, width), table.least_radius))
    fewest_columns = ceil(length / widest)
    fewest_rows = ceil(width / widest)
    sizes = []
    for columns in range(fewest_columns, 2 * fewest_columns + 3):
        for rows in range(fewest_rows, 2 * fewest_rows + 3):
            closer, wider = sorted([length / columns, width / rows])
            is_crowded = wider < CLOSEST_SPACING * table.least_radius and columns * rows > 1
            if wider <= _MOST_OBLONG * closer and not is_crowded:
                sizes.append(((columns + 1) * (rows + 1), round(wider / closer, 2), columns, rows))
    worth_trying: list[tuple[int, int]] = []
    for *_, columns, rows in sorted(sizes):
        if not any(_is_alike((columns, rows), other) for other in worth_trying):
            worth_trying.append((columns, rows))
        if len(worth_trying) == _MOST_GRIDS:
            break
    return worth_trying


def _is_alike(size: tuple[int, int], other: tuple[int, int]) -> bool:
    """Return whether two grids are so alike that if one fails, so will the other."""
    return all(abs(count / other_count - 1) < 0.06 for count, other_count in zip(size, other, strict=True))


def _grid(lawn: Lawn, edge: Edge, columns: int, rows: int) -> Draft:
    """Return an even grid on a rectangle. Its groups are the inside, each pair of facing sides, and the corners."""
    ring = Ring(lawn.ground.exterior)
    ends = [*ring.vertices, ring.length]
    spacing = float((ends[1] - ends[0]) / columns + (ends[2] - ends[1]) / rows) / 2
    inside: list[Post] = []
    sides: Draft = [[], []]
    corners: list[Post] = []

    origin, along, _, across = ring.at(ring.vertices)
    for column in range(1, columns):
        for row in range(1, rows):
            x, y = (origin + (along - origin) * column / columns + (across - origin) * row / rows).tolist()
            inside.append(Post(*clear_of_trunks(lawn, (x, y)), spacing))

    distances: list[float] = []
    groups = []
    for side, count in enumerate([columns, rows, columns, rows]):
        distances.extend(np.linspace(ends[side], ends[side + 1], count, endpoint=False))
        groups.extend([corners] + [sides[side % 2]] * (count - 1))
    for group, post in zip(groups, edge.posts_at(np.array(distances)), strict=True):
        group.append(post._replace(spacing=spacing, may_turn=False, track=None))
    return [group for group in [inside, *sides, corners] if group]
