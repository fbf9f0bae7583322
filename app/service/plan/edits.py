"""What an edit is, and `apply`, the one way in which a plan changes.

The edits themselves are in `tree_edits` (adding, copying and removing segments), `value_edits` (changing their values)
and `hand_overs` (starting from another tool's answer).
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import replace

from app.service.plan.model import Plan, PlanSegment
from app.service.records import record
from app.units import Quantity, UnitSystem, round_significant


@record
class Edit(ABC):
    """One change to a plan. It names segments by their ids, and its figures are in SI."""

    @abstractmethod
    def change(self, plan: Plan) -> Plan:
        """Return the changed plan. Call `apply` rather than this."""


def apply(plan: Plan, edit: Edit) -> Plan:
    """Return the plan that results from an edit. The plan may be unfinished, and is itself left as it was.

    Raise `LookupError` if the edit names a segment, a line or a product that doesn't exist.
    """
    return edit.change(plan)


def with_segments(plan: Plan, changed: Iterable[PlanSegment]) -> Plan:
    """Return the plan with these segments in place of those that have the same ids."""
    by_id = {segment.id: segment for segment in changed}
    return replace(plan, segments=tuple(by_id.get(segment.id, segment) for segment in plan.segments))


def rounded(value: float, quantity: Quantity, units: UnitSystem, digits: int) -> float:
    """Return an SI value that has only so many significant digits in the user's units.

    Edits round the figures that they work out, so that the plan which is solved is exactly the plan which is saved.

    >>> from app.units import FOOT, LENGTH
    >>> rounded(10.0, LENGTH, "us", 3) == 32.8 * FOOT
    True
    """
    unit = quantity.unit(units)
    return unit.to_si(round_significant(unit.from_si(value), digits))
