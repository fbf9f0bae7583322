"""The conditions under which each part of a form applies.

A tool declares them once. The server tests them against the form's texts, and `style_sheet` turns them into CSS that
hides the same parts in the browser with no script.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from app.inputs.reading.base import Texts
from app.inputs.reading.choices import Choice, normalize_name
from app.inputs.reading.reader import peek


@dataclass(frozen=True)
class Condition:
    """A condition that holds if one of some options is chosen; or, if `negated`, if none of them is."""

    choice: Choice[Any]
    options: tuple[str, ...]
    negated: bool = False
    spares_typing: bool = False  # Whether a box that has something typed in it is shown anyway.

    def holds(self, texts: Texts, name: str) -> bool:
        """Return whether the part called `name` applies in a form that has these texts."""
        if self.spares_typing and texts.get(name):
            return True
        is_chosen = peek(self.choice, texts) in self.options
        if self.negated:
            return not is_chosen
        return is_chosen

    @cached_property
    def css_class(self) -> str:
        """The class of the parts that depend on this condition, such as `when-source-tap`."""
        if self.spares_typing:
            prefix = "blank-unless"
        elif self.negated:
            prefix = "unless"
        else:
            prefix = "when"
        options = [normalize_name(option).replace(".", "") for option in self.options]
        return "-".join([prefix, self.choice.name, *options])

    @property
    def selector(self) -> str:
        """The CSS selector that matches a form in which this condition holds."""
        checked = ", ".join(f'#{self.choice.name} [value="{option}"]:checked' for option in self.options)
        if self.negated:
            return f":not(:has({checked}))"
        return f":has({checked})"


@dataclass(frozen=True)
class AnyOf:
    """A condition that holds if all the conditions of any one of its alternatives do."""

    css_class: str
    alternatives: Sequence[Sequence[Condition]]
    spares_typing = False

    def holds(self, texts: Texts, name: str) -> bool:
        return any(all_hold(conditions, texts, name) for conditions in self.alternatives)

    @property
    def selector(self) -> str:
        selectors = []
        for conditions in self.alternatives:
            selectors.append("".join(condition.selector for condition in conditions))
        return ", ".join(selectors)


# The conditions that must all hold for a part of a form to show, by the name of its field or any other name for it.
ShowConditions = Mapping[str, Sequence[Condition | AnyOf]]


def when(choice: Choice[Any], *options: str) -> Condition:
    """Return the condition that one of these options is chosen."""
    return Condition(choice, options)


def unless(choice: Choice[Any], *options: str, spares_typing: bool = False) -> Condition:
    """Return the condition that none of these options is chosen."""
    return Condition(choice, options, negated=True, spares_typing=spares_typing)


def all_hold(conditions: Iterable[Condition | AnyOf], texts: Texts, name: str) -> bool:
    """Return whether every condition holds for the part called `name`, in a form that has these texts."""
    return all(condition.holds(texts, name) for condition in conditions)


def style_sheet(forms: Iterable[ShowConditions]) -> str:
    """Return the CSS that hides each part of these forms where it doesn't apply."""
    rules = []
    for shown in forms:
        for conditions in shown.values():
            rules += [_hiding_rule(condition) for condition in conditions]
    return "".join(dict.fromkeys(rules))


def _hiding_rule(condition: Condition | AnyOf) -> str:
    """Return one condition's CSS rule. A part with an error always shows, and every part does without `:has()`."""
    exceptions = ".error"
    if condition.spares_typing:
        exceptions += ", .box input:not(:placeholder-shown)"
    return f"form:not({condition.selector}) .{condition.css_class}:not(:has({exceptions})) {{ display: none; }}\n"
