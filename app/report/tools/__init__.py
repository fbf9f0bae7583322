"""Puts the small calculators' results into words and into JSON."""
