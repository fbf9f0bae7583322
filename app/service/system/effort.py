"""A bound on the work that one request may take. It is counted, not timed, so a plan always gets the same answer."""

from dataclasses import dataclass

from app.hydraulics.tree import NotConvergedError

# Work is in spans: what one of the solver's steps takes for one outlet by Hazen-Williams.
DARCY_SPAN = 2
BRANCH = 14  # A segment's own share of a step.
WHOLE = 8  # A segment's share of setting out the whole tree's state.
CHECKING = 14  # Judging a segment.
NOTE = 12  # Placing and wording a note.


class OutOfEffortError(NotConvergedError):
    """The flows had not settled when the work allowed ran out."""


@dataclass
class Effort:
    left: float

    def spend(self, work: float) -> None:
        if work > self.left:
            raise OutOfEffortError
        self.left -= work

    def keeping(self, reserve: float) -> "Effort":
        """Hands over all but a reserve."""
        handed = max(0.0, self.left - reserve)
        self.left -= handed
        return Effort(handed)
