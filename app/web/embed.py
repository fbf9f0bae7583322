"""The calculator for an iframe, its accent colour, and the snippet builder."""

from flask import Blueprint, Response, abort, request

from app.inputs import fields as f
from app.inputs.parts import read_schedule
from app.inputs.reader import Reader
from app.web import calculator
from app.web.addresses import public_root, query, root, see_other
from app.web.assets import FOR_A_YEAR
from app.web.controls import Controls, follow_material, pipe_fields
from app.web.forms import DeclaredForm
from app.web.rendering import is_live, page
from app.web.theme import ACCENT, THEME, accent_css

blueprint = Blueprint("embed", __name__)
_SETUP = DeclaredForm(f.by_name(f.UNITS, f.MATERIAL, f.SCHEDULE, f.SIZE, THEME, ACCENT))


@blueprint.route("/embed", methods=["GET", "POST"])
def framed() -> Response:
    look = Reader(request.values, "us")
    theme, accent = look.get(THEME) or THEME.default, look.get(ACCENT) or ""
    problems = [problem._replace(field=None) for problem in look.problems]
    return calculator.respond(lambda _: True, look.written, problems, embedded=True, theme=theme, accent=accent)


@blueprint.get("/static/accent/<accent>.css")
def accent_sheet(accent: str) -> Response:
    digits = Reader({ACCENT.name: accent}, "us").get(ACCENT) or abort(404)
    return Response(accent_css(digits), mimetype="text/css", headers={"Cache-Control": FOR_A_YEAR})


@blueprint.route("/embed/setup", methods=["GET", "POST"])
def setup() -> Response:
    typed, problems = _SETUP.submitted()
    typed = typed or {f.SIZE.name: "1", THEME.name: "light"}
    if request.method == "POST":
        typed = follow_material(typed)
    reader = Reader(typed)
    if schedule := read_schedule(reader):
        reader.get(f.SIZE_OF[schedule])
    reader.get(THEME)
    reader.get(ACCENT)
    problems += reader.problems
    live, chosen = is_live(), query(reader.written)
    link = f"{root()}{request.path}?{chosen}"
    if request.method == "POST" and not live and not problems:
        return see_other(link)
    refused = bool(problems) and not live
    return page(
        "setup/tool.html" if live else "setup.html",
        422 if refused else 200,
        form=Controls({**_SETUP.fields, **pipe_fields(typed)}, typed, reader.system, problems),
        problems=[(problem.field, problem.message) for problem in problems],
        refused=refused,
        link=link,
        chosen=chosen,
        public_root=public_root(),
    )
