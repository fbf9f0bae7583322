"""A measured figure beside its limit."""

from typing import NamedTuple


class Figure(NamedTuple):
    name: str
    value: float
    limit: float
    detail: str = ""

    @property
    def holds(self) -> bool:
        return self.value <= self.limit

    def __str__(self) -> str:
        limit = f"at most {self.limit:g}"
        return f"{'ok  ' if self.holds else 'OVER'} {self.name:<62}{self.value:>8.2f}  {limit:<13}{self.detail}"
