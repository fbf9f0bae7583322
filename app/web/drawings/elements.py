"""The pieces that drawings are made of, as the templates unpack them."""

from collections.abc import Iterable
from typing import NamedTuple

_TEXT_HEIGHT = 13


class Stroke(NamedTuple):
    """A shape to draw. `data` is the `d` attribute of an SVG path, or the `points` of a polyline."""

    css_class: str
    data: str


class Dot(NamedTuple):
    """A marked point on a plot."""

    css_class: str
    x: float
    y: float


class Label(NamedTuple):
    """A piece of text and its place."""

    text: str
    x: float
    y: float

    def overlaps(self, others: Iterable["Label"], width: float) -> bool:
        """Return whether this label would run into any of the others, taking each to be `width` wide."""
        return any(abs(self.x - other.x) < width and abs(self.y - other.y) < _TEXT_HEIGHT for other in others)
