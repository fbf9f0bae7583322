"""The calculator's form. It asks two things in its own way: where the water comes from, and the slope."""

from dataclasses import replace

from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice, Field
from app.inputs.parts import unused_fluid_fields
from app.inputs.reader import Reader, Texts
from app.units import System
from app.web.controls import Controls, pipe_fields

SOURCE = Choice(
    "source",
    "Where does the water come from?",
    {
        "tap": "A tap, a main or a pump that I have",
        "tank": "An open tank, pond or spring",
        "pump": "A pump to be chosen",
    },
    default="tap",
)
SLOPE = Choice("slope", "The far end is", {"up": "Higher", "down": "Lower"}, default="up")
HEIGHT = replace(f.RISE, label="Rise or fall", low=0, hint="From the supply, or the water's surface.")
FORM_FIELDS: dict[str, Field] = f.RUN_FIELDS | {field.name: field for field in (SOURCE, SLOPE, HEIGHT)}

SECTIONS = {
    "pressure": (
        *(SOURCE, f.SUPPLY_PRESSURE, f.STATIC_PRESSURE, f.REQUIRED_PRESSURE),
        *(HEIGHT, SLOPE, f.METER, f.DEVICE_LOSS, f.CLOSING_TIME),
    ),
    "fittings": f.FITTING_FIELDS,
    "fluid": f.FLUID_FIELDS,
    "more": (*f.PIPE_DETAIL_FIELDS, f.METHOD),
}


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
        for field in unused_fluid_fields(typed.get(f.FLUID.name, "")):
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

    def section(self, name: str) -> tuple[bool, str]:
        """Whether it is open, and its current values."""
        texts, fields = self.texts, SECTIONS[name]
        changed = self.changed(fields)
        if name == "pressure":
            shown = [field for field in changed if field is not SLOPE]
            if texts.get(SOURCE.name, "tap") != "tap":
                shown = [field for field in shown if field not in (f.SUPPLY_PRESSURE, f.STATIC_PRESSURE)]
            summary = self.summary(shown).replace(HEIGHT.label, "Fall" if SLOPE in changed else "Rise")
            return bool(changed) or texts.get("flow_from") in (
                "bucket",
                "pressure",
            ), summary or "Not given; level"
        if name == "fluid":
            unused = unused_fluid_fields(texts.get(f.FLUID.name, ""))
            ordinary = "Water at 60 °F" if self.system == "us" else "Water at 15.6 °C"
            return bool(changed), self.summary(field for field in changed if field not in unused) or ordinary
        return bool(changed), self.summary(changed) or ("None" if name == "fittings" else "New pipe; automatic method")
