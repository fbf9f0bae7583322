"""How an operation of the API is declared, and the helpers with which it reads its request and writes its reply."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import orjson
from flask import Response, abort, request

from app.inputs.errors import Problem
from app.inputs.reading.base import Fields
from app.inputs.reading.json_text import load_object, texts_from_json
from app.inputs.reading.reader import Reader, single_text, unknown_name_problems
from app.report.json_shapes import Schema, Shape


class Body(NamedTuple):
    """The body that is posted to an operation."""

    name: str  # The name of its schema in the OpenAPI description.
    schema: Schema
    example: object
    other_types: Sequence[str] = ()  # The media types that it may have besides JSON.


@dataclass(frozen=True, kw_only=True)
class Operation:
    """One operation of the API. Both its route and its entry in the OpenAPI description come from this."""

    name: str
    summary: str
    path: str  # What follows /api/v1/.
    parameters: Sequence[Schema] = ()
    body: Body | None = None
    answer: Shape[Any] | None  # The shape of its JSON reply, or None if it replies in plain text.
    respond: Callable[[], Response]  # Its view function, which may raise `InputError`.

    @property
    def method(self) -> Literal["GET", "POST"]:
        if self.body is None:
            return "GET"
        return "POST"


def json_response(body: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(body), status, content_type="application/json")


def query_texts(known: Fields) -> tuple[dict[str, str], list[Problem]]:
    """Return the query's texts by name, and a problem for each that is unknown, given twice or too long."""
    texts = {}
    problems = unknown_name_problems(request.args, known)
    for name, sent in request.args.lists():
        if name in known:
            texts[name], repeat_problems = single_text(known[name], sent)
            problems += repeat_problems
    reader = Reader(texts, "us")
    reader.check_lengths(known)
    return texts, problems + reader.problems


def sent_texts(known: Fields) -> tuple[dict[str, str], list[Problem]]:
    """Return the texts and problems of a posted JSON object, or else those of the query."""
    if request.method != "POST":
        return query_texts(known)
    if not request.is_json:
        abort(415)
    texts, problems = texts_from_json(load_object(request.get_data()), known)
    # A post takes no query, so any name in one is unknown.
    return texts, problems + unknown_name_problems(request.args, ())
