"""One stretch of pipe: its loss and the rules that judge it. Runs, charts and systems are built on it."""
