"""One pipe of a plan as its user describes it, with the sprinklers, taps or rows of dripline that hang on it.

The outlets stand at evenly spaced positions along the pipe. After a first stretch with no outlets (the lead), the pipe
may split into several arms, which share the positions between them.
"""

from math import floor, inf
from typing import NamedTuple

from app.catalog.driplines import Dripline
from app.catalog.garden import Plant
from app.catalog.heads import Head
from app.catalog.pipes import Pipe
from app.hydraulics.outlet import Outlet
from app.service.pipe.segment import Segment
from app.service.records import record
from app.units import GPH

MAX_LINES = 500  # Of dripline, on one section.
MAX_EMITTERS = 2000  # In one line of dripline.
MAX_EMITTER_FLOW = 30 * GPH  # A plain outlet on drip tubing is taken for an emitter up to this flow.
_LENGTH_TOLERANCE = 1e-4  # A length that a switch of units has rounded must still hold as many spacings.


def how_many_fit(length: float, spacing: float) -> int:
    """Return the number of whole spacings in a length.

    >>> how_many_fit(30.48, 0.3048), how_many_fit(9.9, 2)
    (100, 4)
    """
    return floor(length / spacing * (1 + _LENGTH_TOLERANCE))


class Group(NamedTuple):
    """A run of neighbouring positions that all have the same outlet. For rows of dripline, that is one emitter."""

    outlet: Outlet
    quantity: int  # How many positions it takes.
    head: Head | None = None  # The sprinkler, where the outlet is one.


def head_group(head: Head, quantity: int, regulator: float | None) -> Group:
    """Return a group of sprinklers. `regulator` is the setting of the one built into each head's body, if any."""
    outlet = Outlet(rated_flow=head.flow, rated_pressure=head.rated_pressure, cap=regulator or inf)
    return Group(outlet, quantity, head)


@record
class Rows:
    """The row of dripline that starts at each position of a header, which is the pipe that feeds the rows."""

    dripline: Dripline
    lines: int  # How many lines of dripline lie side by side in one row.
    length: float
    rise: float  # From the header to the row's far end.
    width: float | None  # Of the ground that one row waters.
    emitter_flow: float
    emitter_spacing: float

    @property
    def emitters_per_line(self) -> int:
        """The number of emitters in one line."""
        return how_many_fit(self.length, self.emitter_spacing)

    @property
    def emitter(self) -> Outlet:
        """One emitter. If it is pressure-compensating, its flow stops growing at its rated pressure."""
        rated_pressure = self.dripline.rated_pressure
        cap = rated_pressure if self.dripline.compensating else inf
        return Outlet(rated_flow=self.emitter_flow, rated_pressure=rated_pressure, cap=cap)


@record
class Section:
    """A pipe and its outlets. `zone` and `required_pressure` are its own, or are inherited from upstream."""

    name: str
    row: int = 0  # Its place in the user's list.
    parent: int = -1  # The index of the section that feeds it, or −1 for the supply.
    segment: Segment  # All of its pipe: the lead and every arm.
    zone: str | None = None
    regulator: float | None = None  # The setting of a pressure regulator at its inlet.
    required_pressure: float | None = None

    groups: tuple[Group, ...] = ()  # In order from the inlet.
    rows: Rows | None = None
    hole: float | None = None  # The diameter of outlets that are drilled in the pipe.
    open_end: bool = False  # Whether water pours freely from its far end.

    lead: float = 0.0  # The length of plain pipe before the outlets or the arms begin.
    spacing: float | None = None  # Between heads or rows, on the ground.
    arms: int = 1
    arm_pipe: Pipe | None = None  # Set where the arms have a size of their own.

    existing: bool = False  # Whether it is in the ground already, so that its size can't change.
    auto_size: bool = False  # Whether the user left its size for us to choose.
    auto_arms: bool = False  # The same, for the size of its arms.
    plant: Plant | None = None
    area: float | None = None  # Of the ground that it waters, where the user gave that.

    @property
    def position_count(self) -> int:
        """The number of positions along the pipe that have an outlet or a row."""
        return sum(group.quantity for group in self.groups)

    @property
    def outlet_count(self) -> int:
        """The number of outlets, where a whole line of dripline counts as one, and so does an open end."""
        count = self.position_count
        if self.rows:
            count *= self.rows.lines
        if self.open_end:
            count += 1
        return count

    @property
    def drilled(self) -> bool:
        return self.hole is not None

    @property
    def has_heads(self) -> bool:
        return bool(self.groups and self.groups[0].head)

    @property
    def is_plain(self) -> bool:
        """Whether its outlets, if it has any, are known only by their flow: no heads, rows or drilled holes."""
        return not (self.has_heads or self.rows or self.drilled)

    @property
    def has_taps(self) -> bool:
        """Whether it has outlets that someone may shut. Any plain ones may be taps, but for emitters on drip tubing."""
        if not (self.groups and self.is_plain):
            return False
        is_drip_tubing = self.segment.pipe.material.always_darcy
        return not is_drip_tubing or self.groups[0].outlet.rated_flow > MAX_EMITTER_FLOW

    @property
    def row_width(self) -> float | None:
        """The width of ground that each row waters. It is None where that isn't known, or there are no rows."""
        if not self.rows:
            return None
        return self.rows.width or self.spacing

    @property
    def positions_per_arm(self) -> list[int]:
        """The number of positions on each arm. Where they don't divide evenly, the first arms take one more."""
        per_arm, extra = divmod(self.position_count, self.arms)
        return [per_arm + 1] * extra + [per_arm] * (self.arms - extra)

    @property
    def length_to_arm_end(self) -> float:
        """The distance along the pipe from the inlet to the end of the first arm."""
        if self.arms == 1:
            return self.segment.length
        return self.lead + (self.segment.length - self.lead) * self.positions_per_arm[0] / self.position_count

    def has_device(self, role: str) -> bool:
        """Return whether a device at its inlet has this role, such as `VALVE`."""
        return any(role in device.roles for device in self.segment.devices)

    def length_of(self, *, arms: bool) -> float:
        """Return the length of pipe that has the arms' size, or else the length that has the section's own."""
        if self.arm_pipe is None:
            return self.segment.length
        if arms:
            return self.segment.length - self.lead
        return self.lead

    def height_at(self, position: int) -> float:
        """Return the height above the inlet of one of an arm's positions, which are counted from 1."""
        distance = self.lead + (self.segment.length - self.lead) * position / max(1, self.position_count)
        return self.segment.rise * distance / self.length_to_arm_end
