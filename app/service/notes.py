"""Notes: a code and the SI figures behind it. `app.report.notes` puts them into words."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

Severity = Literal["fail", "marginal", "info"]
Verdict = Literal["pass", "marginal", "fail"]

CURED_BY_SIZE: dict[str, Severity] = {
    "velocity_danger": "fail",
    "cannot_deliver": "fail",
    "pressure_short": "fail",
    "velocity_caution": "marginal",
    "pressure_tight": "marginal",
    "high_loss": "marginal",
    "uneven_pressure": "marginal",
}
REASONS: dict[str, Severity] = CURED_BY_SIZE | {
    "no_flow": "fail",
    "over_rating": "fail",
    "too_hot": "fail",
    "meter_overloaded": "fail",
    "surge_over_rating": "marginal",
    "meter_near_capacity": "marginal",
    "needs_regulator": "marginal",
}
RANK = {"fail": 0, "marginal": 1, "info": 2, "pass": 2}


class Note(NamedTuple):
    code: str
    severity: Severity
    values: dict[str, Any]


def note(code: str, **values: Any) -> Note:
    return Note(code, REASONS.get(code, "info"), values)


def verdict(notes: Iterable[Note]) -> Verdict:
    worst: Verdict = "pass"
    for each in notes:
        if each.severity == "fail":
            return "fail"
        if each.severity == "marginal":
            worst = "marginal"
    return worst


def worst_first(notes: Iterable[Note]) -> tuple[Note, ...]:
    return tuple(sorted(notes, key=lambda each: RANK[each.severity]))


def needs_larger(notes: Iterable[Note]) -> bool:
    return any(each.code in CURED_BY_SIZE for each in notes)
