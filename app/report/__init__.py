"""A result in the reader's units and words."""

from app.report import notes as notes
