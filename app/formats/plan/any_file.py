"""A plan file of either kind, known by what is in it rather than by its name."""

from app.formats.faults import FileFault
from app.formats.plan.csv_file import read_plan_csv
from app.formats.plan.json_file import read_plan_json
from app.formats.spreadsheet import decode
from app.inputs.errors import InputError, Problem
from app.inputs.plan.draft import Draft


def read_plan_file(data: bytes) -> Draft:
    text = decode(data)
    if not text.strip():
        raise InputError(Problem.of(FileFault.EMPTY_FILE(), "file", "Plan file"))
    return read_plan_json(text) if text.lstrip().startswith("{") else read_plan_csv(text)
