"""A file's bytes as text."""

import codecs
import re
from encodings import normalize_encoding
from encodings.aliases import aliases

from app.formats.faults import FileFault
from app.inputs.errors import MalformedError, quoted

_USUAL = ("utf-8", "cp1252")
# Python has codecs that are no charset, such as zlib and punycode.
_CHARSET = re.compile(r"utf_(?:8|16|32).*|ascii|latin_1|(?:iso8859|cp|mac|koi8|shift_jis|euc|gb|big5).*")
_CHARSETS = {name for name in (*aliases.values(), "koi8_u", "cp874") if _CHARSET.fullmatch(name)}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, charset: str = "") -> str:
    """By its byte-order mark, else its declared charset, else as UTF-16, UTF-8 or Windows-1252."""
    for encoding in _encodings(data, charset):
        try:
            return data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
    raise MalformedError(FileFault.NOT_TEXT())


def _encodings(data: bytes, charset: str) -> tuple[str, ...]:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return (encoding,)
    label = normalize_encoding(charset[:40].lower())
    declared = aliases.get(label, label)
    if b"\0" in data[:40]:
        guess = "utf-16-be" if data.index(b"\0") % 2 == 0 else "utf-16-le"
        return (declared if declared in ("utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be") else guess,)
    if not charset or data.isascii() or data.startswith(codecs.BOM_UTF8):
        return _USUAL
    if declared not in _CHARSETS:
        raise MalformedError(FileFault.UNKNOWN_CHARSET(charset=quoted(charset)))
    # Clients put these labels on anything, unasked.
    if declared in ("ascii", "latin_1") or declared.startswith("utf"):
        return (*_USUAL, "latin_1") if declared == "latin_1" else _USUAL
    return (declared, "utf-8")
