"""A plan packed into a link: its JSON, compressed with zlib, in URL-safe Base64 without padding."""

import zlib
from base64 import b64decode, urlsafe_b64encode

import orjson

from app.formats.faults import FileFault
from app.formats.plan.json_file import plan_json, read_plan_json
from app.inputs.errors import MAX_BYTES, InputError, Problem
from app.inputs.plan.draft import Draft

MAX_LINK_LENGTH = 2000


def pack(written: Draft) -> str:
    return urlsafe_b64encode(zlib.compress(orjson.dumps(plan_json(written)), 9)).decode().rstrip("=")


def unpack(packed: str) -> Draft:
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(b64decode(packed.strip() + "==", altchars=b"-_"), MAX_BYTES + 1)
    except (ValueError, zlib.error):
        data = b""
    if len(data) > MAX_BYTES or not unpacker.eof:
        fault = FileFault.LINK_TOO_LARGE if len(data) > MAX_BYTES else FileFault.DAMAGED_LINK
        raise InputError(Problem.of(fault(), "plan", "Plan link"))
    return read_plan_json(data)
