"""Reads the catalogue's CSV files."""

import csv
from importlib.resources import files

Row = dict[str, str]  # The text of each cell, by its column's heading.


def read_table(name: str) -> list[Row]:
    """Return the rows of the file `data/<name>.csv`."""
    text = files("app.catalog").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def scaled(cell: str, scale: float = 1.0) -> float | None:
    """Return a cell's number in SI, or None where it is blank. `scale` is the size in SI of the column's unit."""
    if not cell:
        return None
    return float(cell) * scale


def aliases(row: Row) -> tuple[str, ...]:
    """Return the other spellings that people type for the thing in this row."""
    return tuple(alias for alias in row["aliases"].split(";") if alias)


SOURCES = {row["key"]: row["source"] for row in read_table("sources")}  # The citation for each source's key.
