"""Tells a plan value that is loosely written, misnamed or misplaced from a title.

A title can be passed over. A value can't, as the plan might then pass a check that it should fail. So these tests lean
towards finding a value, and the user is asked to rewrite the row.
"""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from app.formats.faults import FileFault, file_problem
from app.formats.plan.headings import (
    MAX_HEADING_LENGTH,
    MAX_NAME_LENGTH,
    NAME_FIELDS,
    V1_SEGMENT_HEADINGS,
    V1_VALUE_FIELDS,
    V1_VALUE_HEADINGS,
    Heading,
    read_heading,
)
from app.formats.plan.passed_over import excerpt
from app.formats.table import Row
from app.inputs import fields
from app.inputs.errors import Problem
from app.inputs.parsing.spellings import UNIT_SPELLINGS, normalize_unit
from app.inputs.reading.base import Field
from app.inputs.reading.choices import Choice, normalize_name
from app.inputs.reading.numeric import Numeric
from app.inputs.reading.reader import peek, unknown_name_problems

# Only the start of a row is searched for a value.
_MAX_CELLS_SEARCHED = 12
_MAX_CHARACTERS_SEARCHED = 200
_MAX_WORDS_SEARCHED = 4
# These are the least similarities, on difflib's scale of 0 to 1, at which a word counts as a misspelling.
_MIN_NAME_SIMILARITY = 0.7
_MIN_CHOICE_SIMILARITY = 0.8

_NUMBER_AND_UNIT = re.compile(r"-?\d*[.,]?\d{1,9} ?[^\d\s]{0,8}")
_WORD_BREAK = re.compile(r"[\s,;|:=]+|(?<=[a-z])(?=\d)")
_DATE_OR_JOB_NUMBER = re.compile(r"\b(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|(?:19|20)\d\d)\b|^\d{5,}$")
_CURVE_POINT = re.compile(r"^\d|\d\W+\d")
_AROUND_FIRST_NUMBER = re.compile(r"(?P<before>\D*)\d[\d.,]*(?P<after>.*)", re.DOTALL)
_PRESSURE_FIGURE = re.compile(r"\d ?(?:psi|bars?|kpa)\b")
_PRESSURE_WORD = re.compile(r"pressure|need|requir|\bmin|least|supply|static|standing")
_VALUE_WORD_AT_END = re.compile(r"(?:pressure|psi|required|needed|\btemp|glycol)\W*$")

_NUMERIC_VALUE_NAMES = [name for name, field in V1_VALUE_FIELDS.items() if isinstance(field, Numeric)]
_CHOICE_VALUE_FIELDS = [field for field in V1_VALUE_FIELDS.values() if isinstance(field, Choice)]


def find_named_value(text: str) -> tuple[Heading, str] | None:
    """Split a cell that starts with the name of a plan value and goes on to give it. Return None for any other.

    >>> find_named_value("Pressure needed 60 psi")[1], find_named_value("Temperature trials 2026")
    ('60 psi', None)
    """
    through_first_digit = re.split(r"(?<=\d)", text[:MAX_NAME_LENGTH], maxsplit=1)[0]
    word_breaks = list(_WORD_BREAK.finditer(through_first_digit))[:_MAX_WORDS_SEARCHED]
    # The longest name is tried first.
    for word_break in reversed(word_breaks):
        heading = read_heading(text[: word_break.start()], V1_VALUE_HEADINGS)
        if heading.field:
            value = text[word_break.end() :].strip()
            if _could_be_value(heading, value):
                return heading, value
            return None
    return None


def stray_value_problems(row: Row, name: str, values: list[str]) -> list[Problem]:
    """Return the problems with a row whose first cell, `name`, names no plan value. A title has none."""
    if values and _is_misnamed_value(name, values[0]):
        return unknown_name_problems([name], V1_VALUE_FIELDS, FileFault.UNKNOWN_ROW)
    if _may_hold_value(row.filled_cells[:_MAX_CELLS_SEARCHED]):
        return [file_problem(FileFault.UNREAD_VALUE(line=row.line, text=excerpt(row.filled_cells)))]
    return []


def _is_misnamed_value(name: str, text: str) -> bool:
    """Return whether two cells look like a name and its value, going by either of them."""
    if _names_segment_input(name) or _resembles_a_name(name[:MAX_NAME_LENGTH].lower(), V1_VALUE_FIELDS):
        return True
    if _NUMBER_AND_UNIT.fullmatch(text):
        return True
    return any(_is_choice_of(field, text) for field in _CHOICE_VALUE_FIELDS)


def _may_hold_value(cells: list[str]) -> bool:
    """Return whether a value is further along a row, or inside one of its cells, or in the row read as a phrase."""
    for name, text in pairwise(cells[1:]):
        if _could_be_value(read_heading(name, V1_VALUE_HEADINGS), text):
            return True
    if any(find_named_value(cell) for cell in cells):
        return True
    return _phrase_looks_like_value(" ".join(cells)[:_MAX_CHARACTERS_SEARCHED])


def _could_be_value(heading: Heading, text: str) -> bool:
    """Return whether the text after a plan value's name could be meant as that value.

    `Method statement` and `Version 3` are titles, but `temperature about 90` and `units metrc` are not.
    """
    field = heading.field
    text = text[:MAX_HEADING_LENGTH].lower()
    if not text or not (isinstance(field, Choice | Numeric) or field is fields.CURVE):
        return False
    if "_" in heading.text:  # Nobody writes `required_pressure` in a title.
        return True
    if isinstance(field, Choice):
        return _could_be_choice(field, text)
    if field is fields.CURVE:
        return bool(_CURVE_POINT.search(text))
    return bool(re.search(r"\d", _DATE_OR_JOB_NUMBER.sub("", text)))


def _could_be_choice(field: Choice[Any], text: str) -> bool:
    """Return whether one of the first few words is one of the field's choices, or a misspelling of one."""
    words = text.split()[:_MAX_WORDS_SEARCHED]
    if field is fields.UNITS and len(words) == 1:
        return True
    choice_words = re.findall(r"\w+", " ".join(field.options))
    for word in words:
        if _is_choice_of(field, word) or get_close_matches(word, choice_words, n=1, cutoff=_MIN_CHOICE_SIMILARITY):
            return True
    return False


def _phrase_looks_like_value(text: str) -> bool:
    """Return whether a phrase is like `material copper`, `Heads need 30 psi`, `requierd pressure 60` or `rise 20`."""
    text = _DATE_OR_JOB_NUMBER.sub("", text.lower()).strip()
    first_word, _, rest = text.partition(" ")
    if _is_choice_of(V1_SEGMENT_HEADINGS.get(normalize_name(first_word)), rest):
        return True
    if _PRESSURE_FIGURE.search(text) and _PRESSURE_WORD.search(text):
        return True
    return _is_named_number(text)


def _is_named_number(text: str) -> bool:
    """Return whether a phrase is one number, perhaps with a unit, either alone or after a name like an input's."""
    match = _AROUND_FIRST_NUMBER.fullmatch(text)
    if not match:
        return False
    unit = normalize_unit(match["after"])
    if unit and not any(unit in spellings for spellings in UNIT_SPELLINGS.values()):
        return False
    name = match["before"].strip(" ,;|:=-")
    if not name or _VALUE_WORD_AT_END.search(name) or _names_segment_input(name):
        return True
    return _resembles_a_name(name[:MAX_NAME_LENGTH], _NUMERIC_VALUE_NAMES)


def _is_choice_of(field: Field[Any] | None, text: str) -> bool:
    return bool(text) and isinstance(field, Choice) and bool(peek(field, {field.name: text}))


def _names_segment_input(text: str) -> bool:
    """Return whether this is the name of a number or a choice that belongs in a segment's row, such as `rise`."""
    field = read_heading(text, V1_SEGMENT_HEADINGS).field
    return field is not None and field not in NAME_FIELDS


def _resembles_a_name(text: str, names: Iterable[str]) -> bool:
    return bool(get_close_matches(text, names, n=1, cutoff=_MIN_NAME_SIMILARITY))
