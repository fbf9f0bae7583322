"""Input warnings: notes on inputs that were read one way, but may have been meant another."""

from app.service.notes import Note, note
from app.units import Pressure


@note("looks_like_thousands", "marginal")
class LooksLikeThousands(Note):
    """A number such as 1.800 was typed, which much of the metric world would read as 1800.

    `typed`, `taken` and `other` each include their unit.
    """

    field: str  # The input's name.
    label: str
    typed: str
    taken: str  # What to type for the reading that was used.
    other: str  # What to type for the other reading.
    row: int | None = None


@note("looks_hourly")
class LooksHourly(Note):
    """A flow was read as per minute, but a pond pump's box gives it by the hour. Both texts include their unit."""

    taken: str
    other: str


@note("head_of_water")
class HeadOfWater(Note):
    """A pressure was typed as a height. It was read as a height of water, but the liquid is heavier or lighter."""

    label: str
    typed: str
    taken: Pressure
    other: Pressure  # The pressure of that height of the liquid itself.


@note("pipe_assumed")
class PipeAssumed(Note):
    """No schedule was named, so one was assumed, though others are sold in the same size."""

    size: str
    name: str
    rating: Pressure | None
    others: str  # The names of those sold in the same size.
    # These two are the range of all their ratings.
    lowest: Pressure | None
    highest: Pressure | None


@note("pipe_assumed")
class SizesAssumed(Note):
    """A schedule was assumed for a measured bore, where it decides only which sizes are compared."""

    name: str


@note("pipe_assumed")
class AutoAssumed(Note):
    """A schedule was assumed for a pipe whose size the program chooses."""

    name: str
