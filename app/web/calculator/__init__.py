"""The calculator for one run."""
