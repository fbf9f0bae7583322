"""What `small_tool.html` shows, and the steps that fill it from a result's notes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from app.inputs.kinds import Texts
from app.report.display import Display
from app.report.wording import Worded, button, word
from app.service.notes import Note, Remedy, Verdict, first
from app.service.pipe.doubts import LooksLikeThousands
from app.web.core.offers import Offer, offer, readings
from app.web.drawings.sketches import Sketch


class SmallView(NamedTuple):
    """A small tool's result, in words and ready for the template."""

    verdict: Verdict | None
    headline: str
    suggested_fixes: list[Offer]
    picture: Sketch
    panels: Sequence[tuple[str, str, str]]  # The name, number and unit of each main figure.
    given: str  # The inputs, said back in a sentence.
    notes: list[tuple[Worded, Sequence[Offer]]]
    working: Sequence[tuple[str, str]]  # The title and text of each step of the calculation.
    next_steps: list[tuple[str, str]]  # The label and address of each link to another tool.


def offers(notes: Sequence[Note], show: Display, changes: Callable[[Remedy], Texts]) -> list[Offer]:
    """Return a button for each of the notes' remedies, without repeats. `changes` gives the inputs that one sets."""
    ambiguous_number = first(notes, LooksLikeThousands)
    if ambiguous_number:
        # Every other note depends on how that number is read, so the only buttons are for its readings.
        return list(readings(ambiguous_number, ambiguous_number.field))
    fixes = []
    for note in notes:
        for remedy in note.remedies:
            label = button(remedy, show)
            if not label:
                continue
            fix = offer(label, changes(remedy))
            if fix not in fixes:
                fixes.append(fix)
    return fixes


def worded(notes: Sequence[Note], show: Display) -> list[tuple[Worded, Sequence[Offer]]]:
    """Return the notes in words, as the `notes` macro takes them, with no buttons of their own."""
    return [(word(note, show), ()) for note in notes]
