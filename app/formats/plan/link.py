"""Packs a plan into the text that a link carries, which is its JSON, compressed."""

import orjson

from app.formats.faults import FileFault
from app.formats.packing import TooLargeError, compress_to_text, decompress_text
from app.formats.plan.json_file import plan_to_json, read_plan_json
from app.inputs.errors import MAX_BYTES, InputError, Problem
from app.inputs.faults import Cause
from app.inputs.plan.draft import Draft

MAX_LINK_LENGTH = 2000


def pack_plan(written: Draft) -> str:
    """Return a checked plan as the value of a link's `plan` parameter."""
    return compress_to_text(orjson.dumps(plan_to_json(written)))


def unpack_plan(packed: str) -> Draft:
    """Read a plan from a link's `plan` parameter. Raises `InputError` if it is damaged or too large."""
    try:
        data = decompress_text(packed, MAX_BYTES)
    except TooLargeError:
        raise _link_error(FileFault.LINK_TOO_LARGE()) from None
    except ValueError:
        raise _link_error(FileFault.DAMAGED_LINK()) from None
    return read_plan_json(data)


def _link_error(cause: Cause) -> InputError:
    return InputError(Problem.from_cause(cause, "plan", "Plan link"))
