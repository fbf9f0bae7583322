"""Advice as a button that does it."""

from collections.abc import Iterable
from typing import NamedTuple

from app.inputs.kinds import Texts
from app.service.pipe.doubts import LooksLikeThousands
from app.web.core.addresses import query_string
from app.web.core.tool import SET


class Offer(NamedTuple):
    label: str
    action: str  # The button's value.


def offer(label: str, changes: Texts) -> Offer:
    """`changes` has the new text for each control, by its name in the form."""
    return Offer(label, f"{SET}:{query_string(changes)}")


def readings(doubt: LooksLikeThousands, control: str) -> Iterable[Offer]:
    return (offer(f"I meant {text}", {control: text}) for text in (doubt.other, doubt.taken))
