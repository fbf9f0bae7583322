"""The pipes of other schedules and materials that might take a pipe's place, nearest first."""

from collections.abc import Iterator
from functools import lru_cache
from math import log

from app.catalog.materials import MATERIALS
from app.catalog.pipes import SCHEDULES, Pipe
from app.hydraulics.liquids import Liquid

_EVERY_PIPE = [pipe for group in SCHEDULES.values() for each in group.values() for pipe in each.pipes.values()]


def _is_metric(pipe: Pipe) -> bool:
    return next(iter(pipe.schedule.pipes)).endswith("mm")


@lru_cache(maxsize=64)
def _nearest_first(pipe: Pipe) -> list[Pipe]:
    """What a shop that sells this pipe is likeliest to have: its own material, or else the usual pipe for mains."""

    def distance(other: Pipe) -> tuple[bool, bool, bool, int, bool, float]:
        same = other.material is pipe.material
        return (
            _is_metric(other) != _is_metric(pipe),
            not same,
            not (same or other.material.mains),
            list(MATERIALS).index(other.material.key),
            not (same or other.schedule.key == other.material.default_schedule),
            abs(log(other.bore / pipe.bore)),
        )

    return sorted((other for other in _EVERY_PIPE if other.schedule is not pipe.schedule), key=distance)


def substitutes(pipe: Pipe, liquid: Liquid, *, least_bore: float, standing: float) -> Iterator[Pipe]:
    """Only those known to hold the pressure at this temperature; metal pipe with no listed rating is taken to."""
    for other in _nearest_first(pipe):
        if other.bore < least_bore or (other.cold_rating or standing) < standing:
            continue
        rating = other.rating(liquid.temperature)
        if other.material.max_temperature is None if rating is None else rating >= standing:
            yield other
