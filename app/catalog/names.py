"""Which pipes people may mean by a material's name, where they don't name a schedule of its own."""

from dataclasses import replace
from functools import cache

from app.catalog.materials import MATERIALS, Material
from app.catalog.pipes import SCHEDULES, Pipe, Schedule
from app.catalog.tables import aliases, read_table

NICKNAMES = {SCHEDULES[row["material"]][row["schedule"]]: aliases(row) for row in read_table("nicknames")}


def usual_schedule(material: Material) -> Schedule:
    return SCHEDULES[material.key][material.default_schedule]


def is_metric(schedule: Schedule) -> bool:
    return next(iter(schedule.pipes)).endswith("mm")


@cache
def metric_schedules(material: Material) -> tuple[Schedule, ...]:
    """Where to look for a metric size, in order."""
    keys = (each.split(":") for each in material.metric_schedules)
    return tuple(SCHEDULES[owner][key] for owner, key in keys)


@cache
def schedules_called(material: Material) -> dict[str, Schedule]:
    """By key: its own, and then those of other materials that are sold under its name, as metric HDPE is "poly"."""
    others = (each for other in MATERIALS.values() if other.also_called == material.key for each in _own(other))
    borrowed = {each.key: each for each in others if is_metric(each) or each in NICKNAMES}
    return SCHEDULES[material.key] | borrowed


def namesakes(pipe: Pipe) -> list[Pipe]:
    """The other pipes that are sold under the same name and size."""
    size, material = pipe.size or "", pipe.material
    name = MATERIALS.get(material.also_called, material) if is_metric(pipe.schedule) else material
    return [
        each.pipes[size] for each in schedules_called(name).values() if size in each.pipes and each is not pipe.schedule
    ]


@cache
def as_material(schedule: Schedule, material: Material) -> Schedule:
    """For a measured bore: another material's sizes are compared with it, but lend it no smoother wall."""
    return schedule if schedule.material is material else replace(schedule, material=material, c=material.c)


def _own(material: Material) -> list[Schedule]:
    return list(SCHEDULES[material.key].values())
