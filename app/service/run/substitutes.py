"""Finds the pipes of other schedules and materials that might take a pipe's place."""

from collections.abc import Iterator
from functools import lru_cache
from math import log
from typing import NamedTuple

from app.catalog.materials import MATERIALS
from app.catalog.names import is_metric
from app.catalog.pipes import SCHEDULES, Pipe
from app.hydraulics.liquids import Liquid


class _Unlikeness(NamedTuple):
    """A sort key for how far a candidate is from the pipe that it would replace. Earlier fields matter more."""

    other_unit_system: bool
    other_material: bool
    unusual_material: bool  # It is another material, and not one that is commonly buried as a supply line.
    catalogue_order: int  # Of its material.
    unusual_schedule: bool  # It is another material, and not that one's usual schedule.
    bore_difference: float


def substitutes(pipe: Pipe, liquid: Liquid, *, min_bore: float, standing: float) -> Iterator[Pipe]:
    """Yield the pipes of other schedules that are wide enough and hold the standing pressure, likeliest first."""
    for candidate in _likeliest_first(pipe):
        if candidate.bore >= min_bore and _holds(candidate, standing, liquid.temperature):
            yield candidate


def _holds(pipe: Pipe, pressure: float, temperature: float) -> bool:
    """Return whether the pipe is known to hold the pressure. Metal pipe with no listed rating is taken to."""
    if pipe.cold_rating and pipe.cold_rating < pressure:
        return False
    rating = pipe.rating(temperature)
    if rating is None:
        return pipe.material.max_temperature is None  # Only metals have no temperature limit.
    return rating >= pressure


@lru_cache(maxsize=64)  # Sorting the whole catalogue takes longer than the rest of a calculation.
def _likeliest_first(pipe: Pipe) -> list[Pipe]:
    """Return the pipes of every other schedule, starting with what a shop that sells this one is likeliest to have.

    That is the same material, or else the usual pipe for supply lines.
    """
    candidates: list[Pipe] = []
    for schedules in SCHEDULES.values():
        for schedule in schedules.values():
            if schedule is not pipe.schedule:
                candidates += schedule.pipes.values()
    return sorted(candidates, key=lambda candidate: _unlikeness(candidate, pipe))


def _unlikeness(candidate: Pipe, pipe: Pipe) -> _Unlikeness:
    material = candidate.material
    other_material = material is not pipe.material
    return _Unlikeness(
        other_unit_system=is_metric(candidate.schedule) != is_metric(pipe.schedule),
        other_material=other_material,
        unusual_material=other_material and not material.mains,
        catalogue_order=list(MATERIALS).index(material.key),
        unusual_schedule=other_material and candidate.schedule.key != material.default_schedule,
        bore_difference=abs(log(candidate.bore / pipe.bore)),
    )
