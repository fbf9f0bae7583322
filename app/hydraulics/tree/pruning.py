"""Cuts a tree down to the part that the solver has to step through.

While one zone of a garden runs, the pipes to the others carry nothing, and a long mainline is mostly plain pipe in
series. Neither needs unknowns of its own.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import NamedTuple

from app.hydraulics.resistance import Resistance
from app.hydraulics.tree.pressures import SUPPLY, Branch


class _Attachment(NamedTuple):
    """How the children of a branch join the pruned tree."""

    parent: int  # An index in the pruned tree, or `SUPPLY`.
    feed: tuple[Resistance, ...] = ()  # The plain pipe between that parent and them.


def prune(branches: Sequence[Branch]) -> dict[int, Branch]:
    """Return a smaller tree that has the same outlets at the same pressures.

    A branch with no outlet on or beyond it is dropped. Plain pipe that feeds just one branch becomes part of that one's
    `feed`. The keys are indexes in the whole tree, but each `parent` is an index in the smaller one.
    """
    flowing_children = _count_flowing_children(branches)
    kept: dict[int, Branch] = {}
    attachments = {SUPPLY: _Attachment(SUPPLY)}
    for index, branch in enumerate(branches):
        has_outlets = bool(branch.outlets.rated_flows)
        if not has_outlets and not flowing_children[index]:
            continue
        parent, feed = attachments[branch.parent]
        is_plain_pipe = not has_outlets and branch.regulator == inf
        if is_plain_pipe and flowing_children[index] == 1:
            attachments[index] = _Attachment(parent, (*feed, branch.resistance))
            continue
        attachments[index] = _Attachment(len(kept))
        if feed or parent != branch.parent:
            branch = replace(branch, parent=parent, feed=feed)
        kept[index] = branch
    return kept


def _count_flowing_children(branches: Sequence[Branch]) -> list[int]:
    """Return, for each branch and last for the supply, how many of its children have an outlet on or beyond them."""
    counts = [0] * (len(branches) + 1)
    for index in reversed(range(len(branches))):
        branch = branches[index]
        if branch.outlets.rated_flows or counts[index]:
            counts[branch.parent] += 1
    return counts
