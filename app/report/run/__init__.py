"""A run's result in the reader's units and words."""
