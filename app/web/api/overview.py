"""The API's page for people, from its operations' declarations."""

import json
from collections.abc import Sequence
from shlex import quote

from flask import Response

from app.web.api.openapi import PREFIX
from app.web.core.addresses import address, public
from app.web.core.operations import Operation
from app.web.core.rendering import page


def _takes(operation: Operation) -> str:
    parts = []
    if body := operation.body:
        parts.append("a body of JSON" + (", or a spreadsheet" if body.other_types else ""))
    if names := [each["name"] for each in operation.parameters]:
        more = f" and {len(names) - 3} more" if len(names) > 3 else ""
        parts.append(f"a query ({', '.join(names[:3])}{more})")
    return f"Takes {' and '.join(parts) or 'nothing'}. Answers in {'JSON' if operation.answer else 'plain text'}."


def _example_link(operation: Operation) -> str:
    query = {each["name"]: each["example"] for each in operation.parameters if "example" in each}
    return address(f"api.{operation.name}", query)


def overview(operations: Sequence[Operation]) -> Response:
    """Its examples are the first GET and the first POST."""
    link = next(_example_link(each) for each in operations if not each.body)
    target, body = next((address(f"api.{each.name}"), each.body) for each in operations if each.body)
    return page(
        "site/api.html",
        routes=[(each.method, PREFIX + each.path, each.summary, _takes(each)) for each in operations],
        link=link,
        get=f"curl {quote(public(link))}",
        post=f"curl {quote(public(target))} -H 'Content-Type: application/json' -d {quote(json.dumps(body.example))}",
    )
