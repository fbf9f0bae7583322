"""A plan file of any kind, known by what is in it rather than by its name."""

from collections.abc import Mapping

from app.formats.charsets import decode
from app.formats.faults import FileFault
from app.formats.plan.csv_file import read_plan_csv
from app.formats.plan.json_file import read_plan_json
from app.formats.plan.xlsx_file import read_plan_xlsx
from app.inputs.errors import InputError, MalformedError, Problem
from app.inputs.plan.draft import Draft

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # .xls, or .xlsx with a password.
_XML_WORKBOOKS = (b"urn:schemas-microsoft-com:office:", b"urn:oasis:names:tc:opendocument:")


def read_plan_file(data: bytes, charset: str = "") -> Draft:
    if not data.startswith((_ZIP, _COMPOUND_FILE)):
        text = decode(data, charset)
        if not text.strip():
            raise InputError(Problem.of(FileFault.EMPTY_FILE(), "file", "Plan file"))
        if text.lstrip().startswith("{"):
            return read_plan_json(text)
    return read_spreadsheet(data, charset)


def read_spreadsheet(data: bytes, charset: str = "", fallback: Mapping[str, str] | None = None) -> Draft:
    """CSV or a workbook. `fallback` holds plan values for those that it lacks."""
    if data.startswith(_ZIP):
        return read_plan_xlsx(data, fallback)
    if data.startswith(_COMPOUND_FILE) or (b"<" in data[:10] and any(each in data[:4000] for each in _XML_WORKBOOKS)):
        raise MalformedError(FileFault.OTHER_WORKBOOK())
    return read_plan_csv(decode(data, charset), fallback)
