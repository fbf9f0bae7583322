"""Text as people type it, into numbers, units and sizes."""
