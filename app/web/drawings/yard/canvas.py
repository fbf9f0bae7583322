"""A map in progress: its shapes and letters so far, and the room that is left for more."""

from collections.abc import Iterable
from math import cos, dist, radians, sin
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from app.geometry import Point
from app.report.display import shorten
from app.web.drawings.elements import Stroke
from app.web.drawings.yard.frames import FOOT_ROOM, Frame

LINE_HEIGHT = 13
_LETTER_WIDTH = 6.2
_WIDE_LETTERS_START = 0x2E80  # Chinese, Japanese and Korean letters, and emoji, are twice as wide.
_MAX_NAME_LENGTH = 28

_COLOURS = 9  # The style sheet has the classes c0 to c8 and p0 to p3, which make 36 pairs.
_PATTERNS = 4

# A label is tried in each of these directions from its point, and at each of these gaps.
_DIRECTIONS = np.array([(cos(radians(angle)), -sin(radians(angle))) for angle in range(0, 360, 30)])
_GAPS = np.array([4, 8, 14, 22, 36, 56])
# A label moves this much further off so as not to lie on a line of each kind.
EDGE_COST = 14
PIPE_COST = 28
_LEADER_GAP = 8  # A label that is further than this from its point is joined to it by a line.


class Caption(NamedTuple):
    """A piece of text that is centred on a point. The CSS class `upright` turns it to read upwards."""

    css_class: str
    text: str
    x: float
    y: float


class Wash(NamedTuple):
    """The water that falls from one head. Its path has a radius of 1, and `transform` puts it in place."""

    data: str
    transform: str
    opacity: float


def zone_classes(number: int) -> str:
    """Return the CSS classes of a zone's colour and pattern."""
    return f"c{(number - 1) % _COLOURS} p{(number - 1) % _PATTERNS}"


def printable(text: str) -> str:
    r"""Return a user's text with a space for anything that can't be shown, or that XML forbids.

    >>> printable("Front\x00\nlawn")
    'Front lawn'
    """
    letters = [letter if letter.isprintable() else " " for letter in text]
    return " ".join("".join(letters).split())


def name_on_map(name: str) -> str:
    return shorten(printable(name), _MAX_NAME_LENGTH)


def text_width(text: str) -> float:
    wide_letters = sum(ord(letter) >= _WIDE_LETTERS_START for letter in text)
    capitals = sum(letter.isupper() for letter in text)
    return _LETTER_WIDTH * (len(text) + wide_letters + 0.3 * capitals) + 2


def path_point(point: Point) -> str:
    return f"{round(point[0], 1):g} {round(point[1], 1):g}"


def line_path(points: Iterable[Point]) -> str:
    return "M" + "L".join(path_point(point) for point in points)


def circle_path(centre: Point, radius: float) -> str:
    arc = f"a{radius:.1f} {radius:.1f} 0 1 0"
    across = 2 * round(radius, 1)
    return f"M{path_point((centre[0] - radius, centre[1]))}{arc} {across:g} 0{arc} {-across:g} 0z"


def box_path(centre: Point, width: float, height: float) -> str:
    return f"M{path_point((centre[0] - width / 2, centre[1] - height / 2))}h{width:g}v{height:g}h{-width:g}z"


def shape_path(shape: BaseGeometry) -> str:
    """Return the path round every part and hole of a shape that is in the drawing's coordinates."""
    rings = shapely.get_rings(shapely.get_parts(shape))
    return "".join(line_path(ring.coords[:-1]) + "z" for ring in rings)


def towards(centre: Point, degrees: float, distance: float) -> Point:
    """Return the point of the drawing that lies in a direction on the ground, where y is up."""
    return centre[0] + distance * cos(radians(degrees)), centre[1] - distance * sin(radians(degrees))


class Canvas:
    """Collects a map's layers, from the bottom up. All its points are in the drawing's coordinates."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.ground: list[Stroke] = []
        self.washes: list[Wash] = []
        self.damp: list[Stroke] = []  # The ground that drip wets.
        self.strokes: list[Stroke] = []
        self.symbols: list[Stroke] = []
        self.captions: list[Caption] = []
        self.page = shapely.box(0, 0, frame.width, frame.height - FOOT_ROOM)
        self._taken = np.empty((0, 4))  # A row of left, top, right and bottom for each symbol and label.
        self._lines: dict[int, BaseGeometry] = {}  # By the cost of lying on them.
        self.left_out = 0  # How many numbers, letters and sizes found no room.

    def shape_on_page(self, shape: BaseGeometry) -> BaseGeometry:
        """Return a shape of the ground in the drawing's coordinates."""
        origin = np.array(self.frame.to_page((0.0, 0.0)))
        return shapely.transform(shape, lambda points: origin + points * (self.frame.scale, -self.frame.scale))

    def shows(self, point: Point, reach: float = 0.0) -> bool:
        """Return whether anything within `reach` of a point lies in the drawing."""
        return bool(self.page.distance(shapely.Point(point)) <= reach)

    def keep_labels_off(self, lines: list[list[Point]], cost: int) -> None:
        earlier = shapely.get_parts(self._lines.get(cost, shapely.MultiLineString()))
        self._lines[cost] = shapely.MultiLineString([*earlier, *lines])
        shapely.prepare(self._lines[cost])

    def take(self, centre: Point, width: float, height: float) -> None:
        """Mark a rectangle as taken, so that nothing else is written there."""
        self._taken = np.vstack([self._taken, _edges(np.array([centre]), width, height)])

    def is_free(self, centre: Point, width: float, height: float) -> bool:
        return bool(self._are_free(_edges(np.array([centre]), width, height))[0])

    def write(self, css_class: str, text: str, centre: Point) -> None:
        self.captions.append(Caption(css_class, text, round(centre[0], 1), round(centre[1], 1)))

    def room_beside(
        self, point: Point, width: float, height: float, clearance: float = 0.0, *, with_leader: bool = False
    ) -> Point | None:
        """Take the best free rectangle beside a symbol of radius `clearance`, if any, and return its centre.

        A line joins the two if they are far apart, or if `with_leader` says so.
        """
        # This is how far the rectangle reaches from its centre, in each direction.
        reaches = 1 / np.max(np.abs(_DIRECTIONS) / (width / 2, height / 2), axis=1)
        gaps = np.repeat(_GAPS, len(_DIRECTIONS))
        directions = np.tile(_DIRECTIONS, (len(_GAPS), 1))
        centres = point + directions * (clearance + gaps + np.tile(reaches, len(_GAPS)))[:, None]
        best = self._take_best(centres, width, height, gaps)
        if best is None:
            return None
        centre = float(centres[best, 0]), float(centres[best, 1])
        if gaps[best] > _LEADER_GAP or with_leader:
            ends = [point + directions[best] * distance for distance in (clearance, clearance + gaps[best] + 1)]
            self.strokes.append(Stroke("leader", line_path(ends)))
        return centre

    def room_inside(self, shape: Polygon, width: float, height: float) -> Point | None:
        """Take the free rectangle that is nearest the middle of a shape, and return its centre, if there is one."""
        left, top, right, bottom = shape.bounds
        middle = shapely.maximum_inscribed_circle(shape, 2).coords[0]
        if shape.contains(shape.centroid):
            middle = shape.centroid.coords[0]
        grid = np.meshgrid(np.linspace(left, right, 17), np.linspace(top, bottom, 17))
        centres = np.vstack([middle, np.reshape(grid, (2, -1)).T])
        centres = centres[shapely.contains(shape, shapely.box(*_edges(centres, width - 2, height - 3).T))]
        distances = np.array([dist(centre, middle) for centre in centres])
        best = self._take_best(centres, width, height, distances / 4)
        if best is None:
            return None
        return float(centres[best, 0]), float(centres[best, 1])

    def label_beside(
        self, css_class: str, text: str, point: Point, clearance: float = 0.0, *, upright: bool = False
    ) -> bool:
        """Write a label near a point, and return whether there was room for it."""
        size: tuple[float, float] = text_width(text), LINE_HEIGHT
        if upright:
            size = size[::-1]
            css_class += " upright"
        if centre := self.room_beside(point, *size, clearance, with_leader=not clearance):
            self.write(css_class, text, centre)
        return centre is not None

    def _take_best(
        self, centres: NDArray[np.float64], width: float, height: float, costs: NDArray[np.float64]
    ) -> int | None:
        """Take the free rectangle of least cost among those with these centres, and return its index."""
        edges = _edges(centres, width, height)
        (free,) = np.nonzero(self._are_free(edges))
        if not len(free):
            return None
        boxes = shapely.box(*edges[free].T)
        crossings = sum(cost * shapely.intersects(lines, boxes) for cost, lines in self._lines.items())
        best = int(free[np.argmin(costs[free] + crossings)])
        self._taken = np.vstack([self._taken, edges[best]])
        return best

    def _are_free(self, edges: NDArray[np.float64]) -> NDArray[np.bool_]:
        starts, ends = edges[:, None, :2], edges[:, None, 2:]
        overlaps = np.any(np.all((starts < self._taken[:, 2:]) & (ends > self._taken[:, :2]), axis=2), axis=1)
        is_on_page = (edges[:, :2] >= 0).all(axis=1) & (edges[:, 2:] <= self.page.bounds[2:]).all(axis=1)
        return np.asarray(is_on_page & ~overlaps)


def _edges(centres: NDArray[np.float64], width: float, height: float) -> NDArray[np.float64]:
    half = np.array([width / 2, height / 2])
    return np.hstack([centres - half, centres + half])
