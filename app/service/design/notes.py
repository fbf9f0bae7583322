"""The notes on a design: what was assumed, what is simpler, and what would make one possible."""

from app.catalog.pipes import Pipe
from app.service.notes import Note, Remedy, note, remedy
from app.units import Flow, Length, Pressure, Volume

MIN_BUCKET_SHARE = 0.9  # Of the pump's flow, for a timed bucket.


@remedy
class MorePressure(Remedy):
    pressure: Pressure


@remedy
class HigherSwitch(Remedy):
    cut_in: Pressure
    cut_out: Pressure


@remedy
class MoreFlow(Remedy):
    flow: Flow


@remedy
class HigherTank(Remedy):
    height: Length


@remedy
class FromATap(Remedy):
    pass


@remedy
class FewerBeds(Remedy):
    number: int


@remedy
class ShorterBeds(Remedy):
    length: Length


@remedy
class SmallerLawn(Remedy):
    length: Length
    width: Length


@remedy
class DrawLess(Remedy):
    flow: Flow


@remedy
class DripInstead(Remedy):
    pass


@note("no_design", "fail")
class NoDesign(Note):
    from_tank: bool


@note("no_design", "fail")
class NoHeadsFit(NoDesign):
    """Whatever the supply."""

    width: Length


@note("no_design", "fail")
class MoreThanItGives(NoDesign):
    wanted: Flow
    most: Flow


@note("pressure_assumed")
class PressureAssumed(Note):
    pressure: Pressure
    stands: Pressure


@note("at_low_pressure")
class AtLowPressure(Note):
    pressure: Pressure
    same: bool
    zones: int  # 0 where there is no design.


@note("flow_assumed")
class FlowAssumed(Note):
    flow: Flow
    of_a_well: bool


@note("well_assumed")
class SwitchAssumed(Note):
    cut_in: Pressure
    cut_out: Pressure


@note("well_assumed")
class TankAssumed(Note):
    volume: Volume


@note("answer_assumed")
class Assumed(Note):
    field: str
    what: str
    taken: str


@note("height_assumed")
class HeightAssumed(Note):
    height: Length


@note("not_used")
class NotAsked(Note):
    field: str


@note("not_used")
class BucketNotUsed(Note):
    flow: Flow
    pump_flow: Flow


@note("slow_tap", "marginal")
class SlowTap(BucketNotUsed):
    """The design is for the pump's flow, which the tap that was timed can't pass."""


def bucket_beside_pump(flow: float, pump_flow: float) -> Note:
    return (SlowTap if flow < MIN_BUCKET_SHARE * pump_flow else BucketNotUsed)(flow=flow, pump_flow=pump_flow)


@note("hose_will_do")
class HoseWillDo(Note):
    pipe: Pipe


@note("hose_will_do")
class SprinklerWillDo(Note):
    pipe: Pipe
