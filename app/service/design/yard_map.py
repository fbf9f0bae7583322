"""What a map of a yard and its watering shows. All figures are in SI, and every point is one of the yard's."""

from typing import NamedTuple

from shapely import MultiPolygon

from app.catalog.pipes import Pipe
from app.geometry import Point
from app.service.design.grounds import Grounds
from app.service.design.yard import Area, PlacedHead


class MapHead(NamedTuple):
    """A sprinkler that has a place in the yard."""

    number: int  # Counted from 1, zone by zone, in the order that the pipe reaches them.
    lawn: Area | None  # It is None only in a yard that has no lawn.
    zone: str
    placed: PlacedHead
    weekly_time: float  # How long its zone runs in a hot week.
    strip: list[Point]  # The corners of what a strip nozzle wets. Any other head has none.

    @property
    def point(self) -> Point:
        return self.placed.x, self.placed.y

    @property
    def radius(self) -> float | None:
        """How far it is set to throw. A strip nozzle has no radius."""
        return self.placed.set_radius or self.placed.head.radius


class MapPipe(NamedTuple):
    zone: str | None  # The mainline has none.
    route: tuple[Point, ...]
    pipe: Pipe


class ValveBox(NamedTuple):
    point: Point
    zones: tuple[str, ...]


class DripLine(NamedTuple):
    area: Area
    zone: str
    ends: tuple[Point, Point]


class MapPlant(NamedTuple):
    """One tree or shrub, or one group of pots."""

    area: Area
    point: Point
    zone: str | None = None  # It is None where nothing waters it.
    emitters: int = 0  # For the tree, or for all the pots of the group.
    ring_length: float = 0.0  # Of the dripline that a large tree gets in place of single emitters.
    tubing_starts: tuple[Point, ...] = ()  # Where the tubing that lies on the ground to it leaves a pipe.
    arcs: tuple[tuple[Point, ...], ...] = ()  # The open ground along which a tree's ring or emitters lie.
    emitter_places: tuple[Point, ...] = ()  # Pots have none.


class YardMap(NamedTuple):
    grounds: Grounds
    zones: dict[str, int]  # Each zone's number, by its name.
    heads: list[MapHead]
    pipes: list[MapPipe]
    valve_boxes: list[ValveBox]
    sleeves: list[list[Point]]
    drip_lines: list[DripLine]
    plants: list[MapPlant]
    dry_places: MultiPolygon  # The parts of watered lawns on which too little falls.
    unserved: list[Area]  # The areas that get no water at all.
