"""The notes on a design: what was assumed, what is simpler, and what would make one possible."""

from app.catalog.pipes import Pipe
from app.service.notes import Note, Remedy, note, remedy
from app.units import Flow, Length, Pressure, Volume

# A tap that fills a bucket at less than this share of the pump's flow is holding the flow back.
MIN_BUCKET_SHARE = 0.9


@remedy
class MorePressure(Remedy):
    """Add a booster pump that gives this pressure at the tap."""

    pressure: Pressure


@remedy
class HigherSwitch(Remedy):
    """Set the well's pump to start and stop at these higher pressures."""

    cut_in: Pressure
    cut_out: Pressure


@remedy
class MoreFlow(Remedy):
    """Find a supply that gives this flow."""

    flow: Flow


@remedy
class HigherTank(Remedy):
    """Raise the tank's water to this height above the garden."""

    height: Length


@remedy
class FromATap(Remedy):
    """Use a tap with ordinary pressure in place of the tank."""


@remedy
class FewerBeds(Remedy):
    """Water only this many of the beds."""

    number: int


@remedy
class ShorterBeds(Remedy):
    """Shorten the beds to this length."""

    length: Length


@remedy
class SmallerLawn(Remedy):
    """Water only a part of the lawn, of this size."""

    length: Length
    width: Length


@remedy
class DrawLess(Remedy):
    """Draw only this flow at the far tap."""

    flow: Flow


@remedy
class DripInstead(Remedy):
    """Water the lawn with lines of drip in place of sprinklers."""


@note("no_design", "fail")
class NoDesign(Note):
    """None of the candidates that were tried passes."""

    from_tank: bool


@note("no_design", "fail")
class NoHeadsFit(NoDesign):
    """No pattern of sprinkler heads fits a lawn of this shape, whatever the supply."""

    width: Length


@note("no_design", "fail")
class FlowOverSupply(NoDesign):
    """More flow is wanted at a far tap than the supply can give."""

    wanted: Flow
    most: Flow


@note("pressure_assumed")
class PressureAssumed(Note):
    """The tap's pressure isn't known, so a usual one was assumed."""

    pressure: Pressure
    stands: Pressure  # The parts were chosen to withstand this much.


@note("at_low_pressure")
class AtLowPressure(Note):
    """This is what would happen if the tap's unknown pressure turned out to be low."""

    pressure: Pressure
    same: bool  # Whether the same design still works.
    zones: int  # How many zones it then takes, or 0 if there is no design.


@note("flow_assumed")
class FlowAssumed(Note):
    """No bucket was timed, so a usual flow was assumed."""

    flow: Flow
    of_a_well: bool


@note("well_assumed")
class SwitchAssumed(Note):
    """The pressures at which the well's pump starts and stops weren't both given."""

    cut_in: Pressure
    cut_out: Pressure


@note("well_assumed")
class TankAssumed(Note):
    """The size of the well's pressure tank wasn't given."""

    volume: Volume


@note("answer_assumed")
class AnswerAssumed(Note):
    """A question wasn't answered, so a usual answer was assumed."""

    field: str
    what: str  # What the question asks for, in words.
    taken: str  # The answer that was assumed, in words.


@note("height_assumed")
class HeightAssumed(Note):
    """The height of the tank's water above the garden wasn't given."""

    height: Length


@note("not_used")
class AnswerNotUsed(Note):
    """An answer was given that doesn't apply to this kind of garden or supply."""

    field: str


@note("not_used")
class BucketNotUsed(Note):
    """A well has both a timed bucket and a pump's flow, and the design goes by the pump's."""

    flow: Flow
    pump_flow: Flow


@note("slow_tap", "marginal")
class SlowTap(BucketNotUsed):
    """The design is for the pump's flow, which the tap that was timed can't pass."""


def unused_bucket_note(flow: float, pump_flow: float) -> Note:
    """Return the note for a well that has both a flow timed with a bucket and a figure for its pump."""
    if flow < MIN_BUCKET_SHARE * pump_flow:
        return SlowTap(flow=flow, pump_flow=pump_flow)
    return BucketNotUsed(flow=flow, pump_flow=pump_flow)


@note("hose_will_do")
class HoseWillDo(Note):
    """The design's main is a garden hose, so there is no trench to dig."""

    pipe: Pipe


@note("hose_will_do")
class SprinklerWillDo(Note):
    """One portable sprinkler on this hose could water the lawn, with no digging."""

    pipe: Pipe
