"""JSON as named texts, so that the API reads a value exactly as the form does."""

import json
from collections.abc import Collection
from typing import Any

from app.inputs.errors import InputError, Problem, quoted
from app.inputs.reader import unknown_names


class MalformedError(InputError):
    """The bytes aren't the format at all."""

    def __init__(self, message: str) -> None:
        super().__init__(Problem(None, "malformed", message))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if found.setdefault(name, value) != value:
            shown = quoted(name)
            raise InputError(Problem(shown[1:-1], "repeated", f"{shown} is given twice. Give one value."))
    return found


def load_object(data: bytes | str) -> dict[str, Any]:
    """A JSON object, with every number left as the text that it was written in."""
    try:
        found = json.loads(data, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise MalformedError(f"This isn't valid JSON: see line {error.lineno}, column {error.colno}.") from None
    except (UnicodeDecodeError, RecursionError):
        raise MalformedError("This isn't valid JSON: it is badly encoded or nested too deeply.") from None
    if not isinstance(found, dict):
        raise MalformedError("The JSON must be an object of names and values.")
    return found


def texts_of(
    found: dict[str, Any], known: Collection[str], row: int | None = None
) -> tuple[dict[str, str], list[Problem]]:
    """The known names' texts. Null is the same as left out."""
    problems = unknown_names(found, known)
    texts = {}
    for name, value in found.items():
        if name in known and isinstance(value, str):
            texts[name] = value
        elif name in known and value is not None:
            problems.append(Problem(name, "wrong_type", f"{name}: it must be a number or a string."))
    return texts, [problem.in_row(row) for problem in problems]
