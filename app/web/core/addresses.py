"""Addresses, redirects and downloads."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from unicodedata import category, combining, normalize
from urllib.parse import quote, quote_plus

from flask import Response, current_app, request, url_for

_SAFE = re.compile(r"[\w./-]*", re.ASCII)
_LONGEST_NAME = 60  # Characters of up to four bytes, where file systems allow 255 bytes.


@lru_cache(maxsize=64)
def _route(prefix: str, endpoint: str) -> str:
    """Remembered for each proxy prefix, as a result has several links."""
    return url_for(endpoint)


def query_string(query: Mapping[str, str]) -> str:
    """Of our own names. Most of the values are plain numbers, and quoting is slow."""
    return "&".join([f"{name}={x if _SAFE.fullmatch(x) else quote_plus(x, '/')}" for name, x in query.items()])


def address(endpoint: str, query: Mapping[str, str] | None = None) -> str:
    route = _route(request.script_root, endpoint)
    return f"{route}?{query_string(query)}" if query else route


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
    """`filename` may hold a user's text: only its letters, digits and hyphens, and its extension, are kept."""
    stem, _, extension = normalize("NFC", filename).rpartition(".")
    words = "".join(each if category(each)[0] in "LMN" else " " for each in stem).split()
    name = f"{'-'.join(words)[:_LONGEST_NAME]}.{extension}"
    # Older clients take the ASCII name, and the rest the encoded one (RFC 6266).
    plain = re.sub(r"[^A-Za-z0-9.-]", "_", "".join(each for each in normalize("NFD", name) if not combining(each)))
    header = f'attachment; filename="{plain}"' + ("" if plain == name else f"; filename*=UTF-8''{quote(name)}")
    return Response(body, mimetype=mimetype, headers={"Content-Disposition": header})
