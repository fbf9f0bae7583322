"""Binds declared inputs with WTForms: a field for one input, and a group of such fields."""

from collections.abc import Collection, Sequence
from typing import Any, ClassVar, TypeGuard, cast

import wtforms
from wtforms.form import BaseForm

from app.inputs.errors import Problem
from app.inputs.parsing.numbers import is_bare_number
from app.inputs.parsing.unit_lists import join_unit
from app.inputs.reading.base import Field, Fields
from app.inputs.reading.numeric import Number
from app.inputs.reading.reader import Reader, single_text

UNIT_SUFFIX = "_unit"  # A box's list of units has the box's name with this after it.


class Control(wtforms.Field):
    """The WTForms field for one declared input.

    WTForms' own number fields would accept nan and round what is shown, so this one only holds text, for our reader.
    """

    data: str | None = None  # The text as it was typed, or None if it wasn't sent.
    errors: Any  # These are `Problem`s, where WTForms would have strings.
    # The units that its list of units sent: one at most, if all is well. A bare number in `data` has had it added.
    picks: Sequence[str] = ()

    def __init__(self, declared: Field[Any], *, is_question: bool = False, **options: Any) -> None:
        super().__init__(declared.label, **options)
        self.declared = declared
        self.is_question = is_question
        self.repeat_problems: list[Problem] = []  # It has one if it was sent twice with different texts.

    def process_formdata(self, valuelist: list[str]) -> None:
        if self.picks:
            valuelist = [join_unit(text, unit) for text in valuelist for unit in self.picks]
        if valuelist:
            self.data, self.repeat_problems = single_text(self.declared, valuelist)

    def pre_validate(self, form: BaseForm) -> None:
        """Check a question that only the form asks. The tool reads its own inputs, as only it knows which count."""
        if self.is_question and self.data:
            reader = Reader({self.declared.name: self.data}, "us")
            reader.get(self.declared)
            self.errors += reader.problems

    def has_loose_pick(self) -> bool:
        """Return whether a unit was picked beside a text that can't hold it, because the text is blank or wrong."""
        text = self.data or ""
        return any(self.picks) and not text.endswith(self.picks[0]) and not is_bare_number(text)


class ControlGroup(wtforms.Form):
    """A group of controls: a whole form, or one row of a list.

    A control is bound only once it has a text or a problem. A plan may have 200 rows of about 50 inputs, nearly all
    blank, and WTForms would take several times as long to bind them all as the rest of the request takes.
    """

    inputs: ClassVar[Fields]
    questions: ClassVar[Collection[Field[Any]]] = ()

    def __init__(self, formdata: Any = None, prefix: str = "", **options: Any) -> None:
        self.prefix = prefix
        super().__init__(formdata, prefix=prefix, **options)

    def process(
        self, formdata: Any = None, obj: Any = None, data: Any = None, extra_filters: Any = None, **texts: Any
    ) -> None:
        """Bind a control for each input that has a text, and then let WTForms fill them in."""
        sent = formdata or {}
        for name, declared in self.inputs.items():
            if name not in texts and self.prefix + name not in sent:
                continue
            control = self.control(name)
            unit_list = control.name + UNIT_SUFFIX
            if unit_list in sent and has_unit_list(declared):
                # Two different units are enough to refuse the input as given twice.
                control.picks = list(dict.fromkeys(formdata.getlist(unit_list)))[:2]
        super().process(formdata, obj, data, extra_filters, **texts)

    def control(self, name: str) -> Control:
        """Return an input's control, binding it first if need be."""
        if name not in self:
            declared = self.inputs[name]
            unbound: Any = Control(declared, is_question=declared in self.questions)
            # Form forbids adding a field to an instance, but its base class allows it.
            BaseForm.__setitem__(self, name, unbound)
        return cast(Control, self[name])

    def controls(self) -> list[Control]:
        """Return the controls that have been bound, without those of any lists."""
        return [member for member in self if isinstance(member, Control)]

    def texts(self) -> dict[str, str]:
        """Return the controls' texts, by the name of their input."""
        return {control.declared.name: control.data for control in self.controls() if control.data is not None}

    def picks(self) -> dict[str, Sequence[str]]:
        """Return the units that were picked, by the name of their input."""
        return {control.declared.name: control.picks for control in self.controls() if any(control.picks)}

    def first_control_name(self) -> str:
        return next(iter(self.inputs))

    def title(self) -> str:
        """Return the first input's text, by which a row is known again after others have come or gone."""
        return self.texts().get(self.first_control_name(), "")

    def repeat_problems(self) -> list[Problem]:
        """Return a problem for each input that was sent twice with different texts."""
        return [problem for control in self.controls() for problem in control.repeat_problems]


def has_unit_list(declared: Field[Any]) -> TypeGuard[Number]:
    """Return whether the input's box has a list of units beside it."""
    return isinstance(declared, Number) and bool(declared.unit_list)
