"""Density and viscosity of the liquids, from SecondaryCoolantProps (CRC Handbook; Melinder 2010)."""

from functools import lru_cache
from typing import Any, NamedTuple

from scp.ethylene_glycol import EthyleneGlycol
from scp.propylene_glycol import PropyleneGlycol
from scp.water import Water

from app.units import GRAVITY, fahrenheit

GLYCOLS = {"propylene-glycol": PropyleneGlycol, "ethylene-glycol": EthyleneGlycol}
ORDINARY_TEMPERATURE = fahrenheit(60)


class Liquid(NamedTuple):
    """A liquid at one temperature."""

    name: str  # "water", "custom" or a key of `GLYCOLS`.
    temperature: float  # °C
    density: float  # kg/m³
    viscosity: float  # Dynamic, in Pa s.
    concentration: float | None = None  # A glycol's mass fraction in water.

    @property
    def weight(self) -> float:
        """The specific weight ρ g, in Pa/m. A head times this is a pressure."""
        return self.density * GRAVITY


def _property_model(name: str, concentration: float | None) -> Any:
    """Return the library's model of water, or of a glycol where there is a concentration."""
    if concentration is None:
        return Water()
    return GLYCOLS[name](concentration)


@lru_cache(maxsize=64)
def freezing_point(name: str, concentration: float | None = None) -> float:
    """Return the freezing point in °C of water, or of a glycol at a mass fraction of up to 0.6."""
    return float(_property_model(name, concentration).t_min)


@lru_cache(maxsize=64)
def liquid_named(name: str, *, temperature: float, concentration: float | None = None) -> Liquid:
    """Return water, or a glycol at a mass fraction, at a temperature from its freezing point to 100 °C.

    >>> round(liquid_named("water", temperature=20).density, 1)
    998.2
    """
    model = _property_model(name, concentration)
    if not model.t_min <= temperature <= model.t_max:  # The library would clamp it, with only a warning.
        raise ValueError(f"{name} is not a liquid at {temperature} °C")
    return Liquid(name, temperature, model.density(temperature), model.viscosity(temperature), concentration)


ORDINARY_WATER = liquid_named("water", temperature=ORDINARY_TEMPERATURE)


def custom_liquid(*, temperature: float, specific_gravity: float, viscosity: float) -> Liquid:
    """Return a liquid that the user describes. Its specific gravity is against water at 60 °F, as on a hydrometer."""
    return Liquid("custom", temperature, specific_gravity * ORDINARY_WATER.density, viscosity)
