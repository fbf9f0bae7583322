"""Undo and redo, as lists of the plans that came before and after the present one."""

from dataclasses import dataclass
from typing import Generic, TypeVar

MAX_UNDO_STEPS = 20

State = TypeVar("State")


@dataclass(frozen=True)
class History(Generic[State]):
    """The plans that Undo and Redo lead to. In both lists the nearest comes first.

    A `State` is a whole plan, in whatever form its keeper holds one. The page holds each as the texts of its form.
    """

    earlier: tuple[State, ...] = ()
    later: tuple[State, ...] = ()

    def after_edit(self, before: State) -> "History[State]":
        """Return the history once an edit has changed the plan `before`. What was undone can no longer be redone."""
        return History((before, *self.earlier)[:MAX_UNDO_STEPS])

    def undo(self, present: State) -> "tuple[State, History[State]]":
        """Return the plan before the last edit, and the history from there. Redo leads back to `present`."""
        return self.earlier[0], History(self.earlier[1:], (present, *self.later))

    def redo(self, present: State) -> "tuple[State, History[State]]":
        """Return the plan that was last undone, and the history from there. Undo leads back to `present`."""
        return self.later[0], History((present, *self.earlier), self.later[1:])

    def without_farthest(self) -> "History[State]":
        """Return the history less the plan that is most steps away, for a keeper that has run out of room."""
        if len(self.earlier) >= len(self.later):
            return History(self.earlier[:-1], self.later)
        return History(self.earlier, self.later[:-1])
