"""One pipe of a plan as its user describes it, with the sprinklers, taps or rows of dripline that hang on it.

The outlets stand at evenly spaced positions along the pipe. After a first stretch with no outlets (the lead), the pipe
may split into several arms, which share the positions between them. Heads may instead be placed, each at a point of
its own along the pipe's route.
"""

from functools import cached_property
from math import floor, inf
from typing import NamedTuple

from app.catalog.devices import HOSE, VALVE
from app.catalog.driplines import Dripline
from app.catalog.emitters import Emitter
from app.catalog.garden import Plant
from app.catalog.heads import Head
from app.catalog.pipes import Pipe
from app.hydraulics.outlet import Outlet
from app.hydraulics.supply import Point
from app.service.pipe.segment import Segment
from app.service.records import record
from app.service.system.route import nearest_place, route_length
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


class HeadPlace(NamedTuple):
    """Where a head stands on the ground, and how it is set."""

    x: float
    y: float
    facing: float = 0.0  # The middle of its arc, in degrees from x towards y.
    set_radius: float | None = None


class Group(NamedTuple):
    """A run of neighbouring positions that all have the same outlet. For rows of dripline, that is one emitter."""

    outlet: Outlet
    quantity: int  # How many positions it takes.
    head: Head | None = None  # The sprinkler, where the outlet is one.
    place: HeadPlace | None = None
    set_radius: float | None = None  # The radius that its heads are turned down to, whether or not they are placed.

    @property
    def flow_share(self) -> float:
        """The share of their full flow that its outlets give as they are set."""
        if self.head is None:
            return 1.0
        return self.head.turned_down_flow(self.set_radius) / self.head.flow


def head_group(head: Head, quantity: int, regulator: float | None) -> Group:
    """Return a group of sprinklers. `regulator` is the setting of the one built into each head's body, if any."""
    outlet = Outlet(rated_flow=head.flow, rated_pressure=head.rated_pressure, cap=regulator or inf)
    return Group(outlet, quantity, head)


def emitter_group(emitter: Emitter, quantity: int) -> Group:
    """Return a group of emitters from the catalogue."""
    return Group(_emitter_outlet(emitter, emitter.flow), quantity)


def _emitter_outlet(product: Emitter | Dripline, flow: float) -> Outlet:
    """Return one emitter. If it is pressure-compensating, its flow stops growing at its rated pressure."""
    cap = product.rated_pressure if product.compensating else inf
    return Outlet(rated_flow=flow, rated_pressure=product.rated_pressure, cap=cap)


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
        """One emitter of a line."""
        return _emitter_outlet(self.dripline, self.emitter_flow)


@record
class Section:
    """A pipe and its outlets. `zone`, `required_pressure`, `shade` and `daily` may be inherited from upstream."""

    name: str
    row: int = 0  # Its place in the user's list.
    parent: int = -1  # The index of the section that feeds it, or −1 for the supply.
    segment: Segment  # All of its pipe: the lead and every arm.
    route: tuple[Point, ...] = ()  # Its path over the ground, where that is known.
    sleeve: float = 0.0  # The length that lies under paving.
    zone: str | None = None
    regulator: float | None = None  # The setting of a pressure regulator at its inlet.
    required_pressure: float | None = None

    groups: tuple[Group, ...] = ()  # In the user's order. Unless they are placed, that is from the inlet.
    rows: Rows | None = None
    emitter: Emitter | None = None  # What its outlets are, where they are emitters from the catalogue.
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
    shade: bool = False
    daily: bool = False  # Whether it must be watered every day.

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
    def has_placed_heads(self) -> bool:
        return bool(self.groups and self.groups[0].place)

    @cached_property
    def head_distances(self) -> list[float]:
        """The length of pipe from the inlet to each placed head, in the order of the groups.

        Any pipe that the route doesn't account for, such as a riser, is taken to come first. All the water passes
        through it there, which is the worst case.
        """
        before_route = self.segment.length - route_length(self.route)
        places = [group.place for group in self.groups if group.place]
        return [max(0.0, before_route + nearest_place(self.route, (place.x, place.y)).along) for place in places]

    @property
    def is_drip(self) -> bool:
        """Whether it has rows of dripline, or emitters from the catalogue."""
        return bool(self.rows or self.emitter)

    @property
    def is_plain(self) -> bool:
        """Whether its outlets, if it has any, are known only by their flow: no heads, drip or drilled holes."""
        return not (self.has_heads or self.is_drip or self.drilled)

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

    @property
    def has_electric_valve(self) -> bool:
        """Whether it starts with a valve that a controller opens, as opposed to a timer on a hose."""
        return any(VALVE in device.roles and device.thread != HOSE for device in self.segment.devices)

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
        if self.has_placed_heads:
            distance = self.head_distances[position - 1]
        else:
            distance = self.lead + (self.segment.length - self.lead) * position / max(1, self.position_count)
        return self.segment.rise * distance / self.length_to_arm_end
