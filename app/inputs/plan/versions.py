"""The versions of the plan format, and how an older plan is brought up to date."""

from collections.abc import Callable
from typing import NamedTuple

from app.inputs.errors import InputError, quoted
from app.inputs.faults import Fault
from app.inputs.kinds import Text
from app.inputs.plan.draft import Draft

VERSION = Text("version", "Version")
UNSTATED = 1  # A plan that names no version is version 1, for good.


class Version(NamedTuple):
    adds: frozenset[str] = frozenset()  # The names that earlier versions lack.
    upgrade: Callable[[Draft], None] | None = None  # Rewrites a draft of the version before, where a meaning changed.


VERSIONS = {1: Version()}


def read_version(text: str) -> int:
    digits, newest = text.strip().removesuffix(".0").removesuffix(",0") or str(UNSTATED), max(VERSIONS)
    if not (digits.isascii() and digits.isdigit() and len(digits) < 9 and int(digits) > 0):
        raise InputError(VERSION.problem(Fault.NOT_A_VERSION(text=quoted(text), newest=newest)))
    if int(digits) > newest:
        raise InputError(VERSION.problem(Fault.NEWER_VERSION(version=digits, newest=newest)))
    return int(digits)


def upgraded(draft: Draft, version: int) -> Draft:
    """A draft that was saved as `version`, as the newest means it."""
    for number, later in sorted(VERSIONS.items()):
        if number > version and later.upgrade:
            later.upgrade(draft)
    return draft


def lowest_version(written: Draft) -> int:
    """The version to save it as: the lowest that holds it, so that older servers open as much as they can."""
    names = set(written.values).union(*written.rows)
    return max((number for number, each in VERSIONS.items() if each.upgrade or each.adds & names), default=UNSTATED)
