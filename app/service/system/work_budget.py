"""Bounds the work that one request may take.

The work is counted and not timed, so that a plan always gets the same answer. Its unit is the span: what one step of
the solver takes for one outlet, where friction is by Hazen-Williams.
"""

from dataclasses import dataclass

from app.hydraulics.tree import NotConvergedError

# What the other kinds of work cost, in spans.
DARCY_OUTLET_COST = 2  # One step for one outlet, where friction is by Darcy-Weisbach.
BRANCH_COST = 14  # One step for one leg, apart from its outlets.
STATE_COST = 8  # One leg's share of working out the whole tree's flows and pressures.
CHECK_COST = 14  # Judging one leg.
NOTE_COST = 12  # Placing and wording one note.


class OutOfWorkError(NotConvergedError):
    """The flows had not settled when the work allowed ran out."""


@dataclass
class WorkBudget:
    """A budget of work, which shrinks as it is spent."""

    remaining: float

    def spend(self, work: float) -> None:
        """Take some work out of the budget, or raise if there isn't enough left."""
        if work > self.remaining:
            raise OutOfWorkError
        self.remaining -= work

    def split_off(self, *, reserve: float) -> "WorkBudget":
        """Move all but a reserve into a new budget, and return that."""
        moved = max(0.0, self.remaining - reserve)
        self.remaining -= moved
        return WorkBudget(moved)
