"""Opens a yard from a link, a file or the example, in place of whatever the guided start's form holds."""

from importlib.resources import files

from werkzeug.datastructures import FileStorage

from app.formats.yard import FILE, YardDraft, read_yard_file, read_yard_json, unpack_yard
from app.inputs.design.fields import DESIGN_FIELDS
from app.inputs.design.request import is_yard, read_design
from app.inputs.errors import MAX_BYTES, InputError, Problem, quoted
from app.inputs.reading.reader import read_request
from app.units import UnitSystem
from app.web.core.forms import FormState
from app.web.start import steps

FILE_TOO_LARGE = Problem(
    FILE,
    "too_large",
    f"The file is too large to be a yard, as the limit is {MAX_BYTES // 2**20} MiB. Check that it is the right file. "
    "Your answers are as you left them.",
)


def open_link(packed: str) -> FormState:
    """Return the form's texts for a link's yard, right or wrong. Raise `InputError` if the link holds none."""
    return _form_state(unpack_yard(packed))


def open_example(units: UnitSystem) -> FormState:
    typed = _form_state(read_yard_json(files(__package__).joinpath("example_lot.json").read_bytes()))
    steps.StartForm.switch_units(typed, units)
    return typed


def open_file(typed: FormState, file: FileStorage) -> FormState:
    """Return the form's texts for an uploaded yard. Raise `InputError` if the form should keep what it has.

    A yard that has a mistake in it is opened, so that it can be put right, unless that would lose the user's work.
    """
    try:
        draft = read_yard_file(file.read(), file.mimetype_params.get("charset", ""))
    except InputError as error:
        raise _not_opened(file, error) from None
    try:
        read_request(read_design, DESIGN_FIELDS, draft.texts, draft.problems)
    except InputError as error:
        is_over_a_limit = any(problem.code in ("over_limit", "too_long") for problem in error.problems)
        if is_over_a_limit or _has_work(typed):
            raise _not_opened(file, error) from None
    return _form_state(draft)


def _form_state(draft: YardDraft) -> FormState:
    return FormState(steps.to_form(draft.texts), problems=list(draft.problems))


def _has_work(typed: FormState) -> bool:
    """Return whether the form holds a yard, or any answer beyond the first."""
    later_steps = steps.steps_for(typed.values)[1:]
    has_answers = any(typed.values.get(field.name) for step in later_steps for field in step.fields)
    return is_yard(typed.values) or has_answers


def _not_opened(file: FileStorage, error: InputError) -> InputError:
    """Return an error that blames the file for these problems, and not the form's own answers."""
    problems = [problem._replace(field=FILE, row=None) for problem in error.problems]
    if file.filename:
        first = problems[0]
        problems[0] = first._replace(message=f"We didn't open {quoted(file.filename)}. {first.message}")
    return InputError(*problems)
