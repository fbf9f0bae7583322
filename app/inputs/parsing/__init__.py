"""Parses text as people type it into numbers, units and pipe sizes."""
