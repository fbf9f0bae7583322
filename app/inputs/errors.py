"""A problem with a request: its cause, and where it is. The causes are in `faults`."""

from typing import NamedTuple

from app.inputs.faults import Cause, Faults

MAX_FIELD_LENGTH = 200
MAX_PROBLEMS = 100
MAX_BYTES = 1024 * 1024


class Problem(NamedTuple):
    """`row` counts a plan's segments from 1."""

    field: str | None
    code: str
    message: str
    row: int | None = None

    @classmethod
    def of(cls, cause: Cause, field: str | None = None, label: str = "") -> "Problem":
        return cls(field, cause.code, f"{label}: {cause.text}" if label else cause.text)

    def in_row(self, row: int | None, name: str | None = None) -> "Problem":
        place = f"Row {row} ({name})" if name else f"Row {row}"
        return self._replace(row=row, message=f"{place}. {self.message}") if row else self


class UnreadableError(ValueError):
    """One value can't be read."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.text)
        self.cause = cause


class InputError(ValueError):
    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))[:MAX_PROBLEMS]
        super().__init__(" ".join(problem.message for problem in self.problems))


class MalformedError(InputError):
    """The bytes aren't the format at all."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(Problem.of(cause))


def check_limit(found: int, limit: int, fault: Faults, field: str) -> None:
    if found > limit:
        raise InputError(Problem.of(fault(limit=limit, found=found), field))


def printable(text: str) -> str:
    """Text that is safe to encode and show, with anything else marked."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c.isspace() else "\ufffd" for c in text)


def quoted(text: str) -> str:
    shown = printable(text.strip())
    return f"“{shown[:40]}…”" if len(shown) > 40 else f"“{shown}”"
