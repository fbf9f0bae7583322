"""The planner's form: its supply, a pump's points, and a card for each segment."""

from typing import NamedTuple

from app.inputs import fields as f
from app.inputs.kinds import Choice
from app.inputs.plan.draft import MAX_CURVE_POINTS, MAX_SEGMENTS, SUPPLY
from app.report.display import short
from app.web.calculator.form import FLUID_SHOWN
from app.web.core.conditions import Shown, unless, when
from app.web.core.controls import Controls
from app.web.core.forms import Group, Rows, ToolForm, declare_form, stow
from app.web.planner.editor import MOST_POINT_ROWS, SOURCE, Editor

# In a longer plan a card has its controls only while it is being edited, or the page would be megabytes.
MOST_FULL_CARDS, MOST_WRONG_CARDS = 25, 5
_MOST_TYPING = 20_000  # Characters in all, beyond which a short plan counts as long.
_TITLE = 30

PlanForm = declare_form(
    f.PLAN_FIELDS,
    Rows(f.CURVE, f.POINT_FIELDS, MOST_POINT_ROWS),
    Rows(f.SEGMENTS, f.ROW_FIELDS, MAX_SEGMENTS, numbered=True),
    questions=[SOURCE],
)
SHOWN: Shown = {
    f.CURVE.name: [when(SOURCE, "pump")],
    f.SUPPLY_PRESSURE.name: [when(SOURCE, "tap")],
    f.STATIC_PRESSURE.name: [unless(SOURCE, "tank")],
    **FLUID_SHOWN,
}


class Card(NamedTuple):
    form: Controls
    feeders: Choice[str] | None  # Only a card that has its controls needs them.
    title: str
    summary: str
    open: bool


class PlanControls(Controls):
    head_section = (*f.FLUID_FIELDS, f.METHOD, f.CLOSING_TIME)
    card_sections = (
        ("Meter, backflow, valve, regulator", (f.METER, f.DEVICE_LOSS, f.REGULATOR_PRESSURE)),
        ("Fittings", f.FITTING_FIELDS),
        ("Condition and measured bore", f.PIPE_DETAIL_FIELDS),
    )

    def __init__(self, form: ToolForm, editor: Editor) -> None:
        super().__init__(form, SHOWN)
        self._editor, self.focus = editor, editor.focus
        curve, entries = form.field_list(f.CURVE.name), form.groups(f.SEGMENTS.name)
        for _ in range(2 if len(curve) < MAX_CURVE_POINTS else 0):
            curve.append_entry()
        self.curve_error = next((problem.message for problem in curve.errors), "")
        self.points = [Controls(point, system=self.system) for point in form.groups(f.CURVE.name)]
        self._titles = [
            short(row.get("name", "").strip(), _TITLE) or f"Row {i + 1}" for i, row in enumerate(editor.segments)
        ]
        typing = sum(len(text) for row in editor.segments for text in row.values())
        self._is_short = len(entries) <= MOST_FULL_CARDS and typing <= _MOST_TYPING
        wrong = [index for index, entry in enumerate(entries) if entry.errors]
        wrong = wrong if self._is_short else wrong[:MOST_WRONG_CARDS]
        self.cards = [self._card(index, entry, index in wrong) for index, entry in enumerate(entries)]
        unshown = [entry for entry, card in zip(entries, self.cards, strict=True) if not card.feeders]
        self.stowed = (
            stow({row.prefix + n: text for row in unshown for n, text in row.texts().items() if text})
            if unshown
            else ""
        )

    def _card(self, index: int, entry: Group, wrong: bool) -> Card:
        form, rows = Controls(entry, system=self.system), len(self._titles)
        row, is_open = form.texts, wrong or index == self.focus or rows == 1
        feeder = self._editor.feeder(row)
        parts = [
            row.get("zone", "").strip() and f"Zone: {short(row['zone'], _TITLE)}",
            form.summary([f.DIAMETER]) or form.value(f.SIZE),
            form.value(f.PIPE_LENGTH),
            row.get("outlets", "").strip() and f"{row['outlets'][:10]} outlets",
            "" if feeder is None else f"fed by {self._titles[feeder]}",
        ]
        feeders = self._feeders(index, row.get(f.FROM.name, "")) if is_open or self._is_short else None
        return Card(form, feeders, self._titles[index], " · ".join(filter(None, parts)), is_open)

    def _feeders(self, index: int, chosen: str) -> Choice[str]:
        options = {SUPPLY: "The supply"} | {f"#{i}": name for i, name in enumerate(self._titles) if i != index}
        if chosen not in options:
            options[chosen] = "Itself" if chosen == f"#{index}" else chosen.removeprefix("=")[:60] or "Choose…"
        return Choice(f.FROM.name, f.FROM.label, options, default=SUPPLY)
