"""What a pipe is made of, and how heat changes what it can take."""

from dataclasses import dataclass
from typing import NamedTuple

from app.catalog.tables import Row, aliases, read_table, scaled
from app.hydraulics.supply import Point, interpolate
from app.units import FOOT, PSI, fahrenheit, is_warmer


class HotLimit(NamedTuple):
    """A lower velocity limit that applies in hot water."""

    temperature: float
    inclusive: bool  # Whether it applies at that very temperature, as well as above it.
    velocity: float

    def applies_at(self, temperature: float) -> bool:
        if self.inclusive:
            return not is_warmer(self.temperature, temperature)
        return is_warmer(temperature, self.temperature)


@dataclass(frozen=True, slots=True, eq=False)
class Material:
    """A pipe material, such as PVC or copper. A figure that is None is unknown, or doesn't apply."""

    key: str
    label: str
    noun: str  # What a length of it is called, such as "pipe" or "hose".
    aliases: tuple[str, ...]
    also_called: str  # The key of a material whose name people use for this one too.
    default_schedule: str
    metric_schedules: tuple[str, ...]  # Where to look for a metric size. Each is `material:schedule`.
    c: float  # The Hazen-Williams coefficient, which is higher for a smoother wall.
    roughness: float  # The wall's, for Darcy-Weisbach.
    modulus: float | None  # The wall's elastic modulus, for water hammer.
    poisson: float | None  # The wall's Poisson's ratio, for water hammer.
    max_temperature: float | None
    cold_velocity_limit: float
    hot_velocity_limits: tuple[HotLimit, ...]  # The coolest comes first.
    guideline: float | None  # A velocity that is warned of, whatever limit the user types.
    regulator_above: float | None  # The standing pressure above which it needs a regulator.
    surge_allowance: float  # How many times its rating a brief peak of pressure may reach.
    fitting_family: str
    derating: tuple[Point, ...]  # Each is a temperature, and the share of its rating that it keeps there.
    brittle: bool  # A surge can shatter it.
    always_darcy: bool  # Hazen-Williams is never chosen for it.
    stops_at_caution: bool  # No velocity is a danger to it.
    collapses: bool  # Any suction flattens it.
    mains: bool  # It is commonly buried as a supply line, so it may be suggested in place of another.
    is_punched: bool  # It is soft enough for a barb to be pushed through its wall.
    joint: str
    sold_as: str
    lengths: tuple[float, ...]  # The lengths that its inch sizes are sold in.
    metric_lengths: tuple[float, ...]
    unconfirmed: tuple[str, ...]

    @property
    def is_garden_hose(self) -> bool:
        return self.joint == "hose"

    def velocity_limit(self, temperature: float) -> float:
        """Return the highest velocity that is advised in it at this temperature."""
        return self.hot_velocity_limit(temperature) or self.cold_velocity_limit

    def hot_velocity_limit(self, temperature: float) -> float | None:
        """Return the velocity past which water this hot wears it away, or None where heat sets no limit."""
        for limit in reversed(self.hot_velocity_limits):
            if limit.applies_at(temperature):
                return limit.velocity
        return None

    def is_too_hot(self, temperature: float) -> bool:
        return self.max_temperature is not None and is_warmer(temperature, self.max_temperature)

    def strength(self, temperature: float) -> float:
        """Return the share of its pressure rating that the pipe keeps at this temperature."""
        if not self.derating:
            return 1.0
        full_strength_up_to, _ = self.derating[0]
        if temperature <= full_strength_up_to:
            return 1.0
        return interpolate(self.derating, temperature)


_DERATING_ROWS = read_table("derating")
_HOT_LIMIT_ROWS = read_table("hot_velocity_limits")


def _read_derating(material_key: str) -> tuple[Point, ...]:
    rows = [row for row in _DERATING_ROWS if material_key in row["materials"].split()]
    return tuple((fahrenheit(float(row["temp_f"])), float(row["factor"])) for row in rows)


def _read_hot_limit(row: Row) -> HotLimit:
    return HotLimit(
        temperature=fahrenheit(float(row["temp_f"])),
        inclusive=row["applies"] == "from",
        velocity=float(row["velocity_limit_fps"]) * FOOT,
    )


def _read_material(row: Row) -> Material:
    key = row["material"]
    traits = row["traits"].split()
    max_temperature = None
    if row["max_temp_f"]:
        max_temperature = fahrenheit(float(row["max_temp_f"]))
    return Material(
        key=key,
        label=row["label"],
        noun=row["noun"],
        aliases=aliases(row),
        also_called=row["also_called"],
        default_schedule=row["default_schedule"],
        metric_schedules=tuple(row["metric_schedules"].split()),
        c=float(row["c"]),
        roughness=float(row["roughness_ft"]) * FOOT,
        modulus=scaled(row["modulus_psi"], PSI),
        poisson=scaled(row["poisson"]),
        max_temperature=max_temperature,
        cold_velocity_limit=float(row["velocity_limit_fps"]) * FOOT,
        hot_velocity_limits=tuple(_read_hot_limit(limit) for limit in _HOT_LIMIT_ROWS if limit["material"] == key),
        guideline=scaled(row["guideline_fps"], FOOT),
        regulator_above=scaled(row["regulator_above_psi"], PSI),
        surge_allowance=float(row["surge_allowance"]),
        fitting_family=row["fitting_family"],
        derating=_read_derating(key),
        brittle="brittle" in traits,
        always_darcy="always_darcy" in traits,
        stops_at_caution="stops_at_caution" in traits,
        collapses="collapses" in traits,
        mains="mains" in traits,
        is_punched="punched" in traits,
        joint=row["joint"],
        sold_as=row["sold_as"],
        lengths=tuple(float(feet) * FOOT for feet in row["lengths_ft"].split()),
        metric_lengths=tuple(float(metres) for metres in row["lengths_m"].split()),
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


MATERIALS = {row["material"]: _read_material(row) for row in read_table("materials")}
