"""The planner's declaration."""

from collections.abc import Sequence

import orjson
from flask import Blueprint, Response, request

from app.formats.plan.any_file import read_plan_file
from app.formats.plan.csv_file import plan_csv
from app.formats.plan.json_file import plan_json
from app.formats.plan.link import MAX_LINK_LENGTH, pack, unpack
from app.inputs import fields as f
from app.inputs.kinds import Texts
from app.inputs.plan.request import PlanRequest, read_plan
from app.web.calculator.tool import CALCULATOR
from app.web.core.addresses import Place, address, download, public
from app.web.core.cycle import respond
from app.web.core.forms import ToolForm, Typed
from app.web.core.operations import Operation
from app.web.core.tool import Action, Tool
from app.web.planner.api import OPERATIONS
from app.web.planner.carry_over import draft_from_run
from app.web.planner.editor import Editor
from app.web.planner.examples import packed_examples
from app.web.planner.form import SHOWN, PlanControls, PlanForm
from app.web.planner.jobs import PAGE_WORK, exported, resized, solved
from app.web.planner.view import Proposal, SystemView


class Planner(Tool[PlanRequest]):
    name, path = "planner", "/system"
    form, shown = PlanForm, SHOWN
    edits = frozenset({"add", "zone", "copy", "remove"})
    offers = frozenset({"resize"})

    def open(self, typed: Typed, place: Place) -> Editor:
        packed = request.args.get("plan")
        editor = Editor.from_draft(unpack(packed or next(iter(packed_examples().values()))))
        editor.example = {} if packed else {"plan": "example"}
        return editor

    def change(self, typed: Typed, action: Action) -> Editor:
        if "file" in request.files:
            file = request.files["file"]
            return Editor.from_draft(read_plan_file(file.read(), file.mimetype_params.get("charset", "")))
        if action.name == "accept":
            return Editor.from_draft(unpack(action.argument))
        editor = Editor.of(typed)
        index = action.row if action.row in range(len(editor.segments)) else None
        if action.name == "add":
            editor.add(index)
        elif action.name == "zone":
            editor.add_zone()
        elif action.name == "copy" and index is not None:
            editor.copy(index)
        elif action.name == "remove" and index is not None:
            editor.remove(index)
        return editor

    def read(self, typed: Typed) -> PlanRequest:
        return read_plan(Editor.of(typed).draft())

    def link(self, asked: PlanRequest) -> Texts | None:
        query = {"plan": pack(asked.written)}
        return query if len(public(address(self.name, query))) <= MAX_LINK_LENGTH else None

    def idle(self, typed: Typed) -> set[str]:
        rows = enumerate(typed.rows.get(f.SEGMENTS.name, []))
        measured = {f"{f.SEGMENTS.name}-{i}-{f.SIZE.name}" for i, row in rows if row.get(f.DIAMETER.name, "").strip()}
        return super().idle(typed) | measured

    def download(self, asked: PlanRequest, action: Action) -> Response | None:
        if action.name == "json":
            body = orjson.dumps(plan_json(asked.written), option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
            return download(body, "plan.json", "application/json")
        if action.name == "csv":
            return download(plan_csv(asked.written), "plan.csv", "text/csv")
        return exported(asked, action.argument) if action.name == "epanet" else None

    def view(self, asked: PlanRequest, place: Place, action: Action) -> SystemView:
        if action.name != "resize":
            return SystemView(asked, solved(asked, PAGE_WORK), None)
        offer = resized(asked, PAGE_WORK)
        return SystemView(asked, offer.sizing.sent, Proposal(asked, offer))

    def controls(self, form: ToolForm, typed: Typed) -> PlanControls:
        return PlanControls(form, Editor.of(typed))

    def operations(self) -> Sequence[Operation]:
        return OPERATIONS


PLANNER = Planner()
blueprint = Blueprint("plans", __name__)
blueprint.add_app_template_global(packed_examples)


@blueprint.get("/system/start")
def from_run() -> Response:
    """The calculator's run as the first segment of a plan."""

    def start() -> Editor:
        asked = CALCULATOR.request(request.args)
        return Editor.from_draft(draft_from_run(asked, CALCULATOR.calculate(asked.job)))

    return respond(PLANNER, start=start)
