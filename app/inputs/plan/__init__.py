"""A plan's texts, and how they are read into a checked tree."""
