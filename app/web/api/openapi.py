"""The API's description, from its operations' declarations."""

from collections import defaultdict
from collections.abc import Sequence

from app import __version__
from app.report.shapes import Schema, ref
from app.web.core.errors import ERRORS
from app.web.core.operations import Operation

PREFIX = "/api/v1/"
_ABOUT = (
    "Friction loss, velocity and pipe sizing. A bare number is in the unit of the request's `units`; "
    "text may carry any usual unit, such as `0.5 GPH`. Choices also take usual spellings beyond their `enum`. "
    "Unknown names are refused. Clients must put up with new keys and codes in results."
)
_BODY_ERRORS = {"400": "The body is malformed.", "413": "The body is over 1 MiB.", "415": "Wrong content type."}
_TEXT = {"schema": {"type": "string"}}


def _json(schema: Schema, **more: object) -> Schema:
    return {"application/json": {"schema": schema, **more}}


def _entry(name: str, summary: str, answer: Schema, **details: object) -> Schema:
    statuses = {"422": "An input is wrong."} | (_BODY_ERRORS if "requestBody" in details else {})
    errors = {code: {"description": text, "content": _json(ERRORS.reference())} for code, text in statuses.items()}
    errors["414"] = {"description": "The address is over 8,190 bytes. The web server answers this, in HTML."}
    responses = {"200": {"description": summary, "content": answer}, **errors}
    return {"operationId": name, "summary": summary, **details, "responses": responses}


def _describe(operation: Operation) -> Schema:
    details: Schema = {"parameters": list(operation.parameters)} if operation.parameters else {}
    if body := operation.body:
        content = _json(ref(body.name), example=body.example) | dict.fromkeys(body.other_types, _TEXT)
        details["requestBody"] = {"required": True, "content": content}
    answer = _json(operation.answer.reference()) if operation.answer else {"text/plain": _TEXT}
    return _entry(operation.name, operation.summary, answer, **details)


def describe_api(operations: Sequence[Operation], public_root: str) -> Schema:
    paths: dict[str, Schema] = defaultdict(dict)
    for each in operations:
        paths[PREFIX + each.path][each.method.lower()] = _describe(each)
    paths[f"{PREFIX}openapi.json"]["get"] = _entry("openapi", "This description.", _json({"type": "object"}))
    paths["/healthz"]["get"] = _entry("health", "A health probe.", _json({"type": "object"}))
    shapes = [ERRORS, *(part for each in operations if each.answer for part in each.answer.parts())]
    schemas = {each.body.name: each.body.schema for each in operations if each.body}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Pipeloss", "version": __version__, "description": _ABOUT},
        "servers": [{"url": public_root}],
        "paths": dict(paths),
        "components": {"schemas": schemas | {shape.name: shape.schema() for shape in shapes if shape.name}},
    }
