"""Chooses between the two formulas for friction.

Hazen-Williams is the irrigation trade's formula, so it is used wherever it holds. Darcy-Weisbach holds everywhere.
"""

from enum import Enum, auto
from typing import Literal

from app.catalog.pipes import Pipe
from app.hydraulics.friction import TURBULENT_FROM, reynolds
from app.hydraulics.liquids import Liquid
from app.units import GPM, INCH, exceeds, fahrenheit, is_warmer

Method = Literal["hazen-williams", "darcy-weisbach"]

# These bound the range in which Hazen-Williams holds.
MIN_HAZEN_WILLIAMS_TEMPERATURE = fahrenheit(40)
MAX_HAZEN_WILLIAMS_TEMPERATURE = fahrenheit(75)
MIN_HAZEN_WILLIAMS_FLOW = 1 * GPM
MAX_HAZEN_WILLIAMS_BORE = 8 * INCH


class Misfit(Enum):
    """What puts a pipe outside the range of Hazen-Williams."""

    FLUID = auto()
    TEMPERATURE = auto()
    MATERIAL = auto()
    BORE = auto()
    FLOW = auto()
    REYNOLDS = auto()


def hazen_williams_misfit(pipe: Pipe, liquid: Liquid, flow: float | None) -> Misfit | None:
    """Return why Hazen-Williams doesn't hold here, or None if it does. Where the flow is None, all else is judged."""
    if liquid.name != "water":
        return Misfit.FLUID
    if is_warmer(MIN_HAZEN_WILLIAMS_TEMPERATURE, liquid.temperature) or is_warmer(
        liquid.temperature, MAX_HAZEN_WILLIAMS_TEMPERATURE
    ):
        return Misfit.TEMPERATURE
    if pipe.material.always_darcy:
        return Misfit.MATERIAL
    if exceeds(pipe.bore, MAX_HAZEN_WILLIAMS_BORE):
        return Misfit.BORE
    if flow is None:
        return None
    if exceeds(MIN_HAZEN_WILLIAMS_FLOW, flow):
        return Misfit.FLOW
    if reynolds(flow, pipe.bore, liquid) < TURBULENT_FROM:
        return Misfit.REYNOLDS
    return None


def choose_method(forced: Method | None, pipe: Pipe, liquid: Liquid, flow: float | None) -> Method:
    """Return the method that the user has forced, or else the one that suits this pipe, liquid and flow."""
    if forced:
        return forced
    if hazen_williams_misfit(pipe, liquid, flow):
        return "darcy-weisbach"
    return "hazen-williams"
