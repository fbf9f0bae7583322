"""The inputs that name a pipe. Its schedules follow the material, and its sizes the schedule."""

from functools import cache

from app.catalog.materials import MATERIALS
from app.catalog.names import (
    as_material,
    is_metric,
    metric_schedules,
    namesakes,
)
from app.catalog.pipes import Pipe, Schedule
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.kinds import Field, Text, Texts
from app.inputs.parsing.numbers import is_bare
from app.inputs.parsing.sizes import size_label
from app.inputs.pipe_search import DIAMETER as DIAMETER
from app.inputs.pipe_search import EVERY_SIZE, SIZE_NAME, Found, find, implied_schedule, nearest
from app.inputs.pipe_search import MATERIAL as MATERIAL
from app.inputs.pipe_search import SIZE_OF as SIZE_OF
from app.inputs.reader import Reader, peek
from app.inputs.schedules import NAME, UNSURE, assumed_key, schedule_list, schedule_reader
from app.inputs.schedules import schedule_name as schedule_name
from app.service.pipe.doubts import PipeAssumed, SizesAssumed


class _NamedSchedule(Text):
    """For a chart, which is of one schedule."""

    def narrowed(self, texts: Texts) -> Field[str]:
        found = nearest(texts)
        return schedule_list(found.material, found.schedule.key, unsure="")

    def followed(self, texts: Texts) -> str | None:
        """A value that no list has didn't come from a list, so it stays to be refused."""
        return nearest(texts).schedule.key if _is_a_schedule(texts) else None


class _AnySchedule(Text):
    def narrowed(self, texts: Texts) -> Field[str]:
        found, shown = nearest(texts), texts.get(self.name, "")
        # A plan's row doesn't hold the units, on which the schedule for a measured bore depends.
        measured = texts.get(DIAMETER.name) and not (shown or implied_schedule(texts))
        if found.assumed or (measured and metric_schedules(found.material)):
            unsure = shown if shown == assumed_key(found.schedule) else UNSURE
            return schedule_list(found.material, unsure, unsure)
        return schedule_list(found.material, found.schedule.key, UNSURE)

    def followed(self, texts: Texts) -> str | None:
        if not _is_a_schedule(texts):
            return None
        found = nearest(texts)
        if not found.assumed:
            return found.schedule.key
        was_assumed = peek(schedule_reader(found.material), texts) not in (None, UNSURE, "")
        return assumed_key(found.schedule) if was_assumed else UNSURE


class _AnySize(Text):
    def narrowed(self, texts: Texts) -> Field[str]:
        found = nearest(texts)
        return found.sizes if found.assumed else SIZE_OF[found.schedule]

    def followed(self, texts: Texts) -> str | None:
        if _is_a_schedule(texts) and peek(EVERY_SIZE, texts) is not None:
            return peek(self.narrowed(texts), texts) or ""
        return None


SCHEDULE = _AnySchedule(*NAME, hint="The material's usual one if left out, or a metric one for a metric size.")
CHART_SCHEDULE = _NamedSchedule(*NAME)
SIZE = _AnySize(*SIZE_NAME, hint="The size on the label.")


def _is_a_schedule(texts: Texts) -> bool:
    return any(peek(schedule_reader(material), texts) for material in MATERIALS.values())


def read_pipe_name(reader: Reader) -> Found | None:
    """The material and the schedule. An assumed one is written as such, so its note outlives a link or a file."""
    found = find(reader)
    if found:
        reader.values[MATERIAL.name] = reader.written[MATERIAL.name] = found.material.key
        reader.values[SCHEDULE.name] = found.schedule.key
        reader.written[SCHEDULE.name] = assumed_key(found.schedule) if found.assumed else found.schedule.key
    return found


def read_schedule(reader: Reader) -> Schedule | None:
    """Where only the schedule matters, and not how it was come by."""
    found = read_pipe_name(reader)
    if found is None:
        return None
    reader.written[SCHEDULE.name] = found.schedule.key
    return found.schedule


def read_pipe(reader: Reader) -> Pipe | None:
    found = read_pipe_name(reader)
    if reader.given(DIAMETER):
        bore = reader.get(DIAMETER)
        if found and found.assumed:
            reader.notes.append(SizesAssumed(name=schedule_name(found.schedule)))
        return as_material(found.schedule, found.material).measured(bore) if found and bore else None
    size = reader.get(found.sizes, required=True) if found else None
    if not (found and size):
        return None
    pipe = found.schedule.pipes[size]
    if found.assumed:
        typed, changes_unit = reader.texts[SIZE.name], is_metric(pipe.schedule) and reader.system == "us"
        if changes_unit and is_bare(typed):
            reader.refuse(SIZE, Fault.SIZE_WITHOUT_UNIT(text=quoted(typed), metric=size_label(size)))
        reader.notes.append(_assumed(pipe))
    return pipe


@cache
def _assumed(pipe: Pipe) -> PipeAssumed:
    others = namesakes(pipe)
    ratings = [each.cold_rating for each in (pipe, *others) if each.cold_rating]
    return PipeAssumed(
        size=size_label(pipe.size or ""),
        name=schedule_name(pipe.schedule),
        rating=pipe.cold_rating,
        others=", ".join(schedule_name(each.schedule) for each in others),
        lowest=min(ratings, default=None),
        highest=max(ratings, default=None),
    )
