"""Reads and checks one row of a plan: its pipe, its shape, and what hangs on it."""

from app.catalog.pipes import Pipe
from app.inputs import fields
from app.inputs.faults import Fault
from app.inputs.pipe.auto_size import AUTO, arm_size_field, is_auto, plan_trial_size
from app.inputs.pipe.schedules import schedule_name
from app.inputs.pipe.search import nearest_schedule
from app.inputs.plan.draft import SUPPLY
from app.inputs.plan.outlets import outlet_kinds_given, read_outlets
from app.inputs.plan.routes import check_placed_heads, length_with_route, read_sleeve, read_slope
from app.inputs.reading.reader import Reader
from app.inputs.requests.common import read_segment
from app.service.pipe.input_warnings import AutoAssumed, PipeAssumed
from app.service.plan.building import outlets_that_fit, spaced_length
from app.units import exceeds


def read_row(reader: Reader) -> None:
    """Read every input of a row that applies, in the order in which their problems are to be listed."""
    reader.get(fields.NAME, required=True)
    reader.get(fields.FROM)
    reader.get(fields.ZONE)
    if not reader.is_given(fields.FROM):
        reader.refuse(fields.FROM, Fault.NO_FEEDER(supply=SUPPLY))

    _read_pipe_and_outlets(reader)

    reader.get(fields.DEVICES)
    reader.get(fields.REGULATOR_PRESSURE)
    reader.get(fields.PLANT)
    reader.get(fields.AREA)
    reader.get(fields.SHADE)
    reader.get(fields.DAILY)
    reader.get(fields.REQUIRED_PRESSURE)
    reader.check_lengths(fields.ROW_FIELDS)


def _read_pipe_and_outlets(reader: Reader) -> None:
    lead = reader.get_or_default(fields.LEAD)
    spacing = reader.get(fields.SPACING)
    arms = reader.get_or_default(fields.ARMS)
    length = reader.get(fields.PIPE_LENGTH)
    route = reader.get(fields.ROUTE)
    if route:
        length = length_with_route(reader, route, length)
        read_slope(reader, route)

    room_for = outlets_that_fit(length, lead, spacing) if length and spacing else None
    outlet_count = read_outlets(reader, room_for)
    check_placed_heads(reader, route)
    if not (reader.is_given(fields.PIPE_LENGTH) or reader.is_given(fields.ROUTE)):
        length = _length_from_spacing(reader, lead, spacing, outlet_count)
    pipe = _read_pipe(reader, length)

    if outlet_count is not None:
        _check_shape(reader, outlet_count, arms)
    if length and exceeds(lead, length):
        reader.refuse(fields.LEAD, Fault.LEAD_TOO_LONG(length=fields.LEAD.text_with_unit(length, reader.units)))
    read_sleeve(reader, length)
    if pipe:
        _read_arm_size(reader, pipe)
    _read_existing(reader)


def _length_from_spacing(reader: Reader, lead: float, spacing: float | None, outlet_count: int | None) -> float | None:
    """Return the length of a pipe whose own is blank, or ask for what is needed to work it out."""
    if not reader.is_given(fields.SPACING):
        kinds = outlet_kinds_given(reader)
        if any(field is fields.HEADS or field in fields.DRIP_FIELDS for field in kinds):
            reader.refuse(fields.SPACING, Fault.NO_SPACING_OR_LENGTH())
        else:
            reader.get(fields.PIPE_LENGTH, required=True)
    elif outlet_count == 0:
        reader.get(fields.PIPE_LENGTH, required=True)
    if not (spacing and outlet_count):
        return None

    length = spaced_length(lead, outlet_count, spacing)
    low, high = fields.PIPE_LENGTH.bounds[reader.units]
    if not low <= length <= high:
        in_words = fields.PIPE_LENGTH.text_with_unit(length, reader.units)
        reader.refuse(
            fields.SPACING, Fault.SPACED_LENGTH(length=in_words, **fields.PIPE_LENGTH.range_texts(reader.units))
        )
    return length


def _read_pipe(reader: Reader, length: float | None) -> Pipe | None:
    """Read the pipe and its fittings. Return None if the pipe or its length is wrong."""
    trial_size = plan_trial_size(reader)
    if not trial_size:
        segment = read_segment(reader, length)
        return segment.pipe if segment else None

    # The size is ours to choose. A stand-in lets the material and the schedule be read as usual.
    typed = reader.texts
    reader.texts = {**typed, fields.SIZE.name: trial_size}
    segment = read_segment(reader, length)
    reader.texts = typed
    _mark_as_auto(reader, fields.SIZE.name)
    if segment is None:
        return None
    for index, note in enumerate(reader.notes):
        if isinstance(note, PipeAssumed):  # That note would name the stand-in's size.
            reader.notes[index] = AutoAssumed(name=schedule_name(segment.pipe.schedule))
    return segment.pipe


def _mark_as_auto(reader: Reader, name: str) -> None:
    reader.values[name] = AUTO
    reader.canonical_texts[name] = AUTO


def _check_shape(reader: Reader, outlet_count: int, arms: int) -> None:
    max_arms = max(1, outlet_count)
    if arms > max_arms:
        reader.refuse(fields.ARMS, Fault.TOO_MANY_ARMS(arms=arms, most=max_arms))
    if reader.is_given(fields.SPACING) and not outlet_count and not reader.is_given(fields.SEGMENT_OUTLETS):
        reader.refuse(fields.SPACING, Fault.NOTHING_TO_SPACE())


def _read_arm_size(reader: Reader, pipe: Pipe) -> None:
    if not reader.is_given(fields.ARM_SIZE):
        return
    if is_auto(reader.texts[fields.ARM_SIZE.name]):
        _mark_as_auto(reader, fields.ARM_SIZE.name)
        return
    schedule = pipe.schedule if pipe.size else nearest_schedule(reader.texts).schedule
    reader.get(arm_size_field(schedule))


def _read_existing(reader: Reader) -> None:
    """Read whether the pipe is already in the ground, in which case its size can't be left to us."""
    if reader.get(fields.EXISTING) != "yes":
        return
    for field in (fields.SIZE, fields.ARM_SIZE):
        if reader.values.get(field.name) == AUTO:
            reader.refuse(field, Fault.EXISTING_HAS_A_SIZE())
            return
