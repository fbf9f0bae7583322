"""A candidate design, and the layouts of pipe and outlets in which it is tried."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from app.catalog.heads import Head
from app.hydraulics.liquids import ORDINARY_WATER
from app.hydraulics.supply import Point
from app.service.design.job import DesignJob
from app.service.system.layout import lay_out
from app.service.system.network import Network
from app.service.system.section import Section

MAX_ZONES = 24

# Given a zone's rated flow, says whether that zone would make a well's pump start too often.
CyclingTest = Callable[[float], bool]


class HeadPosition(NamedTuple):
    """A sprinkler head and its place on the lawn, where x runs along the longer side."""

    x: float
    y: float
    head: Head
    facing: float  # The middle of its arc, in degrees from x towards y.
    area: float  # The area of lawn that counts as this head's.


class Mainline(NamedTuple):
    """The main, and the short piece at either end that holds a pressure-reducing valve, where there is one."""

    reducer_at_supply: Section | None
    main: Section
    reducer_at_garden: Section | None

    @property
    def sections(self) -> list[Section]:
        return [section for section in self if section]

    @property
    def end(self) -> int:
        """The index of its last section, which feeds the garden."""
        return len(self.sections) - 1


class DripZone(NamedTuple):
    """The lines of drip that run together."""

    beds: range  # The indexes of the beds that it waters.
    lines: int  # How many of the lines in each of those beds belong to it.


class Layout(NamedTuple):
    """The pipes of a design, and where on the ground its outlets are."""

    mainline: Mainline
    watering: Sequence[Section] = ()  # The pipes at the garden. A far tap has none.
    drip_zones: Sequence[DripZone] = ()  # Only beds have these, and only a lawn has the rest.
    head_positions: Sequence[Sequence[HeadPosition]] = ()  # For each pipe at the garden, the places of its heads.
    trenches: Sequence[Sequence[Point]] = ()  # For each pipe at the garden, its route over the lawn.
    reach: float = 0.0  # Every head must throw this far, so as to wet its neighbours.
    strip_share: float = 1.0  # Strip nozzles are turned down to this share of their full size.

    @property
    def sections(self) -> list[Section]:
        return [*self.mainline.sections, *self.watering]


class Candidate(NamedTuple):
    """One choice of outlets and main for a job, which has yet to be laid out and solved.

    `layouts` yields a first try, and then any others that have more to spare. If it is given a `CyclingTest`, it
    avoids the zones that would cycle the pump.
    """

    rank: tuple[float, ...]  # Lower is simpler. It starts with the number of zones, plus any penalty.
    zones: int  # An estimate.
    outlet_set: int  # Candidates with the same number here have the same heads or driplines.
    layouts: Callable[[CyclingTest | None], Iterator[Layout]]


def name_zones(count: int, *, if_only_one: str) -> list[str]:
    """Return a name for each of a design's zones.

    >>> name_zones(1, if_only_one="Lawn"), name_zones(2, if_only_one="Lawn")
    (['Lawn'], ['Zone 1', 'Zone 2'])
    """
    if count == 1:
        return [if_only_one]
    return [f"Zone {number}" for number in range(1, count + 1)]


def network_for(job: DesignJob, sections: Sequence[Section], required_pressure: float | None = None) -> Network:
    """Connect sections to the job's supply, ready to be solved. They must deliver any `required_pressure`."""
    return Network(
        sections=tuple(sections),
        legs=lay_out(sections, ORDINARY_WATER),
        supply=job.supply,
        well=job.well,
        source=job.source,
        liquid=ORDINARY_WATER,
        required_pressure=required_pressure,
        site=job.site,
        advice_units=job.advice_units,
    )
