"""What decides how much water is needed: plants, soils, climates, and the flows of everyday things."""

from typing import NamedTuple

from app.catalog.tables import SOURCES, Row, read_table, scaled
from app.units import FOOT, GPH, INCH

_HOUR = 3600  # s
_DAY = 86_400  # s
_MILLIMETRES_PER_METRE = 1000

WEATHERS = ("cool", "mild", "hot")


class Plant(NamedTuple):
    """A kind of planting."""

    key: str
    label: str
    factor: float  # The water that it uses, as a share of the climate's rate.
    roots: float  # Their depth.
    unconfirmed: tuple[str, ...]


class Soil(NamedTuple):
    """A kind of soil. An amount of water is given as a depth, as rain is."""

    key: str
    label: str
    intake: float  # How fast water soaks in, in m/s.
    holds: float  # The depth of water that it holds for each depth of soil.
    surface: float  # The depth of water that stands on it before any runs off.
    lines_apart: float  # The furthest apart that driplines may be.
    unconfirmed: tuple[str, ...]


class Climate(NamedTuple):
    """A climate, given by how fast short grass uses water in it."""

    key: str
    label: str
    rates: tuple[float, ...]  # In m/s, for each of `WEATHERS`.

    @property
    def daily(self) -> list[float]:
        """The depth of water that short grass uses in a day, for each of `WEATHERS`."""
        return [rate * _DAY for rate in self.rates]


class TypicalFlow(NamedTuple):
    """What an everyday thing such as a hose draws, for someone who knows no flow."""

    label: str
    flow_of_one: float  # The flow of one of them.
    min_flow: float  # The least flow for any number of them.
    source: str
    confirmed: bool

    def flow(self, count: int) -> float:
        """Return the flow of so many of them at once."""
        return max(count * self.flow_of_one, self.min_flow)


def _read_plant(row: Row) -> Plant:
    return Plant(
        key=row["plant"],
        label=row["label"],
        factor=float(row["factor"]),
        roots=float(row["root_in"]) * INCH,
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


def _read_soil(row: Row) -> Soil:
    return Soil(
        key=row["soil"],
        label=row["label"],
        intake=float(row["intake_in_h"]) * INCH / _HOUR,
        holds=float(row["holds_in_per_ft"]) * INCH / FOOT,
        surface=float(row["surface_in"]) * INCH,
        lines_apart=float(row["lines_apart_in"]) * INCH,
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


def _read_climate(row: Row) -> Climate:
    rates = tuple(float(row[f"{weather}_mm_day"]) / _MILLIMETRES_PER_METRE / _DAY for weather in WEATHERS)
    return Climate(key=row["climate"], label=row["label"], rates=rates)


def _read_typical_flow(row: Row) -> TypicalFlow:
    return TypicalFlow(
        label=row["label"],
        flow_of_one=float(row["gph"]) * GPH,
        min_flow=scaled(row["least_gph"], GPH) or 0.0,
        source=SOURCES[row["source"]],
        confirmed=row["source"] != "unconfirmed",
    )


PLANTS = {row["plant"]: _read_plant(row) for row in read_table("plants")}
SOILS = {row["soil"]: _read_soil(row) for row in read_table("soils")}
CLIMATES = {row["climate"]: _read_climate(row) for row in read_table("climates")}
TYPICAL_FLOWS = {row["key"]: _read_typical_flow(row) for row in read_table("typical_flows")}
