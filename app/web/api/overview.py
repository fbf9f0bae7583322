"""Builds the page that describes the API to people, from its operations' declarations."""

import json
from collections.abc import Sequence
from shlex import quote
from typing import NamedTuple

from flask import Response

from app.web.api.openapi import PREFIX
from app.web.core.addresses import address, public_address
from app.web.core.operations import Operation
from app.web.core.rendering import render_page

_MAX_PARAMETERS_NAMED = 3


class _Route(NamedTuple):
    method: str
    path: str
    summary: str
    formats: str  # What it takes and how it answers.


def overview(operations: Sequence[Operation]) -> Response:
    """Return the page. Its examples are the first GET and the first POST."""
    routes = [
        _Route(operation.method, PREFIX + operation.path, operation.summary, _describe_formats(operation))
        for operation in operations
    ]
    link = _example_link(operations)
    return render_page(
        "site/api.html",
        routes=routes,
        link=link,
        get=f"curl {quote(public_address(link))}",
        post=_example_post_command(operations),
    )


def _describe_formats(operation: Operation) -> str:
    inputs = []
    if operation.body and operation.body.other_types:
        inputs.append("a body of JSON, or a spreadsheet")
    elif operation.body:
        inputs.append("a body of JSON")
    if operation.parameters:
        inputs.append(f"a query ({_list_parameters(operation)})")
    reply = "JSON" if operation.answer else "plain text"
    return f"Takes {' and '.join(inputs) or 'nothing'}. Answers in {reply}."


def _list_parameters(operation: Operation) -> str:
    """Return the names of the first few parameters, and how many more there are."""
    names = [parameter["name"] for parameter in operation.parameters]
    text = ", ".join(names[:_MAX_PARAMETERS_NAMED])
    if len(names) > _MAX_PARAMETERS_NAMED:
        text += f" and {len(names) - _MAX_PARAMETERS_NAMED} more"
    return text


def _example_link(operations: Sequence[Operation]) -> str:
    first_get = next(operation for operation in operations if operation.method == "GET")
    query = {parameter["name"]: parameter["example"] for parameter in first_get.parameters if "example" in parameter}
    return address(f"api.{first_get.name}", query)


def _example_post_command(operations: Sequence[Operation]) -> str:
    name, body = next((operation.name, operation.body) for operation in operations if operation.body)
    url = public_address(address(f"api.{name}"))
    return f"curl {quote(url)} -H 'Content-Type: application/json' -d {quote(json.dumps(body.example))}"
