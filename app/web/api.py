"""The JSON API."""

from collections.abc import Iterable, Mapping
from typing import Any

import orjson
from flask import Blueprint, Response, abort, request

from app.formats.epanet import epanet_file
from app.formats.plan_csv import read_plan_csv
from app.formats.plan_json import plan_json, read_plan_json
from app.formats.spreadsheet import decode
from app.hydraulics.tree import NotConvergedError
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem
from app.inputs.json_text import MalformedError, load_object, texts_of
from app.inputs.kinds import Field
from app.inputs.plan import PlanRequest, check_resizable, read_plan, read_zone, with_sizes
from app.inputs.reader import Reader, collect, unknown_names
from app.inputs.run import read_run
from app.report.catalog_json import catalog_json
from app.report.run_json import run_json
from app.report.system_json import system_json
from app.report.system_words import NOT_CONVERGED
from app.service.calculator import calculate
from app.service.plan import open_zone
from app.service.resize import resize
from app.service.system import solve_plan
from app.web.addresses import download, public_root
from app.web.openapi import describe_api

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")


def _json(body: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(body), status, content_type="application/json")


def problems_response(problems: Iterable[Problem], status: int) -> Response:
    rows = [{key: value for key, value in each._asdict().items() if key != "row" or value} for each in problems]
    return _json({"errors": rows}, status)


@blueprint.errorhandler(InputError)
def refuse(error: InputError) -> Response:
    return problems_response(error.problems, 400 if isinstance(error, MalformedError) else 422)


@blueprint.errorhandler(NotConvergedError)
def give_up(_: NotConvergedError) -> Response:
    return problems_response([Problem(None, "not_converged", NOT_CONVERGED)], 422)


def _query(known: Mapping[str, Field]) -> tuple[dict[str, str], list[Problem]]:
    texts, problems = collect(request.args.items(multi=True), known)
    reader = Reader(texts, "us")
    reader.check_lengths(known)
    return texts, unknown_names(texts, known) + problems + reader.problems


@blueprint.route("/calculate", methods=["GET", "POST"])
def calculate_run() -> Response:
    if request.method == "POST":
        if not request.is_json:
            abort(415)
        texts, problems = texts_of(load_object(request.get_data()), f.RUN_FIELDS)
        problems += _query({})[1]
    else:
        texts, problems = _query(f.RUN_FIELDS)
    asked = read_run(texts, problems)
    return _json(run_json(asked, calculate(asked.run)))


def _posted_plan(*extra: Field) -> PlanRequest:
    is_csv = request.mimetype in ("text/csv", "text/tab-separated-values")
    if not (is_csv or request.is_json):
        abort(415)
    texts, problems = _query(f.by_name(*extra) | (f.PLAN_FIELDS if is_csv else {}))
    if is_csv:
        draft = read_plan_csv(decode(request.get_data()), {n: text for n, text in texts.items() if n in f.PLAN_FIELDS})
    else:
        draft = read_plan_json(request.get_data())
    draft.problems += problems
    return read_plan(draft)


@blueprint.post("/system")
def solve_system() -> Response:
    asked = _posted_plan()
    return _json(system_json(asked, solve_plan(asked.plan)))


@blueprint.post("/system/size")
def size_system() -> Response:
    asked = _posted_plan()
    check_resizable(asked.plan)
    sizing = resize(asked.plan)
    if sizing.plan is None:
        asked = asked._replace(notes=asked.notes + sizing.obstacles)
        return _json({"plan": None, "result": system_json(asked, solve_plan(asked.plan))})
    resized = plan_json(with_sizes(asked.written, sizing.plan))
    return _json({"plan": resized, "result": system_json(asked, solve_plan(sizing.plan))})


@blueprint.post("/system/epanet")
def export_epanet() -> Response:
    asked = _posted_plan(f.ZONE)
    circuit = open_zone(asked.plan, read_zone(asked.plan, request.args.get(f.ZONE.name, "")))
    return download(epanet_file(circuit, asked.system), "plan.inp", "text/plain")


@blueprint.get("/pipes")
def pipes() -> Response:
    texts, problems = _query(f.by_name(f.UNITS))
    reader = Reader(texts)
    if problems or reader.problems:
        raise InputError(*problems, *reader.problems)
    return _json(catalog_json(reader.system))


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return _json(describe_api(public_root()))
