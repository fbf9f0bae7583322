"""Sprinklers, which the trade calls heads.

A `Family` is a maker's product line. It takes several `Nozzle`s, and a nozzle that is set to an arc is a `Head`.
The *arc* is the part of a circle that it waters, in degrees. A *strip* nozzle waters a rectangle instead.
"""

from dataclasses import dataclass, field
from math import inf
from statistics import median
from typing import NamedTuple

from app.catalog.ratings import RATINGS, REGULATED_BODY, ROTOR_BODY, SPRAY_BODY, Rating
from app.catalog.tables import Row, read_table, scaled
from app.hydraulics.supply import interpolate
from app.units import FOOT, GPM, PSI, exceeds

FULL_CIRCLE = 360.0
MIN_ARC = 1.0
TURNED_DOWN_EXPONENT = 1.5  # Flow falls as the set radius to this power, which fits Hunter's MP800SR table.
_THROTTLED_TYPES = ("rotary", "spray")  # Their radius screw cuts the flow. A rotor's only breaks up the stream.
_ROTOR_TYPES = ("rotor", "impact", "wobbler")  # These are rated as rotors, and the rest as sprays.


@dataclass(frozen=True, slots=True, eq=False)
class Family:
    """A maker's line of sprinklers, which share a body and a range of pressures."""

    key: str
    label: str
    maker: str
    name_prefix: str  # The label, less any series that its nozzles repeat: "Rain Bird" for "R-VAN14".
    shelf_name: str  # What its nozzles are called on a parts list.
    type: str  # Such as rotor or rotary.
    arcs: str  # "any" (with the same flow), "adjustable" between those listed, or "fixed".
    rated_pressure: float  # The pressure at which the flows and radii are listed.
    min_pressure: float
    max_pressure: float
    radius_exponent: float  # The radius grows as the pressure to this power.
    body: str
    regulated_body: Rating  # That of the body that its maker sells with a regulator in it.
    thread: str  # The size of its inlet, in inches.
    pops_up: bool
    source: str
    unconfirmed: tuple[str, ...]
    nozzles: list["Nozzle"] = field(default_factory=list, repr=False)

    @property
    def regulated_rating(self) -> Rating:
        """The rating of its heads' bodies where they are given a regulator. A rotor's body is the same either way."""
        if self.type in _ROTOR_TYPES:
            return ROTOR_BODY
        return self.regulated_body


class Listing(NamedTuple):
    """A row of a maker's chart, at the rated pressure. A strip has an area, and no arc or radius."""

    arc: float | None
    flow: float
    radius: float | None
    area: float | None


class Setting(NamedTuple):
    """A nozzle as it is sold, with the arcs and the least radius that it can be set to. A strip's are all zero."""

    shelf_name: str
    least_arc: float
    most_arc: float
    least_radius: float
    source: str = ""
    unconfirmed: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Nozzle:
    """One nozzle of a family, with its rows of the maker's chart and the versions of it that are sold."""

    key: str
    family: Family
    label: str
    strip_place: str = ""  # Where a strip's head stands in its rectangle: corner, side or end.
    strip_width: float = 0.0
    listings: list[Listing] = field(default_factory=list, repr=False)  # The narrowest arc comes first.
    settings: list[Setting] = field(default_factory=list, repr=False)  # The narrowest first, or left before right.

    @property
    def strip_length(self) -> float:
        """The length of a strip's rectangle. The listed area is half of the rectangle, as strips overlap."""
        return 2 * (self.listings[0].area or 0.0) / self.strip_width

    @property
    def is_strip(self) -> bool:
        return self.listings[0].radius is None

    @property
    def arc_spans(self) -> list[tuple[float, float]]:
        """The ranges of arcs that it can be set to, each as (narrowest, widest). For a fixed arc the two are equal."""
        if self.family.arcs == "any":
            return [(MIN_ARC, FULL_CIRCLE)]
        if self.is_strip:
            return []
        spans: list[tuple[float, float]] = []
        for setting in self.settings:
            narrowest = max(MIN_ARC, setting.least_arc)
            if spans and spans[-1][1] == narrowest:  # It carries on where the last one stops.
                narrowest = spans.pop()[0]
            spans.append((narrowest, setting.most_arc))
        return spans

    def setting_for(self, arc: float | None) -> Setting | None:
        """Return the version to buy for an arc, or None if none can be set to it. A strip has no arc."""
        for setting in self.settings:
            if setting.least_arc <= (arc or 0.0) <= setting.most_arc:
                return setting
        return None

    def set_to_arc(self, arc: float | None) -> "Head | None":
        """Return this nozzle set to an arc, or None where it doesn't come in that arc.

        A strip must be given no arc. A nozzle with only one listing may be given none, as its flow doesn't need one.
        """
        family = self.family
        first = self.listings[0]
        if self.is_strip:
            if arc:
                return None
            return Head(
                family.type,
                first.flow,
                family.rated_pressure,
                radius=None,
                arc=None,
                nozzle=self,
                strip_area=first.area,
            )
        if arc is None and len(self.listings) == 1:
            arc = first.arc or FULL_CIRCLE
        if arc is None or not any(narrowest <= arc <= widest for narrowest, widest in self.arc_spans):
            return None
        flow, radius = self._flow_and_radius(arc)
        return Head(family.type, flow, family.rated_pressure, radius, arc, nozzle=self)

    def _flow_and_radius(self, arc: float) -> tuple[float, float | None]:
        """Return the flow and the radius at an arc, on straight lines between the listings.

        Below the chart's narrowest arc, the flow is in proportion to the arc.
        """
        first = self.listings[0]
        if len(self.listings) == 1:
            return first.flow, first.radius
        if first.arc and arc < first.arc:
            return first.flow * arc / first.arc, first.radius
        flows = [(listing.arc or 0.0, listing.flow) for listing in self.listings]
        radii = [(listing.arc or 0.0, listing.radius or 0.0) for listing in self.listings]
        return interpolate(flows, arc), interpolate(radii, arc)


class Head(NamedTuple):
    """One sprinkler, with its flow and radius at its rated pressure. One that the user describes has no nozzle."""

    type: str
    flow: float
    rated_pressure: float
    radius: float | None
    arc: float | None
    nozzle: Nozzle | None = None
    strip_area: float | None = None

    @property
    def family(self) -> Family | None:
        if self.nozzle is None:
            return None
        return self.nozzle.family

    @property
    def is_rotor(self) -> bool:
        """Whether it throws one turning stream. Such a head is sold whole, with its nozzles."""
        return self.type in _ROTOR_TYPES

    @property
    def is_sold(self) -> bool:
        """Whether a shop sells a nozzle that can be set to its arc."""
        return self.nozzle is not None and self.nozzle.setting_for(self.arc) is not None

    @property
    def _setting(self) -> Setting | None:
        """The version of its nozzle to buy. For an arc that none is made for, it is the narrowest."""
        if self.nozzle is None:
            return None
        return self.nozzle.setting_for(self.arc) or self.nozzle.settings[0]

    @property
    def shelf_name(self) -> str | None:
        """What its nozzle is called in a shop, such as MP2000-90. It is None for a head that the user describes.

        A corner strip comes left- or right-handed, and its name gives both.
        """
        if self.nozzle and self.nozzle.is_strip:
            return " or ".join(hand.shelf_name for hand in self.nozzle.settings)
        setting = self._setting
        if setting is None:
            return None
        return setting.shelf_name

    @property
    def least_radius(self) -> float | None:
        """The least radius that it can be turned down to. It is None for a strip, or a head that the user describes."""
        setting = self._setting
        if setting is None or self.radius is None:
            return None
        return setting.least_radius

    @property
    def is_throttled(self) -> bool:
        """Whether turning its radius down also cuts its flow."""
        return self.type in _THROTTLED_TYPES

    def turned_down_flow(self, set_radius: float | None) -> float:
        """Return its flow at the rated pressure, once its radius has been turned down to `set_radius`."""
        if not (set_radius and self.radius) or not self.is_throttled:
            return self.flow
        return float(self.flow * min(1.0, set_radius / self.radius) ** TURNED_DOWN_EXPONENT)

    def body_rating(self, *, regulated: bool) -> Rating:
        """Return the rating of its body. `regulated` says whether that has a pressure regulator in it."""
        if regulated and self.family:
            return self.family.regulated_rating
        if self.is_rotor:
            return ROTOR_BODY
        if regulated:
            return REGULATED_BODY
        return SPRAY_BODY

    def _throw_law(self) -> tuple[float, float]:
        """Return the pressure past which it throws no further, and the exponent of its radius.

        A head that the user describes takes its rated pressure, and the usual exponent for its type.
        """
        family = self.family
        if family is None:
            return self.rated_pressure, HEAD_TYPES[self.type]
        return family.max_pressure, family.radius_exponent

    def throw(self, pressure: float) -> float | None:
        """Return how far it throws water, in m, when its nozzle gets this pressure. It is None if it has no radius.

        Throw = listed radius × (p / rated pressure)^exponent, for p from zero up to the family's highest pressure.
        """
        if not self.radius:
            return self.radius
        max_pressure, exponent = self._throw_law()
        useful_pressure = max(0.0, min(pressure, max_pressure))
        return float(self.radius * (useful_pressure / self.rated_pressure) ** exponent)

    def pressure_to_throw(self, distance: float) -> float:
        """Return the pressure that throws water this far. It is infinite if none will, and 0 if there is no radius."""
        if not self.radius:
            return 0.0
        max_pressure, exponent = self._throw_law()
        needed = self.rated_pressure * float((distance / self.radius) ** (1 / exponent))
        if exceeds(needed, max_pressure):
            return inf
        return min(needed, max_pressure)


def _read_family(row: Row) -> Family:
    return Family(
        key=row["family"],
        label=row["label"],
        maker=row["maker"],
        name_prefix=row["name_prefix"],
        shelf_name=row["shelf_name"],
        type=row["type"],
        arcs=row["arcs"],
        rated_pressure=float(row["rated_psi"]) * PSI,
        min_pressure=float(row["min_psi"]) * PSI,
        max_pressure=float(row["max_psi"]) * PSI,
        radius_exponent=float(row["radius_exponent"]),
        body=row["body"],
        regulated_body=RATINGS[row["regulated_body"]],
        thread=row["thread"],
        pops_up=row["pops_up"] == "yes",
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


def _read_nozzle(row: Row) -> Nozzle:
    return Nozzle(
        key=row["head"],
        family=FAMILIES[row["family"]],
        label=row["nozzle"],
        strip_place=row["place"],
        strip_width=scaled(row["width_ft"], FOOT) or 0.0,
    )


def _read_listing(row: Row) -> Listing:
    return Listing(
        arc=scaled(row["arc"]),
        flow=float(row["flow_gpm"]) * GPM,
        radius=scaled(row["radius_ft"], FOOT),
        area=scaled(row["area_sqft"], FOOT**2),
    )


def _read_setting(row: Row) -> Setting:
    return Setting(
        shelf_name=row["shelf_name"],
        least_arc=scaled(row["least_arc"]) or 0.0,
        most_arc=scaled(row["most_arc"]) or 0.0,
        least_radius=scaled(row["least_radius_ft"], FOOT) or 0.0,
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


def _load_nozzles() -> dict[str, Nozzle]:
    """Return every nozzle by its key, in the order of the families, and add each to its family's list."""
    family_keys = list(FAMILIES)
    rows = sorted(read_table("heads"), key=lambda row: family_keys.index(row["family"]))
    nozzles: dict[str, Nozzle] = {}
    for row in rows:
        if row["head"] not in nozzles:
            nozzle = _read_nozzle(row)
            nozzles[nozzle.key] = nozzle
            nozzle.family.nozzles.append(nozzle)
        nozzles[row["head"]].listings.append(_read_listing(row))
    for nozzle in nozzles.values():
        nozzle.listings.sort(key=lambda listing: listing.arc or 0.0)
    for row in read_table("nozzles"):
        nozzles[row["head"]].settings.append(_read_setting(row))
    return nozzles


def _usual_radius_exponents() -> dict[str, float]:
    """Return the median radius exponent of the families of each type."""
    exponents: dict[str, list[float]] = {}
    for family in FAMILIES.values():
        exponents.setdefault(family.type, []).append(family.radius_exponent)
    return {head_type: median(values) for head_type, values in exponents.items()}


FAMILIES = {row["family"]: _read_family(row) for row in read_table("head_families")}
NOZZLES = _load_nozzles()
HEAD_TYPES = _usual_radius_exponents()  # Every type of head, with its usual radius exponent.
