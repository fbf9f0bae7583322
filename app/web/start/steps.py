"""The guided start's questions, a few to a screen, and the form that holds every answer between screens."""

from dataclasses import replace
from typing import Any, NamedTuple

from app.inputs import fields
from app.inputs.design import fields as design_fields
from app.inputs.design.answers import is_unknown
from app.inputs.design.request import is_yard
from app.inputs.design.yard.fields import YARD_FIELDS
from app.inputs.errors import Problem
from app.inputs.faults import Fault
from app.inputs.reading.base import Field, Text, Texts, by_name
from app.inputs.reading.reader import Reader, peek
from app.service.design.job import TargetKind
from app.web.calculator.typical import TYPICAL_COUNT, TYPICAL_USE
from app.web.core.forms import declare_form

# A phone's number pad has no minus, so a rise is asked for as two boxes.
HIGHER = replace(design_fields.RISE, label="Higher by", low=0, hint="")
LOWER = replace(HIGHER, name="fall", label="Lower by")
TANK_HEIGHT = replace(LOWER, label="Height of the water", hint="Above the garden, when the tank is nearly empty.")
YARD_DISTANCE = replace(
    design_fields.DISTANCE, hint="To the water's place on the yard's map. Leave it blank if the water is right there."
)
YARD_TANK_HEIGHT = replace(
    TANK_HEIGHT, hint=f"{TANK_HEIGHT.hint} Leave it blank if the yard's points already have their heights below it."
)
PLANT = replace(fields.PLANT, blank_label="The usual: vegetables, or grass")
STEP = Text("step", "Step")  # This names the step that is being asked. With none, the design is shown.
ALONE = Text("alone", "Alone")  # This is set where the design follows the step, as when one answer is changed.
WAS = Text("was", "Was")  # On a step that is one choice, this holds what was chosen before the step was shown.
StartForm = declare_form(
    design_fields.DESIGN_FIELDS | by_name(HIGHER, LOWER, TYPICAL_USE, TYPICAL_COUNT, STEP, ALONE, WAS)
)

_RISE = design_fields.RISE.name


class Step(NamedTuple):
    """One screen of questions."""

    name: str
    fields: tuple[Field[Any], ...]
    is_optional: bool = False  # An optional step is reached only from the design's page.
    is_one_answer: bool = False  # If so, "I don't know" takes the place of what is there, and not only of blanks.

    def asks_for(self, name: str | None) -> bool:
        """Return whether the input of this name is on this screen."""
        return any(field.name == name for field in self.fields)

    def is_to_blame_for(self, problem: Problem) -> bool:
        """Return whether a problem is with an input on this screen, and not with one of that name in a yard's area."""
        return problem.row is None and self.asks_for(problem.field)


_BUCKET_STEP = Step("bucket", design_fields.TAP_FLOW_FIELDS)
_GAUGE_STEP = Step("gauge", (design_fields.STATIC_PRESSURE,), is_one_answer=True)
_STEPS_BY_SOURCE: dict[str, list[Step]] = {
    "tap": [_BUCKET_STEP, _GAUGE_STEP],
    "service": [Step("service", design_fields.SERVICE_FIELDS), _GAUGE_STEP],
    "well": [_BUCKET_STEP, Step("well", fields.WELL_FIELDS, is_optional=True)],
    "tank": [],
    "pump": [Step("pump", design_fields.FIELDS_BY_SOURCE["pump"])],
}


def watering_of(texts: Texts) -> TargetKind:
    return peek(design_fields.WATERING, texts) or "beds"


def source_of(texts: Texts) -> str:
    return peek(design_fields.SOURCE, texts) or "tap"


def choice_on(step: Step | None, texts: Texts) -> str:
    """Return what is chosen on a step that decides which job this is, or a blank for any other step."""
    if step and step.asks_for(design_fields.WATERING.name) and texts.get(design_fields.WATERING.name):
        return watering_of(texts)
    if step and step.asks_for(design_fields.SOURCE.name):
        return source_of(texts)
    return ""


def steps_for(texts: Texts) -> list[Step]:
    """Return the steps that apply, given what is watered and where the water comes from."""
    source = source_of(texts)
    source_step = Step("source", (design_fields.SOURCE,), is_one_answer=True)
    where_fields: tuple[Field[Any], ...] = (design_fields.DISTANCE, HIGHER, LOWER)
    if source == "tank":
        where_fields += (design_fields.STORED_VOLUME,)

    if is_yard(texts):
        # A yard says where its water is, so only a tank's height is worth asking for.
        where_step = Step("where", where_fields, is_optional=source != "tank")
        steps = [Step("yard", (), is_optional=True), source_step, where_step]
        other_choices: tuple[Field[Any], ...] = (fields.CLIMATE, fields.SOIL, design_fields.BURIED)
    else:
        watering = watering_of(texts)
        size_fields = design_fields.FIELDS_BY_TARGET[watering]
        other_choices = design_fields.PREFERENCE_FIELDS
        if watering == "tap":
            size_fields += (TYPICAL_USE, TYPICAL_COUNT)
            other_choices = (design_fields.BURIED,)
        what_step = Step("what", (design_fields.WATERING,), is_one_answer=True)
        steps = [what_step, Step("size", size_fields), source_step, Step("where", where_fields)]
    return [*steps, *_STEPS_BY_SOURCE[source], Step("likings", other_choices, is_optional=True)]


def step_named(texts: Texts, name: str | None) -> Step | None:
    """Return the step of this name, or None if no such step applies."""
    return next((step for step in steps_for(texts) if step.name == name), None)


def current_step(texts: Texts) -> Step | None:
    return step_named(texts, texts.get(STEP.name))


def _required_steps(texts: Texts) -> list[Step]:
    return [step for step in steps_for(texts) if not step.is_optional]


def progress(texts: Texts) -> tuple[int, int] | None:
    """Return the current step's number, from 1, and how many there are. Return None for a step that is asked alone."""
    step = current_step(texts)
    if step is None or step.is_optional or texts.get(ALONE.name):
        return None
    required = _required_steps(texts)
    return required.index(step) + 1, len(required)


def next_step(texts: Texts) -> Step | None:
    """Return the step after the current one, or None if the design comes next."""
    return _neighbour(texts, 1)


def previous_step(texts: Texts) -> Step | None:
    return _neighbour(texts, -1)


def _neighbour(texts: Texts, offset: int) -> Step | None:
    position = progress(texts)
    if position is None:
        return None
    number, count = position
    if not 1 <= number + offset <= count:
        return None
    return _required_steps(texts)[number + offset - 1]


def names_in_use(texts: Texts) -> set[str]:
    """Return the names of the controls that the steps which apply ask for, and those that came with a yard."""
    names = {fields.UNITS.name, *(field.name for step in steps_for(texts) for field in step.fields)}
    if is_yard(texts):
        # The last two don't go with a yard, and the user should be told so.
        names |= by_name(*YARD_FIELDS, design_fields.WATERING, fields.PLANT).keys()
    return names


def to_inputs(texts: Texts) -> tuple[dict[str, str], list[Problem]]:
    """Return the public inputs that the form's texts stand for, and any problem with its two boxes for the rise.

    Answers to questions that no longer apply are left out.
    """
    in_use = names_in_use(texts)
    inputs = {name: text for name, text in texts.items() if name in in_use and name in design_fields.DESIGN_FIELDS}

    reader = Reader({name: text for name, text in texts.items() if not is_unknown(text)})
    reader.problems.clear()  # Any problem with the units is reported with the inputs.
    lower_box = TANK_HEIGHT if source_of(texts) == "tank" else LOWER
    rise = reader.get(HIGHER)
    fall = reader.get(lower_box)
    if rise and fall:
        reader.refuse(lower_box, Fault.HIGHER_AND_LOWER())

    if reader.problems:
        inputs.pop(_RISE, None)
    elif fall:
        inputs[_RISE] = f"-{reader.canonical_texts[LOWER.name]}"
    elif fall == 0 and not rise:
        inputs[_RISE] = reader.canonical_texts[LOWER.name]
    elif is_unknown(texts.get(LOWER.name, "")) and not reader.is_given(design_fields.RISE):
        inputs[_RISE] = design_fields.UNKNOWN
    return inputs, reader.problems


def to_form(texts: Texts) -> dict[str, str]:
    """Return the form's texts for public inputs: a negative rise goes into the box for a fall."""
    reader = Reader(texts)
    rise = reader.get(design_fields.RISE)
    if rise and rise < 0 and not reader.is_given(LOWER):
        return {**texts, HIGHER.name: "", LOWER.name: reader.canonical_texts[_RISE].removeprefix("-")}
    return dict(texts)
