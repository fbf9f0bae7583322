"""The API's description. Inputs come from their declarations; results are in `result_schemas`."""

from collections.abc import Iterable
from typing import Any

from app import __version__
from app.inputs import fields as f
from app.inputs import plan
from app.inputs.errors import MAX_FIELD_LENGTH
from app.inputs.kinds import Choice, Field, Number, Size
from app.web.examples import EXAMPLES
from app.web.result_schemas import RESULT_SCHEMAS, Schema, ref, rows

_TEXT = {"type": "string", "maxLength": MAX_FIELD_LENGTH}
_ABOUT = (
    "Friction loss, velocity and pipe sizing. A bare number is in the unit of the request's `units`; "
    "text may carry any usual unit, such as `0.5 GPH`. Choices also take their usual spellings. "
    "Unknown names are refused. Clients must put up with new keys and codes in results."
)
_RUN_EXAMPLE = {"flow": 20, "size": "1", "length": 100}


def _input(field: Field) -> Schema:
    words = [field.label if field.label.endswith("?") else f"{field.label}.", field.hint]
    schema: Schema = {"type": ["string", "number", "null"], "maxLength": MAX_FIELD_LENGTH}
    if isinstance(field, Number):
        spans = dict.fromkeys(field.span(system) for system in ("us", "metric"))
        words.append(f"Range: {', or '.join(spans)}.")
        schema["x-range"] = [field.low, field.high]
        schema["x-units"] = [field.quantity.us.symbol, field.quantity.metric.symbol]
        if field.default is not None:
            words.append(f"Default: {field.default} {field.quantity.us.symbol}".rstrip() + ".")
            schema["x-default"] = field.default
    elif isinstance(field, Choice):
        words.append(f"One of {', '.join(f'`{value}`' for value in field.options)}.")
        schema["x-choices"] = list(field.options)
        if not isinstance(field, Size):
            schema["default"] = field.default
    return schema | {"description": " ".join(filter(None, words))}


def _inputs(fields: Iterable[Field], required: Iterable[str] = (), **others: Schema) -> Schema:
    properties = {field.name: _input(field) for field in fields} | others
    return {
        "type": "object",
        "properties": properties,
        "required": list(required),
        "additionalProperties": False,
    }


def _parameters(fields: Iterable[Field]) -> list[Schema]:
    return [
        {"name": field.name, "in": "query", "schema": _TEXT, "description": _input(field)["description"]}
        | ({"example": str(_RUN_EXAMPLE[field.name])} if field.name in _RUN_EXAMPLE else {})
        for field in fields
    ]


def _operation(name: str, summary: str, answer: Schema, **details: Any) -> Schema:
    statuses = {"422": "An input is wrong."}
    if "requestBody" in details:
        statuses |= {
            "400": "The body is malformed.",
            "413": "The body is over 1 MiB.",
            "415": "Wrong content type.",
        }
    errors = {code: {"description": text, "content": _json(ref("Errors"))} for code, text in statuses.items()}
    errors["414"] = {"description": "The address is over 8,190 bytes. The web server answers this, in HTML."}
    responses = {"200": {"description": summary, "content": answer}, **errors}
    return {"operationId": name, "summary": summary, **details, "responses": responses}


def _json(schema: Schema, **more: Any) -> Schema:
    return {"application/json": {"schema": schema, **more}}


def _plan_schema() -> Schema:
    value = {"type": ["number", "string"]}
    point = rows(value) | {"minItems": 2, "maxItems": 2}
    curve = rows(point) | {"minItems": 2, "maxItems": plan.MAX_CURVE_POINTS}
    supply = _inputs(
        [],
        pressure=_input(f.SUPPLY_PRESSURE),
        curve=curve | {"description": "Points of flow and pressure, in place of `pressure`."},
    )
    return _inputs(
        (field for field in f.PLAN_FIELDS.values() if field is not f.SUPPLY_PRESSURE),
        ["supply", "segments"],
        version={"type": ["integer", "string", "null"], "default": plan.VERSION},
        supply=supply,
        segments=rows(_inputs(f.ROW_FIELDS.values(), ["name", "from", "length"])) | {"maxItems": plan.MAX_SEGMENTS},
    )


def describe_api(public_root: str) -> Schema:
    run = _json(ref("Result"))
    run_body = {"required": True, "content": _json(ref("Inputs"), example=_RUN_EXAMPLE)}
    csv = {"text/csv": {"schema": {"type": "string"}}}
    plan_body = {"required": True, "content": _json(ref("Plan"), example=EXAMPLES["A lawn with zones"]) | csv}
    fallbacks = [
        each | {"description": f"With a CSV file that lacks it. {each['description']}"}
        for each in _parameters(f.PLAN_FIELDS.values())
    ]
    zone = {
        "name": "zone",
        "in": "query",
        "schema": _TEXT,
        "description": "The zone to open; else the first.",
    }

    def takes_plan(name: str, summary: str, answer: Schema, *more: Schema) -> Schema:
        return {"post": _operation(name, summary, answer, requestBody=plan_body, parameters=[*more, *fallbacks])}

    text = {"text/plain": {"schema": {"type": "string"}}}
    units = _parameters([f.UNITS])
    return {
        "openapi": "3.1.0",
        "info": {"title": "Pipeloss", "version": __version__, "description": _ABOUT},
        "servers": [{"url": public_root}],
        "paths": {
            "/api/v1/calculate": {
                "get": _operation("calculate", "One pipe run.", run, parameters=_parameters(f.RUN_FIELDS.values())),
                "post": _operation("calculateJson", "One pipe run.", run, requestBody=run_body),
            },
            "/api/v1/system": takes_plan("solveSystem", "A plan's results.", _json(ref("SystemResult"))),
            "/api/v1/system/size": takes_plan("sizeSystem", "The plan resized.", _json(ref("Resized"))),
            "/api/v1/system/epanet": takes_plan("exportEpanet", "An EPANET input file.", text, zone),
            "/api/v1/pipes": {"get": _operation("pipes", "The catalogue.", _json(ref("Catalogue")), parameters=units)},
            "/api/v1/openapi.json": {"get": _operation("openapi", "This description.", _json({"type": "object"}))},
            "/healthz": {"get": _operation("health", "A health probe.", _json({"type": "object"}))},
        },
        "components": {"schemas": {"Inputs": _inputs(f.RUN_FIELDS.values()), "Plan": _plan_schema(), **RESULT_SCHEMAS}},
    }
