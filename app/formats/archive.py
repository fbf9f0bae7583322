"""A workbook's zip archive, which gives up its XML only within the limits."""

from collections import Counter
from io import BytesIO
from typing import IO, Any
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from app.formats.faults import FileFault
from app.inputs.errors import MAX_BYTES, InputError, MalformedError, Problem

MOST_PARTS = 1000
MOST_CELLS = 30_000
MOST_ITEMS = 8000  # Sheets, names, shared texts and the like, each of which costs openpyxl as much as several cells.
_CHEAP = frozenset({"row", "v", "f", "is", "t"})
_LONGEST_NAMESPACE = 200


def over_limit(fault: FileFault, limit: int) -> InputError:
    return InputError(Problem.of(fault(limit=limit), "file", "Plan file"))


class Archive(ZipFile):
    """Each part counts whenever it is read, so pictures cost nothing and one part can't be read many times over."""

    def __init__(self, data: bytes) -> None:
        super().__init__(BytesIO(data))
        if len(self.filelist) > MOST_PARTS:
            raise over_limit(FileFault.TOO_MANY_PARTS, MOST_PARTS)
        self._room = MAX_BYTES
        self._counts: Counter[str] = Counter()

    def open(self, name: Any, *_: Any, **__: Any) -> IO[bytes]:
        entry = self.getinfo(name)
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # The others unpack without a bound.
            raise BadZipFile(name)
        with super().open(entry) as part:
            data = part.read(self._room + 1)
        self._room -= len(data)
        if self._room < 0:
            raise InputError(Problem.of(FileFault.WORKBOOK_TOO_LARGE(), "file", "Plan file"))
        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler, parser.StartElementHandler = _refuse_doctype, self._count
        parser.Parse(data, True)
        return BytesIO(data)

    def _count(self, tag: str, attributes: dict[str, str]) -> None:
        # A namespace is copied into the name of every element that uses it.
        if any(len(value) > _LONGEST_NAMESPACE and name.startswith("xmlns") for name, value in attributes.items()):
            raise BadZipFile(tag)
        tag = tag.rpartition(":")[2]
        kind = "cells" if tag == "c" else "cheap" if tag in _CHEAP else "items"
        self._counts[kind] += 1
        if self._counts["cells"] > MOST_CELLS or self._counts["cheap"] > MOST_CELLS:
            raise over_limit(FileFault.TOO_MANY_CELLS, MOST_CELLS)
        if self._counts["items"] > MOST_ITEMS:
            raise over_limit(FileFault.TOO_MANY_ITEMS, MOST_ITEMS)


def _refuse_doctype(*_: object) -> None:
    """No spreadsheet writes one, and its entities can expand without a bound."""
    raise MalformedError(FileFault.WORKBOOK_ENTITIES())
