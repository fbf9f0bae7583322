"""Reads and writes a yard's link and its file. Both hold the guided start's whole request as JSON."""

import json
from typing import Any, NamedTuple

from app.formats.charsets import decode
from app.formats.faults import FileFault
from app.formats.packing import compress_to_text, unpack_link
from app.formats.plan.any_file import read_plan_file
from app.inputs.design.fields import DESIGN_FIELDS, WATERING
from app.inputs.design.yard.fields import AREAS
from app.inputs.errors import InputError, Problem
from app.inputs.fields import SEGMENTS
from app.inputs.fields import YARD as PLANS_YARD
from app.inputs.reading.base import Texts
from app.inputs.reading.json_text import load_object, texts_from_json, texts_to_json

YARD = "yard"  # This parameter of a link holds a packed request.
FILE = "file"  # The name of the file's box.


class YardDraft(NamedTuple):
    """A request as unchecked texts, with a problem for each of its values that no input can hold."""

    texts: dict[str, str]
    problems: list[Problem]


def pack_yard(request_json: str) -> str:
    """Return a request's JSON, such as a plan's `yard`, as the value of a link's `yard` parameter."""
    return compress_to_text(request_json.encode("utf-8", "replace"))


def unpack_yard(packed: str) -> YardDraft:
    """Read a link's `yard` parameter. Raise `InputError` if it is damaged or too large."""
    return read_yard_json(unpack_link(packed, YARD, "Yard link"))


def read_yard_json(data: bytes | str) -> YardDraft:
    """Read a request from JSON. Raise `InputError` if that has no yard or other job in it."""
    document = load_object(data)
    if document.get(AREAS.name) is None and document.get(WATERING.name) is None:
        raise InputError(Problem.from_cause(FileFault.NO_AREAS(), AREAS.name))
    return YardDraft(*texts_from_json(document, DESIGN_FIELDS))


def read_yard_file(data: bytes, charset: str = "") -> YardDraft:
    """Read a yard's file, or the yard in a plan's file of any kind. Raise `InputError` if it is neither."""
    text = _json_text(data, charset)
    if text is None or SEGMENTS.name in load_object(text):
        text = _yard_of_plan(data, charset)
    return read_yard_json(text)


def _json_text(data: bytes, charset: str) -> str | None:
    """Return the text of a file that looks like JSON, or None for any other kind of file."""
    try:
        text = decode(data, charset).strip()
    except InputError:
        return None
    if not text:
        raise InputError(Problem.from_cause(FileFault.EMPTY_YARD_FILE(), FILE))
    if not text.startswith(("{", "[")):
        return None
    return text


def _yard_of_plan(data: bytes, charset: str) -> str:
    try:
        plan = read_plan_file(data, charset)
    except InputError:
        raise InputError(Problem.from_cause(FileFault.NOT_A_YARD(), FILE)) from None
    if yard := plan.values.get(PLANS_YARD.name):
        return yard
    if plan.problems:
        raise InputError(Problem.from_cause(FileFault.NOT_A_YARD(), FILE))
    raise InputError(Problem.from_cause(FileFault.PLAN_WITHOUT_YARD(), FILE))


def yard_to_file(texts: Texts) -> bytes:
    """Write a request's texts, right or wrong, as a file that has a line for each answer and for each area."""
    lines = []
    for name, value in texts_to_json(texts, DESIGN_FIELDS).items():
        written = _one_line(value)
        if name == AREAS.name and isinstance(value, list):
            areas = ",\n".join(f"    {_one_line(area)}" for area in value)
            written = f"[\n{areas}\n  ]"
        lines.append(f'  "{name}": {written}')
    members = ",\n".join(lines)
    return f"{{\n{members}\n}}\n".encode("utf-8", "replace")


def _one_line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
