"""Puts the planner's result for a whole system into the reader's units and words."""
