"""The inputs that name a pipe. Its schedules follow the material, and its sizes the schedule."""

from dataclasses import dataclass

from app.catalog.materials import MATERIALS
from app.catalog.pipes import SCHEDULES, Schedule
from app.inputs.errors import quoted
from app.inputs.faults import Cause, Fault
from app.inputs.kinds import Choice, Field, Size, Text, Texts
from app.inputs.parsing.sizes import size_label
from app.inputs.reader import Reader, peek

MATERIAL = Choice(
    "material",
    "Material",
    {key: material.label for key, material in MATERIALS.items()},
    default="pvc",
    aliases={key: material.aliases for key, material in MATERIALS.items()},
)


class _AnySchedule(Text):
    def narrowed(self, texts: Texts) -> Field[str]:
        return SCHEDULE_OF[_nearest_schedule(texts).material.key]

    def followed(self, texts: Texts) -> str | None:
        """The material's usual one. A value that no list has didn't come from a list, so it stays to be refused."""
        return _nearest_schedule(texts).key if _is_a_schedule(texts) else None


class _AnySize(Text):
    def narrowed(self, texts: Texts) -> Field[str]:
        return SIZE_OF[_nearest_schedule(texts)]

    def followed(self, texts: Texts) -> str | None:
        if _is_a_schedule(texts) and peek(_EVERY_SIZE, texts) is not None:
            return peek(self.narrowed(texts), texts) or ""
        return None


@dataclass(frozen=True, eq=False, kw_only=True)
class _Schedules(Choice[str]):
    owner: str

    def not_among_them(self, text: str) -> Cause:
        choices = ", ".join(f"{label} ({value})" for value, label in self.options.items())
        return Fault.NO_SUCH_SCHEDULE(owner=self.owner, text=quoted(text), choices=choices)


def schedule_name(schedule: Schedule) -> str:
    """Such as "PVC Schedule 40", or just "Garden hose"."""
    material = schedule.material.label
    return material if schedule.key == "standard" else f"{material} {schedule.label}"


SCHEDULE = _AnySchedule("schedule", "Schedule or class", hint="The material's usual one if left out.")
SIZE = _AnySize("size", "Pipe size", hint="The size on the label.")
SCHEDULE_OF = {
    material: _Schedules(
        SCHEDULE.name,
        SCHEDULE.label,
        {key: schedule.label for key, schedule in schedules.items()},
        default=MATERIALS[material].default_schedule,
        aliases={key: schedule.aliases for key, schedule in schedules.items()},
        owner=MATERIALS[material].label,
    )
    for material, schedules in SCHEDULES.items()
}
SIZE_OF = {
    schedule: Size(SIZE.name, SIZE.label, {s: size_label(s) for s in schedule.pipes}, owner=schedule_name(schedule))
    for schedules in SCHEDULES.values()
    for schedule in schedules.values()
}
_EVERY_SIZE = Size(SIZE.name, SIZE.label, {size: "" for field in SIZE_OF.values() for size in field.options})


def _is_a_schedule(texts: Texts) -> bool:
    return any(peek(field, texts) is not None for field in SCHEDULE_OF.values())


def _nearest_schedule(texts: Texts) -> Schedule:
    """The one typed, or the nearest thing to it."""
    reader = Reader(texts, "us")
    material = reader.or_default(MATERIAL)
    return SCHEDULES[material][reader.or_default(SCHEDULE_OF[material])]


def read_schedule(reader: Reader) -> Schedule | None:
    material = reader.get(MATERIAL, keep=True)
    key = material and reader.get(SCHEDULE_OF[material], keep=True)
    return SCHEDULES[material][key] if material and key else None
