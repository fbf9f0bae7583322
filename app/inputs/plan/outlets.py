"""Reads and checks what hangs on a segment: plain outlets, heads, rows of dripline or an open end."""

from collections.abc import Sequence
from typing import Any

from app.catalog.driplines import DRIPLINES
from app.inputs import fields
from app.inputs.equipment.emitters import EMITTER_PER_LENGTH, match_flow_per_length
from app.inputs.faults import Fault
from app.inputs.plan.draft import MAX_LINES
from app.inputs.reading.base import Field
from app.inputs.reading.reader import Reader, peek
from app.service.system.section import MAX_EMITTERS, how_many_fit


def outlet_kinds_given(reader: Reader) -> list[Field[Any]]:
    """Return the first input that is given of each kind of outlet. A segment may have only one kind."""
    kinds: list[Sequence[Field[Any]]] = []
    has_no_outlets = reader.is_given(fields.SEGMENT_OUTLETS) and peek(fields.SEGMENT_OUTLETS, reader.texts) == 0
    if not has_no_outlets:
        kinds.append(fields.OUTLET_FIELDS)
    kinds += [[fields.HEADS], fields.DRIP_FIELDS]
    if peek(fields.OPEN_END, reader.texts) != "no":
        kinds.append([fields.OPEN_END])

    first_given = []
    for kind in kinds:
        given = [field for field in kind if reader.is_given(field)]
        first_given += given[:1]
    return first_given


def read_outlets(reader: Reader, room_for: int | None) -> int | None:
    """Read a segment's outlets, heads or rows. Return how many stand along it, or None if they are wrong.

    `room_for` is how many its pipe has room for, where its length and spacing are known.
    """
    problems_before = len(reader.problems)
    kinds = outlet_kinds_given(reader)
    if len(kinds) > 1:
        reader.refuse(kinds[1], Fault.TWO_KINDS(other=kinds[0].label))
        return None

    head_regulator = reader.get(fields.HEAD_REGULATOR)
    if fields.HEADS in kinds:
        count = _read_heads(reader)
    elif fields.OPEN_END in kinds:
        reader.get(fields.OPEN_END)
        count = 0
    elif kinds and kinds[0] in fields.DRIP_FIELDS:
        count = _read_rows(reader)
    elif reader.is_given(fields.OUTLET_EMITTER):
        count = _read_emitters(reader, room_for)
    else:
        count = _read_plain_outlets(reader, room_for)
    if len(reader.problems) > problems_before:
        return None

    can_be_regulated = fields.HEADS in kinds or fields.OUTLET_RATED_PRESSURE.name in reader.values
    if head_regulator and not (count and can_be_regulated):
        reader.refuse(fields.HEAD_REGULATOR, Fault.NO_BODIES(other=fields.REGULATOR_PRESSURE.label))
    return count


def _read_heads(reader: Reader) -> int:
    heads = reader.get(fields.HEADS)
    if heads == ():
        reader.refuse(fields.HEADS, fields.HEADS.explain_blank(reader.units))
    return sum(line.count for line in heads or ())


def _read_plain_outlets(reader: Reader, room_for: int | None) -> int:
    count = reader.get(fields.SEGMENT_OUTLETS)
    hole = reader.get(fields.OUTLET_HOLE)
    is_drilled = reader.is_given(fields.OUTLET_HOLE)
    flow = reader.get(fields.OUTLET_FLOW, required=bool(count) and not is_drilled)
    reader.get(fields.OUTLET_RATED_PRESSURE)
    for field in (fields.OUTLET_FLOW, fields.OUTLET_RATED_PRESSURE):
        if is_drilled and reader.is_given(field):
            reader.refuse(field, Fault.HOLE_SETS_FLOW(other=fields.OUTLET_HOLE.label))

    if (flow or hole) and not reader.is_given(fields.SEGMENT_OUTLETS):
        return _as_many_as_fit(reader, room_for, fields.OUTLET_HOLE if hole else fields.OUTLET_FLOW)
    if (flow or hole) and count == 0:  # Left out as a default, it would mean as many as fit.
        reader.get(fields.SEGMENT_OUTLETS, store_default=True)
    return count or 0


def _read_emitters(reader: Reader, room_for: int | None) -> int:
    """Read outlets that are emitters from the catalogue."""
    reader.get(fields.OUTLET_EMITTER)
    for field in (fields.OUTLET_FLOW, fields.OUTLET_RATED_PRESSURE, fields.OUTLET_HOLE):
        if reader.is_given(field):
            reader.refuse(field, Fault.EMITTER_SETS_FLOW(other=fields.OUTLET_EMITTER.label))
    if not reader.is_given(fields.SEGMENT_OUTLETS):
        return _as_many_as_fit(reader, room_for, fields.OUTLET_EMITTER)
    # A count of 0 is kept, as a blank would mean as many as fit.
    return reader.get(fields.SEGMENT_OUTLETS, store_default=True) or 0


def _as_many_as_fit(reader: Reader, room_for: int | None, partner: Field[Any]) -> int:
    if room_for is None:
        reader.refuse(fields.SEGMENT_OUTLETS, Fault.NO_OUTLET_COUNT(partner=partner.label))
        return 0
    limit = int(fields.SEGMENT_OUTLETS.high)
    if not 1 <= room_for <= limit:
        reader.refuse(fields.SPACING, Fault.OUTLETS_THAT_FIT(found=room_for, limit=limit))
    return room_for


def _read_rows(reader: Reader) -> int:
    count = reader.get(fields.ROWS, required=True)
    lines = reader.get(fields.ROW_LINES)
    length = reader.get(fields.ROW_LENGTH, required=True)
    rise = reader.get(fields.ROW_RISE)
    reader.get(fields.ROW_WIDTH)
    dripline = DRIPLINES.get(reader.get(fields.DRIPLINE, required=True) or "")

    spacing = reader.get(fields.EMITTER_SPACING)
    if dripline and not reader.is_given(fields.EMITTER_SPACING):
        spacing = dripline.usual_spacing
    has_flow = _read_emitter_flow(reader, spacing)

    if not (count and lines):
        return 0
    if count * lines > MAX_LINES:
        reader.refuse(fields.ROWS, Fault.TOO_MANY_LINES(limit=MAX_LINES, found=count * lines))
    if length and spacing and dripline and has_flow and rise is not None:
        _check_emitter_count(reader, length, spacing)
    return count


def _read_emitter_flow(reader: Reader, spacing: float | None) -> bool:
    """Read an emitter's flow, which may be given for a length of tape. Return whether it is blank or can be read."""
    if not reader.is_given(fields.EMITTER):
        return True
    if not match_flow_per_length(reader.texts[fields.EMITTER.name]):
        return reader.get(fields.EMITTER) is not None

    flow_per_length = reader.get(EMITTER_PER_LENGTH)
    reader.values.pop(fields.EMITTER.name, None)
    if not (flow_per_length and spacing):
        return False
    flow = flow_per_length * spacing
    reader.values[fields.EMITTER.name] = flow

    low, high = fields.EMITTER.bounds[reader.units]
    if not low <= flow <= high:
        cause = Fault.FLOW_OUT_OF_RANGE(
            partner=fields.EMITTER_SPACING.label,
            flow=fields.EMITTER.text_with_unit(flow, reader.units, 3),
            **fields.EMITTER.range_texts(reader.units),
        )
        reader.refuse(fields.EMITTER, cause)
    return True


def _check_emitter_count(reader: Reader, row_length: float, spacing: float) -> None:
    emitters = how_many_fit(row_length, spacing)
    if emitters < 1:
        shortest = fields.ROW_LENGTH.text_with_unit(spacing, reader.units, 4)
        reader.refuse(fields.ROW_LENGTH, Fault.NO_EMITTER_FITS(least=shortest))
    elif emitters > MAX_EMITTERS:
        longest = fields.ROW_LENGTH.text_with_unit(MAX_EMITTERS * spacing, reader.units)
        reader.refuse(fields.ROW_LENGTH, Fault.TOO_MANY_EMITTERS(limit=MAX_EMITTERS, found=emitters, most=longest))
