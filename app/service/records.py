"""The decorator that declares the service's requests, results and notes."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(kw_only_default=True, frozen_default=True)
def record(cls: type[T]) -> type[T]:
    """Make the class a frozen dataclass whose fields are all passed by keyword."""
    return dataclass(frozen=True, kw_only=True)(cls)
