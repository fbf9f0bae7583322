"""The lists of units that a form offers beside a number's box.

A number and the unit picked for it make one text, just as if both had been typed.
"""

from app.inputs.errors import MAX_FIELD_LENGTH, UnreadableError
from app.inputs.parsing.measures import read_phrase
from app.inputs.parsing.numbers import is_bare_number
from app.inputs.parsing.spellings import UNIT_SPELLINGS, normalize_unit
from app.inputs.parsing.sums import split_product
from app.units import FLOW, PRESSURE, VOLUME, Quantity, Unit, UnitSystem


def find_unit(quantity: Quantity, spelling: str) -> Unit | None:
    """Return the unit of this quantity that is spelled this way, if there is one."""
    return UNIT_SPELLINGS[quantity.kind].get(normalize_unit(spelling))


def _unit_list(quantity: Quantity, *symbols: str) -> tuple[Unit, ...]:
    return tuple(UNIT_SPELLINGS[quantity.kind][normalize_unit(symbol)] for symbol in symbols)


FLOW_UNITS = (FLOW.us, *_unit_list(FLOW, "GPH"), FLOW.metric, *_unit_list(FLOW, "L/h", "L/s", "m³/h"))
PRESSURE_UNITS = _unit_list(PRESSURE, "psi", "ft of head", "bar", "kPa", "m of head")
VOLUME_UNITS = _unit_list(VOLUME, "gal", "qt", "L")

_GPH, _LITRES_PER_HOUR = _unit_list(FLOW, "GPH", "L/h")
_FEET_OF_HEAD, _METRES_OF_HEAD = _unit_list(PRESSURE, "ft of head", "m of head")
_COUNTERPARTS = {
    _GPH: _LITRES_PER_HOUR,
    _LITRES_PER_HOUR: _GPH,
    _FEET_OF_HEAD: _METRES_OF_HEAD,
    _METRES_OF_HEAD: _FEET_OF_HEAD,
}


def as_listed(unit: Unit, unit_list: tuple[Unit, ...]) -> Unit:
    """Return the list's entry for the same unit, as GPH is for gal/h. If it has none, return the unit itself."""
    for listed in unit_list:
        if listed.scale == unit.scale and listed.metric == unit.metric:
            return listed
    return unit


def unit_after_switch(unit: Unit, unit_list: tuple[Unit, ...], new_default: Unit) -> Unit:
    """Return what a unit becomes when the form switches to the unit system whose usual unit is `new_default`.

    A listed unit of that system stays. One with a counterpart there becomes that, as GPH becomes L/h.
    """
    unit = as_listed(unit, unit_list)
    if unit not in unit_list:
        return new_default
    if unit.metric == new_default.metric:
        return unit
    return _COUNTERPARTS.get(unit, new_default)


def join_unit(text: str, picked: str) -> str:
    """Return a box's text with the picked unit after it.

    Only a bare number takes the unit. After anything else it could spell another unit, as "m" and "L/h" do.

    >>> join_unit("1800", "GPH"), join_unit("2 L/s", "GPH"), join_unit("5 m", "L/h")
    ('1800 GPH', '2 L/s', '5 m')
    >>> join_unit("", "GPH"), join_unit("20", "")
    ('', '20')
    """
    if picked and is_bare_number(text):
        return f"{text.strip()} {picked}"
    return text


def split_unit(text: str, quantity: Quantity, units: UnitSystem, words: tuple[str, ...]) -> tuple[str, Unit | None]:
    """Return what the box should hold, and the unit that the text is in.

    The unit is taken out of the text only if that leaves a bare number. It is None for a blank or unreadable text.

    >>> [split_unit(text, FLOW, "us", ("each",))[0] for text in ("1,800gph", "2 m3/h", "2 GPH each", "14x")]
    ['1,800', '2', '2 GPH each', '14x']
    """
    if not text or len(text) > MAX_FIELD_LENGTH:
        return text, None
    if is_bare_number(text):
        return text, quantity.unit(units)
    for index, character in enumerate(text):
        if character.isalpha() and is_bare_number(text[:index]):
            unit = find_unit(quantity, text[index:])
            if unit:
                return text[:index].strip(), unit
    try:
        _, unit = read_phrase(_factor_with_unit(text), quantity, units, words)
    except UnreadableError:
        return text, None
    return text, unit


def _factor_with_unit(text: str) -> str:
    """Return the "3 GPH" of "4 x 3 GPH". Any other text is returned as it is."""
    return next((factor for factor in split_product(text) or () if not is_bare_number(factor)), text)
