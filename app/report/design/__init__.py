"""Describes the guided start's design to the person who is to build it."""
