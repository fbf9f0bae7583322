"""The small tools, a module each."""
