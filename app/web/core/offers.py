"""Suggested fixes: advice that is shown as a button, which changes the form's inputs when it is pressed."""

from typing import NamedTuple

from app.inputs.kinds import Texts
from app.service.pipe.doubts import LooksLikeThousands
from app.web.core.addresses import query_string
from app.web.core.tool import SET


class Offer(NamedTuple):
    """The button for a suggested fix."""

    label: str
    action: str  # The button's value, which `Action.of` reads.


def offer(label: str, changes: Texts) -> Offer:
    """Return a button that sets some controls. `changes` has the new text for each, by its name in the form."""
    return Offer(label, f"{SET}:{query_string(changes)}")


def readings(warning: LooksLikeThousands, control: str) -> list[Offer]:
    """Return a button for each way to read a number such as 1.800, which may mean 1800 or 1.8."""
    return [offer(f"I meant {text}", {control: text}) for text in (warning.other, warning.taken)]
