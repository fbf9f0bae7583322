"""The calculator's form. It asks two things in its own way: where the water comes from, and the slope."""

from dataclasses import replace
from functools import cache

from markupsafe import Markup

from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice, Field
from app.inputs.parts import unused_fluid_fields
from app.inputs.reader import Reader, Texts
from app.units import System
from app.web.controls import Controls, pipe_fields
from app.web.rendering import macros

SOURCE = Choice(
    "source",
    "Where does the water come from?",
    {
        "tap": "A tap, a main or a pump that I have",
        "tank": "An open tank, pond or spring",
        "pump": "A pump to be chosen",
    },
    default="tap",
    hint="With a pump's curve, use the planner instead.",
)
SLOPE = Choice("slope", "The far end is", {"up": "Higher", "down": "Lower"}, default="up")
HEIGHT = replace(f.RISE, label="Rise or fall", low=0, hint="From the supply, or the water's surface.")
FORM_FIELDS: dict[str, Field] = f.RUN_FIELDS | f.by_name(SOURCE, SLOPE, HEIGHT)

SECTIONS = {
    "pressure": (
        *(SOURCE, f.SUPPLY_PRESSURE, f.STATIC_PRESSURE, f.REQUIRED_PRESSURE),
        *(HEIGHT, SLOPE, f.METER, f.DEVICE_LOSS, f.CLOSING_TIME),
    ),
    "fittings": f.FITTING_FIELDS,
    "fluid": f.FLUID_FIELDS,
    "more": (*f.PIPE_DETAIL_FIELDS, f.METHOD),
}


def from_link(typed: Texts) -> dict[str, str]:
    """In a link, `source` is likely a tracking parameter, and unknown parameters are ignored."""
    return {k: text for k, text in typed.items() if k != SOURCE.name and (k != SLOPE.name or text in SLOPE.options)}


def to_inputs(typed: Texts) -> tuple[dict[str, str], list[Problem]]:
    """The public inputs that a form's texts stand for. The form sends its hidden fields too: they go."""
    texts = dict(typed)
    reader = Reader(typed, "us")
    source, slope = reader.get(SOURCE), reader.get(SLOPE)
    if source in ("tank", "pump") and typed.get(f.FLOW_FROM.name) != "bucket":
        texts[f.SUPPLY_PRESSURE.name] = "0" if source == "tank" else ""
        texts.pop(f.STATIC_PRESSURE.name, None)
    if slope == "down":
        height = Reader(typed)
        if (height.get(f.RISE) or 0) > 0:
            texts[f.RISE.name] = "-" + height.written[f.RISE.name]
    if SOURCE.name in typed:
        for field in unused_fluid_fields(typed):
            texts.pop(field.name, None)
    return texts, reader.problems


def to_form(written: Texts) -> dict[str, str]:
    """The form's texts for a request's."""
    texts = dict(written)
    pressure, static = written.get(f.SUPPLY_PRESSURE.name), written.get(f.STATIC_PRESSURE.name)
    if pressure == "0" and not static:
        texts[SOURCE.name], texts[f.SUPPLY_PRESSURE.name] = "tank", ""
    elif not (pressure or static) and f.REQUIRED_PRESSURE.name in written and written.get("flow_from") != "bucket":
        texts[SOURCE.name] = "pump"
    if written.get(HEIGHT.name, "").startswith("-"):
        texts[SLOPE.name], texts[HEIGHT.name] = "down", written[HEIGHT.name][1:]
    return texts


class RunControls(Controls):
    fittings = tuple(field.name for field in f.FITTINGS)

    def __init__(self, texts: Texts, system: System, problems: list[Problem]) -> None:
        super().__init__(FORM_FIELDS | pipe_fields(texts), texts, system, problems)

    def sections(self) -> Markup:
        """The folded sections. One is open where it has an error or a value, or the way to the flow needs it."""
        needed = "pressure" if self.texts.get(f.FLOW_FROM.name) in ("bucket", "pressure") else None
        parts = []
        for name, fields in SECTIONS.items():
            if changed := self.changed(fields):
                parts.append(self.section(name, True, self._summary(changed)))
            else:
                parts.append(_untouched_section(name, self.system, name == needed))
        return Markup("".join(parts))

    def section(self, name: str, is_open: bool, summary: str) -> Markup:
        untouched = {
            "pressure": "Not given; level",
            "fittings": "None",
            "fluid": f"Water at {'60 °F' if self.system == 'us' else '15.6 °C'}",
            "more": "New pipe; automatic method",
        }
        return Markup(macros("calculator/form.html").section(self, name, is_open, summary or untouched[name]))

    def _summary(self, changed: list[Field]) -> str:
        """Of the values that count: not those that the other choices have hidden."""
        hidden = [SLOPE, *unused_fluid_fields(self.texts)]
        if self.texts.get(f.FLOW_FROM.name) == "bucket":
            hidden.append(SOURCE)
        elif SOURCE in changed:
            hidden += [f.SUPPLY_PRESSURE, f.STATIC_PRESSURE]
        summary = self.summary(field for field in changed if field not in hidden)
        return summary.replace(HEIGHT.label, "Fall" if SLOPE in changed else "Rise")


@cache
def _untouched_section(name: str, system: System, is_open: bool) -> Markup:
    return RunControls({}, system, []).section(name, is_open, "")
