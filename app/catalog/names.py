"""Which pipes people may mean by a material's name, where they don't name a schedule of its own.

Everyday names cross the catalogue's materials. "Poly" in an inch size is one material, and in a metric size it is HDPE.
"""

from dataclasses import replace
from functools import cache

from app.catalog.materials import MATERIALS, Material
from app.catalog.pipes import SCHEDULES, Pipe, Schedule, is_metric_size
from app.catalog.tables import aliases, read_table

# These names, such as "blue poly", stand for a material and one of its schedules at once.
NICKNAMES = {SCHEDULES[row["material"]][row["schedule"]]: aliases(row) for row in read_table("nicknames")}


def usual_schedule(material: Material) -> Schedule:
    """Return the schedule that is assumed when none is named."""
    return SCHEDULES[material.key][material.default_schedule]


def is_metric(schedule: Schedule) -> bool:
    """Return whether the schedule's sizes are in millimetres."""
    smallest_size = next(iter(schedule.pipes))
    return is_metric_size(smallest_size)


def metric_schedules(material: Material) -> tuple[Schedule, ...]:
    """Return the schedules in which to look for a metric size of this material, in order."""
    schedules = []
    for reference in material.metric_schedules:
        material_key, schedule_key = reference.split(":")
        schedules.append(SCHEDULES[material_key][schedule_key])
    return tuple(schedules)


def schedules_sold_as(material: Material) -> dict[str, Schedule]:
    """Return, by key, every schedule that is sold under this material's name.

    Its own come first. Then come the metric and the nicknamed schedules of other materials that go by its name.
    """
    schedules = dict(SCHEDULES[material.key])
    for other in MATERIALS.values():
        if other.also_called != material.key:
            continue
        for schedule in SCHEDULES[other.key].values():
            if is_metric(schedule) or schedule in NICKNAMES:
                schedules[schedule.key] = schedule
    return schedules


def namesakes(pipe: Pipe) -> list[Pipe]:
    """Return the other pipes that are sold under the same name and size."""
    sold_as = pipe.material
    if is_metric(pipe.schedule) and sold_as.also_called:
        sold_as = MATERIALS[sold_as.also_called]
    pipes = []
    for schedule in schedules_sold_as(sold_as).values():
        if schedule is not pipe.schedule and pipe.size in schedule.pipes:
            pipes.append(schedule.pipes[pipe.size])
    return pipes


@cache  # Schedules are compared by identity, so the same arguments must give the same object.
def as_material(schedule: Schedule, material: Material) -> Schedule:
    """Return the schedule with this material's wall in place of its own.

    A measured bore may be compared with the sizes of another material, which mustn't lend it a smoother wall.
    """
    if schedule.material is material:
        return schedule
    return replace(schedule, material=material, c=material.c)
