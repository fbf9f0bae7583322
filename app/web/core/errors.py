"""The checks on a request's body, and errors: in the site's look for pages, as JSON for the API."""

from collections.abc import Iterable

from flask import Flask, Response, request
from werkzeug.exceptions import BadRequest, HTTPException, RequestEntityTooLarge

from app.formats.faults import FileFault
from app.inputs.errors import MAX_BYTES, Problem
from app.inputs.faults import Fault
from app.report.display import DISPLAYS
from app.report.shapes import Shape, open_code, rows, text, text_or_null, value
from app.web.core.operations import json_response
from app.web.core.rendering import page
from app.web.core.slashes import without_slash

_EXPLANATIONS = {
    400: ("bad_request", "We couldn't read that request", "It was malformed or cut short. Please try again."),
    404: ("not_found", "There is no such page", "Check the address for a slip."),
    405: ("method_not_allowed", "That can't be done here", "This address doesn't take that kind of request."),
    413: ("too_large", "That is too much to send", "A request or a plan file can be at most 1 MiB."),
    415: (
        "unsupported_type",
        "We can't read that format",
        "Send application/json, or a plan as text/csv or an .xlsx workbook.",
    ),
    500: ("server_error", "Something went wrong", "The fault is ours, and no result was worked out."),
}
_CODES = [fault.code for fault in (*Fault, *FileFault)] + [each for each, _, _ in _EXPLANATIONS.values()]
_ERROR = Shape[Problem](
    {
        "field": text_or_null(lambda p: p.field, "The input at fault, if one is."),
        "code": open_code(lambda p: p.code, "The kind of fault.", lambda: _CODES),
        "message": text(lambda p: p.message, "The cause and what to type."),
        "row": value(lambda p: p.row, "integer", "The plan's segment at fault, counted from 1."),
    },
    optional=frozenset({"row"}),
)
ERRORS = Shape[Iterable[Problem]]({"errors": rows(lambda problems: problems, _ERROR)}, "Errors")


def problems_response(problems: Iterable[Problem], status: int) -> Response:
    return json_response(ERRORS.write(problems, DISPLAYS["us"]), status)


def _read_whole_body() -> None:
    """A body cut short can still be read, as another: `length=1000` becomes `length=10`."""
    if request.method != "POST":
        return
    promised = request.content_length or 0
    if promised > MAX_BYTES:
        raise RequestEntityTooLarge
    try:
        received = len(request.get_data())
    except Exception as error:  # Each server has its own errors for broken chunks.
        raise BadRequest from error
    if received > MAX_BYTES:
        raise RequestEntityTooLarge
    if received < promised:
        raise BadRequest


def install(app: Flask) -> None:
    # One byte over, as Werkzeug cuts a chunked body off at the limit without saying so.
    app.config.update(MAX_CONTENT_LENGTH=MAX_BYTES + 1, MAX_FORM_MEMORY_SIZE=MAX_BYTES + 1, MAX_FORM_PARTS=3000)

    app.before_request(_read_whole_body)

    @app.errorhandler(HTTPException)
    def explain(error: HTTPException) -> Response:
        status = error.code or 500
        if status == 404 and (redirect := without_slash()):
            return redirect
        kind, title, message = _EXPLANATIONS.get(status, _EXPLANATIONS[400])
        if request.path.startswith("/api/"):
            response = problems_response([Problem(None, kind, message)], status)
        else:
            response = page("site/error.html", status, title=title, message=message, embedded=request.path == "/embed")
        response.headers.extend(header for header in error.get_headers() if header[0] == "Allow")
        return response
