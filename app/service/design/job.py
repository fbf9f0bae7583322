"""The question put to the designer: what is to be watered, and where the water comes from. All figures are in SI."""

from enum import Enum, auto
from math import ceil, inf
from typing import Literal, NamedTuple

from app.catalog.garden import Plant
from app.hydraulics.liquids import ORDINARY_WATER
from app.hydraulics.supply import Supply, curve_supply
from app.service.notes import Note
from app.service.records import record
from app.service.watering.schedule import Site
from app.service.well.well import Well
from app.units import FOOT, GPM, PSI, UnitSystem

TargetKind = Literal["beds", "lawn", "tap"]

MAX_BED_WIDTH = 30 * FOOT
MAX_ASSUMED_PRESSURE = 80 * PSI  # Where a tap's pressure isn't known, the parts are chosen to withstand this much.
MIN_BED_LENGTH = 2 * FOOT
MIN_MAIN_LENGTH = 3 * FOOT
MIN_TAP_FLOW = 0.05 * GPM


class Beds(NamedTuple):
    """Garden beds of one size that lie side by side, to be watered by drip."""

    number: int
    length: float
    width: float


class Lawn(NamedTuple):
    """A rectangular lawn, to be watered by sprinklers. Either side may be the longer one."""

    length: float
    width: float

    @property
    def long_side(self) -> float:
        return max(self.length, self.width)

    @property
    def short_side(self) -> float:
        return min(self.length, self.width)

    @property
    def area(self) -> float:
        return self.length * self.width

    @property
    def as_beds(self) -> Beds:
        """Return the same ground as the fewest beds side by side, so that it can be watered by drip."""
        number = ceil(self.short_side / MAX_BED_WIDTH - 1e-6)
        return Beds(number=number, length=max(self.long_side, MIN_BED_LENGTH), width=self.short_side / number)


class FarTap(NamedTuple):
    """A new tap at a distance from the supply, which should give this flow."""

    flow: float


class Tap(NamedTuple):
    """The tap that supplies the water."""

    standing_pressure: float  # The pressure with nothing running.
    open_flow: float  # The flow with the tap wide open, as timed with a bucket.


class Valving(Enum):
    """The kinds of valve that a design may be built round."""

    USUAL = auto()  # A hose timer or electric valves, with a backflow preventer at the supply.
    ANTI_SIPHON = auto()  # A bare main, and valves that are their own backflow preventers. These lose least pressure.
    BALL = auto()  # Ball-valve timers, which work on any pressure and any flow.


@record
class DesignJob:
    """Everything that the designer is told about a garden and its water."""

    target: Beds | Lawn | FarTap
    distance: float  # From the supply to the garden.
    rise: float  # The garden's height above the supply.
    water: Tap | Well | None  # None means an open tank.
    site: Site
    plant: Plant | None = None
    buried: bool = False  # Whether the pipe must be buried, which rules out a hose.
    pressure_unknown: bool = False
    advice_units: UnitSystem = "us"  # The figures in advice are round numbers in these units.
    input_notes: tuple[Note, ...] = ()

    # These two aren't the user's to say. The search varies them.
    valving: Valving = Valving.USUAL
    max_zone_flow: float = inf

    @property
    def well(self) -> Well | None:
        if isinstance(self.water, Well):
            return self.water
        return None

    @property
    def from_tank(self) -> bool:
        return self.water is None

    @property
    def source(self) -> Literal["tap", "well", "tank"]:
        if isinstance(self.water, Tap):
            return "tap"
        if isinstance(self.water, Well):
            return "well"
        return "tank"

    @property
    def supply(self) -> Supply:
        """Return the pressure that can be counted on at each flow. For a well, that is where its pump starts."""
        if isinstance(self.water, Tap):
            return curve_supply([(0.0, self.water.standing_pressure), (self.water.open_flow, 0.0)])
        if isinstance(self.water, Well):
            return Supply(self.water.switch.cut_in)
        return Supply(0.0)

    @property
    def max_supply_flow(self) -> float:
        """Return the most flow that the supply can give. A tank sets no limit."""
        if isinstance(self.water, Tap):
            return self.water.open_flow
        if isinstance(self.water, Well):
            return self.water.pump_flow
        return inf

    @property
    def main_length(self) -> float:
        """Return the length of the main, which is the pipe or hose from the supply to the garden."""
        return max(self.distance, abs(self.rise), MIN_MAIN_LENGTH)

    @property
    def lift_pressure(self) -> float:
        """Return the pressure that it takes to lift water to the garden. It is negative where the garden lies lower."""
        return self.rise * ORDINARY_WATER.weight

    @property
    def standing_at_supply(self) -> float:
        """Return the highest pressure at the supply, which is reached with nothing running."""
        if self.well:
            return self.well.switch.cut_out
        return self.supply.shutoff

    @property
    def standing_pressure(self) -> float:
        """Return the highest pressure at the garden, unless a valve reduces it."""
        return self.standing_at_supply - self.lift_pressure
