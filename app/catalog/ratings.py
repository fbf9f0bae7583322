"""What parts stand and what they need, read from `ratings.csv` into SI. A pipe's own rating is in `pipes`."""

from dataclasses import dataclass
from math import inf

from app.catalog.tables import Row, read_table, scaled
from app.units import GPM, PSI, fahrenheit

# The range within which a pressure-reducing valve can be set, from the sheet that gives its rating.
MIN_REDUCING_VALVE_SETTING = 25 * PSI
MAX_REDUCING_VALVE_SETTING = 75 * PSI


@dataclass(frozen=True, slots=True, eq=False)
class Rating:
    """The limits of one part, or of one kind of part. A limit that isn't known is None, or else infinite."""

    key: str
    label: str
    min_pressure: float | None  # What a valve needs in order to open and shut.
    max_pressure: float
    max_above_setting: float  # How much more than its setting a regulator stands at its inlet.
    min_flow: float | None  # What a valve needs in order to shut.
    max_temperature: float | None  # In °C.
    source: str
    unconfirmed: tuple[str, ...]  # The columns that no source backs.

    @property
    def is_pressure_typical(self) -> bool:
        """Whether the most pressure that it stands is a typical value, with no source behind it."""
        return self._is_typical("max_psi")

    @property
    def is_temperature_typical(self) -> bool:
        """Whether the hottest water that it stands is a typical value, with no source behind it."""
        return self._is_typical("max_temperature_f")

    def _is_typical(self, column: str) -> bool:
        return "all" in self.unconfirmed or column in self.unconfirmed

    def max_inlet_pressure(self, setting: float) -> float:
        """Return the most that a regulator of this kind stands at its inlet, when it has this setting."""
        return min(self.max_pressure, setting + self.max_above_setting)


def _read_rating(row: Row) -> Rating:
    hottest = scaled(row["max_temperature_f"])
    return Rating(
        key=row["part"],
        label=row["label"],
        min_pressure=scaled(row["min_psi"], PSI),
        max_pressure=scaled(row["max_psi"], PSI) or inf,
        max_above_setting=scaled(row["above_setting_psi"], PSI) or inf,
        min_flow=scaled(row["min_gpm"], GPM),
        max_temperature=None if hottest is None else fahrenheit(hottest),
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


RATINGS = {row["part"]: _read_rating(row) for row in read_table("ratings")}

SPRAY_BODY = RATINGS["spray-body"]
REGULATED_BODY = RATINGS["regulated-body"]
ROTOR_BODY = RATINGS["rotor"]

HOSE_REGULATOR = RATINGS["pressure-regulator-hose"]
INLINE_REGULATOR = RATINGS["pressure-regulator-inline"]
REDUCING_VALVE = RATINGS["pressure-reducing-valve"]  # It is the only kind that holds its setting with no flow.

GARDEN_HOSE = RATINGS["garden-hose"]
