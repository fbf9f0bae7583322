"""Bytes as short text: compressed with zlib, in URL-safe Base64 without padding."""

import zlib
from base64 import b64decode, urlsafe_b64encode


class TooLargeError(ValueError):
    """It unpacks to more than was allowed."""


def squeezed(data: bytes) -> str:
    return urlsafe_b64encode(zlib.compress(data, 9 if len(data) < 20_000 else 3)).decode().rstrip("=")


def unsqueezed(text: str, limit: int) -> bytes:
    """Raises `ValueError` where it is damaged or cut short."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(b64decode(text.strip() + "==", altchars=b"-_"), limit + 1)
    except zlib.error as error:
        raise ValueError(error) from None
    if len(data) > limit:
        raise TooLargeError
    if not unpacker.eof:
        raise ValueError("It is cut short.")
    return data
