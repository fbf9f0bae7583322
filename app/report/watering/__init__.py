"""Puts watering times into the reader's units and words."""
