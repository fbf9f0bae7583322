"""What a file held that wasn't read, as notes of a bounded size."""

from collections.abc import Iterable, Sequence

from app.formats.table import Row
from app.inputs.errors import printable, quoted
from app.service.notes import Note
from app.service.system.file_notes import CellPassedOver, MoreRowsPassedOver, RowPassedOver

MOST_SHOWN, _LONGEST_EXCERPT = 20, 120
PassedOver = RowPassedOver | CellPassedOver


def excerpt(cells: Sequence[str]) -> str:
    text = ", ".join(cell[: _LONGEST_EXCERPT + 1] for cell in cells[:_LONGEST_EXCERPT])
    shown = " ".join(printable(text[:_LONGEST_EXCERPT]).split())
    return f"“{shown}…”" if len(text) > _LONGEST_EXCERPT else f"“{shown}”"


def passed_over(row: Row, kind: type[RowPassedOver] = RowPassedOver) -> RowPassedOver:
    return kind(line=row.line, text=excerpt(row.filled))


def bounded(notes: Iterable[PassedOver]) -> list[Note]:
    """In the file's order. After the first few, only their numbers."""
    ordered = sorted(notes, key=lambda each: each.line)
    rest = [each.line for each in ordered[MOST_SHOWN:]]
    return [*ordered[:MOST_SHOWN], *([MoreRowsPassedOver(lines=spans(rest))] if rest else [])]


def spans(lines: Sequence[int]) -> str:
    """
    >>> spans([3, 4, 5, 9])
    '3–5, 9'
    """
    present = set(lines)
    starts, ends = ([line for line in sorted(present) if line + step not in present] for step in (-1, 1))
    return ", ".join(str(start) if start == end else f"{start}–{end}" for start, end in zip(starts, ends, strict=True))


def names(texts: Sequence[str]) -> str:
    return ", ".join(map(quoted, texts[:MOST_SHOWN])) + ", …" * (len(texts) > MOST_SHOWN)
