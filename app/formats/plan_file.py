"""A plan file of either kind, known by what is in it rather than by its name."""

from app.formats.plan_csv import read_plan_csv
from app.formats.plan_json import read_plan_json
from app.formats.spreadsheet import decode
from app.inputs.errors import InputError, Problem
from app.inputs.plan import Draft


def read_plan_file(data: bytes) -> Draft:
    text = decode(data)
    if not text.strip():
        raise InputError(
            Problem("file", "required", "Plan file: it is empty, or none was chosen. Choose a JSON or CSV file.")
        )
    return read_plan_json(text) if text.lstrip().startswith("{") else read_plan_csv(text)
