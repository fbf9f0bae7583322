"""The visitor's own address and the site's public one, from the headers of trusted proxies."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

_HEADERS = [f"HTTP_X_FORWARDED_{name}" for name in ("FOR", "PROTO", "HOST", "PORT", "PREFIX")]


def behind_proxies(app: WSGIApplication, trusted: int) -> WSGIApplication:
    """Believe the earliest of each header's last `trusted` values.

    Most proxies append only to X-Forwarded-For, and set or pass on the rest. Given the count, ProxyFix would ignore
    those for having too few values.
    """
    fixed = ProxyFix(app, x_for=1, x_proto=1, x_host=1, x_port=1, x_prefix=1)

    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        for header in _HEADERS:
            if header in environ:
                environ[header] = environ[header].split(",")[-trusted:][0].strip()
        return fixed(environ, start_response)

    return respond
