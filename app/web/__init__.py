"""The Flask application."""

from flask import Flask
from flask_compress import Compress
from werkzeug.middleware.proxy_fix import ProxyFix

from app.settings import Settings, load_settings
from app.web import api, assets, calculator, charts, embed, errors, headers, pages, planner, rendering


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or load_settings()
    app = Flask("app", static_folder=None, template_folder=None)
    app.config.update(
        SETTINGS=settings,
        # There is no cookie or state for a forged post to abuse, and a token fails in a cross-site frame.
        WTF_CSRF_ENABLED=False,
        WTF_I18N_ENABLED=False,
        COMPRESS_MIMETYPES=[
            *("text/html", "text/css", "text/csv", "text/plain", "text/javascript"),
            *("application/json", "image/svg+xml"),
        ],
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
