"""Each input declared once, and typed text read into a checked request. Nothing is guessed or clamped."""
