"""The remedies that change more of a plan than one part: its sizes, its zones, or the way that it is fed."""

from dataclasses import field

from app.catalog.pipes import Pipe
from app.service.notes import Remedy, remedy
from app.service.plan.model import SegmentId
from app.units import Pressure


@remedy
class LargerPipe(Remedy):
    """Use a larger size for one segment, or for its arms."""

    pipe: Pipe
    on: str  # The segment's name.
    for_arms: bool = field(repr=False)


@remedy
class LargerPipes(Remedy):
    """Use larger sizes for one or more segments, all together."""

    changes: tuple[LargerPipe, ...]


@remedy
class MoreZones(Remedy):
    """Split the zone that the note holds in. `segment` and `cuts` are those of the edit `SplitZone`."""

    name: str  # That of the zone or, in a plan with no zones, of the first segment with outlets.
    count: int
    segment: SegmentId = field(repr=False)
    cuts: tuple[int, ...] = field(repr=False)


@remedy
class ReducingValve(Remedy):
    """Fit a pressure-reducing valve just before a segment."""

    setting: Pressure
    before: str  # The segment's name.
    segments: tuple[SegmentId, ...] = field(repr=False)  # All that the valve feeds.


@remedy
class SharedReducingValve(ReducingValve):
    """Fit one pressure-reducing valve before a segment and all the others that have the same feeder."""
