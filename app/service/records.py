"""The service's requests, results and notes are records."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(kw_only_default=True, frozen_default=True)
def record(kind: type[T]) -> type[T]:
    """A dataclass made by keyword. mypy holds it frozen, as freezing at run time makes one thrice as slow to build."""
    return dataclass(kw_only=True, unsafe_hash=True)(kind)
