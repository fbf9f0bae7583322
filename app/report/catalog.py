"""The catalogue as JSON."""

from collections.abc import Iterable

from app.catalog.materials import Material
from app.catalog.pipes import SCHEDULES, Pipe, Schedule
from app.catalog.tables import SOURCES
from app.report.shapes import Shape, document, number, number_or_null, rows, text, text_or_null
from app.units import BORE, PRESSURE, TEMPERATURE, VELOCITY

_SIZE = Shape[Pipe](
    {
        "size": text(lambda p: p.size),
        "inside_diameter": number(lambda p: p.bore, BORE, "The bore.", given=True),
        "outside_diameter": number_or_null(lambda p: p.outside, BORE, "The outside diameter.", given=True),
        "wall": number_or_null(lambda p: p.wall, BORE, "The minimum wall.", given=True),
        "pressure_rating": number_or_null(lambda p: p.cold_rating, PRESSURE, "At 73 °F.", given=True),
        "standard": text_or_null(lambda p: p.standard or None, "The standard that the source follows."),
        "source": text(lambda p: SOURCES[p.source], "Where the figures come from."),
    }
)
_SCHEDULE = Shape[Schedule](
    {
        "schedule": text(lambda s: s.key),
        "label": text(lambda s: s.label, "Its name for people."),
        "c": number(lambda s: s.c, None, "When new."),
        "sizes": rows(lambda s: s.pipes.values(), _SIZE),
    }
)
_MATERIAL = Shape[Material](
    {
        "material": text(lambda m: m.key),
        "label": text(lambda m: m.label, "Its name for people."),
        "default_schedule": text(lambda m: m.default_schedule),
        "velocity_limit": number(lambda m: m.cold_velocity_limit, VELOCITY, "In cold water.", given=True),
        "max_temperature": number_or_null(
            lambda m: m.max_temperature, TEMPERATURE, "The hottest liquid that it takes.", given=True
        ),
        "schedules": rows(lambda m: SCHEDULES[m.key].values(), _SCHEDULE),
    }
)
CATALOGUE: Shape[Iterable[Material]] = document("Catalogue", {"materials": rows(lambda every: every, _MATERIAL)})
