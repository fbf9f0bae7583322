"""Reads a plan's texts into a `Plan`, saying what is wrong with them, and writes a `Plan` as texts again."""
