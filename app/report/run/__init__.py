"""Puts the calculator's result for one run of pipe into the reader's units and words."""
