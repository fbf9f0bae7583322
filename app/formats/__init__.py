"""Reads and writes the files and links that hold plans, charts and parts lists: JSON, CSV, .xlsx and EPANET."""
