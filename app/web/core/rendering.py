"""What the templates have to hand, and a page as a response."""

import re
from collections.abc import MutableMapping
from functools import lru_cache
from typing import Any

from flask import Flask, Response, render_template, request
from flask.templating import Environment
from jinja2 import StrictUndefined
from markupsafe import Markup, escape

from app import units
from app.report.display import STATUS_WORDS, VERDICT_WORDS, short
from app.web.core.addresses import public

_MIXED_SIZE = re.compile(r"\d-\d/\d(?: in\b)?")
_DEFAULTS = {"embedded": False, "theme": "auto", "accent": "", "refused": False}


def _unbroken(text: str) -> Markup:
    """A line break inside 1-1/4 would leave 1/4 to be read alone."""
    safe = escape(text)
    return Markup(_MIXED_SIZE.sub(lambda size: f'<span class="size">{size[0]}</span>', safe)) if "-" in text else safe


@lru_cache(maxsize=256)
def _rendered(prefix: str, template: str, *context: tuple[str, object]) -> Markup:
    return Markup(render_template(template, **dict(context)))


def _fixed(template: str, **context: object) -> Markup:
    """A part of the page that is the same for everyone, so it is rendered once."""
    return _rendered(request.script_root, template, *context.items())


class _Templates(Environment):
    def make_globals(self, own: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja would chain them, and walk the chain at every import."""
        return super().make_globals(own) if own else self.globals


def install(app: Flask) -> None:
    app.jinja_environment = _Templates
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    templates = app.jinja_env
    templates.globals.update(_DEFAULTS, fixed=_fixed, u=units, words=STATUS_WORDS | VERDICT_WORDS)
    templates.filters.update(unbroken=_unbroken, public=public, short=short)
    for name in templates.list_templates():  # At the start, so that workers share them and no request waits.
        templates.get_template(name)


def page(template: str, status: int = 200, **context: Any) -> Response:
    html = render_template(template, **context).encode("utf-8", "replace")
    return Response(html, status, content_type="text/html; charset=utf-8")
