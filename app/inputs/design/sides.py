"""Reads a lawn's or a bed's two sides where both were typed in one box, as in "20 by 50"."""

from dataclasses import dataclass
from math import isclose

from app.inputs.errors import MAX_FIELD_LENGTH, UnreadableError, quoted
from app.inputs.faults import Fault
from app.inputs.parsing.sums import Measure, read_sides
from app.inputs.reading.numeric import Number
from app.inputs.reading.reader import Reader
from app.units import LENGTH, Quantity, UnitSystem

_SAME_SIDE_TOLERANCE = 1e-4  # A switch of units may have rounded a side by this fraction.


@dataclass(frozen=True, eq=False, kw_only=True)
class Side(Number):
    """One side of a rectangle. People know the two as a pair, so either box takes both, for `share_out_sides`."""

    quantity: Quantity = LENGTH

    def convert_text(self, text: str, old: UnitSystem, new: UnitSystem) -> str:
        if old == new or len(text) > MAX_FIELD_LENGTH:
            return text
        try:
            sides = read_sides(text, old)
        except UnreadableError:
            sides = None
        if sides is None:
            return super().convert_text(text, old, new)
        first = super().convert_text(sides[0].text, old, new)
        second = super().convert_text(sides[1].text, old, new)
        return f"{first} by {second}"


def share_out_sides(reader: Reader, length: Side, width: Side) -> bool:
    """If a box holds both sides, give the reader the longer as the length and the other as the width.

    Return False, with a problem recorded, if the pair can't be read or the other box disagrees with it.
    """
    for box, other_box in ((length, width), (width, length)):
        text = reader.texts.get(box.name, "")
        if len(text) > MAX_FIELD_LENGTH:
            continue
        try:
            sides = read_sides(text, reader.units)
        except UnreadableError as error:
            reader.refuse(box, error.cause)
            return False
        if sides is None:
            continue
        if reader.is_given(other_box) and not _holds_a_side(reader, other_box, sides):
            reader.refuse(other_box, Fault.SIDES_TWICE(other=box.label, text=quoted(text)))
            return False
        shorter, longer = sorted(sides, key=lambda side: side.in_si)
        reader.texts = {**reader.texts, length.name: longer.text, width.name: shorter.text}
        break
    return True


def _holds_a_side(reader: Reader, box: Side, sides: tuple[Measure, Measure]) -> bool:
    value = Reader(reader.texts, reader.units).get(box)
    return value is not None and any(isclose(value, side.in_si, rel_tol=_SAME_SIDE_TOLERANCE) for side in sides)
