"""The size fields that also accept "auto", which asks us to choose the pipe's size.

A request can't be read without some size, so a trial size stands in for "auto" until the real one is chosen.
"""

from dataclasses import dataclass, replace
from functools import cache

from app.catalog.names import is_metric, metric_schedules
from app.catalog.pipes import Pipe, Schedule, is_metric_size
from app.inputs.pipe.fields import SIZE
from app.inputs.pipe.schedules import UNSURE, schedule_field_for_reading
from app.inputs.pipe.search import DIAMETER, SIZE_FIELD_BY_SCHEDULE, implied_schedule, nearest_schedule
from app.inputs.reading.base import Field, Text, Texts
from app.inputs.reading.choices import MAX_KEYWORD_LENGTH, Choice, Size, normalize_name
from app.inputs.reading.reader import Reader, peek, unit_system_of
from app.units import UnitSystem

AUTO = "auto"
_AUTO_LABEL = "Choose for me"


def is_auto(text: str) -> bool:
    """Return whether a size's text asks us to choose it."""
    return normalize_name(text[:MAX_KEYWORD_LENGTH]) in (AUTO, normalize_name(_AUTO_LABEL))


@dataclass(frozen=True, eq=False, kw_only=True)
class _ChoiceWithAuto(Choice[str]):
    """Wraps a choice of sizes, and accepts "auto" as well."""

    size_field: Choice[str]

    def read(self, text: str, units: UnitSystem) -> tuple[str, str]:
        if is_auto(text):
            return AUTO, AUTO
        return self.size_field.read(text, units)

    def label_for(self, text: str) -> str:
        return self.size_field.label_for(text)


def _with_auto(size_field: Choice[str]) -> Field[str]:
    """Return the same choice of sizes, with "Choose for me" as its first option."""
    options = {AUTO: _AUTO_LABEL, **size_field.options}
    return _ChoiceWithAuto(
        size_field.name, size_field.label, options, size_field=size_field, blank_label=size_field.blank_label
    )


class _SizeOrAuto(Text):
    """The size of a pipe, or "auto"."""

    def for_inputs(self, texts: Texts) -> Field[str]:
        size_field = SIZE.for_inputs(texts)
        if isinstance(size_field, Choice):
            return _with_auto(size_field)
        return size_field

    def text_on_list(self, texts: Texts) -> str | None:
        return SIZE.text_on_list(texts)


class _ArmSize(Text):
    """The size of a segment's arms, which are the lines that its pipe forks into. They share the pipe's schedule."""

    def for_inputs(self, texts: Texts) -> Field[str]:
        return _with_auto(arm_size_field(nearest_schedule(texts).schedule))

    def text_on_list(self, texts: Texts) -> str | None:
        return SIZE.text_on_list({**texts, SIZE.name: texts.get(self.name, "")})


SIZE_OR_AUTO = _SizeOrAuto(SIZE.name, SIZE.label, hint="The size on the label, or auto to have it chosen.")
ARM_SIZE = _ArmSize("arm_size", "Size of the arms", hint="Past the lead. If left out, as `size`, and chosen with it.")


@cache
def arm_size_field(schedule: Schedule) -> Size:
    """Return the field that reads the size of a segment's arms in this schedule."""
    return replace(
        SIZE_FIELD_BY_SCHEDULE[schedule], name=ARM_SIZE.name, label=ARM_SIZE.label, blank_label="As the pipe"
    )


def _size_is_to_be_chosen(texts: Texts) -> bool:
    """Return whether the size is "auto", and no measured bore replaces it."""
    return is_auto(texts.get(SIZE.name, "")) and not texts.get(DIAMETER.name, "").strip()


def plan_trial_size(reader: Reader) -> str | None:
    """Return the trial size for a plan's segment, or None if its size isn't ours to choose.

    It is the smallest of the segment's schedule. In metric units, "Not sure" means a metric schedule if there is one.
    """
    texts = reader.texts
    if not _size_is_to_be_chosen(texts):
        return None
    match = nearest_schedule(texts)
    schedule = match.schedule
    is_unsure = peek(schedule_field_for_reading(match.material), texts) == UNSURE and not implied_schedule(texts)
    if is_unsure and reader.units == "metric" and metric_schedules(match.material):
        schedule = metric_schedules(match.material)[0]
    return next(iter(schedule.pipes))


def pipes_to_choose_from(texts: Texts) -> list[Pipe]:
    """Return the calculator's candidates for its pipe, smallest first, or none if its size isn't ours to choose.

    Each is the pipe that its size would be read as. With no schedule named, they may be of several schedules. In metric
    units they are then the metric sizes, if there are any.
    """
    if not _size_is_to_be_chosen(texts):
        return []
    match = nearest_schedule(texts)
    model = match.schedule
    metric_sizes = [size for size in match.size_field.options if is_metric_size(size)]
    if metric_sizes and not is_metric(model) and unit_system_of(texts) == "metric":
        model = metric_schedules(match.material)[0]
    if not is_metric(model):
        return list(model.pipes.values())
    pipes = [nearest_schedule({**texts, SIZE.name: size}).schedule.pipes[size] for size in metric_sizes]
    return [pipe for pipe in pipes if pipe.material is model.material]
