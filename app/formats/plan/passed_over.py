"""Builds the notes that tell the user what in a file wasn't read, and keeps them short however large the file is."""

from collections.abc import Iterable, Sequence

from app.formats.table import Row
from app.inputs.errors import printable, quoted
from app.service.notes import Note
from app.service.system.file_notes import CellPassedOver, MoreRowsPassedOver, RowPassedOver

_MAX_LISTED = 20
_MAX_EXCERPT_LENGTH = 120

PassedOver = RowPassedOver | CellPassedOver


def excerpt(cells: Sequence[str]) -> str:
    """Return the start of a row's text in quotation marks, on one line."""
    text = ", ".join(cell[: _MAX_EXCERPT_LENGTH + 1] for cell in cells[:_MAX_EXCERPT_LENGTH])
    start = " ".join(printable(text[:_MAX_EXCERPT_LENGTH]).split())
    if len(text) > _MAX_EXCERPT_LENGTH:
        return f"“{start}…”"
    return f"“{start}”"


def passed_over_note(row: Row, note_type: type[RowPassedOver] = RowPassedOver) -> RowPassedOver:
    """Return the note that this row wasn't read."""
    return note_type(line=row.line, text=excerpt(row.filled_cells))


def limit_notes(notes: Iterable[PassedOver]) -> list[Note]:
    """Return the first few notes in the file's order, and then one note with the row numbers of the rest."""
    in_order = sorted(notes, key=lambda note: note.line)
    listed: list[Note] = list(in_order[:_MAX_LISTED])
    other_lines = [note.line for note in in_order[_MAX_LISTED:]]
    if other_lines:
        listed.append(MoreRowsPassedOver(lines=line_ranges(other_lines)))
    return listed


def line_ranges(lines: Sequence[int]) -> str:
    """Return row numbers as a list in which each unbroken run is a range.

    >>> line_ranges([3, 4, 5, 9])
    '3–5, 9'
    """
    present = set(lines)
    starts = [line for line in sorted(present) if line - 1 not in present]
    ends = [line for line in sorted(present) if line + 1 not in present]
    ranges = []
    for start, end in zip(starts, ends, strict=True):
        if start == end:
            ranges.append(str(start))
        else:
            ranges.append(f"{start}–{end}")
    return ", ".join(ranges)


def quoted_names(names: Sequence[str]) -> str:
    """Return the first few names in quotation marks, with an ellipsis if there are more."""
    listed = [quoted(name) for name in names[:_MAX_LISTED]]
    if len(names) > _MAX_LISTED:
        listed.append("…")
    return ", ".join(listed)
