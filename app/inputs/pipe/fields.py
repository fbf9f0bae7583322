"""Declares the schedule and size fields, and reads a pipe from them.

What each may hold depends on the other inputs: the schedules follow the material, and the sizes follow the schedule.
So each is declared as text, and gives a form the right list for the inputs at hand.
"""

from app.catalog.materials import MATERIALS
from app.catalog.names import as_material, is_metric, metric_schedules, namesakes
from app.catalog.pipes import Pipe, Schedule
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.parsing.numbers import is_bare_number
from app.inputs.parsing.sizes import size_label
from app.inputs.pipe.schedules import (
    SCHEDULE_FIELD_LABEL,
    SCHEDULE_FIELD_NAME,
    UNSURE,
    assumed_key,
    schedule_field_for_form,
    schedule_field_for_reading,
    schedule_name,
)
from app.inputs.pipe.search import (
    ANY_SIZE,
    DIAMETER,
    MATERIAL,
    SIZE_FIELD_BY_SCHEDULE,
    SIZE_FIELD_LABEL,
    SIZE_FIELD_NAME,
    ScheduleMatch,
    find_schedule,
    implied_schedule,
    nearest_schedule,
)
from app.inputs.reading.base import Field, Text, Texts
from app.inputs.reading.reader import Reader, peek
from app.service.pipe.input_warnings import PipeAssumed, SizesAssumed


class _ChartSchedule(Text):
    """The schedule of a chart. A chart is of one schedule, so its list has no "Not sure"."""

    def for_inputs(self, texts: Texts) -> Field[str]:
        match = nearest_schedule(texts)
        return schedule_field_for_form(match.material, match.schedule.key, unsure_key="")

    def text_on_list(self, texts: Texts) -> str | None:
        if not _schedule_is_on_some_list(texts):
            return None
        return nearest_schedule(texts).schedule.key


class _PipeSchedule(Text):
    """The schedule of a pipe, which the user may not know."""

    def for_inputs(self, texts: Texts) -> Field[str]:
        match = nearest_schedule(texts)
        text = texts.get(self.name, "")
        # The schedule for a measured bore depends on the unit system, which a plan's row doesn't hold.
        has_only_a_bore = texts.get(DIAMETER.name) and not text and not implied_schedule(texts)
        depends_on_units = has_only_a_bore and metric_schedules(match.material)
        if not match.assumed and not depends_on_units:
            return schedule_field_for_form(match.material, default=match.schedule.key, unsure_key=UNSURE)
        if text == assumed_key(match.schedule):
            return schedule_field_for_form(match.material, default=text, unsure_key=text)
        return schedule_field_for_form(match.material, default=UNSURE, unsure_key=UNSURE)

    def text_on_list(self, texts: Texts) -> str | None:
        if not _schedule_is_on_some_list(texts):
            return None
        match = nearest_schedule(texts)
        if not match.assumed:
            return match.schedule.key
        old_key = peek(schedule_field_for_reading(match.material), texts)
        if old_key and old_key != UNSURE:
            return assumed_key(match.schedule)
        return UNSURE


class _PipeSize(Text):
    """The size of a pipe. It is cleared when a change of material or schedule takes it off the list."""

    def for_inputs(self, texts: Texts) -> Field[str]:
        match = nearest_schedule(texts)
        if match.assumed:
            return match.size_field
        return SIZE_FIELD_BY_SCHEDULE[match.schedule]

    def text_on_list(self, texts: Texts) -> str | None:
        if _schedule_is_on_some_list(texts) and peek(ANY_SIZE, texts) is not None:
            return peek(self.for_inputs(texts), texts) or ""
        return None


SCHEDULE = _PipeSchedule(
    SCHEDULE_FIELD_NAME,
    SCHEDULE_FIELD_LABEL,
    hint="The material's usual one if left out, or a metric one for a metric size.",
)
CHART_SCHEDULE = _ChartSchedule(SCHEDULE_FIELD_NAME, SCHEDULE_FIELD_LABEL)
SIZE = _PipeSize(SIZE_FIELD_NAME, SIZE_FIELD_LABEL, hint="The size on the label.")


def _schedule_is_on_some_list(texts: Texts) -> bool:
    """Return whether any material has the schedule that was typed.

    One that no list has didn't come from a list. So a change of material leaves it there, to be refused.
    """
    return any(peek(schedule_field_for_reading(material), texts) for material in MATERIALS.values())


def read_material_and_schedule(reader: Reader) -> ScheduleMatch | None:
    """Read the material and the schedule, or return None if either is wrong.

    A schedule that we assumed is stored as such, so that its note outlives a link or a file.
    """
    match = find_schedule(reader)
    if match is None:
        return None
    reader.store(MATERIAL, match.material.key, match.material.key)
    if match.assumed:
        reader.store(SCHEDULE, match.schedule.key, assumed_key(match.schedule))
    else:
        reader.store(SCHEDULE, match.schedule.key, match.schedule.key)
    return match


def read_schedule(reader: Reader) -> Schedule | None:
    """Read the schedule for a tool that doesn't care whether it was named or assumed."""
    match = read_material_and_schedule(reader)
    if match is None:
        return None
    reader.store(SCHEDULE, match.schedule.key, match.schedule.key)
    return match.schedule


def read_pipe(reader: Reader) -> Pipe | None:
    """Read a pipe from its material, its schedule, and its size or measured bore. Return None if any is wrong."""
    match = read_material_and_schedule(reader)
    if reader.is_given(DIAMETER):
        return _read_measured_pipe(reader, match)
    if match is None:
        return None
    size = reader.get(match.size_field, required=True)
    if not size:
        return None
    pipe = match.schedule.pipes[size]
    if match.assumed:
        size_text = reader.texts[SIZE.name]
        # In US units, a bare "25" is too weak a reason to take the pipe for a metric one.
        if is_metric(pipe.schedule) and reader.units == "us" and is_bare_number(size_text):
            reader.refuse(SIZE, Fault.SIZE_WITHOUT_UNIT(text=quoted(size_text), metric=size_label(size)))
        reader.notes.append(_assumed_pipe_note(pipe))
    return pipe


def _read_measured_pipe(reader: Reader, match: ScheduleMatch | None) -> Pipe | None:
    """Read a pipe that is given by its bore. The bore is checked even if the schedule was wrong."""
    bore = reader.get(DIAMETER)
    if match is None:
        return None
    if match.assumed:
        reader.notes.append(SizesAssumed(name=schedule_name(match.schedule)))
    if not bore:
        return None
    return as_material(match.schedule, match.material).measured(bore)


def _assumed_pipe_note(pipe: Pipe) -> PipeAssumed:
    """Return the note that says which pipe we assumed, and how the others of that name and size are rated."""
    other_pipes = namesakes(pipe)
    ratings = [candidate.cold_rating for candidate in (pipe, *other_pipes) if candidate.cold_rating]
    return PipeAssumed(
        size=size_label(pipe.size or ""),
        name=schedule_name(pipe.schedule),
        rating=pipe.cold_rating,
        others=", ".join(schedule_name(other.schedule) for other in other_pipes),
        lowest=min(ratings, default=None),
        highest=max(ratings, default=None),
    )
