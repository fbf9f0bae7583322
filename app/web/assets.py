"""Style sheets and scripts, joined into bundles and served from memory under fingerprinted names."""

import re
from hashlib import sha256

from flask import Blueprint, Response, abort

from app.web.folders import STATIC

blueprint = Blueprint("assets", __name__)

_BUNDLES = {
    "site.css": (
        "base.css",
        "form.css",
        "result.css",
        "drawings.css",
        "planner.css",
        "pages.css",
        "print.css",
    ),
    "dark.css": ("dark.css",),
    "site.js": ("live.js", "page.js"),
    "frame.js": ("frame.js",),
    "icon.svg": ("icon.svg",),
}
_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
FOR_A_YEAR = "public, max-age=31536000, immutable"


def _source(name: str) -> bytes:
    """Without comment lines and indents."""
    text = (STATIC / name).read_text(encoding="utf-8")
    return re.sub(r"^\s*(?:/\*.*\*/|//.*)?\s*", "", text, flags=re.MULTILINE).encode()


_BODIES = {name: b"".join(map(_source, files)) for name, files in _BUNDLES.items()}
_PRINTS = {name: sha256(body).hexdigest()[:10] for name, body in _BODIES.items()}
PATHS = {name: "/static/" + name.replace(".", f".{fingerprint}.") for name, fingerprint in _PRINTS.items()}
_HOST_SCRIPT = _source("embed.js")


@blueprint.get("/static/<stem>.<fingerprint>.<extension>")
def asset(stem: str, fingerprint: str, extension: str) -> Response:
    name = f"{stem}.{extension}"
    if name not in _BODIES:
        abort(404)
    # During an upgrade, a page from one release may ask another for its assets: serve them, but not to keep.
    caching = FOR_A_YEAR if fingerprint == _PRINTS[name] else "no-store"
    return Response(_BODIES[name], mimetype=_TYPES[extension], headers={"Cache-Control": caching})


@blueprint.get("/embed.js")
def host_script() -> Response:
    return Response(_HOST_SCRIPT, mimetype=_TYPES["js"], headers={"Cache-Control": "public, max-age=86400"})
