"""Collects input warnings: notes on inputs that were read without a problem, but may have been meant another way."""

from collections.abc import Iterator
from dataclasses import replace

from app.hydraulics.liquids import Liquid
from app.inputs.fields import CURVE, NAME, PLAN_FIELDS, POINT_FIELDS, PUMP_MAX_FLOW, ROW_FIELDS
from app.inputs.parsing.numbers import is_bare_number
from app.inputs.parsing.spellings import OF_HEAD, WATER_WEIGHT
from app.inputs.reading.base import Fields
from app.inputs.reading.reader import Reader
from app.service.notes import Note
from app.service.pipe.input_warnings import HeadOfWater, LooksHourly, LooksLikeThousands
from app.units import EMITTER_FLOW, FLOW, FOOT, GPM

# A liquid whose weight is within this fraction of water's is taken to have the same head.
_LIKE_WATER_TOLERANCE = 0.01
# A pump that gives this much flow, with this little head, is likely a pond pump that is rated by the hour.
_MIN_SUSPECT_FLOW = 200 * GPM
_MAX_POND_PUMP_HEAD = 30 * FOOT


def collect_input_notes(reader: Reader, fields: Fields, liquid: Liquid) -> Iterator[Note]:
    """Yield a reader's notes, once it has read everything.

    A pressure that was typed as a height is read as a height of water, so in another liquid it gets a warning too.
    """
    yield from reader.notes
    specific_gravity = liquid.weight / WATER_WEIGHT
    if abs(specific_gravity - 1) <= _LIKE_WATER_TOLERANCE:
        return
    for name, text in reader.canonical_texts.items():
        value = reader.values.get(name)
        if isinstance(value, float) and text.endswith(OF_HEAD):
            yield HeadOfWater(label=fields[name].label, typed=text, taken=value, other=value * specific_gravity)


def hourly_flow_warnings(reader: Reader, max_flow: float, max_head: float) -> list[Note]:
    """Warn if a pump's flow was typed with no unit, and looks like a figure per hour instead of per minute."""
    text = reader.canonical_texts[PUMP_MAX_FLOW.name]
    looks_like_pond_pump = max_flow >= _MIN_SUSPECT_FLOW and max_head <= _MAX_POND_PUMP_HEAD
    if not looks_like_pond_pump or not is_bare_number(text):
        return []
    per_minute = FLOW.unit(reader.units)
    per_hour = EMITTER_FLOW.unit(reader.units)
    return [LooksHourly(taken=f"{text} {per_minute.symbol}", other=f"{text} {per_hour.symbol}")]


def collect_plan_notes(plan: Reader, points: list[Reader], rows: list[Reader], liquid: Liquid) -> Iterator[Note]:
    """Yield the notes from the readers of a plan, its pump curve's points and its rows, each marked with its place."""
    yield from collect_input_notes(plan, PLAN_FIELDS, liquid)
    for number, point in enumerate(points, 1):
        for note in collect_input_notes(point, POINT_FIELDS, liquid):
            if isinstance(note, LooksLikeThousands | HeadOfWater):
                yield replace(note, label=f"{CURVE.label}, point {number}: {note.label}")
    for row in rows:
        for note in collect_input_notes(row, ROW_FIELDS, liquid):
            segment_name = row.canonical_texts[NAME.name]
            if isinstance(note, LooksLikeThousands):
                yield replace(note, segment=segment_name, row=row.row)
            else:
                yield replace(note, segment=segment_name)
