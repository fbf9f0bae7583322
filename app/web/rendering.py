"""The Jinja environment. It is the same for every application, and knows nothing of a request."""

import re
from functools import cache
from typing import Any

from flask import Response, request
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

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

_MIXED_SIZE = re.compile(r"\d-\d/\d(?: in\b)?")
_DEFAULTS = {"embedded": False, "theme": "auto", "accent": ""}


def _unbroken(text: str) -> Markup:
    """A line break inside 1-1/4 would leave 1/4 to be read alone."""
    return Markup(_MIXED_SIZE.sub(lambda size: f'<span class="size">{size[0]}</span>', escape(text)))


templates.filters["unbroken"] = _unbroken


def compile_templates() -> None:
    """At the start, so that workers share them and no request waits."""
    for name in templates.list_templates():
        templates.get_template(name)


@cache
def macros(template: str) -> Any:
    return templates.get_template(template).module


def page(template: str, status: int = 200, **context: Any) -> Response:
    html = templates.get_template(template).render(_DEFAULTS, root=root(), path=request.path, **context)
    return Response(html.encode("utf-8", "replace"), status, content_type="text/html; charset=utf-8")


def is_live() -> bool:
    """Whether the page's script is asking for a fragment as the user types."""
    return request.method == "POST" and "X-Live" in request.headers
