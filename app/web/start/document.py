"""The guided start's answer in the API."""

from typing import Any

from app.formats.plan.json_file import plan_json
from app.inputs.plan.request import saved_form
from app.report import shapes
from app.report.design.keys import PLACED, placed
from app.report.display import Display
from app.report.documents import SYSTEM_RESULT
from app.report.shapes import Key, document, nested_or_null, notes, ref, rows
from app.service.plan.solving import DesignedPlan


def _plan_json(designed: DesignedPlan, show: Display) -> dict[str, Any] | None:
    if designed.plan is None:
        return None
    return plan_json(saved_form(designed.plan))


_KEYS: dict[str, Key[DesignedPlan]] = {
    "verdict": shapes.verdict(lambda designed: designed.verdict),
    "plan": Key(
        _plan_json, lambda: {"anyOf": [ref("Plan"), {"type": "null"}], "description": "Null where none will do."}
    ),
    "result": nested_or_null(lambda designed: designed.result, SYSTEM_RESULT, "Of that plan."),
    "layout": rows(lambda designed: placed(designed.answer), PLACED, "A row for each of a lawn's heads."),
    "notes": notes(lambda designed: designed.answer.notes),
}
DESIGN = document("Design", _KEYS)
