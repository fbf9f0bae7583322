"""Declared fields as form controls, with what was typed and what is wrong with it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from markupsafe import Markup

from app.catalog.pipes import SCHEDULES, Schedule
from app.inputs import fields as f
from app.inputs.errors import Problem
from app.inputs.kinds import Choice, Field, Number, Size, plain
from app.inputs.numbers import is_bare
from app.inputs.reader import Reader, Texts
from app.units import System
from app.web.rendering import macros


class Controls:
    """One group of fields: a whole form, or one segment's card, whose names all start with `prefix`."""

    def __init__(
        self,
        fields: Mapping[str, Field],
        texts: Texts,
        system: System,
        problems: Iterable[Problem] = (),
        prefix: str = "",
    ) -> None:
        self.fields, self.texts, self.system, self.prefix = fields, texts, system, prefix
        self.errors = {problem.field: problem.message for problem in problems}

    def field(self, name: str, style: str = "", *, one_off: bool = False) -> Markup:
        """`style` is CSS classes; `radios` among them lays a choice out in full.

        A `one_off` field was made for this request, so nobody could reuse its markup.
        """
        field, text, error = self.fields[name], self.texts.get(name, ""), self.errors.get(name, "")
        if text and isinstance(field, Choice) and text not in field.options:
            text = self.chosen(field)
        # Blank controls and listed choices are few and the same for everyone, so their markup is kept.
        common = not (error or one_off) and (not text or (isinstance(field, Choice) and text in field.options))
        return (_kept_control if common else _control)(field, self.prefix, self.system, text, error, style)

    def chosen(self, field: Choice) -> str:
        """The option meant, however it was spelled; else the text as it came."""
        value = Reader(self.texts, self.system).get(field)
        return self.texts.get(field.name, "") if value is None else str(value)

    def changed(self, fields: Iterable[Field]) -> list[Field]:
        """Those that are typed in or wrong: their section is open."""
        texts, errors = self.texts, self.errors
        return [x for x in fields if x.name in errors or texts.get(x.name, "").strip() not in ("", x.default)]

    def summary(self, fields: Iterable[Field]) -> str:
        """A section's current values, for its heading."""
        return " · ".join(self._describe(field) for field in self.changed(fields) if self.texts.get(field.name))

    def _describe(self, field: Field) -> str:
        text = self.texts[field.name].strip()[:30]
        if isinstance(field, Choice):
            label = field.options.get(self.chosen(field), text)
            return f"{field.label} {label}" if isinstance(field, Size) else label
        if isinstance(field, Number) and field.whole:
            return f"{field.label} × {text}"
        unit = field.quantity.unit(self.system).symbol if isinstance(field, Number) and is_bare(text) else ""
        return f"{field.label} {text} {unit}".rstrip()


def _control(field: Field, prefix: str, system: System, text: str, error: str, style: str) -> Markup:
    markup = macros("parts/controls.html")
    name = prefix + field.name
    if isinstance(field, Choice):
        options, text = dict(field.options), text or field.default or ""
        if not field.default:
            options = {"": "None" if field.default == "" else "Choose…"} | options
        if text not in options:  # Nothing typed is lost, even in a list that lacks it.
            options[text] = f"{text[:40]} (not on the list)"
        macro = markup.radios if "radios" in style else markup.select
        return Markup(macro(field, name, text, error, style, options))
    unit = placeholder = keypad = ""
    if isinstance(field, Number):
        unit = field.quantity.unit(system).symbol
        placeholder = "" if field.default is None else plain(field.in_units(field.default, system), 3)
        # A phone's number pad has no minus, and no letters for the flows that come in several units.
        lettered = field is f.OUTLET_FLOW or (field is f.FLOW_RATE and system == "metric")
        keypad = "numeric" if field.whole else "" if field.low < 0 or lettered else "decimal"
    own_unit = bool(text) and not is_bare(text)
    return Markup(markup.text(field, name, text, error, style, unit, own_unit, placeholder, keypad))


_kept_control = lru_cache(maxsize=4096)(_control)


def _schedule(texts: Texts) -> Schedule:
    """The one typed, or the nearest thing to it."""
    reader = Reader(texts, "us")
    material = reader.get(f.MATERIAL) or f.MATERIAL.default
    choice = f.SCHEDULE_OF[material]
    return SCHEDULES[material][reader.get(choice) or choice.default]


def pipe_fields(texts: Texts) -> dict[str, Field]:
    """The schedules of the material typed, and the sizes of the schedule."""
    schedule = _schedule(texts)
    return {f.SCHEDULE.name: f.SCHEDULE_OF[schedule.material.key], f.SIZE.name: f.SIZE_OF[schedule]}


_EVERY_SIZE = replace(
    next(iter(f.SIZE_OF.values())), options={size: "" for field in f.SIZE_OF.values() for size in field.options}
)


def follow_material(texts: Texts) -> dict[str, str]:
    """After a change of material or schedule: its usual schedule, and no size, where it lacks the old ones.

    A value that no list has didn't come from a list, so it stays to be refused.
    """
    reader, schedule, followed = Reader(texts, "us"), _schedule(texts), dict(texts)
    if any(reader.get(field) for field in f.SCHEDULE_OF.values()):
        followed[f.SCHEDULE.name] = schedule.key
        if reader.get(_EVERY_SIZE):
            followed[f.SIZE.name] = reader.get(f.SIZE_OF[schedule]) or ""
    return followed
