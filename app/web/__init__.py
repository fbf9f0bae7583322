"""The Flask application."""

from io import BytesIO
from typing import IO, Any

from flask import Flask, Request
from flask_compress import Compress
from werkzeug.middleware.proxy_fix import ProxyFix

from app.settings import Settings, load_settings
from app.web import api, assets, calculator, charts, embed, errors, headers, pages, planner, rendering


class _InMemoryRequest(Request):
    """Werkzeug would spool a large upload to disk, and the container may have none to write to."""

    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        return BytesIO()


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or load_settings()
    app = Flask("app", static_folder=None, template_folder=None)
    app.request_class = _InMemoryRequest
    app.config.update(
        SETTINGS=settings,
        # There is no cookie or state for a forged post to abuse, and a token fails in a cross-site frame.
        WTF_CSRF_ENABLED=False,
        WTF_I18N_ENABLED=False,
        COMPRESS_MIMETYPES=[
            *("text/html", "text/css", "text/csv", "text/plain", "text/javascript"),
            *("application/json", "image/svg+xml"),
        ],
        # A result is compressed once for one reader, so speed counts for more than the last few bytes.
        COMPRESS_LEVEL=3,
        COMPRESS_BR_LEVEL=2,
        COMPRESS_ZSTD_LEVEL=1,
        COMPRESS_EVALUATE_CONDITIONAL_REQUEST=False,
    )
    Compress(app)
    headers.install(app, settings)
    errors.install(app)
    for part in (calculator, embed, planner, charts, pages, api, assets):
        app.register_blueprint(part.blueprint)
    rendering.compile_templates()
    if trusted := settings.trusted_proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, trusted, trusted, trusted, trusted, trusted)  # type: ignore[method-assign]
    return app
