"""Finds the flows and pressures in a tree of pipes with outlets along them.

The problem is circular. An outlet's flow depends on its pressure, and its pressure depends on the friction of all the
flows on the way to it.

The solver takes the outlets' flows as the unknowns. A tree has no loops, so they fix every pipe's flow and so every
pressure. That leaves one equation for each outlet: the pressure that it gets is the pressure that its flow needs.
Read the modules in this order:

1. `pressures` describes the tree, and works out the exact pressures for a guess at the flows.
2. `linear` replaces every loss and outlet by its tangent at that guess, and solves that simpler network exactly.
3. `newton` moves the flows by that answer, and repeats until they settle.
4. `pruning` first takes out of the tree what those steps needn't visit.

This is Newton's method, as in EPANET (Rossman and others, EPANET 2.2 User Manual, "Analysis Algorithms"), except that
a tree lets two sweeps take the place of the sparse matrix. A step takes time in proportion to the outlets. The tests
compare every outlet's pressure and flow with EPANET's.

The loops over a branch's outlets are where a large plan's time goes. So the figures for them are kept in parallel
lists, and not in an object for each outlet.
"""

from app.hydraulics.tree.newton import TOLERANCE, NotConvergedError, Step, solve_in_steps
from app.hydraulics.tree.pressures import Branch, BranchState, TreeState

__all__ = ["TOLERANCE", "Branch", "BranchState", "NotConvergedError", "Step", "TreeState", "solve_in_steps"]
