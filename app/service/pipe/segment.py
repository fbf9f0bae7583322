"""A stretch of one pipe and its loss: the unit of the calculator, the size table and the planner."""

from dataclasses import replace
from typing import Literal, NamedTuple

from app.catalog.devices import Device
from app.catalog.fittings import equivalent_length
from app.catalog.meters import Meter
from app.catalog.pipes import Pipe
from app.hydraulics import friction
from app.hydraulics.liquids import Liquid
from app.hydraulics.resistance import Resistance
from app.service.pipe.method import Method
from app.service.records import record
from app.units import FOOT

Condition = Literal["new", "aged", "worn"]

WEAR: dict[Condition, int] = {"new": 0, "aged": 10, "worn": 20}  # Points off C.
TANK_VELOCITY_HEADS = 1.5  # Half a head to enter the pipe, and one to get the water moving.
OPEN_END_LIMIT = 8 * FOOT  # Per second, where nothing can shut the line.


@record
class Segment:
    pipe: Pipe
    length: float
    fittings: tuple[tuple[str, int], ...] = ()
    allowance: float = 0.0
    extra_length: float = 0.0
    condition: Condition = "new"
    typed_c: float | None = None
    typed_velocity_limit: float | None = None
    rise: float = 0.0
    meter: Meter | None = None
    device_loss: float = 0.0
    devices: tuple[Device, ...] = ()
    never_shut: bool = False

    @property
    def c(self) -> float:
        return self.typed_c or self.pipe.schedule.c - WEAR[self.condition]

    @property
    def wear(self) -> float:
        """What age or a typed C multiplies a Darcy-Weisbach loss by."""
        return float((self.pipe.schedule.c / self.c) ** friction.FLOW_POWER)

    @property
    def spread_length(self) -> float:
        """What the allowances add to its length."""
        return self.allowance * self.length + self.extra_length

    def velocity_limit(self, liquid: Liquid) -> float:
        usual = self.pipe.material.velocity_limit(liquid.temperature)
        return self.typed_velocity_limit or (max(usual, OPEN_END_LIMIT) if self.never_shut else usual)

    def with_pipe(self, pipe: Pipe) -> "Segment":
        return replace(self, pipe=pipe)


class AddedLength(NamedTuple):
    fitting: str
    number: int
    length: float


def added_lengths(segment: Segment) -> list[AddedLength]:
    """The counted fittings, itemised. The allowances come on top."""
    return [AddedLength(name, n, n * equivalent_length(name, segment.pipe)) for name, n in segment.fittings]


def resistance(segment: Segment, liquid: Liquid, method: Method, *, from_tank: bool = False) -> Resistance:
    """The one loss function."""
    pipe, meter = segment.pipe, segment.meter
    if method == "hazen-williams":
        law = friction.hazen_williams(pipe.bore, segment.c, liquid)
    else:
        law = friction.darcy_weisbach(pipe.bore, pipe.material.roughness, liquid, segment.wear)
    counted = 0.0
    for name, count in segment.fittings:
        counted += count * equivalent_length(name, pipe)
    opening, throttles = segment.device_loss, 0.0
    for device in segment.devices:
        opening, throttles = opening + device.opening, throttles + device.square_law
    entry = TANK_VELOCITY_HEADS * liquid.density / 2 * friction.velocity(1.0, pipe.bore) ** 2 if from_tank else 0.0
    return Resistance(
        friction=law,
        length=segment.length,
        fittings_length=counted,
        spread_length=segment.spread_length,
        entry=entry,
        meter=meter.loss_at_capacity / meter.capacity**2 if meter else 0.0,
        rise=segment.rise * liquid.weight,
        devices=opening,
        throttles=throttles,
    )
