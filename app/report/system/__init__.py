"""A system's result in the reader's units and words."""
