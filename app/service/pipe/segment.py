"""A stretch of one pipe, and its loss. The calculator, the size table and the planner are all built from these."""

from dataclasses import replace
from typing import Literal, NamedTuple

from app.catalog.devices import Device
from app.catalog.fittings import Meter, equivalent_length
from app.catalog.pipes import Pipe
from app.hydraulics.friction import FLOW_POWER, darcy_weisbach, hazen_williams, velocity
from app.hydraulics.liquids import Liquid
from app.hydraulics.resistance import Resistance
from app.service.pipe.method import Method
from app.service.records import record
from app.units import FOOT

Condition = Literal["new", "aged", "worn"]

WEAR: dict[Condition, int] = {"new": 0, "aged": 10, "worn": 20}  # The points that age takes off Hazen-Williams's C.
# Water that leaves a tank loses this many times ρ V² / 2: a half to enter the pipe, and one to get moving.
TANK_VELOCITY_HEADS = 1.5
OPEN_END_LIMIT = 8 * FOOT  # Per second. This is the velocity limit where nothing can shut the line.


@record
class Segment:
    """A length of one pipe, with the fittings, meter and devices that are on it."""

    pipe: Pipe
    length: float
    fittings: tuple[tuple[str, int], ...] = ()  # Each is a kind of fitting, and how many there are.
    allowance: float = 0.0  # A share of the length, added for fittings that weren't counted.
    extra_length: float = 0.0  # A length that is added for the same purpose.
    condition: Condition = "new"
    typed_c: float | None = None
    typed_velocity_limit: float | None = None
    rise: float = 0.0  # How much higher its far end is than its inlet.
    meter: Meter | None = None
    device_loss: float = 0.0  # A fixed loss of pressure, for devices that aren't in the catalogue.
    devices: tuple[Device, ...] = ()
    never_shut: bool = False  # Whether its end is open, with no valve that could stop the flow.

    @property
    def c(self) -> float:
        """The Hazen-Williams coefficient: the one that the user typed, or else the schedule's less its wear."""
        if self.typed_c:
            return self.typed_c
        return self.pipe.schedule.c - WEAR[self.condition]

    @property
    def wear(self) -> float:
        """The factor by which age or a typed C changes a Hazen-Williams loss. Darcy-Weisbach uses the same factor."""
        return float((self.pipe.schedule.c / self.c) ** FLOW_POWER)

    @property
    def spread_length(self) -> float:
        """The length that the two allowances add, which is spread all along the pipe."""
        return self.allowance * self.length + self.extra_length

    def velocity_limit(self, liquid: Liquid) -> float:
        """Return the limit that the user typed, or else the material's, which an open end raises.

        It doesn't raise a limit for hot water, which wears the pipe away whether or not a valve shuts.
        """
        if self.typed_velocity_limit:
            return self.typed_velocity_limit
        material = self.pipe.material
        material_limit = material.velocity_limit(liquid.temperature)
        if self.never_shut and material.hot_velocity_limit(liquid.temperature) is None:
            return max(material_limit, OPEN_END_LIMIT)
        return material_limit

    def with_pipe(self, pipe: Pipe) -> "Segment":
        return replace(self, pipe=pipe)


class AddedLength(NamedTuple):
    """The fittings of one kind on a segment, and the length of straight pipe that loses as much as all of them."""

    fitting: str
    number: int
    length: float


def added_lengths(segment: Segment) -> list[AddedLength]:
    """Itemise the segment's counted fittings. The allowances come on top of these."""
    return [
        AddedLength(fitting, count, count * equivalent_length(fitting, segment.pipe))
        for fitting, count in segment.fittings
    ]


def segment_resistance(segment: Segment, liquid: Liquid, method: Method, *, from_tank: bool = False) -> Resistance:
    """Return the segment's loss as a function of its flow. Every pipe's loss in the program comes from here.

    `from_tank` says that the segment starts in an open tank, and so has an entry loss.
    """
    pipe = segment.pipe
    if method == "hazen-williams":
        friction = hazen_williams(pipe.bore, segment.c, liquid)
    else:
        friction = darcy_weisbach(pipe.bore, pipe.material.roughness, liquid, segment.wear)

    fittings_length = 0.0
    for fitting, count in segment.fittings:
        fittings_length += count * equivalent_length(fitting, pipe)

    # Each coefficient is a loss over the square of the flow.
    entry_coefficient = 0.0
    if from_tank:
        entry_coefficient = TANK_VELOCITY_HEADS * liquid.density / 2 * velocity(1.0, pipe.bore) ** 2
    meter_coefficient = 0.0
    if segment.meter:
        meter_coefficient = segment.meter.loss_at_capacity / segment.meter.capacity**2
    device_coefficient = 0.0
    fixed_device_loss = segment.device_loss
    for device in segment.devices:
        device_coefficient += device.square_law
        fixed_device_loss += device.opening_loss

    return Resistance(
        friction=friction,
        length=segment.length,
        fittings_length=fittings_length,
        spread_length=segment.spread_length,
        entry=entry_coefficient,
        meter=meter_coefficient,
        rise=segment.rise * liquid.weight,
        devices=fixed_device_loss,
        throttles=device_coefficient,
    )
