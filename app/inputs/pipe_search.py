"""Finds the schedule that is meant by a material's name, a schedule or none, and a size or a bore."""

from collections.abc import Iterable
from functools import cache
from math import isclose
from typing import NamedTuple

from app.catalog.materials import MATERIALS, Material
from app.catalog.names import (
    NICKNAMES,
    is_metric,
    metric_schedules,
    schedules_called,
    usual_schedule,
)
from app.catalog.pipes import SCHEDULES, Schedule, nominal
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.kinds import Choice, Number, Size, Texts, loosely
from app.inputs.parsing.measures import INSIDE
from app.inputs.parsing.sizes import TrueSizes, size_label, size_unit
from app.inputs.reader import Reader, peek
from app.inputs.schedules import assumed_key, schedule_name, schedule_reader
from app.units import BORE

_EVERY_SCHEDULE = [each for schedules in SCHEDULES.values() for each in schedules.values()]


def _piped(*names: str) -> list[str]:
    return [name + ending for name in names for ending in ("", " pipe", " piping")]


def _whole_names(schedule: Schedule) -> list[str]:
    """Those that give the material and the schedule at once, such as "sch 40 PVC"."""
    material = schedule.material.label
    halves = () if len(SCHEDULES[schedule.material.key]) == 1 else (schedule.key, schedule.label)
    pairs = [name for half in halves for name in (f"{material} {half}", f"{half} {material}")]
    return _piped(*NICKNAMES.get(schedule, ()), *pairs)


_NAMED_WHOLE = {loosely(name): each for each in _EVERY_SCHEDULE for name in _whole_names(each)}
MATERIAL = Choice(
    "material",
    "Material",
    {key: material.label for key, material in MATERIALS.items()},
    default="pvc",
    aliases={
        key: _piped(key, material.label, *material.aliases)
        + [name for name, schedule in _NAMED_WHOLE.items() if schedule.material is material]
        for key, material in MATERIALS.items()
    },
)
DIAMETER = Number(
    "diameter",
    "Measured inside diameter",
    quantity=BORE,
    low=0.05,
    high=48,
    words=INSIDE,
    hint="Only if you measured it. It replaces the pipe size.",
)


SIZE_NAME = "size", "Pipe size"


@cache
def _size_list(schedules: tuple[Schedule, ...], owner: str) -> Size:
    """Inch sizes, then metric ones. Each is the pipe of the first schedule that has it."""
    pipes = {size: pipe for each in reversed(schedules) for size, pipe in each.pipes.items()}
    ordered = sorted(pipes, key=lambda size: (size_unit(size).metric, nominal(size)))

    def labelled(diameters: Iterable[float | None]) -> list[str]:
        pairs = zip(pipes, diameters, strict=True)
        return [size for size, real in pairs if isclose(size_unit(size).to_si(nominal(size)), real or 0, rel_tol=0.025)]

    true = TrueSizes(labelled(p.bore for p in pipes.values()), labelled(p.outside for p in pipes.values()))
    return Size(*SIZE_NAME, {size: size_label(size) for size in ordered}, owner=owner, true=true)


SIZE_OF = {each: _size_list((each,), schedule_name(each)) for each in _EVERY_SCHEDULE}
EVERY_SIZE = _size_list(tuple(_EVERY_SCHEDULE), "")


class Found(NamedTuple):
    material: Material  # As it was named: the schedule may be another's that goes by this name.
    schedule: Schedule
    sizes: Size  # Those that may be typed.
    assumed: bool  # Whether we chose among schedules, and so must say which.


def nearest(texts: Texts) -> Found:
    """What was typed, or what a form should offer in its place."""
    if found := find(Reader(texts)):
        return found
    material = MATERIALS[Reader(texts, "us").or_default(MATERIAL)]
    # Where a name covers metric HDPE too, the sizes must not hide behind a schedule that nobody chose.
    wide = any(each.material is not material for each in metric_schedules(material)) or bool(material.also_called)
    return _unnamed(Reader(texts), material, None, unsure=wide)


def _by_keys(texts: Texts) -> Found | None:
    """The quick way, for what links and forms send."""
    schedule = SCHEDULES.get(texts.get(MATERIAL.name, ""), {}).get(texts.get("schedule", ""))
    return Found(schedule.material, schedule, SIZE_OF[schedule], assumed=False) if schedule else None


def implied_schedule(texts: Texts) -> Schedule | None:
    """The schedule that the material's name gives away."""
    typed = texts.get(MATERIAL.name, "")
    return None if typed in MATERIALS else _NAMED_WHOLE.get(loosely(typed))


def find(reader: Reader) -> Found | None:
    """None where the material or the schedule is wrong."""
    if found := _by_keys(reader.texts):
        return found
    name = reader.get(MATERIAL)
    if name is None:
        return None
    material, typed = MATERIALS[name], reader.texts.get(MATERIAL.name, "")
    key = reader.get(schedule_reader(material))
    if key is None:
        return None
    schedules = schedules_called(material)
    named = schedules.get(key)
    if implied := implied_schedule(reader.texts):
        if named not in (None, implied):
            reader.refuse(schedule_reader(material), Fault.TWO_SCHEDULES(text=quoted(typed), implied=implied.label))
            return None
        named = implied
    if named:
        return Found(material, named, SIZE_OF[named], assumed=False)
    before = next((each for each in schedules.values() if assumed_key(each) == key), None) if key else None
    return _unnamed(reader, material, before, unsure=bool(key))


def _unnamed(reader: Reader, material: Material, before: Schedule | None, *, unsure: bool) -> Found:
    """With no schedule named. One that was assumed `before` stays as long as it can, so a link keeps its pipe."""
    usual, texts = usual_schedule(material), reader.texts
    order = (*filter(None, [before]), usual, *metric_schedules(material))
    sizes = _size_list(order, material.label if metric_schedules(material) else schedule_name(usual))
    schedule = order[0]
    if reader.given(DIAMETER):
        metric = [each for each in order if is_metric(each) and reader.system == "metric"]
        if metric and before not in metric:
            schedule = _around(Reader(texts, reader.system).get(DIAMETER) or 0.0, metric)
    elif size := peek(sizes, texts):
        schedule = next(each for each in order if size in each.pipes)
    assumed = len(schedules_called(material)) > 1 and (unsure or is_metric(schedule))
    return Found(material, schedule, sizes, assumed)


def _around(bore: float, schedules: list[Schedule]) -> Schedule:
    """The first that comes as small as this bore, or else the one that comes smallest."""
    smallest = {each: next(iter(each.pipes.values())).bore for each in schedules}
    return next((each for each in schedules if smallest[each] <= bore), min(schedules, key=smallest.__getitem__))
