"""What is wrong with an input."""

from typing import NamedTuple

MAX_FIELD_LENGTH = 200
MAX_PROBLEMS = 100
MAX_BYTES = 1024 * 1024


class Problem(NamedTuple):
    """`row` counts a plan's segments from 1."""

    field: str | None
    code: str
    message: str
    row: int | None = None

    def in_row(self, row: int | None, name: str | None = None) -> "Problem":
        place = f"Row {row} ({name})" if name else f"Row {row}"
        return self._replace(row=row, message=f"{place}. {self.message}") if row else self


class UnreadableError(ValueError):
    """One value can't be read. The cause is worded to follow the field's name."""

    def __init__(self, code: str, cause: str) -> None:
        super().__init__(cause)
        self.code = code


class InputError(ValueError):
    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))[:MAX_PROBLEMS]
        super().__init__(" ".join(problem.message for problem in self.problems))


def printable(text: str) -> str:
    """Text that is safe to encode and show, with anything else marked."""
    return text if text.isprintable() else "".join(c if c.isprintable() or c.isspace() else "\ufffd" for c in text)


def quoted(text: str) -> str:
    shown = printable(text.strip())
    return f"“{shown[:40]}…”" if len(shown) > 40 else f"“{shown}”"
