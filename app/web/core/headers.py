"""Security, cache and cross-origin headers."""

from flask import Flask, Response, request

from app.settings import Settings

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'"
)
_EVERYWHERE = [
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "strict-origin-when-cross-origin"),
    ("Permissions-Policy", "camera=(), microphone=(), geolocation=()"),
]
_PAGE = [
    *_EVERYWHERE,
    ("Content-Security-Policy", f"{_POLICY}; frame-ancestors 'self'"),
    ("X-Frame-Options", "SAMEORIGIN"),
]
_API = [*_PAGE, ("Access-Control-Allow-Origin", "*")]
_PREFLIGHT = [
    ("Access-Control-Allow-Methods", "GET, POST"),
    ("Access-Control-Allow-Headers", "Content-Type"),
    ("Access-Control-Max-Age", "86400"),
]


def install(app: Flask, settings: Settings) -> None:
    framing = f"; frame-ancestors {settings.frame_ancestors}" if settings.frame_ancestors else ""
    embedded = [*_EVERYWHERE, ("Content-Security-Policy", _POLICY + framing)]

    @app.after_request
    def add_headers(response: Response) -> Response:
        path, method, headers = request.path, request.method, response.headers
        if "Cache-Control" not in headers:
            fresh = method in ("GET", "HEAD") and response.status_code == 200
            # Back needs the browser's own copy of a page that came from a post, and no-store would forbid that.
            headers.add("Cache-Control", "public, max-age=300" if fresh else "private, no-cache")
        if path.startswith("/api/"):
            headers.extend(_API + _PREFLIGHT if method == "OPTIONS" else _API)
        else:
            headers.extend(embedded if path == "/embed" else _PAGE)
        if request.scheme == "https":
            headers.add("Strict-Transport-Security", "max-age=31536000")
        return response
