"""How requests arrive and replies leave: the limits on a body, trusted proxies, and compression."""

from collections.abc import Iterable
from io import BytesIO
from typing import IO, Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Request, request
from flask_compress import Compress
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge
from werkzeug.middleware.proxy_fix import ProxyFix

from app.inputs.errors import MAX_BYTES
from app.settings import Settings

MAX_FORM_PARTS = 3000
_FORWARDED_HEADERS = [f"HTTP_X_FORWARDED_{name}" for name in ("FOR", "PROTO", "HOST", "PORT", "PREFIX")]


def install(app: Flask, settings: Settings) -> None:
    app.request_class = _InMemoryRequest
    # The limits are one byte over, as Werkzeug cuts a chunked body off at the limit without saying so.
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_BYTES + 1, MAX_FORM_MEMORY_SIZE=MAX_BYTES + 1, MAX_FORM_PARTS=MAX_FORM_PARTS
    )
    app.before_request(_check_body)

    # A result is compressed once for one reader, so speed counts for more than bytes.
    app.config.update(COMPRESS_ZSTD_LEVEL=1, COMPRESS_LEVEL=1)  # The second is gzip's.
    # Only assets have an ETag, and they answer conditional requests themselves.
    app.config["COMPRESS_EVALUATE_CONDITIONAL_REQUEST"] = False
    Compress(app)

    if settings.trusted_proxies:
        app.wsgi_app = _trust_proxies(app.wsgi_app, settings.trusted_proxies)  # type: ignore[method-assign, assignment]


class _InMemoryRequest(Request):
    """A request that keeps its uploads in memory.

    Werkzeug would spool one of over 500 kB to disk, and the container may have no folder to write to.
    """

    def _get_file_stream(self, *args: Any, **kwargs: Any) -> IO[bytes]:
        """Override the hook that Werkzeug documents for this."""
        return BytesIO()


def _check_body() -> None:
    """Refuse a post whose body is too large, or was cut short.

    A body that was cut short could still be read, but as another: `length=1000` becomes `length=10`.
    """
    if request.method != "POST":
        return
    declared_length = request.content_length or 0
    if declared_length > MAX_BYTES:
        raise RequestEntityTooLarge
    try:
        received_length = len(request.get_data())
    except Exception as error:  # Each server has its own errors for broken chunks.
        raise BadRequest from error
    if received_length > MAX_BYTES:
        raise RequestEntityTooLarge
    if received_length < declared_length:
        raise BadRequest


def _trust_proxies(app: WSGIApplication, proxy_count: int) -> WSGIApplication:
    """Wrap the app so that it takes the visitor's address and the site's public one from the proxies' headers.

    Most proxies append only to X-Forwarded-For, and set or pass on the other headers. If ProxyFix were given the count,
    it would ignore those for having too few values. So each header is first cut down to the earliest of its last
    `proxy_count` values.
    """
    proxy_fix = ProxyFix(app, x_for=1, x_proto=1, x_host=1, x_port=1, x_prefix=1)

    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        for header in _FORWARDED_HEADERS:
            if header in environ:
                trusted_values = environ[header].split(",")[-proxy_count:]
                environ[header] = trusted_values[0].strip()
        return proxy_fix(environ, start_response)

    return respond
