"""Routes the pipe of one zone of a lawn: from the valves at the corner, along the grid of heads, to each head.

Throughout, `steps` is the distance between the grid's columns and the distance between its rows.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

_ROUNDING = 1e-3


class Cell(NamedTuple):
    """A head's place in the grid, counted from the corner that has the valves."""

    column: int  # Along the lawn's longer side.
    row: int


class Run(NamedTuple):
    """A straight pipe, with a head at each of its cells."""

    parent: int  # The index of the run that feeds it, or −1 for the zone's valve.
    fed_from: Cell | None  # The last cell of that run, or None for the valve.
    cells: list[Cell]


def straight_runs(cells: Sequence[Cell], steps: tuple[float, float]) -> list[Run]:
    """Return the straight pipes that join these cells, depth first. A run ends where the pipe turns or forks.

    The cells must form one connected patch of the grid.
    """
    entry = min(cells, key=lambda cell: _nearest_first(cell, steps))
    children = _spanning_tree(cells, entry, steps)
    runs: list[Run] = []
    waiting = [Run(parent=-1, fed_from=None, cells=[entry])]
    while waiting:
        run = waiting.pop()
        while _carries_on(run, children[run.cells[-1]], steps):
            run.cells.append(children[run.cells[-1]][0])
        runs.append(run)
        last = run.cells[-1]
        for child in reversed(children[last]):
            waiting.append(Run(parent=len(runs) - 1, fed_from=last, cells=[child]))
    return runs


def step_between(cell: Cell, other: Cell, steps: tuple[float, float]) -> float:
    """Return the spacing of the heads on the grid line that passes through both cells."""
    column_step, row_step = steps
    if cell.column == other.column:
        return row_step
    return column_step


def _distance_from_corner(cell: Cell, steps: tuple[float, float]) -> float:
    column_step, row_step = steps
    return cell.column * column_step + cell.row * row_step


def _nearest_first(cell: Cell, steps: tuple[float, float]) -> tuple[float, Cell]:
    """Return a key that sorts cells by their distance from the valves, and equally distant ones by their place."""
    return round(_distance_from_corner(cell, steps), 2), cell


def _neighbours(cell: Cell) -> list[Cell]:
    column, row = cell
    return [Cell(column + 1, row), Cell(column - 1, row), Cell(column, row + 1), Cell(column, row - 1)]


def _spanning_tree(cells: Sequence[Cell], entry: Cell, steps: tuple[float, float]) -> dict[Cell, list[Cell]]:
    """Map each cell to the cells that it feeds, in a tree that grows from `entry` by Prim's method.

    The pipe follows the patch's longer direction wherever it can, which makes for few, long runs.
    """
    follows_columns = len({cell.row for cell in cells}) > len({cell.column for cell in cells})

    def preference(edge: tuple[Cell, Cell]) -> tuple[bool, tuple[float, Cell]]:
        start, end = edge
        is_along_column = start.column == end.column
        is_crosswise = is_along_column != follows_columns
        return is_crosswise, _nearest_first(end, steps)

    children: dict[Cell, list[Cell]] = defaultdict(list)
    unreached = set(cells) - {entry}
    edges = [(entry, neighbour) for neighbour in _neighbours(entry)]
    while unreached:
        edges = [(start, end) for start, end in edges if end in unreached]
        parent, child = min(edges, key=preference)
        children[parent].append(child)
        unreached.remove(child)
        edges += [(child, neighbour) for neighbour in _neighbours(child)]
    return children


def _carries_on(run: Run, next_cells: Sequence[Cell], steps: tuple[float, float]) -> bool:
    """Return whether a run can take in the next head, given the cells that its last cell feeds."""
    if len(next_cells) != 1:
        return False
    last = run.cells[-1]
    following = next_cells[0]
    previous = run.fed_from
    if len(run.cells) > 1:
        previous = run.cells[-2]
    if previous is None:
        # A segment's first head stands a whole step along it, so the way from the valves must be at least as long.
        return _distance_from_corner(last, steps) >= step_between(last, following, steps) * (1 - _ROUNDING)
    return previous.column == last.column == following.column or previous.row == last.row == following.row
