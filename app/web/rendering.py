"""The Jinja environment. It is the same for every application, and knows nothing of a request."""

from typing import Any

from flask import Response, request
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app import units
from app.report.display import STATUS_WORDS, VERDICT_WORDS
from app.web import assets
from app.web.addresses import root
from app.web.folders import TEMPLATES

templates = Environment(
    loader=FileSystemLoader(TEMPLATES),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
templates.globals.update(assets=assets.PATHS, u=units, words=STATUS_WORDS | VERDICT_WORDS)

_DEFAULTS = {"embedded": False, "theme": "auto", "accent": ""}


def compile_templates() -> None:
    """At the start, so that workers share them and no request waits."""
    for name in templates.list_templates():
        templates.get_template(name)


def page(template: str, status: int = 200, **context: Any) -> Response:
    html = templates.get_template(template).render(_DEFAULTS, root=root(), path=request.path, **context)
    return Response(html.encode("utf-8", "replace"), status, content_type="text/html; charset=utf-8")


def is_live() -> bool:
    """Whether the page's script is asking for a fragment as the user types."""
    return request.method == "POST" and "X-Live" in request.headers
