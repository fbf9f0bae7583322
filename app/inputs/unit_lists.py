"""The units that a box offers. A number and the unit picked for it are one text, just as if both had been typed."""

from app.inputs.errors import MAX_FIELD_LENGTH, UnreadableError
from app.inputs.parsing.measures import read_phrase
from app.inputs.parsing.numbers import is_bare
from app.inputs.parsing.spellings import SPELLINGS, squeeze
from app.units import FLOW, PRESSURE, VOLUME, Quantity, System, Unit


def named(quantity: Quantity, spelling: str) -> Unit | None:
    return SPELLINGS[quantity.kind].get(squeeze(spelling))


def _units(quantity: Quantity, *symbols: str) -> tuple[Unit, ...]:
    return tuple(SPELLINGS[quantity.kind][squeeze(symbol)] for symbol in symbols)


FLOWS = (FLOW.us, *_units(FLOW, "GPH"), FLOW.metric, *_units(FLOW, "L/h", "L/s", "m³/h"))
PRESSURES = _units(PRESSURE, "psi", "ft of head", "bar", "kPa", "m of head")
VOLUMES = _units(VOLUME, "gal", "qt", "L")
_PAIRS = (_units(FLOW, "GPH", "L/h"), _units(PRESSURE, "ft of head", "m of head"))
_COUNTERPARTS = {one: other for pair in _PAIRS for one, other in (pair, pair[::-1])}


def as_listed(unit: Unit, units: tuple[Unit, ...]) -> Unit:
    """The list's name for it, if it has one: gal/h is GPH."""
    return next((each for each in units if (each.scale, each.metric) == (unit.scale, unit.metric)), unit)


def switched(unit: Unit, units: tuple[Unit, ...], own: Unit) -> Unit:
    """What a unit becomes in the system whose unit is `own`. One of that system stays, and GPH pairs with L/h."""
    unit = as_listed(unit, units)
    if unit not in units:
        return own
    return unit if unit.metric == own.metric else _COUNTERPARTS.get(unit, own)


def joined(text: str, picked: str) -> str:
    """Only a bare number takes the picked unit: after anything else it could spell another, as m and L/h do.

    >>> joined("1800", "GPH"), joined("2 L/s", "GPH"), joined("5 m", "L/h"), joined("", "GPH"), joined("20", "")
    ('1800 GPH', '2 L/s', '5 m', '', '20')
    """
    return f"{text.strip()} {picked}" if picked and is_bare(text) else text


def split(text: str, quantity: Quantity, system: System, words: tuple[str, ...]) -> tuple[str, Unit | None]:
    """What the box holds, and the unit that the text is in; None where it is blank or can't be read.

    >>> [split(text, FLOW, "us", ("each",))[0] for text in ("1,800gph", "2 m3/h", "2 GPH each", "14x")]
    ['1,800', '2', '2 GPH each', '14x']
    """
    if not text or len(text) > MAX_FIELD_LENGTH:
        return text, None
    if is_bare(text):
        return text, quantity.unit(system)
    for at, character in enumerate(text):
        if character.isalpha() and is_bare(text[:at]) and (unit := named(quantity, text[at:])):
            return text[:at].strip(), unit
    try:
        return text, read_phrase(text, quantity, system, words)[1]
    except UnreadableError:
        return text, None
