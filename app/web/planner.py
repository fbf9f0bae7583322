"""The system planner's page."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import orjson
from flask import Blueprint, Response, request

from app.formats.epanet import epanet_file
from app.formats.plan_csv import plan_csv
from app.formats.plan_file import read_plan_file
from app.formats.plan_json import plan_json, read_plan_json
from app.formats.plan_link import MAX_LINK_LENGTH, pack, unpack
from app.hydraulics.tree import NotConvergedError
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem
from app.inputs.plan import PlanRequest, check_resizable, read_plan, read_zone, with_sizes
from app.inputs.run import read_run
from app.report.system_words import NOT_CONVERGED
from app.service.calculator import calculate
from app.service.plan import open_zone
from app.service.resize import resize
from app.service.system import solve_plan
from app.web.addresses import download, public_root, root, see_other
from app.web.carry_over import draft_from_run
from app.web.editor import HEAD_FIELDS, Editor
from app.web.editor_view import CARD_SECTIONS, HEAD_SECTION, EditorView, anchor
from app.web.examples import EXAMPLES
from app.web.forms import DeclaredForm
from app.web.rendering import is_live, page
from app.web.system_view import Proposal, SystemView

blueprint = Blueprint("planner", __name__)
_FORM = DeclaredForm(HEAD_FIELDS)
_EDITS = ("add", "zone", "copy", "remove", "edit", "lists")


@cache
def _examples() -> dict[str, str]:
    return {name: pack(read_plan(read_plan_json(orjson.dumps(plan))).written) for name, plan in EXAMPLES.items()}


@blueprint.errorhandler(InputError)
def unreadable(error: InputError) -> Response:
    """There is no plan to put in the editor."""
    return _page(Editor(), error.problems, refused=True)


@blueprint.get("/system")
def show() -> Response:
    packed = request.args.get("plan")
    editor = Editor.from_draft(unpack(packed or next(iter(_examples().values()))))
    return _respond(editor, example=not packed)


@blueprint.get("/system/start")
def start_from_run() -> Response:
    asked = read_run(request.args)
    return _respond(Editor.from_draft(draft_from_run(asked, calculate(asked.run))), "edit")


@blueprint.post("/system")
def change() -> Response:
    action, _, argument = request.form.get("action", "").partition(":")
    if "file" in request.files:
        return _respond(Editor.from_draft(read_plan_file(request.files["file"].read())))
    if action == "accept":
        return _respond(Editor.from_draft(unpack(request.form.get("proposal", ""))))
    head, repeated = _FORM.submitted()
    editor = Editor.from_form(head, request.form.items())
    editor.problems = repeated
    try:
        _edit(editor, "lists" if is_live() else action, argument)
    except InputError as error:
        return _page(editor, error.problems, refused=True)
    return _respond(editor, action, argument)


def _edit(editor: Editor, action: str, argument: str) -> None:
    index = {str(i): i for i in range(len(editor.rows))}.get(argument)
    if action in f.UNITS.options:
        editor.switch_units(action)
    elif action == "add":
        editor.add(index)
    elif action == "zone":
        editor.add_zone()
    elif action == "lists":
        editor.follow_materials()
        editor.focus = index
    elif action == "edit":
        editor.focus = index
    elif action == "copy" and index is not None:
        editor.copy(index)
    elif action == "remove" and index is not None:
        editor.remove(index)


def _respond(editor: Editor, action: str = "", argument: str = "", *, example: bool = False) -> Response:
    editing = is_live() or action in _EDITS
    try:
        asked = read_plan(editor.draft())
        if file := _file(asked, action, argument):
            return file
        packed = pack(asked.written)
        link: str | None = f"/system?plan={packed}"
        if len(f"{public_root()}{link}") > MAX_LINK_LENGTH:
            link = None
        if link and request.method == "POST" and not editing and action != "resize":
            return see_other(root() + link)
        proposal = _propose(asked) if action == "resize" else None
        view = SystemView(asked, solve_plan(asked.plan), link and root() + link, link and public_root() + link)
    except InputError as error:
        return _page(editor, error.problems, refused=not editing and action not in f.UNITS.options)
    except NotConvergedError:
        return _page(editor, [Problem(None, "not_converged", NOT_CONVERGED)], refused=not editing)
    return _page(editor, view=view, proposal=proposal, example=example)


def _file(asked: PlanRequest, action: str, zone: str) -> Response | None:
    if action == "json":
        body = orjson.dumps(plan_json(asked.written), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
        return download(body, "plan.json", "application/json")
    if action == "csv":
        return download(plan_csv(asked.written), "plan.csv", "text/csv")
    if action == "epanet":
        circuit = open_zone(asked.plan, read_zone(asked.plan, zone))
        return download(epanet_file(circuit, asked.system), "plan.inp", "text/plain")
    return None


def _propose(asked: PlanRequest) -> Proposal:
    check_resizable(asked.plan)
    sizing = resize(asked.plan)
    if sizing.plan is None:
        return Proposal(asked, sizing, None, "")
    return Proposal(asked, sizing, solve_plan(sizing.plan), pack(with_sizes(asked.written, sizing.plan)))


def _page(editor: Editor, problems: Sequence[Problem] = (), *, refused: bool = False, **context: Any) -> Response:
    inline = [problem for problem in problems if refused or problem.code != "required"]
    return page(
        "planner/tool.html" if is_live() else "planner.html",
        422 if refused and not is_live() else 200,
        **{"view": None, "proposal": None, "example": False} | context,
        editor=EditorView(editor, inline),
        card_sections=CARD_SECTIONS,
        head_section=HEAD_SECTION,
        examples=_examples(),
        problems=[(anchor(problem), problem.message) for problem in problems],
        refused=refused,
    )
