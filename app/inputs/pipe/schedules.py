"""Builds the choice of schedule for each material. A schedule, or class, is a range of pipes with one kind of wall.

Besides the real schedules there are two ways of naming none: "Not sure", and one that we assumed for the user.
"""

from dataclasses import dataclass
from functools import cache

from app.catalog.materials import Material
from app.catalog.names import schedules_sold_as
from app.catalog.pipes import SCHEDULES, Schedule
from app.inputs.errors import quoted
from app.inputs.faults import Cause, Fault
from app.inputs.reading.choices import Choice, list_choices

SCHEDULE_FIELD_NAME = "schedule"
SCHEDULE_FIELD_LABEL = "Schedule or class"
UNSURE = "unsure"  # The key of "Not sure".
ALL_SCHEDULES = tuple(schedule for schedules in SCHEDULES.values() for schedule in schedules.values())


def schedule_name(schedule: Schedule) -> str:
    """Return a schedule's name with its material, such as "PVC Schedule 40", or just "Garden hose"."""
    if schedule.key == "standard":
        return schedule.material.label
    return f"{schedule.material.label} {schedule.label}"


def assumed_key(schedule: Schedule) -> str:
    """Return the key that stands for this schedule when we chose it, and not the user."""
    return f"{schedule.key}-assumed"


def _assumed_label(schedule: Schedule) -> str:
    return f"{schedule.label} (assumed)"


def _labels_of_all_materials() -> dict[str, str]:
    labels = {UNSURE: "Not sure"}
    for schedule in ALL_SCHEDULES:
        labels[schedule.key] = schedule.label
        labels[assumed_key(schedule)] = _assumed_label(schedule)
    return labels


_LABELS = _labels_of_all_materials()


@dataclass(frozen=True, eq=False, kw_only=True)
class _ScheduleChoice(Choice[str]):
    """A choice among the schedules that are sold under one material's name."""

    material: Material

    def label_for(self, text: str) -> str:
        """Return the label of any material's schedule.

        After a change of material, a form still sends the old one's schedule, by a key that its user never saw.
        """
        return _LABELS.get(text, text)

    def explain_unknown(self, text: str) -> Cause:
        choices = list_choices({key: schedule.label for key, schedule in schedules_sold_as(self.material).items()})
        return Fault.NO_SUCH_SCHEDULE(owner=self.material.label, text=quoted(self.label_for(text)), choices=choices)


def _build_choice(material: Material, first_options: dict[str, str], default: str) -> Choice[str]:
    """Build a choice of `first_options` and then the material's schedules."""
    options = dict(first_options)
    aliases: dict[str, tuple[str, ...]] = {UNSURE: ("unknown", "don't know")}
    for key, schedule in schedules_sold_as(material).items():
        options[key] = schedule.label
        aliases[key] = (*schedule.aliases, schedule_name(schedule))
    return _ScheduleChoice(
        SCHEDULE_FIELD_NAME, SCHEDULE_FIELD_LABEL, options, default=default, aliases=aliases, material=material
    )


@cache
def schedule_field_for_reading(material: Material) -> Choice[str]:
    """Return the field that accepts all that may be typed as this material's schedule. A blank reads as ""."""
    first_options = {UNSURE: _LABELS[UNSURE]}
    for schedule in schedules_sold_as(material).values():
        first_options[assumed_key(schedule)] = _assumed_label(schedule)
    return _build_choice(material, first_options, default="")


@cache
def schedule_field_for_form(material: Material, default: str, unsure_key: str) -> Choice[str]:
    """Return the list of this material's schedules that a form shows.

    `unsure_key` is the key of its option for naming no schedule, or "" if it is to have none.
    """
    first_options = {}
    if unsure_key and len(schedules_sold_as(material)) > 1:
        first_options[unsure_key] = _LABELS[unsure_key]
    return _build_choice(material, first_options, default)
