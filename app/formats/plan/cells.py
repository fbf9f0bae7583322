"""A table's cells as the texts of a plan: with their heading's unit, and their decimal marks settled."""

import re
from typing import Any, NamedTuple

from app.formats.faults import FileFault
from app.formats.plan.headings import NAMES, Heading
from app.formats.spreadsheet import unguard
from app.formats.table import Figure, Flawed
from app.inputs import fields as f
from app.inputs.errors import Problem, quoted
from app.inputs.faults import Cause
from app.inputs.kinds import Field, Numeric
from app.inputs.parsing.numbers import is_bare
from app.inputs.parsing.spellings import SPELLINGS, squeeze
from app.inputs.plan.draft import Draft

_THREE_DECIMALS = re.compile(r"(-?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,])(.*)")


class Cell(NamedTuple):
    heading: Heading
    field: Field[Any]
    text: str
    row: int | None  # The segment's number; None for a value of the plan's own.

    def problem(self, cause: Cause) -> Problem:
        return self.field.problem(cause).in_row(self.row)


def decimal_marks(cells: list[Cell], delimiter: str) -> set[str]:
    """The marks that the file uses where they can only be decimal."""
    numbers = [cell.text for cell in cells if isinstance(cell.field, Numeric) and not isinstance(cell.text, Figure)]
    plain = (re.match(r"-?\d*([.,])\d+(?![\d.,])", text) for text in numbers if not _THREE_DECIMALS.fullmatch(text))
    marks = {found[1] for found in plain if found}
    if marks or delimiter != ";":
        return marks
    # Semicolons go with decimal commas, but 1,200 alone is too like a thousand to trust to that.
    return {",", "."} if any(re.search(r"\d,\d\d0(?!\d)", text) for text in numbers) else {","}


def cell_text(cell: Cell, marks: set[str], draft: Draft) -> str:
    if isinstance(cell.text, Flawed):
        draft.problems.append(cell.problem(cell.text.cause))
        return str(cell.text) or "?"  # So that the editor can't go on with a blank.
    text = str(unguard(cell.text, is_name=cell.field in NAMES))
    if isinstance(cell.field, Numeric) and (parts := _THREE_DECIMALS.fullmatch(text)):
        # In a file of decimal commas, 1,049 is a little over 1, and 1.200 may be over a thousand.
        if isinstance(cell.text, Figure) or (parts[2] == "," and marks == {","}):
            text = f"{parts[1]}.{parts[3]}0{parts[4]}"  # With a fourth decimal, it is no thousand to anyone.
        elif "," in marks and (parts[2] == "," or "." not in marks):
            cause = FileFault.THOUSANDS_OR_DECIMAL(text=quoted(text), whole=parts[1] + parts[3])
            draft.problems.append(cell.problem(cause))
            return f"{text} or {parts[1]}{parts[3]}?"  # So that the editor can't go on with either.
    return f"{text} {cell.heading.unit}" if cell.heading.unit and is_bare(text) else text


def check_units(cells: list[Cell], draft: Draft) -> None:
    """Metric headers and no `units` row: its other numbers are hardly meant as feet and psi."""
    if draft.values.get(f.UNITS.name):
        return
    measured = [(c, c.field.quantity) for c in cells if isinstance(c.field, Numeric) and c.field.quantity.metric.metric]
    units = [SPELLINGS[quantity.kind].get(squeeze(cell.heading.unit)) for cell, quantity in measured]
    bare = any(not cell.heading.unit and is_bare(cell.text) for cell, _ in measured)
    if bare and any(unit and unit.metric for unit in units):
        draft.problems.append(f.UNITS.problem(FileFault.UNITS_UNCLEAR()))
