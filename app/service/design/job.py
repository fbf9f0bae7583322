"""The question put to the designer: what is to be watered, and where the water comes from. All figures are in SI."""

from math import inf
from typing import Literal, NamedTuple

from app.catalog.garden import Plant
from app.hydraulics.liquids import ORDINARY_WATER
from app.hydraulics.supply import Supply, curve_supply
from app.service.notes import Note
from app.service.records import record
from app.service.watering.schedule import Site
from app.service.well.well import Well
from app.units import FOOT, PSI, UnitSystem

TargetKind = Literal["beds", "lawn", "tap"]

MAX_BED_WIDTH = 30 * FOOT
MAX_ASSUMED_PRESSURE = 80 * PSI  # Where a tap's pressure isn't known, the parts are chosen to withstand this much.
MIN_BED_LENGTH = 2 * FOOT
MIN_MAIN_LENGTH = 3 * FOOT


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
    def as_a_bed(self) -> Beds:
        """Return the same ground as a single bed, so that it can be watered by drip."""
        return Beds(number=1, length=max(self.long_side, MIN_BED_LENGTH), width=self.short_side)


class FarTap(NamedTuple):
    """A new tap at a distance from the supply, which should give this flow."""

    flow: float


class Tap(NamedTuple):
    """The tap that supplies the water."""

    standing_pressure: float  # The pressure with nothing running.
    open_flow: float  # The flow with the tap wide open, as timed with a bucket.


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
    def standing_pressure(self) -> float:
        """Return the highest pressure at the garden, which is reached with nothing running."""
        if self.well:
            return self.well.switch.cut_out - self.lift_pressure
        return self.supply.shutoff - self.lift_pressure
