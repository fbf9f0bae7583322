"""Packs bytes into short text for a link or a hidden input: zlib, then URL-safe Base64 without its padding."""

import zlib
from base64 import b64decode, urlsafe_b64encode

from app.formats.faults import FileFault
from app.inputs.errors import MAX_BYTES, InputError, Problem

# Data of this many bytes is too long for a link anyway, so it is compressed for speed rather than for size.
_LARGE_DATA = 20_000
_FAST_LEVEL = 3


class TooLargeError(ValueError):
    """The text unpacks to more bytes than were allowed."""


def compress_to_text(data: bytes) -> str:
    """Return the data compressed, as text that is safe in a URL."""
    level = zlib.Z_BEST_COMPRESSION if len(data) < _LARGE_DATA else _FAST_LEVEL
    return urlsafe_b64encode(zlib.compress(data, level)).decode().rstrip("=")


def decompress_text(text: str, limit: int) -> bytes:
    """Return the bytes that were packed into this text.

    Raises `TooLargeError` if there are more than `limit` of them, and `ValueError` if the text is damaged or cut short.
    """
    compressed = b64decode(text.strip() + "==", altchars=b"-_")
    decompressor = zlib.decompressobj()
    try:
        data = decompressor.decompress(compressed, limit + 1)
    except zlib.error as error:
        raise ValueError(error) from None
    if len(data) > limit:
        raise TooLargeError
    if not decompressor.eof:
        raise ValueError("It is cut short.")
    return data


def unpack_link(packed: str, name: str, label: str) -> bytes:
    """Return the bytes in a link's parameter of this name. Raise `InputError` if it is damaged or too large."""
    try:
        return decompress_text(packed, MAX_BYTES)
    except TooLargeError:
        raise InputError(Problem.from_cause(FileFault.LINK_TOO_LARGE(), name, label)) from None
    except ValueError:
        raise InputError(Problem.from_cause(FileFault.DAMAGED_LINK(), name, label)) from None
