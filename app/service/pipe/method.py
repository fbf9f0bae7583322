"""Where Hazen-Williams holds, and so which method `auto` takes."""

from enum import Enum, auto
from typing import Literal

from app.catalog.pipes import Pipe
from app.hydraulics.friction import TURBULENT_FROM, reynolds
from app.hydraulics.liquids import Liquid
from app.units import GPM, INCH, exceeds, fahrenheit, warmer

Method = Literal["hazen-williams", "darcy-weisbach"]

COLDEST, WARMEST = fahrenheit(40), fahrenheit(75)
LEAST_FLOW = 1 * GPM
LARGEST_BORE = 8 * INCH


class Misfit(Enum):
    FLUID = auto()
    TEMPERATURE = auto()
    MATERIAL = auto()
    BORE = auto()
    FLOW = auto()
    REYNOLDS = auto()


def misfit(pipe: Pipe, liquid: Liquid, flow: float | None) -> Misfit | None:
    """Why Hazen-Williams doesn't hold here, or None where it does. With no flow, all else is judged."""
    if liquid.name != "water":
        return Misfit.FLUID
    if warmer(COLDEST, liquid.temperature) or warmer(liquid.temperature, WARMEST):
        return Misfit.TEMPERATURE
    if pipe.material.always_darcy:
        return Misfit.MATERIAL
    if exceeds(pipe.bore, LARGEST_BORE):
        return Misfit.BORE
    if flow is None:
        return None
    if exceeds(LEAST_FLOW, flow):
        return Misfit.FLOW
    return Misfit.REYNOLDS if reynolds(flow, pipe.bore, liquid) < TURBULENT_FROM else None


def choose(forced: Method | None, pipe: Pipe, liquid: Liquid, flow: float | None) -> Method:
    return forced or ("darcy-weisbach" if misfit(pipe, liquid, flow) else "hazen-williams")
