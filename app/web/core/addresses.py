"""Addresses, redirects and downloads."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from urllib.parse import quote_plus

import flask
from flask import Response, current_app, request

_SAFE = re.compile(r"[\w./-]*", re.ASCII)


@lru_cache(maxsize=256)
def _route(prefix: str, endpoint: str, *parts: tuple[str, str]) -> str:
    return flask.url_for(endpoint, **dict(parts))  # type: ignore[arg-type]


def url_for(endpoint: str, **parts: str) -> str:
    """Flask's, remembered for each proxy prefix: a page has twenty addresses, which would be a tenth of its time."""
    return _route(request.script_root, endpoint, *parts.items())


def address(endpoint: str, query: Mapping[str, str] | None = None) -> str:
    """With a query of our own names. Most of its values are plain numbers, and quoting is slow."""
    pairs = (
        f"{name}={text if _SAFE.fullmatch(text) else quote_plus(text, '/')}" for name, text in (query or {}).items()
    )
    return f"{url_for(endpoint)}?{'&'.join(pairs)}" if query else url_for(endpoint)


def public_root() -> str:
    configured: str = current_app.config["SETTINGS"].public_url
    return configured or f"{request.scheme}://{request.host}{request.script_root}"


def public(address: str) -> str:
    """An address of this site with its scheme and host, for use outside it."""
    return public_root() + address.removeprefix(request.script_root)


@dataclass(frozen=True)
class Place:
    """Where a tool is being shown: on its own page, or in the embed. `kept` goes into every post and link there."""

    endpoint: str
    kept: Mapping[str, str] = field(default_factory=dict)
    embedded: bool = False

    def address(self, query: Mapping[str, str] | None = None) -> str:
        return address(self.endpoint, {**(query or {}), **self.kept})


def see_other(address: str) -> Response:
    return Response(status=303, headers={"Location": address})


def download(body: bytes | str, filename: str, mimetype: str) -> Response:
    """`filename` is never a user's text."""
    return Response(body, mimetype=mimetype, headers={"Content-Disposition": f'attachment; filename="{filename}"'})
