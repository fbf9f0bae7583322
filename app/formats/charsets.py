"""Turns a file's bytes into text."""

from charset_normalizer import from_bytes

from app.formats.faults import FileFault
from app.inputs.errors import MalformedError, quoted

# These are what spreadsheets save. Given every charset to choose from, the library misreads some small files.
_USUAL_CHARSETS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
# Clients declare these by habit, without looking at the file, so they say nothing about it.
_HABITUAL_LABELS = ("", "utf-8", "utf8", "us-ascii", "iso-8859-1", "latin-1", "latin1")
# These are tried beside any other declared charset.
_SELF_EVIDENT_CHARSETS = ["utf_8", "utf_16", "utf_32"]

_BYTE_ORDER_MARK = "\ufeff"
_END_OF_FILE_PADDING = "\x1a\0"


def decode(data: bytes, charset: str = "") -> str:
    """Return the text of a file, or raise `MalformedError`. `charset` is the one that its sender declared, if any.

    >>> decode("name,size,length,Allée,1½,60".encode("cp1252"))
    'name,size,length,Allée,1½,60'
    >>> decode("Газон".encode("koi8-r"), "koi8-r")
    'Газон'
    """
    candidates = _USUAL_CHARSETS if charset.lower() in _HABITUAL_LABELS else [charset, *_SELF_EVIDENT_CHARSETS]
    # The library prefers the reading that looks most like prose, and a table with € or − in it looks unlike prose in
    # UTF-8. So none is ruled out, and only the start is judged, which is plain in any file that we save.
    best = from_bytes(data, cp_isolation=candidates, threshold=1.0, steps=1, chunk_size=32).best()
    if best is not None:
        return str(best).lstrip(_BYTE_ORDER_MARK).rstrip(_END_OF_FILE_PADDING)
    if charset:
        raise MalformedError(FileFault.WRONG_CHARSET(charset=quoted(charset)))
    raise MalformedError(FileFault.NOT_TEXT())
