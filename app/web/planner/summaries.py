"""Sums up a part of the planner's form in one line, for when that card or section is shut."""

from collections import Counter

from app.catalog.devices import DEVICES
from app.catalog.driplines import DRIPLINES
from app.catalog.heads import NOZZLES
from app.inputs import fields
from app.inputs.equipment.devices import split_device_names
from app.inputs.equipment.heads import COUNT, NOZZLE
from app.inputs.pipe.auto_size import SIZE_OR_AUTO, is_auto
from app.inputs.reading.choices import Choice
from app.inputs.reading.reader import peek
from app.report.display import DISPLAYS, shorten
from app.units import EMITTER_FLOW, PRESSURE, SHORT_LENGTH
from app.web.core.controls import Controls
from app.web.planner import head_lines
from app.web.planner.cards import USUAL, kind_of, lines_of, usual_regulator
from app.web.planner.form import MAX_DEVICES
from app.web.planner.supply import BUCKET, SOURCE

_MAX_UNKNOWN_DEVICE_LENGTH = 30
_SUPPLY_FIGURES = (
    fields.SUPPLY_PRESSURE,
    fields.STATIC_PRESSURE,
    *BUCKET,
    fields.CUT_IN,
    fields.CUT_OUT,
    fields.TANK_VOLUME,
    fields.PUMP_FLOW,
)


def _joined(*parts: str, separator: str = " · ") -> str:
    return separator.join(part for part in parts if part)


def _if_given(template: str, value: str) -> str:
    """Return the template with the value in its braces, or a blank if there is no value."""
    if not value:
        return ""
    return template.format(value)


def whole_card(card: Controls) -> str:
    summarise = {"sprinklers": _heads, "rows": _rows, "tap": _outlets, "pipe": _plain_pipe}[kind_of(card.texts)]
    zone = shorten(card.texts.get(fields.ZONE.name, "").strip())
    return _joined(summarise(card), _if_given("zone {}", zone))


def _heads(card: Controls) -> str:
    counts: Counter[str] = Counter()
    for item in head_lines.to_items(lines_of(card.texts)):
        nozzle = NOZZLES.get(item.get(NOZZLE.name, ""))
        family = nozzle.family.label if nozzle else "other"
        counts[family] += peek(COUNT, item) or 0
    return " + ".join(f"{count} × {family}" for family, count in counts.items()) or "Sprinklers"


def _rows(card: Controls) -> str:
    count = card.value(fields.ROWS)
    size = ""
    if count:
        size = "1 row" if count == "1" else f"{count} rows"
        size += _if_given(" of {}", card.value(fields.ROW_LENGTH))
    dripline = DRIPLINES.get(card.texts.get(fields.DRIPLINE.name, ""))
    return _joined(size, dripline.short_label if dripline else "Drip")


def _outlets(card: Controls) -> str:
    length = card.value(fields.PIPE_LENGTH)
    if peek(fields.OPEN_END, card.texts) == "yes":
        return _joined("Open end", length)
    outlet = card.value(fields.OUTLET_FLOW) or _if_given("{} hole", card.value(fields.OUTLET_HOLE))
    return _joined(_joined(card.value(fields.SEGMENT_OUTLETS), outlet, separator=" × "), length)


def _plain_pipe(card: Controls) -> str:
    parts = [card.value(fields.PIPE_LENGTH), _size(card)]
    if peek(fields.EXISTING, card.texts) == "yes":
        parts.append("existing")
    return _joined(*parts, inlet(card))


def _size(card: Controls) -> str:
    """Return a card's measured bore or its size, or a blank if the size is left to us."""
    if measured := card.summary([fields.DIAMETER]):
        return measured
    if is_auto(card.texts.get(fields.SIZE.name, "")):
        return ""
    return card.value(SIZE_OR_AUTO)


def pipe(card: Controls) -> str:
    parts = [_choice_or_default(card, fields.MATERIAL), _size(card) or "size chosen for you"]
    arms = card.value(fields.ARMS)
    if arms not in ("", "1"):
        parts.append(f"{arms} arms")
    return _joined(*parts)


def inlet(card: Controls) -> str:
    """Sum up a card's meter, devices and regulators."""
    devices = []
    for name in split_device_names(card.texts.get(fields.DEVICES.name, ""))[:MAX_DEVICES]:
        devices.append(DEVICES[name].short_label if name in DEVICES else name[:_MAX_UNKNOWN_DEVICE_LENGTH])
    return _joined(
        _if_given("{} meter", card.value(fields.METER)),
        *devices,
        _if_given("{} in devices", card.value(fields.DEVICE_LOSS)),
        _if_given("{} regulator", _regulator(card)),
        _if_given("{} bodies", card.value(fields.HEAD_REGULATOR)),
    )


def _regulator(card: Controls) -> str:
    if card.texts.get(fields.REGULATOR_PRESSURE.name) != USUAL:
        return card.value(fields.REGULATOR_PRESSURE)
    setting = usual_regulator(card.texts, card.units)
    if not setting:
        return "Usual"
    return f"{setting} {PRESSURE.unit(card.units).symbol}"


def emitters(card: Controls) -> str:
    flow = card.value(fields.EMITTER)
    spacing = card.value(fields.EMITTER_SPACING)
    if dripline := DRIPLINES.get(card.texts.get(fields.DRIPLINE.name, "")):
        show = DISPLAYS[card.units]
        flow = flow or show.text(dripline.usual_flow, EMITTER_FLOW)
        spacing = spacing or show.rough(dripline.usual_spacing, SHORT_LENGTH)
    if not flow:
        return ""
    return flow + _if_given(" every {}", spacing)


def supply(form: Controls) -> str:
    parts = [form.value(SOURCE)]
    if form.applies(fields.CURVE):
        parts.append("by its curve")
    parts += [form.value(field) for field in _SUPPLY_FIGURES if form.applies(field)]
    return _joined(*parts)


def site(form: Controls) -> str:
    climate = _choice_or_default(form, fields.CLIMATE)
    soil = _choice_or_default(form, fields.SOIL)
    return _joined(climate, f"{soil.lower()} soil", _if_given("{} in a hot week", form.value(fields.WATER_NEED)))


def job(form: Controls) -> str:
    return _joined(*(shorten(form.texts.get(field.name, "").strip()) for field in (fields.JOB, fields.INSTALLER)))


def _choice_or_default(form: Controls, choice: Choice[str]) -> str:
    return form.value(choice) or choice.options[choice.default or ""]
