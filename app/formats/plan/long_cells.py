"""Spreads a plan's yard over several cells of its row where it is too long for one, and joins it up again."""

import json
from collections.abc import Iterable

from app.formats.csv_rows import escape_cell, unescape_cell

MAX_CELL_LENGTH = 30_000  # A workbook's cell holds 32,767 characters.


def split_json(text: str) -> list[str]:
    """Return the cells that hold a JSON object."""
    if len(text) <= MAX_CELL_LENGTH:
        return [text]
    # A cell would lose white space at either end, or an apostrophe at its start. So all of those are escaped.
    plain = json.dumps(json.loads(text), separators=(",", ":")).replace(" ", r"\u0020").replace("'", r"\u0027")
    return [escape_cell(plain[start : start + MAX_CELL_LENGTH]) for start in range(0, len(plain), MAX_CELL_LENGTH)]


def join_json(cells: Iterable[str]) -> str:
    """Return the JSON that these cells hold between them."""
    return "".join(unescape_cell(cell) for cell in cells)
