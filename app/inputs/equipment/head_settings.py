"""The fields that say where one sprinkler stands and how it is set, and the check that it can be set so."""

from math import inf

from app.catalog.heads import Head
from app.inputs.faults import Fault
from app.inputs.reading.coordinates import Coordinate, Direction
from app.inputs.reading.numeric import Number
from app.inputs.reading.reader import Reader
from app.service.system.outlet_pressures import MAX_SET_RADIUS_RATIO
from app.units import LENGTH

X = Coordinate("x", "x", hint="Where it stands, on the same map as the segment's route.")
Y = Coordinate("y", "y")
FACING = Direction("facing", "Facing", hint="The middle of its arc, in degrees from x towards y.")
SET_RADIUS = Number("set_radius", "Turned down to", quantity=LENGTH, low=0.1, high=500, hint="Its radius, as set.")
SETTING_FIELDS = (X, Y, FACING, SET_RADIUS)

_DIGITS_SHOWN = 3


def check_settings(reader: Reader, head: Head, count: int, set_radius: float | None) -> None:
    """Add to the reader of an entry whatever is wrong with the place of its heads, or with their radius."""
    if reader.is_given(X) or reader.is_given(Y):
        for field in (X, Y):
            if not reader.is_given(field):
                reader.refuse(field, Fault.HALF_A_PLACE())
        if count > 1:
            reader.refuse(X, Fault.SEVERAL_IN_ONE_PLACE(count=count))
    if set_radius:
        check_set_radius(reader, SET_RADIUS, head, set_radius)


def check_set_radius(reader: Reader, field: Number, head: Head, set_radius: float) -> None:
    """Record a problem with the field that gave a radius, if the head can't be set to that."""
    most = head.throw(inf)
    least = head.least_radius
    if not most:
        reader.refuse(field, Fault.NO_RADIUS_TO_SET())
    elif set_radius > MAX_SET_RADIUS_RATIO * most:
        text = field.text_with_unit(most, reader.units, _DIGITS_SHOWN)
        reader.refuse(field, Fault.SET_TOO_FAR(most=text))
    elif least and least > MAX_SET_RADIUS_RATIO * set_radius:
        text = field.text_with_unit(least, reader.units, _DIGITS_SHOWN)
        reader.refuse(field, Fault.SET_TOO_SHORT(least=text))
