"""Compresses replies. Flask-Compress would skip a 422 page, and compress the same asset for every visitor."""

import gzip
import sys
from collections.abc import Callable, Mapping
from functools import lru_cache
from threading import Lock

import brotli
from flask import Flask, Response, request
from werkzeug.http import parse_accept_header

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

_SMALLEST = 500
_ZSTD, _ZSTD_LOCK = zstd.ZstdCompressor(1), Lock()  # Kept, as one is slow to make.
_Compressors = Mapping[str, Callable[[bytes], bytes]]


def _quick_zstd(data: bytes) -> bytes:
    with _ZSTD_LOCK:
        return _ZSTD.compress(data, _ZSTD.FLUSH_FRAME)


# Each in order of preference. A result is compressed once for one reader, so speed counts for more than bytes.
_QUICK: _Compressors = {
    "zstd": _quick_zstd,
    "br": lambda data: brotli.compress(data, quality=2),
    "gzip": lambda data: gzip.compress(data, 1, mtime=0),
}
_THOROUGH: _Compressors = {
    "br": brotli.compress,
    "zstd": lambda data: zstd.compress(data, 19),
    "gzip": lambda data: gzip.compress(data, 9, mtime=0),
}


@lru_cache(maxsize=64)
def _best(accepted: str, offered: tuple[str, ...]) -> str | None:
    return parse_accept_header(accepted).best_match(offered)


def _accepted(offered: _Compressors) -> str | None:
    return _best(request.headers.get("Accept-Encoding", "")[:200], tuple(offered))


class Precompressed:
    """A body that never changes, compressed once in every encoding."""

    def __init__(self, body: bytes, mimetype: str) -> None:
        self.body, self.mimetype = body, mimetype
        self._encoded = {encoding: compress(body) for encoding, compress in _THOROUGH.items()}

    def response(self, caching: str) -> Response:
        if encoding := _accepted(_THOROUGH):
            headers = {"Cache-Control": caching, "Content-Encoding": encoding}
            return Response(self._encoded[encoding], mimetype=self.mimetype, headers=headers)
        return Response(self.body, mimetype=self.mimetype, headers={"Cache-Control": caching})


def install(app: Flask) -> None:
    @app.after_request
    def compress(response: Response) -> Response:
        """Every reply is text, and none is streamed."""
        headers, body = response.headers, response.get_data()
        headers.add("Vary", "Accept-Encoding")
        if len(body) >= _SMALLEST and "Content-Encoding" not in headers and (encoding := _accepted(_QUICK)):
            response.set_data(_QUICK[encoding](body))
            headers.add("Content-Encoding", encoding)
        return response
