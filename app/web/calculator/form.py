"""The calculator's form. It asks for the slope in its own way, and hides the pressures that a source doesn't have."""

from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from flask import get_template_attribute
from markupsafe import Markup
from werkzeug.datastructures import MultiDict

from app.inputs import fields as f
from app.inputs.auto_size import RUN_SIZE
from app.inputs.kinds import Choice, Field, Texts, by_name
from app.inputs.parts import USED_BY, unused_fluid_fields
from app.inputs.reader import Reader, peek
from app.inputs.run import source_fits
from app.service.run.trial import Source
from app.units import System
from app.web.calculator.typical import HOW_MANY, THING
from app.web.core.conditions import Shown, unless, when
from app.web.core.controls import Controls
from app.web.core.forms import declare_form

SOURCE = replace(f.SOURCE, default="tap", hint="With a pump's curve, use the planner instead.")
SLOPE = Choice("slope", "The far end is", {"up": "Higher", "down": "Lower"}, default="up")
HEIGHT = replace(f.RISE, label="Rise or fall", low=0, hint="From the supply, or the water's surface.")
RunForm = declare_form(f.RUN_FIELDS | by_name(HEIGHT, SOURCE, RUN_SIZE, THING, HOW_MANY), questions=[SLOPE])

_BUCKET = when(f.FLOW_FROM, "bucket")
_FROM_A_TAP = when(SOURCE, "tap")
FLUID_SHOWN: Shown = {field.name: [when(f.FLUID, *fluids)] for field, fluids in USED_BY.items()}
SHOWN: Shown = {
    **{name: [when(f.FLOW_FROM, "flow")] for name in (f.FLOW_RATE.name, "typical flows")},
    **{field.name: [when(f.FLOW_FROM, "outlets")] for field in (f.OUTLETS, f.OUTLET_FLOW)},
    **{name: [_BUCKET] for name in (f.BUCKET_VOLUME.name, f.BUCKET_TIME.name, "bucket hint")},
    "pressure hint": [when(f.FLOW_FROM, "pressure")],
    f.SUPPLY_PRESSURE.name: [_FROM_A_TAP, unless(f.FLOW_FROM, "bucket", spares_typing=True)],
    f.STATIC_PRESSURE.name: [_FROM_A_TAP],
    **FLUID_SHOWN,
}
SECTIONS: dict[str, tuple[Field[Any], ...]] = {
    "pressure": (
        *(SOURCE, f.SUPPLY_PRESSURE, f.STATIC_PRESSURE, f.REQUIRED_PRESSURE),
        *(HEIGHT, SLOPE, f.METER, f.DEVICE_LOSS, f.CLOSING_TIME),
    ),
    "fittings": f.FITTING_FIELDS,
    "fluid": f.FLUID_FIELDS,
    "more": (*f.PIPE_DETAIL_FIELDS, f.METHOD),
}


def from_link(typed: Texts) -> dict[str, str]:
    """A `source` that doesn't fit is likely a tracking parameter, and unknown parameters are ignored."""
    texts = {name: text for name, text in typed.items() if name != SLOPE.name or text in SLOPE.options}
    texts.pop(THING.name, None)
    if SOURCE.name in texts and not source_fits(texts):
        del texts[SOURCE.name]
    return texts


def to_inputs(typed: Texts) -> dict[str, str]:
    """The public inputs that a form's texts stand for. The form sends its hidden fields too: they go."""
    texts, source = dict(typed), peek(f.SOURCE, typed)
    if source == "tap" and not source_fits(typed):
        texts.pop(SOURCE.name, None)
    elif source in ("tank", "pump"):
        texts[f.SUPPLY_PRESSURE.name] = "0" if source == "tank" and not _BUCKET.holds(typed, "") else ""
        texts.pop(f.STATIC_PRESSURE.name, None)
    if peek(SLOPE, typed) == "down":
        height = Reader(typed)
        if height.or_default(f.RISE) > 0:
            texts[f.RISE.name] = "-" + height.written[f.RISE.name]
    if SOURCE.name in typed:
        for field in unused_fluid_fields(typed):
            texts.pop(field.name, None)
    return texts


def to_form(written: Texts, source: Source) -> dict[str, str]:
    """The form's texts for a request's."""
    texts = {**written, SOURCE.name: source}
    if source == "tank":
        texts[f.SUPPLY_PRESSURE.name] = ""
    if written.get(HEIGHT.name, "").startswith("-"):
        texts[SLOPE.name], texts[HEIGHT.name] = "down", written[HEIGHT.name][1:]
    return texts


class RunControls(Controls):
    fittings = tuple(field.name for field in f.FITTINGS)

    def typical_flows(self, action: str) -> Markup:
        return _typical_flows(self, action, True) if self.changed((THING, HOW_MANY)) else _untouched_typical(action)

    def sections(self) -> Markup:
        """The folded sections. One is open where it has an error or a value, or the way to the flow needs it."""
        needed = "pressure" if self.texts.get(f.FLOW_FROM.name) in ("bucket", "pressure") else None
        parts = []
        for name, fields in SECTIONS.items():
            if changed := self.changed(fields):
                summary = self.summary(field for field in changed if field is not SLOPE)
                parts.append(
                    self.section(name, True, summary.replace(HEIGHT.label, "Fall" if SLOPE in changed else "Rise"))
                )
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
        draw = get_template_attribute("tools/calculator/form.html", "section")
        return Markup(draw(self, name, is_open, summary or untouched[name]))


def _typical_flows(form: Controls, action: str, is_open: bool) -> Markup:
    return Markup(get_template_attribute("tools/calculator/typical.html", "typical_flows")(form, action, is_open))


@lru_cache(maxsize=256)
def _untouched_typical(action: str) -> Markup:
    return _typical_flows(Controls(RunForm(MultiDict()), SHOWN), action, False)


@cache
def _untouched_section(name: str, system: System, is_open: bool) -> Markup:
    return RunControls(RunForm(MultiDict()), SHOWN, system).section(name, is_open, "")
