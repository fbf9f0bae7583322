"""Reads declared fields from named texts, collecting every problem on the way."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from app.inputs.errors import MAX_FIELD_LENGTH, Problem, UnreadableError, quoted
from app.inputs.fields import UNITS
from app.inputs.kinds import Field, Number
from app.units import System

Texts = Mapping[str, str]
_TOO_LONG = f"it is over the limit of {MAX_FIELD_LENGTH} characters. Shorten it."


class Reader:
    def __init__(self, texts: Texts, system: System | None = None, row: int | None = None) -> None:
        self.texts = texts
        self.row = row
        self.problems: list[Problem] = []
        self.values: dict[str, Any] = {}  # What was given and isn't the default, in SI.
        self.written: dict[str, str] = {}  # The same, as plain text that reads back alike.
        self.system: System = system or "us"
        if system is None:
            self.system = self.get(UNITS, keep=True) or "us"

    def given(self, field: Field) -> bool:
        return bool(self.texts.get(field.name, "").strip())

    def get(self, field: Field, *, required: bool = False, keep: bool = False) -> Any:
        """The value; the default if it is blank; None if it is wrong. `keep` writes even a default."""
        text = self.texts.get(field.name)
        if not text or text.isspace():
            if required:
                self.refuse(field, "required", f"it is still blank. {field.request(self.system)}")
            elif keep:
                self.values[field.name] = self.written[field.name] = field.default
            return field.default_value
        if len(text) > MAX_FIELD_LENGTH:
            self.refuse(field, "too_long", _TOO_LONG)
            return None
        try:
            value, written = field.read(text.strip(), self.system)
        except UnreadableError as error:
            self.refuse(field, error.code, str(error))
            return None
        if keep or value != field.default_value:
            self.values[field.name], self.written[field.name] = value, written
        return value

    def check_lengths(self, known: Mapping[str, Field]) -> None:
        """The limit holds even for a field that the other choices leave unread."""
        for name, text in self.texts.items():
            if len(text) > MAX_FIELD_LENGTH and name in known:
                self.refuse(known[name], "too_long", _TOO_LONG)

    def refuse(self, field: Field, code: str, cause: str) -> None:
        self.problems.append(Problem(field.name, code, f"{field.label}: {cause}"))


def collect(pairs: Iterable[tuple[str, str]], known: Mapping[str, Field]) -> tuple[dict[str, str], list[Problem]]:
    """Named texts from a query or a form. A known name may not come with two different values."""
    texts: dict[str, str] = {}
    problems: dict[str, Problem] = {}
    for name, text in pairs:
        first = texts.setdefault(name, text)
        if first != text and name in known:
            cause = f"it is given twice, as {quoted(first)} and {quoted(text)}. Give one value."
            problems[name] = Problem(name, "repeated", f"{known[name].label}: {cause}")
    return texts, list(problems.values())


def unknown_names(names: Iterable[str], known: Collection[str], remedy: str = "Remove it.") -> list[Problem]:
    problems = []
    for name in [name for name in names if name not in known][:20]:
        near = get_close_matches(name[:40].lower(), known, 1)
        advice = f"Did you mean {near[0]}?" if near else remedy
        shown = quoted(name)
        problems.append(Problem(shown[1:-1], "unknown_field", f"{shown} is not a known name here. {advice}"))
    return problems


def system_of(texts: Texts) -> System:
    return Reader(texts).system


def convert(texts: Texts, fields: Mapping[str, Field], old: System, new: System) -> dict[str, str]:
    """Everything typed under one unit system, rewritten for the other."""
    return {
        name: field.converted(text, old, new)
        if isinstance(field := fields.get(name), Number) and len(text) <= MAX_FIELD_LENGTH
        else text
        for name, text in texts.items()
    }
