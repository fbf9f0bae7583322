"""What a note is, and the verdict that notes add up to.

A *note* is something that a job has found, such as that the water runs too fast. It holds figures and no words, which
`app/report/notes` supplies. A *reason* is a note that counts against the verdict, and a *remedy* is a change that
cures a reason. Each job declares its own kinds of note in its `notes.py`.
"""

from collections.abc import Callable, Iterable
from dataclasses import field
from typing import ClassVar, Literal, TypeVar, dataclass_transform

from app.service.records import record

Severity = Literal["fail", "marginal", "info"]
Verdict = Literal["pass", "marginal", "fail"]

SEVERITY_RANK = {
    "fail": 0,
    "marginal": 1,
    "info": 2,
    "pass": 2,
}  # It sorts severities or verdicts with the worst first.


@record
class Remedy:
    """A change that cures a reason, with its figures in SI.

    Its wording must give every one of its fields, except those that are declared with `repr=False`.
    """

    side_effects: tuple["Note", ...] = field(default=(), repr=False)  # The lesser reasons that following it adds.


@record
class Note:
    """A finding, with the SI figures behind it. One that isn't `info` is a reason for the verdict."""

    code: ClassVar[str]
    severity: ClassVar[Severity]
    size_cures: ClassVar[bool]  # Whether a larger pipe can cure it.

    remedies: tuple[Remedy, ...] = ()  # Any one of them will do.
    # These two name the part of a plan that it is about.
    zone: str | None = None
    segment: str | None = None


NoteT = TypeVar("NoteT", bound=Note)
RemedyT = TypeVar("RemedyT", bound=Remedy)

# The decorators below list every kind here, for the API's description and the tests of wording.
NOTE_KINDS: list[type[Note]] = []
REMEDY_KINDS: list[type[Remedy]] = []


@dataclass_transform(kw_only_default=True, frozen_default=True)
def remedy(kind: type[RemedyT]) -> type[RemedyT]:
    """Declare a kind of remedy, and make it a record."""
    REMEDY_KINDS.append(kind)
    return record(kind)


@dataclass_transform(kw_only_default=True, frozen_default=True)
def note(code: str, severity: Severity = "info", *, size_cures: bool = False) -> Callable[[type[NoteT]], type[NoteT]]:
    """Declare a kind of note, and make it a record.

    The code is part of the public API. Several kinds may share one, where their figures or their severity differ.
    """

    def declare(kind: type[NoteT]) -> type[NoteT]:
        kind.code = code
        kind.severity = severity
        kind.size_cures = size_cures
        NOTE_KINDS.append(kind)
        return record(kind)

    return declare


def verdict_of(notes: Iterable[Note]) -> Verdict:
    """Return the worst severity among the notes, or "pass" if none of them is a reason."""
    severities = {note.severity for note in notes}
    if "fail" in severities:
        return "fail"
    if "marginal" in severities:
        return "marginal"
    return "pass"


def worst_first(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Sort the notes by severity. Those of the same severity keep their order."""
    return tuple(sorted(notes, key=lambda note: SEVERITY_RANK[note.severity]))


def reasons_among(notes: Iterable[Note]) -> list[Note]:
    """Return the notes that count against the verdict."""
    return [note for note in notes if note.severity != "info"]


def needs_larger_pipe(notes: Iterable[Note]) -> bool:
    """Return whether any of the notes is of a kind that a larger pipe can cure."""
    return any(note.size_cures for note in notes)


def first_of_kind(notes: Iterable[Note], kind: type[NoteT]) -> NoteT | None:
    """Return the first note of this kind, or None if there is none."""
    for note in notes:
        if isinstance(note, kind):
            return note
    return None
