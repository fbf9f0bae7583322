"""Opens a workbook's zip archive so that a small upload can't cost much memory or time."""

from io import BytesIO
from typing import IO, Any
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from app.formats.faults import FileFault, file_problem, over_limit
from app.inputs.errors import MAX_BYTES, InputError, MalformedError

MAX_PARTS = 1000
MAX_CELLS = 30_000
# Items are sheets, names, shared texts and the like. Each costs openpyxl as much as several cells.
MAX_ITEMS = 8000
_MAX_NAMESPACE_LENGTH = 200

_CELL_TAG = "c"
# A row, a value, a formula, an inline string and a text each cost no more than a cell.
_CHEAP_TAGS = frozenset({"row", "v", "f", "is", "t"})
# A Strict Open XML workbook differs, in what we read, only by its namespaces. openpyxl knows just the usual ones.
_USUAL_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/": b"http://schemas.openxmlformats.org/spreadsheetml/2006/",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}


class LimitedArchive(ZipFile):
    """A zip archive of XML parts that raises an error once the parts read from it go beyond the limits.

    A part counts each time that it is read. So pictures, which are never read, cost nothing, and a workbook can't get
    round the limits by having one part read many times.
    """

    def __init__(self, data: bytes) -> None:
        super().__init__(BytesIO(data))
        if len(self.infolist()) > MAX_PARTS:
            raise over_limit(FileFault.TOO_MANY_PARTS, MAX_PARTS)
        self._bytes_left = MAX_BYTES
        self._cell_count = 0
        self._cheap_element_count = 0
        self._item_count = 0

    def open(self, name: Any, *_args: Any, **_kwargs: Any) -> IO[bytes]:
        """Unpack a part and check it against the limits. `ZipFile.read` calls this too."""
        data = self._unpack(name)
        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartElementHandler = self._check_element
        parser.Parse(data, True)
        for strict, usual in _USUAL_NAMESPACES.items():
            data = data.replace(strict, usual)
        return BytesIO(data)

    def _unpack(self, name: str) -> bytes:
        entry = self.getinfo(name)
        # `zipfile` unpacks the other methods without a bound, however few bytes are asked for.
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise BadZipFile(name)
        with super().open(entry) as part:
            data = part.read(self._bytes_left + 1)
        self._bytes_left -= len(data)
        if self._bytes_left < 0:
            raise InputError(file_problem(FileFault.WORKBOOK_TOO_LARGE()))
        return data

    def _check_element(self, tag: str, attributes: dict[str, str]) -> None:
        """Count one XML element, and raise an error if it is one too many."""
        for name, value in attributes.items():
            # A namespace is copied into the name of every element that uses it, so a long one multiplies.
            if name.startswith("xmlns") and len(value) > _MAX_NAMESPACE_LENGTH:
                raise BadZipFile(tag)

        local_name = tag.rpartition(":")[2]
        if local_name == _CELL_TAG:
            self._cell_count += 1
        elif local_name in _CHEAP_TAGS:
            self._cheap_element_count += 1
        else:
            self._item_count += 1

        if self._cell_count > MAX_CELLS or self._cheap_element_count > MAX_CELLS:
            raise over_limit(FileFault.TOO_MANY_CELLS, MAX_CELLS)
        if self._item_count > MAX_ITEMS:
            raise over_limit(FileFault.TOO_MANY_ITEMS, MAX_ITEMS)


def _refuse_doctype(*_args: object) -> None:
    """Refuse an XML document type. No spreadsheet writes one, and its entities can expand without a bound."""
    raise MalformedError(FileFault.WORKBOOK_ENTITIES())
