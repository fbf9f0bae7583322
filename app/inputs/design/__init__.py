"""Declares and reads the inputs of the guided start, which designs a plan from a few answers."""
