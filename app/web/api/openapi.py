"""Builds the API's OpenAPI description from its operations' declarations."""

from collections import defaultdict
from collections.abc import Sequence

from app import __version__
from app.report.json_shapes import Schema, schema_ref
from app.web.core.errors import ERRORS
from app.web.core.operations import Body, Operation

PREFIX = "/api/v1/"
_ABOUT = (
    "Friction loss, velocity and pipe sizing. A bare number is in the unit of the request's `units`; "
    "text may carry any usual unit, such as `0.5 GPH`. Choices also take usual spellings beyond their `enum`. "
    "Unknown names are refused. Clients must put up with new keys and codes in results."
)
_BODY_ERRORS = {"400": "The body is malformed.", "413": "The body is over 1 MiB.", "415": "Wrong content type."}
_TEXT_MEDIA = {"schema": {"type": "string"}}


def describe_api(operations: Sequence[Operation], public_root: str) -> Schema:
    """Return the whole OpenAPI document, for a site at the address `public_root`."""
    paths: dict[str, Schema] = defaultdict(dict)
    for operation in operations:
        paths[PREFIX + operation.path][operation.method.lower()] = _describe_operation(operation)
    any_object = _json_content({"type": "object"})
    paths[f"{PREFIX}openapi.json"]["get"] = _operation_object("openapi", "This description.", {}, any_object)
    paths["/healthz"]["get"] = _operation_object("health", "A health probe.", {}, any_object)
    return {
        "openapi": "3.1.0",
        "info": {"title": "Pipeloss", "version": __version__, "description": _ABOUT},
        "servers": [{"url": public_root}],
        "paths": dict(paths),
        "components": {"schemas": _named_schemas(operations)},
    }


def _describe_operation(operation: Operation) -> Schema:
    inputs: Schema = {}
    if operation.parameters:
        inputs["parameters"] = list(operation.parameters)
    if operation.body:
        inputs["requestBody"] = _request_body(operation.body)
    reply_content: Schema = {"text/plain": _TEXT_MEDIA}
    if operation.answer:
        reply_content = _json_content(operation.answer.reference())
    return _operation_object(operation.name, operation.summary, inputs, reply_content)


def _request_body(body: Body) -> Schema:
    content = _json_content(schema_ref(body.name), example=body.example)
    for media_type in body.other_types:
        content[media_type] = _TEXT_MEDIA
    return {"required": True, "content": content}


def _operation_object(name: str, summary: str, inputs: Schema, reply_content: Schema) -> Schema:
    """Return an OpenAPI operation with its error replies. `inputs` has its `parameters` and `requestBody`, if any."""
    errors = {"422": "An input is wrong."}
    if "requestBody" in inputs:
        errors |= _BODY_ERRORS
    responses = {"200": {"description": summary, "content": reply_content}}
    for status, description in errors.items():
        responses[status] = {"description": description, "content": _json_content(ERRORS.reference())}
    responses["414"] = {"description": "The address is over 8,190 bytes. The web server answers this, in HTML."}
    return {"operationId": name, "summary": summary, **inputs, "responses": responses}


def _json_content(schema: Schema, **other_keys: object) -> Schema:
    return {"application/json": {"schema": schema, **other_keys}}


def _named_schemas(operations: Sequence[Operation]) -> dict[str, Schema]:
    """Return the schemas that the operations refer to by name: first those of the bodies, then those of the replies."""
    schemas = {}
    reply_shapes = [ERRORS]
    for operation in operations:
        if operation.body:
            schemas[operation.body.name] = operation.body.schema
        if operation.answer:
            reply_shapes += operation.answer.all_shapes()
    for shape in reply_shapes:
        if shape.name:
            schemas[shape.name] = shape.schema()
    return schemas
