"""Addresses that work under a path prefix."""

import re
from collections.abc import Mapping
from urllib.parse import quote, quote_plus

from flask import Response, current_app, request

_SAFE = re.compile(r"[\w./-]*", re.ASCII)


def root() -> str:
    """What goes before every path of this site: empty, or the proxy's prefix."""
    prefix = request.script_root
    return prefix and "/" + quote(prefix.lstrip("/"))


def public_root() -> str:
    """The same with scheme and host, for addresses that leave the site."""
    configured: str = current_app.config["SETTINGS"].public_url
    return configured or f"{request.scheme}://{request.host}{root()}"


def query(values: Mapping[str, str]) -> str:
    """The names are our own. Most values are plain numbers, and quoting is slow."""
    return "&".join(
        f"{name}={text if _SAFE.fullmatch(text) else quote_plus(text, '/')}" for name, text in values.items()
    )


def see_other(address: str) -> Response:
    return Response(status=303, headers={"Location": address})


def download(body: bytes | str, filename: str, mimetype: str) -> Response:
    """`filename` is never a user's text."""
    return Response(body, mimetype=mimetype, headers={"Content-Disposition": f'attachment; filename="{filename}"'})
