"""Pipes, materials, fittings and meters, read from the files in `data`."""
