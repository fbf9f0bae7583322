"""Reads declared fields from named texts, and collects every problem on the way.

The form, links, JSON and plan files all go through this one reader, so they all read a text the same way.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Generic, TypeVar

from app.inputs.errors import InputError, Problem, UnreadableError, excerpt, quoted
from app.inputs.faults import BaseFault, Cause, Fault
from app.inputs.reading.base import Field, Fields, Texts
from app.inputs.reading.choices import MAX_KEYWORD_LENGTH, Choice
from app.service.notes import Note
from app.units import UnitSystem

T = TypeVar("T")
Job = TypeVar("Job")

_MAX_UNKNOWN_NAMES = 20  # No more than this many are reported.

UNITS = Choice[UnitSystem](
    "units",
    "Units",
    {"us": "US", "metric": "Metric"},
    default="us",
    aliases={"us": ["imperial", "english", "usa", "us customary"], "metric": ["si"]},
)


class Reader:
    """Reads fields from one set of texts. It records a problem and carries on, so that the user sees them all at once.

    If no unit system is passed, it is read from the texts. `row` numbers the texts, if they are a row of a plan.
    """

    def __init__(self, texts: Texts, units: UnitSystem | None = None, row: int | None = None) -> None:
        self.texts = texts
        self.row = row
        self.problems: list[Problem] = []
        self.notes: list[Note] = []  # These are about inputs that were read, but may not be what was meant.
        self.values: dict[str, object] = {}  # Each value that was given and isn't the default, in SI.
        self.canonical_texts: dict[str, str] = {}  # The canonical text of each of those values.
        self.units: UnitSystem = units or "us"
        if units is None:
            self.units = self.get(UNITS, store_default=True) or "us"

    def is_given(self, field: Field[Any]) -> bool:
        """Return whether anything but white space was typed for this field."""
        return bool(self.texts.get(field.name, "").strip())

    def get(self, field: Field[T], *, required: bool = False, store_default: bool = False) -> T | None:
        """Return the field's value, or its default if it is blank. If it is wrong, record a problem and return None.

        The value is stored in `values` with its canonical text. A default is stored only with `store_default`.
        """
        if not self.is_given(field):
            if required:
                self.refuse(field, field.explain_blank(self.units))
            elif store_default:
                self.store(field, str(field.default), str(field.default))
            return field.default_value
        if not self.check_length(field):
            return None
        try:
            value, canonical = field.read(self.texts[field.name].strip(), self.units)
        except UnreadableError as error:
            self.refuse(field, error.cause)
            return None
        warning = field.input_warning(canonical, self.units)
        if warning and warning not in self.notes:
            self.notes.append(warning)
        if store_default or value != field.default_value:
            self.store(field, value, canonical)
        return value

    def get_or_default(self, field: Field[T]) -> T:
        """Return the value of a field that has a default.

        The default also stands in for a wrong value. That does no harm, as the request will be refused anyway.
        """
        value = self.get(field)
        if value is None:
            value = field.default_value
        if value is None:
            raise TypeError(f"{field.name} has no default")
        return value

    def store(self, field: Field[Any], value: object, canonical: str) -> None:
        """Keep a field's value and its canonical text, which will go into the result's link."""
        self.values[field.name] = value
        self.canonical_texts[field.name] = canonical

    def check_length(self, field: Field[Any]) -> bool:
        """Return whether the field's text is within its limit of length, and record a problem if it isn't."""
        if len(self.texts.get(field.name, "")) > field.max_length:
            self.refuse(field, Fault.TOO_LONG(limit=field.max_length))
            return False
        return True

    def check_lengths(self, known: Fields) -> None:
        """Record a problem for each text that is too long, even in a field that the other choices leave unread."""
        for name in self.texts:
            if name in known:
                self.check_length(known[name])

    def refuse(self, field: Field[Any], cause: Cause) -> None:
        """Record a problem with this field."""
        self.problems.append(field.problem(cause))


@dataclass(frozen=True, kw_only=True)
class Request(Generic[Job]):
    """A job for the service, with the inputs that it was read from."""

    job: Job
    units: UnitSystem
    values: dict[str, object]  # Each value that was given and isn't the default, in SI.
    canonical_texts: dict[
        str, str
    ]  # The canonical text of each of those values. They make the query of the result's link.


def read_request(
    read: Callable[[Reader], Job | None], fields: Fields, texts: Texts, problems: Iterable[Problem] = ()
) -> Request[Job]:
    """Make a request from texts with a tool's `read` function.

    If anything is wrong, raise `InputError` with every problem, starting with any `problems` that were found earlier.
    """
    reader = Reader(texts)
    job = read(reader)
    reader.check_lengths(fields)
    all_problems = [*problems, *reader.problems]
    if all_problems or job is None:
        raise InputError(*all_problems)
    return Request(job=job, units=reader.units, values=reader.values, canonical_texts=reader.canonical_texts)


def peek(field: Field[T], texts: Texts) -> T | None:
    """Return the value of an input that has no unit, such as a choice. If it is wrong, quietly return None."""
    return Reader(texts, "us").get(field)


def unit_system_of(texts: Texts) -> UnitSystem:
    """Return the unit system that the texts name, or US units if they name none that we know."""
    return peek(UNITS, texts) or "us"


def single_text(field: Field[Any], sent: Sequence[str]) -> tuple[str, list[Problem]]:
    """Return the first of the texts that were sent under a field's name, and a problem if they aren't all the same."""
    first = sent[0]
    different = [text for text in sent if text != first]
    if not different:
        return first, []
    return first, [field.problem(Fault.GIVEN_TWICE(first=quoted(first), second=quoted(different[-1])))]


def unknown_name_problems(
    names: Iterable[str], known: Collection[str], fault: BaseFault = Fault.UNKNOWN_NAME
) -> list[Problem]:
    """Return a problem for each name that isn't known. It suggests a known name if one is close, or else is `fault`."""
    unknown = [name for name in names if name not in known]
    problems = []
    for name in unknown[:_MAX_UNKNOWN_NAMES]:
        cause = fault(name=quoted(name))
        if close_names := get_close_matches(name[:MAX_KEYWORD_LENGTH].lower(), known, n=1):
            cause = Fault.MISSPELT_NAME(name=quoted(name), near=close_names[0])
        problems.append(Problem.from_cause(cause, excerpt(name)))
    return problems


def convert_texts(texts: Texts, fields: Fields, old: UnitSystem, new: UnitSystem) -> dict[str, str]:
    """Rewrite everything that was typed under the old unit system, so that it means the same under the new one."""
    new_texts = dict(texts)
    for name, text in texts.items():
        if name in fields:
            new_texts[name] = fields[name].convert_text(text, old, new)
    return new_texts


def keep_choices_on_lists(texts: Texts, fields: Fields) -> dict[str, str]:
    """Return the texts with each dependent choice kept on its list, as a size must be when the material changes."""
    new_texts = dict(texts)
    for name, field in fields.items():
        new_text = field.text_on_list(texts)
        if new_text is not None:
            new_texts[name] = new_text
    return new_texts
