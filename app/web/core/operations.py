"""An operation of the API: one declaration, from which come both its route and its entry in the description."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import orjson
from flask import Response, abort, request

from app.inputs.errors import Problem
from app.inputs.kinds import Fields
from app.inputs.parsing.json_text import load_object, texts_of
from app.inputs.reader import Reader, one_text, unknown_names
from app.report.shapes import Schema, Shape


class Body(NamedTuple):
    """What is posted. `name` is its component in the description."""

    name: str
    schema: Schema
    example: object
    other_types: Sequence[str] = ()  # Besides JSON.


@dataclass(frozen=True, kw_only=True)
class Operation:
    name: str
    summary: str
    path: str  # Under /api/v1/.
    parameters: Sequence[Schema] = ()
    body: Body | None = None
    answer: Shape[Any] | None  # None is plain text.
    respond: Callable[[], Response]  # It may raise `InputError`.

    @property
    def method(self) -> Literal["GET", "POST"]:
        return "POST" if self.body else "GET"


def json_response(body: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(body), status, content_type="application/json")


def query_texts(known: Fields) -> tuple[dict[str, str], list[Problem]]:
    """The API refuses names that it doesn't know."""
    texts, problems = {}, unknown_names(request.args, known)
    for name, sent in request.args.lists():
        if name in known:
            texts[name], repeated = one_text(known[name], sent)
            problems += repeated
    reader = Reader(texts, "us")
    reader.check_lengths(known)
    return texts, problems + reader.problems


def sent_texts(known: Fields) -> tuple[dict[str, str], Iterable[Problem]]:
    """From a posted JSON object, or else from the query."""
    if request.method != "POST":
        return query_texts(known)
    if not request.is_json:
        abort(415)
    texts, problems = texts_of(load_object(request.get_data()), known)
    return texts, problems + query_texts({})[1]
