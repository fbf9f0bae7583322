"""A material's schedules as a choice, with the two ways of naming none: "Not sure", and one that we assumed."""

from dataclasses import dataclass
from functools import cache

from app.catalog.materials import Material
from app.catalog.names import schedules_called
from app.catalog.pipes import SCHEDULES, Schedule
from app.inputs.errors import quoted
from app.inputs.faults import Cause, Fault
from app.inputs.kinds import Choice, offered

NAME = "schedule", "Schedule or class"
UNSURE = "unsure"


def schedule_name(schedule: Schedule) -> str:
    """Such as "PVC Schedule 40", or just "Garden hose"."""
    material = schedule.material.label
    return material if schedule.key == "standard" else f"{material} {schedule.label}"


def assumed_key(schedule: Schedule) -> str:
    return f"{schedule.key}-assumed"


def _assumed_label(schedule: Schedule) -> str:
    return f"{schedule.label} (assumed)"


_LABELS = {UNSURE: "Not sure"} | {
    key: label
    for schedules in SCHEDULES.values()
    for each in schedules.values()
    for key, label in ((each.key, each.label), (assumed_key(each), _assumed_label(each)))
}


@dataclass(frozen=True, eq=False, kw_only=True)
class _Schedules(Choice[str]):
    material: Material

    def label_for(self, text: str) -> str:
        """A form still sends the last material's schedule, by a key that its user never saw."""
        return _LABELS.get(text, text)

    def not_among_them(self, text: str) -> Cause:
        choices = offered(each.label for each in schedules_called(self.material).values())
        return Fault.NO_SUCH_SCHEDULE(owner=self.material.label, text=quoted(self.label_for(text)), choices=choices)


def _choice(material: Material, first: dict[str, str], default: str) -> Choice[str]:
    schedules = schedules_called(material)
    options = first | {key: each.label for key, each in schedules.items()}
    aliases = {key: (*each.aliases, schedule_name(each)) for key, each in schedules.items()}
    aliases[UNSURE] = ("unknown", "don't know")
    return _Schedules(*NAME, options, default=default, aliases=aliases, material=material)


@cache
def schedule_reader(material: Material) -> Choice[str]:
    """Takes all that may be typed. Blank is the empty string."""
    assumed = {assumed_key(each): _assumed_label(each) for each in schedules_called(material).values()}
    return _choice(material, {UNSURE: _LABELS[UNSURE]} | assumed, "")


@cache
def schedule_list(material: Material, default: str, unsure: str) -> Choice[str]:
    """What a form offers. `unsure` is the key of its option for naming none, if it is to have one."""
    has_choice = unsure and len(schedules_called(material)) > 1
    return _choice(material, {unsure: _LABELS[unsure]} if has_choice else {}, default)
