"""The kinds of note on a pipe, whether it is the calculator's run or a segment of a plan."""

from app.catalog.materials import Material
from app.catalog.pipes import Pipe
from app.service.notes import Note, note
from app.service.pipe.method import Misfit
from app.units import Bore, Flow, Length, Pressure, Temperature, Velocity


@note("velocity_danger", "fail", size_cures=True)
class VelocityDanger(Note):
    """The water runs faster than the limit."""

    velocity: Velocity
    limit: Velocity
    material: Material
    never_shut: bool = False


@note("velocity_danger", "marginal", size_cures=True)
class FastSiphon(VelocityDanger):
    """The water is over the limit from an open tank to an open end, where speed matters only if a valve shuts."""


@note("velocity_caution", "marginal", size_cures=True)
class VelocityCaution(Note):
    """The water runs near the limit, or over it in a material to which no velocity is a danger."""

    velocity: Velocity
    limit: Velocity
    material: Material
    never_shut: bool = False


@note("above_guideline")
class AboveGuideline(Note):
    """The water runs faster than the material's own guideline, whatever limit applies to this pipe."""

    velocity: Velocity
    limit: Velocity
    material: Material
    never_shut: bool = False


@note("cannot_deliver", "fail", size_cures=True)
class RunsDry(Note):
    """The pressure runs out before the water gets to an outlet."""

    outlet: int | None = None  # It is counted from 1. None means the far end.


@note("pressure_short", "fail", size_cures=True)
class PressureShort(Note):
    """An outlet gets less pressure than it needs."""

    pressure: Pressure
    required: Pressure
    outlet: int | None = None
    regulator: Pressure | None = None  # The setting of a regulator on the way that is too low to allow it.


@note("pressure_tight", "marginal", size_cures=True)
class PressureTight(Note):
    """An outlet gets the pressure that it needs, but wouldn't with a little more friction."""

    pressure: Pressure
    required: Pressure
    outlet: int | None = None
    regulator: Pressure | None = None


@note("high_loss", "marginal", size_cures=True)
class HighLoss(Note):
    """Friction takes more pressure than the rule of thumb allows."""

    friction: Pressure
    limit: Pressure


@note("siphon")
class Siphon(Note):
    """The high point is under suction, but little enough for a siphon to work. Both figures are heads."""

    suction: Length
    limit: Length


@note("siphon_breaks", "fail")
class SiphonBreaks(Note):
    """The high point is under more suction than a siphon can hold. Both figures are heads."""

    suction: Length
    limit: Length


@note("siphon_breaks", "fail")
class SiphonFlattens(SiphonBreaks):
    """The high point is under suction, which flattens a hose that has no stiffness."""


@note("siphon_breaks", "fail")
class SiphonBoils(SiphonBreaks):
    """The high point is under suction that cool water would bear, but that makes water this warm boil."""

    temperature: Temperature


@note("over_rating", "fail")
class OverRating(Note):
    """The standing pressure is more than the pipe is rated for."""

    standing: Pressure
    allowed: Pressure


@note("part_over_rating", "fail")
class HoseOverRating(OverRating):
    """The standing pressure is more than a garden hose typically holds."""


@note("surge_over_rating", "marginal")
class SurgeOverRating(Note):
    """When the valve shuts, the pressure peaks above what the pipe allows."""

    standing: Pressure
    peak: Pressure
    allowed: Pressure
    column: Length  # The length of water that the valve has to stop.
    momentum: float  # The column's momentum for each unit of area, ρ L V.


@note("too_hot", "fail")
class TooHot(Note):
    """The liquid is hotter than the material can take."""

    temperature: Temperature
    hottest: Temperature


@note("meter_overloaded", "fail")
class MeterOverloaded(Note):
    """The flow is more than the water meter is made for."""

    flow: Flow
    capacity: Flow
    meter: str


@note("meter_near_capacity", "marginal")
class MeterNearCapacity(Note):
    """The flow is near the most that the water meter is made for."""

    flow: Flow
    capacity: Flow
    meter: str


@note("needs_regulator", "marginal")
class NeedsRegulator(Note):
    """The standing pressure is more than this material should have without a regulator."""

    standing: Pressure
    allowed: Pressure


@note("method_out_of_range")
class MethodOutOfRange(Note):
    """The user has chosen Hazen-Williams where it doesn't hold."""

    why: Misfit


@note("looks_nominal")
class LooksNominal(Note):
    """A measured bore is so round that it may be the size on the pipe's label, which isn't its bore."""

    bore: Bore
    labelled: Pipe | None  # The pipe that is sold as that size.


@note("rise_over_length")
class RiseOverLength(Note):
    """The pipe rises or falls by more than its own length."""

    rise: Length
    length: Length


@note("not_used")
class NotUsed(Note):
    """An input was given that has no effect with the other choices."""

    label: str
