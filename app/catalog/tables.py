"""Reads the catalogue's CSV files."""

import csv
from importlib.resources import files


def read_table(name: str) -> list[dict[str, str]]:
    text = files("app.catalog").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def scaled(cell: str, scale: float = 1.0) -> float | None:
    """A cell in SI, or None where it is blank."""
    return float(cell) * scale if cell else None


def aliases(row: dict[str, str]) -> tuple[str, ...]:
    return tuple(filter(None, row["aliases"].split(";")))


SOURCES = {row["key"]: row["source"] for row in read_table("sources")}
