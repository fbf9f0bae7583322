"""Works out which field a column's heading, or the name at the start of a plan value's row, stands for."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from typing import Any, NamedTuple

from app.formats.faults import FileFault
from app.inputs import fields
from app.inputs.errors import Problem, quoted
from app.inputs.faults import Cause, Fault
from app.inputs.parsing.spellings import UNIT_SPELLINGS, normalize_unit
from app.inputs.plan.versions import VERSION, in_version_1
from app.inputs.reading.base import Field, Fields, by_name
from app.inputs.reading.choices import normalize_name
from app.inputs.reading.numeric import Numeric

# Only the start of a cell or a row is matched against names, so that a huge one can't make matching slow.
MAX_HEADING_LENGTH = 100
MAX_NAME_LENGTH = 40
_MAX_HEADER_CELLS = 60
_MAX_WORDS_BEFORE_UNIT = 5
_MIN_MISSPELLING_SIMILARITY = 0.82

# These hold free text, in which a dash or a number is still a name.
NAME_FIELDS = (fields.NAME, fields.FROM, fields.ZONE, fields.JOB, fields.INSTALLER)
# These hold a nominal size, such as 3/4.
SIZE_FIELDS = (fields.SIZE, fields.METER, fields.ARM_SIZE)
# A header is recognised by its columns for these.
KEY_FIELDS = (fields.NAME, fields.FROM, fields.SIZE, fields.PIPE_LENGTH)


class Heading(NamedTuple):
    """A heading such as `Length (ft)`, with the field that it names (None if it names none) and any unit."""

    text: str
    field: Field[Any] | None
    unit: str = ""


_OUTLET_WORDS = (
    "head",
    "sprinkler",
    "sprinkler head",
    "emitter",
    "dripper",
    "nozzle",
    "outlet",
    "spray",
    "rotor",
    "bubbler",
)
_COUNT_PHRASES = ("{}s", "number of {}s", "no of {}s", "# of {}s", "num {}s", "{} count", "{} qty", "qty {}s")

# These are other headings for each field. Only words with one meaning belong here.
_SYNONYMS = {
    "name": "segment, segment name, section, section name, pipe name, line name, run name, label, to",
    "from": "fed from, feeds from, feeder, parent, upstream, source, comes from, from segment, starts at",
    "zone": "zone name, zone number, zone no, station, valve zone",
    "material": "pipe material, pipe type",
    "schedule": "sch, sched, class, pipe schedule, pipe class, schedule/class",
    "size": "nominal size, nominal pipe size, nominal diameter, nps, tubing size",
    "length": "pipe length, run length, segment length, section length, length of pipe, len, distance",
    "rise": "elevation change, elevation gain, elev change, height gain, climb",
    "outlets": ", ".join(phrase.format(word) for word in _OUTLET_WORDS for phrase in _COUNT_PHRASES),
    "outlet_rated_pressure": "rated, rated pressure",
    "required_pressure": "required, needed, pressure required, min pressure, minimum pressure",
    "regulator_pressure": "regulator, regulator setting, pressure regulator, prv",
    "meter": "meter size",
    "device_loss": "device losses, valve loss",
    "diameter": "inside diameter, inner diameter, internal diameter, bore",
    "elbow_90": "90 elbow, 90s, elbows 90, 90 degree elbows",
    "elbow_45": "45 elbow, 45s, elbows 45, 45 degree elbows",
    "c": "c factor, c value, hazen-williams c",
}
# These headings could stand for either of two fields, so the user is asked which.
_AMBIGUOUS_HEADINGS = {
    ("elbow_90", "elbow_45"): "elbow, elbows, bends",
    ("tee_run", "tee_branch"): "tee, tees",
    ("size", "diameter"): "dia, pipe dia, pipe diameter",
    ("name", "diameter"): "id, pipe id",
    ("name", "size"): "pipe",
    ("required_pressure", "outlet_rated_pressure"): "pressure, psi, bar, kpa, head pressure, operating pressure",
}
_HEIGHT_HEADINGS = ("elevation", "elev", "height", "altitude", "level", "fall", "drop", "slope")
_COMMENT_HEADINGS = ("", "note", "notes", "comment", "comments", "remark", "remarks", "description", "cost", "price")
_LENGTH_UNIT_HEADINGS = ("feet", "ft", "metres", "meters")


def _by_heading(named_fields: Iterable[Field[Any]]) -> dict[str, Field[Any]]:
    """Return a table that finds each field by its label or its name, however those are spaced or capitalised."""
    table = {}
    for field in named_fields:
        table[normalize_name(field.label)] = field
        table[normalize_name(field.name)] = field
    return table


def _by_synonym() -> dict[str, Field[Any]]:
    table = {}
    for name, synonyms in _SYNONYMS.items():
        for synonym in synonyms.split(", "):
            table[normalize_name(synonym)] = fields.ROW_FIELDS[name]
    return table


# A version 1 file may have titles such as `Soil: heavy` or `Area, back yard`, which later versions took as names.
# So the names of the two are kept apart, and only those of version 1 are guessed at.
V1_VALUE_FIELDS = {name: field for name, field in fields.PLAN_FIELDS.items() if in_version_1(name)}
V1_VALUE_FIELDS |= by_name(VERSION, fields.CURVE)
V1_VALUE_HEADINGS = _by_heading(V1_VALUE_FIELDS.values())
LATER_VALUE_HEADINGS = _by_heading(field for name, field in fields.PLAN_FIELDS.items() if not in_version_1(name))
V1_SEGMENT_HEADINGS = _by_heading(field for name, field in fields.ROW_FIELDS.items() if in_version_1(name))

# A field's own name or label wins over another field's synonym.
_COLUMN_HEADINGS = _by_synonym() | _by_heading(fields.ROW_FIELDS.values())
_KEY_HEADINGS = _by_heading(KEY_FIELDS)
_KEY_HEADINGS_AND_SYNONYMS = {heading: field for heading, field in _COLUMN_HEADINGS.items() if field in KEY_FIELDS}

_UNIT_IN_BRACKETS = re.compile(r"(.+?)\s*[(\[](.+)[)\]]")
_BETWEEN_WORDS = re.compile(r"[ _,:]+(?:[-–] )?")
# In "in of water" and "in per hour" the word is for inches.
_IN_BEFORE_UNIT = re.compile(r"^in[ _]+(?!per |of |head|h2o|w[acg])(?=\w)", re.IGNORECASE)

# The order is reversed so that `sprinkler head` is tried before `sprinkler`.
_ONE_OUTLET = "|".join(sorted(_OUTLET_WORDS, reverse=True))
_MANY_OUTLETS = "|".join(f"{word}s" for word in _OUTLET_WORDS)
# These words say whose flow a column holds: that of each outlet, or perhaps that of them all.
_PER_OUTLET = re.compile(rf"(?:\bper |\beach |/ ?)?\b(?:{_ONE_OUTLET})\b|/? ?\b(?:each|ea)\b\.?")
_ALL_OUTLETS = re.compile(rf"\b(?:total|zone|segment|pipe|design|{_MANY_OUTLETS})\b")
_FLOW_WORD = re.compile(r"\b(?:flow ?rate|flow|discharge|demand)\b")


def unit_kind(field: Field[Any] | None) -> str | None:
    """Return the kind of unit, such as "length", that a field's cells may have. It is None if they have no unit."""
    if isinstance(field, Numeric):
        if field.quantity.kind == "plain number":
            return None
        return field.quantity.kind
    if field in SIZE_FIELDS or field is fields.ROUTE:
        return "length"
    return None


def read_heading(text: str, known_headings: Fields) -> Heading:
    """Look a heading up in a table of them. It may end with a unit, as in `Length (ft)` or `Length in feet`."""
    start = text[:MAX_HEADING_LENGTH]
    if field := known_headings.get(normalize_name(start)):
        return Heading(text, field)

    if match := _UNIT_IN_BRACKETS.fullmatch(start):
        name, unit = match.groups()
        field = known_headings.get(normalize_name(name))
        if unit_kind(field) or field is fields.CURVE:
            return Heading(text, field, _IN_BEFORE_UNIT.sub("", unit))
        return Heading(text, field)

    for gap in islice(_BETWEEN_WORDS.finditer(start), _MAX_WORDS_BEFORE_UNIT):
        field = known_headings.get(normalize_name(start[: gap.start()]))
        if kind := unit_kind(field):
            unit = _IN_BEFORE_UNIT.sub("", start[gap.end() :]).replace("_", " ")
            if normalize_unit(unit) in UNIT_SPELLINGS[kind]:
                return Heading(text, field, unit)
    return Heading(text, None)


def is_header(cells: list[str]) -> bool:
    """Return whether a row is a plan's header: it names three key fields, or two without the help of synonyms."""
    count = _count_fields(cells, _KEY_HEADINGS_AND_SYNONYMS)
    if count == 2:
        return _count_fields(cells, _KEY_HEADINGS) == 2
    return count >= 3


def _count_fields(cells: list[str], known_headings: Fields) -> int:
    named_fields = {read_heading(cell, known_headings).field for cell in cells[:_MAX_HEADER_CELLS] if cell}
    return len(named_fields - {None})


def column_headings(texts: list[str]) -> list[Heading]:
    """Return what each cell of the header stands for.

    >>> [(heading.field.name, heading.unit) for heading in column_headings(["Sprinklers", "Emitter flow (L/h)"])]
    [('outlets', ''), ('outlet_flow', 'l/h')]
    """
    by_name_alone = [read_heading(text, _COLUMN_HEADINGS) for text in texts]
    has_dripline = any(heading.field in (fields.ROWS, fields.DRIPLINE) for heading in by_name_alone)
    headings = []
    for heading in by_name_alone:
        if heading.field is None or (heading.field is fields.OUTLET_EMITTER and _is_flow(heading.text, _PER_OUTLET)):
            # `Emitter (GPH)` is a flow, not a kind of emitter.
            headings.append(_infer_heading(heading.text))
        elif heading.field is fields.EMITTER and not has_dripline:
            # In a table with no rows of dripline, an emitter's flow is that of a plain outlet.
            headings.append(_infer_heading(heading.text))
        elif heading.field in (fields.SEGMENT_OUTLETS, fields.HEADS) and _is_flow(heading.text, _ALL_OUTLETS):
            # `Emitters (GPH)` is a flow, not a count.
            headings.append(Heading(heading.text, None))
        else:
            headings.append(heading)
    return headings


def _infer_heading(text: str) -> Heading:
    """Read a heading that names no field but may still be a length (`Feet`) or an outlet's flow (`GPM each`)."""
    if normalize_name(text) in _LENGTH_UNIT_HEADINGS:
        return Heading(text, fields.PIPE_LENGTH, normalize_name(text))
    if _PER_OUTLET.search(_plain_words(text)):
        unit = _flow_unit(text, _PER_OUTLET)
        if unit:
            return Heading(text, fields.OUTLET_FLOW, unit)
        # Emitters are sold by the hour, but a bare flow is by the minute, so an emitter's flow needs its unit.
        if unit == "" and not re.search("emitter|dripper", text.lower()):
            return Heading(text, fields.OUTLET_FLOW)
    return Heading(text, None)


def _flow_unit(text: str, ignored_words: re.Pattern[str]) -> str | None:
    """Return the unit in a heading for a flow: "" if it gives no unit, and None if it isn't a flow at all."""
    words = ignored_words.sub("", _plain_words(text))
    unit = _FLOW_WORD.sub("", words).strip(" ,").removeprefix("in ").removesuffix(" of")
    if normalize_unit(unit) in UNIT_SPELLINGS["flow"]:
        return unit
    if not unit and _FLOW_WORD.search(words):
        return ""
    return None


def _is_flow(text: str, ignored_words: re.Pattern[str]) -> bool:
    return _flow_unit(text, ignored_words) is not None


def _plain_words(text: str) -> str:
    """Return a heading in lower case, with single spaces in place of its brackets and underscores."""
    spaced = re.sub(r"[_()\[\]]", " ", text[:MAX_HEADING_LENGTH].lower())
    return " ".join(spaced.split())


def is_comment_heading(text: str) -> bool:
    """Return whether a column, such as `Notes` or `Cost`, can safely be left unread."""
    return normalize_name(text) in _COMMENT_HEADINGS


def unknown_column_problem(text: str) -> Problem:
    """Return the problem with a column that holds data under a heading that we can't read."""
    name_without_quotes = quoted(text)[1:-1]
    return Problem.from_cause(_unknown_column_cause(text), name_without_quotes)


def _unknown_column_cause(text: str) -> Cause:
    """Return the most specific question that can be asked about a heading."""
    name = quoted(text)
    if _is_flow(text, _ALL_OUTLETS):
        return FileFault.EACH_OR_ALL(name=name)
    if _is_flow(text, _PER_OUTLET):
        return FileFault.FLOW_NEEDS_UNIT(name=name)

    before_brackets = normalize_name(re.split(r"[(\[]", text[:MAX_HEADING_LENGTH])[0])
    for (one, other), headings in _AMBIGUOUS_HEADINGS.items():
        if any(before_brackets == normalize_name(heading) for heading in headings.split(", ")):
            return FileFault.TWO_MEANINGS(name=name, one=one, other=other)
    if before_brackets in _HEIGHT_HEADINGS:
        return FileFault.HEIGHT_OR_RISE(name=name)

    if field := read_heading(text, V1_VALUE_HEADINGS | LATER_VALUE_HEADINGS).field:
        return FileFault.VALUE_AS_COLUMN(name=name, field=field.name)
    as_field_name = _plain_words(text).replace(" ", "_")[:MAX_NAME_LENGTH]
    if similar := get_close_matches(as_field_name, fields.ROW_FIELDS, n=1, cutoff=_MIN_MISSPELLING_SIMILARITY):
        return Fault.MISSPELT_NAME(name=name, near=similar[0])
    return FileFault.UNKNOWN_COLUMN(name=name)
