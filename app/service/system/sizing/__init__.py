"""Chooses the sizes of a plan. Start at `resize`."""
