"""Declares each input once, and reads typed text into a checked request. Nothing is guessed or clamped.

From the bottom up:

- `faults` and `errors` say what is wrong with an input, and where.
- `parsing` turns text into numbers, units and pipe sizes.
- `reading` has the kinds of field, and the `Reader` that reads them.
- `pipe` and `equipment` have the fields whose values come from the catalogue.
- `fields` declares the inputs of the calculator and the planner.
- `requests`, `plan` and `design` read whole requests for the service.
"""
