"""Where Hazen-Williams holds, and so which method `auto` takes."""

from app.catalog.pipes import Pipe
from app.hydraulics.friction import TURBULENT_FROM, reynolds
from app.hydraulics.liquids import Liquid
from app.service.notes import Note, note
from app.service.segment import Method
from app.units import GPM, INCH, exceeds, fahrenheit, warmer

COLDEST, WARMEST = fahrenheit(40), fahrenheit(75)
LEAST_FLOW = 1 * GPM
LARGEST_BORE = 8 * INCH


def misfit(pipe: Pipe, liquid: Liquid, flow: float | None) -> str | None:
    """Why Hazen-Williams doesn't hold here, or None where it does. With no flow, all else is judged."""
    if liquid.name != "water":
        return "fluid"
    if warmer(COLDEST, liquid.temperature) or warmer(liquid.temperature, WARMEST):
        return "temperature"
    if pipe.material.always_darcy:
        return "material"
    if exceeds(pipe.bore, LARGEST_BORE):
        return "bore"
    if flow is None:
        return None
    if exceeds(LEAST_FLOW, flow):
        return "flow"
    return "reynolds" if reynolds(flow, pipe.bore, liquid) < TURBULENT_FROM else None


def choose(forced: Method | None, pipe: Pipe, liquid: Liquid, flow: float | None) -> Method:
    return forced or ("darcy-weisbach" if misfit(pipe, liquid, flow) else "hazen-williams")


def method_notes(forced: Method | None, pipe: Pipe, liquid: Liquid, flow: float) -> list[Note]:
    why = forced == "hazen-williams" and flow > 0 and misfit(pipe, liquid, flow)
    return [note("method_out_of_range", misfit=why)] if why else []
