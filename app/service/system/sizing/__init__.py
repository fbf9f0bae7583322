"""Chooses the pipe sizes of a plan. Start at `resize`, which uses `grow`, `search` and `shrink` in turn."""
