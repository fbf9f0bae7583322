"""Flows and pressures in a tree of pipes with outlets along them.

The unknowns are the outlets' flows. In a tree they fix every pipe's flow and so every pressure, which leaves one
equation for each outlet: the pressure that it gets is the pressure that its flow needs.

1. `pressures` takes a guess at the flows to exact pressures.
2. `linear` replaces every loss and outlet by its tangent, and solves that network exactly.
3. `newton` moves the flows by that answer, and repeats until they settle. It works on the tree as `pruning` leaves it.

This is Newton's method, as in EPANET (Rossman and others, EPANET 2.2 User Manual, "Analysis Algorithms"), where a
tree lets two sweeps take the place of the sparse matrix. A step takes time in proportion to the outlets. The tests
compare every outlet's pressure and flow with EPANET's.
"""

from app.hydraulics.tree.newton import TOLERANCE, NotConvergedError, Step, approach
from app.hydraulics.tree.pressures import Branch, BranchState, State

__all__ = ["TOLERANCE", "Branch", "BranchState", "NotConvergedError", "State", "Step", "approach"]
