"""The editor's state as the template shows it: a card for each segment."""

from collections.abc import Sequence
from typing import NamedTuple

from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice
from app.inputs.plan import MAX_CURVE_POINTS, SUPPLY
from app.inputs.reader import system_of
from app.web.controls import Controls, pipe_fields
from app.web.editor import HEAD_FIELDS, POINT_FIELDS, Editor

# In a longer plan a card has its controls only while it is being edited, or the page would be megabytes.
MOST_FULL_CARDS = 25

CARD_SECTIONS = (
    ("Meter, backflow, valve, regulator", (f.METER, f.DEVICE_LOSS, f.REGULATOR_PRESSURE)),
    ("Fittings", f.FITTING_FIELDS),
    ("Condition and measured bore", f.PIPE_DETAIL_FIELDS),
)
HEAD_SECTION = (*f.FLUID_FIELDS, f.METHOD, f.CLOSING_TIME)


class Card(NamedTuple):
    form: Controls
    title: str
    summary: str
    full: bool
    open: bool


class EditorView:
    def __init__(self, editor: Editor, problems: Sequence[Problem]) -> None:
        self.system = system = system_of(editor.head)
        self.focus = editor.focus
        self.form = Controls(HEAD_FIELDS, editor.head, system, [each for each in problems if not each.row])
        blanks = 2 if len(editor.points) < MAX_CURVE_POINTS else 0
        points = editor.points + [{}] * blanks
        self.points = [Controls(POINT_FIELDS, point, system, prefix=f"p{i}-") for i, point in enumerate(points)]
        self._titles = [row.get("name", "").strip()[:60] or f"Row {i + 1}" for i, row in enumerate(editor.rows)]
        wrong = sorted({each.row - 1 for each in problems if each.row})[:MOST_FULL_CARDS]
        self.cards = [
            self._card(editor, index, [each for each in problems if each.row == index + 1], index in wrong)
            for index in range(len(editor.rows))
        ]

    def _card(self, editor: Editor, index: int, problems: list[Problem], wrong: bool) -> Card:
        row = editor.rows[index]
        is_open = wrong or index == editor.focus or len(editor.rows) == 1
        full = is_open or len(editor.rows) <= MOST_FULL_CARDS
        fields = f.ROW_FIELDS | pipe_fields(row)
        if full:
            fields[f.FROM.name] = self._feeders(index, row.get(f.FROM.name, ""))
        form = Controls(fields, row, self.system, problems, f"s{index}-")
        feeder = editor.feeder(row)
        parts = [
            row.get("zone", "").strip() and f"Zone: {row['zone'][:40]}",
            form.summary([f.DIAMETER] if row.get("diameter") else [fields["size"]]).removeprefix(f"{f.SIZE.label} "),
            form.summary([f.PIPE_LENGTH]).removeprefix(f"{f.PIPE_LENGTH.label} "),
            row.get("outlets", "").strip() and f"{row['outlets'][:10]} outlets",
            "" if feeder is None else f"fed by {self._titles[feeder]}",
        ]
        return Card(form, self._titles[index], " · ".join(filter(None, parts)), full, is_open)

    def _feeders(self, index: int, chosen: str) -> Choice:
        options = {SUPPLY: "The supply"} | {f"#{i}": name for i, name in enumerate(self._titles) if i != index}
        if chosen not in options:
            options[chosen] = "Itself" if chosen == f"#{index}" else chosen.removeprefix("=")[:60] or "Choose…"
        return Choice(f.FROM.name, f.FROM.label, options, default=SUPPLY)


def anchor(problem: Problem) -> str | None:
    """The id of the control that a problem is about."""
    if problem.row:
        return f"s{problem.row - 1}-{problem.field if problem.field in f.ROW_FIELDS else f.NAME.name}"
    return "p0-curve_flow" if problem.field == "curve" else problem.field if problem.field in HEAD_FIELDS else None
