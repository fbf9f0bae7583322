"""Tells a plan's value that is written loosely, misnamed or misplaced from a title, which may be passed over."""

import re
from difflib import get_close_matches
from typing import Any

from app.formats.faults import FileFault
from app.formats.plan.headings import NAMES, OWN_HEADINGS, VALUE_FIELDS, VALUE_HEADINGS, Heading, read_heading
from app.formats.plan.passed_over import excerpt
from app.formats.table import Row
from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice, Field, Numeric, loosely
from app.inputs.parsing.spellings import SPELLINGS, squeeze
from app.inputs.reader import peek, unknown_names

_MOST_CELLS = 12  # Of a row, that are searched for a value.
_NUMBER_AND_UNIT = re.compile(r"-?\d*[.,]?\d{1,9} ?[^\d\s]{0,8}")
_GAP = re.compile(r"[\s,;|:=]+|(?<=[a-z])(?=\d)")
_DATE = re.compile(r"\b(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|(?:19|20)\d\d)\b|^\d{5,}$")  # Or a job's number.
_FIRST_NUMBER = re.compile(r"(\D*)\d[\d.,]*(.*)", re.DOTALL)
_PRESSURE = re.compile(r"\d ?(?:psi|bars?|kpa)\b")
_DEMAND = re.compile(r"pressure|need|requir|\bmin|least|supply|static|standing")
_NUMERIC_NAMES = [name for name, field in VALUE_FIELDS.items() if isinstance(field, Numeric)]
_CHOICES = [field for field in VALUE_FIELDS.values() if isinstance(field, Choice)]


def value_in(text: str) -> tuple[Heading, str] | None:
    """Of a cell that starts with the name of a plan's value, and goes on with something for it.

    >>> value_in("Pressure needed 60 psi")[1], value_in("Temperature trials 2026")
    ('60 psi', None)
    """
    words = re.split(r"(?<=\d)", text[:40], maxsplit=1)[0]
    for gap in list(_GAP.finditer(words))[3::-1]:
        heading, rest = read_heading(text[: gap.start()], VALUE_HEADINGS), text[gap.end() :].strip()
        if heading.field:
            return (heading, rest) if _could_be(heading, rest) else None
    return None


def doubts(row: Row, first: str, values: list[str]) -> list[Problem]:
    """About a row whose first cell names no value."""
    if values and _is_misnamed(first, values[0]):
        return unknown_names([first], VALUE_FIELDS, FileFault.UNKNOWN_ROW)
    cells = row.filled[:_MOST_CELLS]
    named = (read_heading(cell, VALUE_HEADINGS) for cell in cells[1:-1])
    if any(map(_could_be, named, cells[2:])) or any(map(value_in, cells)) or _is_like_a_value(" ".join(cells)[:200]):
        return [Problem.of(FileFault.UNREAD_VALUE(line=row.line, text=excerpt(row.filled)), "file", "Plan file")]
    return []


def _could_be(heading: Heading, text: str) -> bool:
    """`Method statement` and `Version 3` are titles; `temperature about 90` and `units metrc` are not."""
    field, text = heading.field, text[:100].lower()
    if not text or not (isinstance(field, Choice | Numeric) or field is f.CURVE):
        return False
    if "_" in heading.text:
        return True
    if not isinstance(field, Choice):
        return (
            bool(re.search(r"^\d|\d\W+\d", text)) if field is f.CURVE else bool(re.search(r"\d", _DATE.sub("", text)))
        )
    words, choices = text.split()[:4], re.findall(r"\w+", " ".join(field.options))
    is_one_unit = field is f.UNITS and len(words) == 1
    return is_one_unit or any(_is_choice(field, word) or get_close_matches(word, choices, 1, 0.8) for word in words)


def _is_choice(field: Field[Any] | None, text: str) -> bool:
    return bool(text) and isinstance(field, Choice) and bool(peek(field, {field.name: text}))


def _is_of_a_segment(name: str) -> bool:
    return read_heading(name, OWN_HEADINGS).field not in (None, *NAMES)


def _is_misnamed(name: str, text: str) -> bool:
    if _is_of_a_segment(name) or get_close_matches(name[:40].lower(), VALUE_FIELDS, 1, 0.7):
        return True
    return bool(_NUMBER_AND_UNIT.fullmatch(text)) or any(_is_choice(field, text) for field in _CHOICES)


def _is_like_a_value(text: str) -> bool:
    """Such as `requierd pressure 60`, `Heads need 30 psi`, `rise 20`, `material copper` or a number by itself."""
    text = _DATE.sub("", text.lower()).strip()
    word, _, rest = text.partition(" ")
    if _is_choice(OWN_HEADINGS.get(loosely(word)), rest) or (_PRESSURE.search(text) and _DEMAND.search(text)):
        return True
    if not (parts := _FIRST_NUMBER.fullmatch(text)):
        return False
    name, unit = parts[1].strip(" ,;|:=-"), squeeze(parts[2])
    if unit and not any(unit in table for table in SPELLINGS.values()):
        return False
    if not name or re.search(r"(?:pressure|psi|required|needed|\btemp|glycol)\W*$", name) or _is_of_a_segment(name):
        return True
    return bool(get_close_matches(name[:40], _NUMERIC_NAMES, 1, 0.7))
