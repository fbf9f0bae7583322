"""Rescues the rest of a form that was posted with a file which is too large."""

from collections.abc import Iterable
from typing import Any

from flask import Flask, Response, request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import ClientDisconnected, RequestEntityTooLarge
from werkzeug.sansio.multipart import Data, Field, File, MultipartDecoder, Preamble
from werkzeug.wsgi import get_input_stream

from app.inputs.errors import MAX_BYTES, InputError
from app.web.core.cycle import refuse_post
from app.web.core.errors import explain
from app.web.core.tool import Tool
from app.web.core.transport import MAX_FORM_PARTS

# A browser may not show a reply until all of its upload has been taken, so up to this much is read and thrown away.
_MAX_DISCARDED_BYTES = 32 * MAX_BYTES
_READ_SIZE = 64 * 1024


def install(app: Flask, tools: Iterable[Tool[Any]]) -> None:
    """Answer a file that is too large with its tool's own page, so that what the form holds isn't lost."""
    tools_by_name = {tool.name: tool for tool in tools}

    @app.errorhandler(RequestEntityTooLarge)
    def too_large(error: RequestEntityTooLarge) -> Response:
        tool = tools_by_name.get(request.endpoint or "")
        if tool is None or tool.file_too_large is None:
            return explain(error)
        sent = _texts_before_file()
        if sent is None:
            return explain(error)
        response = refuse_post(tool, sent, InputError(tool.file_too_large))
        response.status_code = 413
        return response


def _texts_before_file() -> MultiDict[str, str] | None:
    """Return the texts that come before the file in a post that is over the limit, or None if they can't be had.

    A browser sends a form's controls in the page's order, so a file's box must come after all the others.
    """
    boundary = request.mimetype_params.get("boundary", "")
    if request.mimetype != "multipart/form-data" or not boundary or (request.content_length or 0) <= MAX_BYTES:
        return None
    try:
        return _leading_texts(_start_of_body(), boundary)
    except (ValueError, OSError, ClientDisconnected):
        return None


def _start_of_body() -> bytes:
    """Return about as much of the body as a request may have, and discard the rest."""
    stream = get_input_stream(request.environ)
    start = b""
    received = 0
    while received < _MAX_DISCARDED_BYTES and (chunk := stream.read(_READ_SIZE)):
        if received < MAX_BYTES:
            start += chunk
        received += len(chunk)
    return start


def _leading_texts(body: bytes, boundary: str) -> MultiDict[str, str] | None:
    """Return the texts before the first file in the start of a multipart body, or None if it comes to no file."""
    decoder = MultipartDecoder(boundary.encode())
    decoder.receive_data(body)
    parts: list[tuple[str, bytearray]] = []
    while len(parts) <= MAX_FORM_PARTS:
        match decoder.next_event():
            case Preamble():
                continue
            case Field(name=name):
                parts.append((name or "", bytearray()))
            case Data(data=data):
                parts[-1][1].extend(data)
            case File():
                return MultiDict([(name, text.decode("utf-8", "replace")) for name, text in parts])
            case _:
                break
    return None
