"""Packs a plan into the text that a link carries, which is its JSON, compressed."""

import orjson

from app.formats.packing import compress_to_text, unpack_link
from app.formats.plan.json_file import plan_to_json, read_plan_json
from app.inputs.plan.draft import Draft

MAX_LINK_LENGTH = 2000


def pack_plan(written: Draft) -> str:
    """Return a checked plan as the value of a link's `plan` parameter."""
    return compress_to_text(orjson.dumps(plan_to_json(written)))


def unpack_plan(packed: str) -> Draft:
    """Read a plan from a link's `plan` parameter. Raises `InputError` if it is damaged or too large."""
    return read_plan_json(unpack_link(packed, "plan", "Plan link"))
