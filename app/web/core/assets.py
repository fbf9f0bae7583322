"""Style sheets and scripts: joined, minified and compressed at the start, and served under fingerprinted names."""

from functools import cache
from hashlib import sha256

from flask import Flask, Response, abort, url_for
from rcssmin import cssmin
from rjsmin import jsmin

from app.web.core.compression import Precompressed
from app.web.core.folders import STATIC

FOR_A_YEAR = "public, max-age=31536000, immutable"

_BUNDLES = {
    "site.css": (
        "base.css",
        "form.css",
        "result.css",
        "live.css",
        "drawings.css",
        "pages.css",
        "tools/*.css",
        "print.css",
    ),
    "dark.css": ("dark.css",),
    "site.js": ("live.js", "keep.js", "page.js", "tools/*.js"),
    "frame.js": ("frame.js",),
    "embed.js": ("embed.js",),
    "icon.svg": ("icon.svg",),
}
_KINDS = {"css": ("text/css", cssmin), "js": ("text/javascript", jsmin), "svg": ("image/svg+xml", str)}


@cache
def bundle(name: str, generated: str = "") -> Precompressed:
    paths = [path for pattern in _BUNDLES[name] for path in sorted(STATIC.glob(pattern))]
    mimetype, minify = _KINDS[name.partition(".")[2]]
    text = "".join(path.read_text(encoding="utf-8") for path in paths) + generated
    return Precompressed(minify(text).encode(), mimetype)


def install(app: Flask, generated_css: str) -> None:
    bundles = {name: bundle(name, generated_css if name == "site.css" else "") for name in _BUNDLES}
    prints = {name: sha256(each.body).hexdigest()[:10] for name, each in bundles.items()}

    @app.get("/static/<stem>.<fingerprint>.<extension>")
    def asset(stem: str, fingerprint: str, extension: str) -> Response:
        name = f"{stem}.{extension}"
        if name not in bundles:
            abort(404)
        # During an upgrade, a page from one release may ask another for its assets: serve them, but not to keep.
        return bundles[name].response(FOR_A_YEAR if fingerprint == prints[name] else "no-store")

    @app.get("/embed.js")
    def host_script() -> Response:
        return bundles["embed.js"].response("public, max-age=86400")

    @app.template_global()
    def asset_url(name: str) -> str:
        stem, _, extension = name.partition(".")
        return url_for("asset", stem=stem, fingerprint=prints[name], extension=extension)
