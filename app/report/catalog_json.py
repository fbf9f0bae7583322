"""The catalogue as JSON."""

from typing import Any

from app.catalog.materials import MATERIALS
from app.catalog.pipes import SCHEDULES, Schedule
from app.catalog.tables import SOURCES
from app.report.display import DISPLAYS, Display
from app.units import BORE, PRESSURE, TEMPERATURE, VELOCITY, System

_QUANTITIES = {
    "inside_diameter": BORE,
    "outside_diameter": BORE,
    "wall": BORE,
    "pressure_rating": PRESSURE,
    "velocity_limit": VELOCITY,
    "max_temperature": TEMPERATURE,
}


def catalog_json(system: System) -> dict[str, Any]:
    show = DISPLAYS[system]
    return {
        "units": system,
        "unit_labels": {key: show.symbol(quantity) for key, quantity in _QUANTITIES.items()},
        "materials": [
            {
                "material": key,
                "label": material.label,
                "default_schedule": material.default_schedule,
                "velocity_limit": show.given(material.cold_velocity_limit, VELOCITY),
                "max_temperature": show.given(material.max_temperature, TEMPERATURE),
                "schedules": [_schedule(schedule, show) for schedule in SCHEDULES[key].values()],
            }
            for key, material in MATERIALS.items()
        ],
    }


def _schedule(schedule: Schedule, show: Display) -> dict[str, Any]:
    return {
        "schedule": schedule.key,
        "label": schedule.label,
        "c": schedule.c,
        "sizes": [
            {
                "size": size,
                "inside_diameter": show.given(pipe.bore, BORE),
                "outside_diameter": show.given(pipe.outside, BORE),
                "wall": show.given(pipe.wall, BORE),
                "pressure_rating": show.given(pipe.cold_rating, PRESSURE),
                "standard": pipe.standard or None,
                "source": SOURCES[pipe.source],
            }
            for size, pipe in schedule.pipes.items()
        ],
    }
