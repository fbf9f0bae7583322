"""The calculator, at `/` and inside `/embed`."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from flask import Blueprint, Response, request

from app.inputs import fields as f
from app.inputs.errors import InputError, Problem
from app.inputs.reader import Texts, convert, system_of
from app.inputs.run import RunRequest, read_run
from app.service.calculator import calculate
from app.web.addresses import public_root, query, root, see_other
from app.web.controls import follow_material
from app.web.forms import DeclaredForm
from app.web.rendering import is_live, page
from app.web.run_form import FORM_FIELDS, RunControls, from_link, to_form, to_inputs
from app.web.run_view import RunView
from app.web.starting import complete

blueprint = Blueprint("calculator", __name__)
_FORM = DeclaredForm(FORM_FIELDS)


@blueprint.route("/", methods=["GET", "POST"])
def index() -> Response:
    return respond(lambda typed: typed.keys() <= {f.UNITS.name})


def respond(
    wants_example: Callable[[Texts], bool],
    kept: Mapping[str, str] | None = None,
    problems: Sequence[Problem] = (),
    **context: Any,
) -> Response:
    """Text, request, service, view, template. `kept` is carried through every post and link."""
    typed, found = _FORM.submitted()
    posted, live, action = request.method == "POST", is_live(), request.form.get("action", "")
    example = False
    if not posted:
        typed = from_link(typed)
        if wants_example(typed):
            typed, example = complete(typed)
    if action in f.UNITS.options:
        new = system_of({f.UNITS.name: action})
        typed = convert(typed, FORM_FIELDS, system_of(typed), new) | {f.UNITS.name: new}
    if live or action == "lists":
        typed = follow_material(typed)
    inputs, form_problems = to_inputs(typed)
    asked: RunRequest | None = None
    try:
        asked = read_run(inputs, found + form_problems)
    except InputError as error:
        problems = [*problems, *error.problems]

    here, suffix = root() + request.path, f"&{query(kept)}" if kept else ""
    view = None
    if asked:
        if posted and not live and action != "lists":
            return see_other(f"{here}?{query(asked.written)}{suffix}")
        view = RunView(asked, calculate(asked.run), here, suffix, public_root())
        if not posted:
            typed = to_form(asked.written)
    # A form that is still being filled in isn't scolded for its blanks.
    refused = bool(problems) and not (live or action)
    inline = [problem for problem in problems if refused or problem.code != "required"]
    return page(
        "calculator/tool.html" if live else "calculator.html",
        422 if refused else 200,
        form=RunControls(typed, asked.system if asked else system_of(typed), inline),
        action=here + suffix.replace("&", "?", 1),
        view=view,
        example=example,
        problems=[(problem.field, problem.message) for problem in problems],
        refused=refused,
        **context,
    )
