"""A run's size may be left to the product."""

from dataclasses import dataclass
from functools import cache

from app.inputs.kinds import Choice, Field, Text, Texts, loosely
from app.inputs.pipe_search import DIAMETER, nearest
from app.inputs.pipes import SIZE
from app.inputs.reader import system_of
from app.units import System

AUTO, _LABEL = "auto", "Choose for me"


def _is_auto(text: str) -> bool:
    return loosely(text[:40]) in (AUTO, loosely(_LABEL))


@dataclass(frozen=True, eq=False, kw_only=True)
class _SizesOrAuto(Choice[str]):
    sizes: Choice[str]

    def read(self, text: str, system: System) -> tuple[str, str]:
        return (AUTO, AUTO) if _is_auto(text) else self.sizes.read(text, system)

    def label_for(self, text: str) -> str:
        return self.sizes.label_for(text)


@cache
def _or_auto(sizes: Choice[str]) -> Field[str]:
    return _SizesOrAuto(sizes.name, sizes.label, {AUTO: _LABEL, **sizes.options}, sizes=sizes)


class _AnySizeOrAuto(Text):
    def narrowed(self, texts: Texts) -> Field[str]:
        sizes = SIZE.narrowed(texts)
        return _or_auto(sizes) if isinstance(sizes, Choice) else sizes

    def followed(self, texts: Texts) -> str | None:
        return SIZE.followed(texts)


RUN_SIZE = _AnySizeOrAuto(SIZE.name, SIZE.label, hint="The size on the label, or auto to have it chosen.")


def trial_size(texts: Texts) -> str | None:
    """Where the size is to be chosen, one with which the rest can be read: metric in metric, if there is a choice."""
    if not _is_auto(texts.get(SIZE.name, "")) or texts.get(DIAMETER.name, "").strip():
        return None
    sizes = list(nearest(texts).sizes.options)
    return next((size for size in sizes if size.endswith("mm") and system_of(texts) == "metric"), sizes[0])
