"""A yard as its owner describes it: the areas in it, and where the water is. All figures are in SI.

This module loads no geometry library, so the rest of the product can name a yard without that cost.
"""

from typing import Literal, NamedTuple

from app.catalog.garden import Plant
from app.catalog.heads import Family, Head
from app.service.records import record

AreaKind = Literal["lawn", "bed", "trees", "pots", "house", "paving"]

USUAL_PLANTS: dict[AreaKind, str] = {"lawn": "lawn", "bed": "vegetables", "trees": "shrubs", "pots": "flowers"}


class Spot(NamedTuple):
    """A point of the yard, with y up the page."""

    x: float
    y: float
    height: float = 0.0  # Of the ground there, above the supply.

    @property
    def point(self) -> tuple[float, float]:
        return self.x, self.y


class PlacedHead(NamedTuple):
    """A sprinkler, where it stands and how it is set."""

    head: Head  # Its nozzle and arc.
    x: float
    y: float
    facing: float  # The middle of its arc, in degrees from x towards y.
    set_radius: float | None = None  # The radius that it is turned down to. A strip has none.


@record
class Area:
    """One thing in a yard. Trees and pots stand `at` points, and every other kind has an outline."""

    name: str
    kind: AreaKind
    outlines: tuple[tuple[Spot, ...], ...] = ()  # A user gives one. Beds that lie side by side are one area of several.
    at: tuple[Spot, ...] = ()
    plant: Plant | None = None  # A house and paving have none, and everything else has one.
    shade: bool = False

    canopy: float | None = None  # The width of each tree or shrub.
    count: int = 1  # How many pots stand near each point.
    pot_size: float | None = None  # The width of each pot.

    head_family: Family | None = None  # The sprinklers that a lawn must be given.
    heads: tuple[PlacedHead, ...] = ()  # A lawn's own sprinklers, which are kept where they are.
    line_direction: float | None = None  # The way that a bed's lines must run, in degrees from x towards y.

    @property
    def is_watered(self) -> bool:
        return self.kind in USUAL_PLANTS


@record
class Yard:
    """Everything on one water supply. A later area lies on an earlier one, and houses and paving lie on top."""

    areas: tuple[Area, ...]
    supply_at: Spot
    valves_at: tuple[Spot, ...] = ()  # If there are any, valve boxes stand only here.

    @property
    def spots(self) -> list[Spot]:
        """Every point that describes it."""
        spots = [self.supply_at, *self.valves_at]
        for area in self.areas:
            spots += area.at
            for outline in area.outlines:
                spots += outline
        return spots


class AreaCoverage(NamedTuple):
    """How well a design waters one area."""

    area: Area
    size: float  # Its ground, or its canopies.
    zones: tuple[str, ...]
    need: float  # The volume that its plants use in a hot week.
    gets: float  # The volume applied in that week, times the efficiency.
    uniformity: float | None = None  # Only a lawn with sprinklers has these two.
    overspray: float | None = None
