"""Finds names for new and copied segments that no segment or zone has yet."""

import re
from collections.abc import Collection, Sequence

from app.service.plan.model import Plan, PlanSegment

_MAX_STEM_LENGTH = 190  # This leaves room in a name for a number.


def names_in(segments: Sequence[PlanSegment]) -> set[str]:
    """Return the names of these segments and of their zones."""
    return {segment.name for segment in segments} | {segment.zone for segment in segments}


def _stem(name: str) -> str:
    return re.sub(r" \d+$", "", name[:_MAX_STEM_LENGTH])


def numbered_name(name: str, taken: Collection[str]) -> str:
    """Return the name with the next free number at its end.

    >>> numbered_name("Zone", set()), numbered_name("Lawn", {"Lawn"}), numbered_name("Zone 1", {"Zone 1"})
    ('Zone 1', 'Lawn 2', 'Zone 2')
    """
    stem = _stem(name)
    number = 2 if stem in taken else 1
    while f"{stem} {number}" in taken:
        number += 1
    return f"{stem} {number}"


def free_name(name: str, taken: Collection[str]) -> str:
    """Return the name itself if that is free, or else with the next free number."""
    if name not in taken and len(name) <= _MAX_STEM_LENGTH:
        return name
    return numbered_name(name, taken)


class Renamer:
    """Gives copies their names. One old name always gets the same new one, so a zone's parts stay together."""

    def __init__(self, plan: Plan) -> None:
        self._taken = names_in(plan.segments)
        self._new_names: dict[str, str] = {}

    def rename(self, name: str) -> str:
        if name not in self._new_names:
            self._new_names[name] = numbered_name(name or "Copy", self._taken)
            self._taken.add(self._new_names[name])
        return self._new_names[name]
