"""A plan packed into a link: its JSON, squeezed."""

import orjson

from app.formats.faults import FileFault
from app.formats.packing import TooLargeError, squeezed, unsqueezed
from app.formats.plan.json_file import plan_json, read_plan_json
from app.inputs.errors import MAX_BYTES, InputError, Problem
from app.inputs.plan.draft import Draft

MAX_LINK_LENGTH = 2000


def pack(written: Draft) -> str:
    return squeezed(orjson.dumps(plan_json(written)))


def unpack(packed: str) -> Draft:
    try:
        data = unsqueezed(packed, MAX_BYTES)
    except ValueError as error:
        fault = FileFault.LINK_TOO_LARGE if isinstance(error, TooLargeError) else FileFault.DAMAGED_LINK
        raise InputError(Problem.of(fault(), "plan", "Plan link")) from None
    return read_plan_json(data)
