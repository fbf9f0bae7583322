"""Turns the service's results, which are in SI, into the reader's units and words, and into JSON.

Throughout the package, `show` is a `Display`: the object that formats figures in the reader's unit system.
"""

# Importing this package registers the wording of every note.
from app.report import notes as notes
