"""The kinds of note that only the calculator's run has."""

from app.catalog.pipes import Pipe
from app.service.notes import Note, note
from app.service.pipe.notes import RiseOverLength, RunsDry
from app.units import Bore, Flow, Length, Pressure


@note("cannot_deliver", "fail", size_cures=True)
class CannotDeliver(RunsDry):
    """The supply can't push the flow through the pipe."""

    flow: Flow
    deliverable: Flow
    required: Pressure


@note("cannot_deliver", "fail", size_cures=True)
class ShortOfCrest(RunsDry):
    """The pressure runs out before the water gets to the high point."""

    short: Length  # How far below the high point it runs out.
    deliverable: Flow = 0.0


@note("cannot_deliver", "fail")
class SolvedShortOfCrest(ShortOfCrest):
    """Nothing flows, as the supply can't lift the water to the high point."""


@note("cannot_deliver", "fail", size_cures=True)
class InletTakesAll(Note):
    """The meter and devices take more pressure than the supply has. The fall after them can't make up for that."""

    loss: Pressure
    supply: Pressure


@note("cannot_deliver", "fail")
class NoFlowPastInlet(InletTakesAll):
    """Nothing flows, as the supply can't open the devices."""


@note("siphon_breaks", "fail")
class InletSucksDry(Note):
    """It takes more suction than the pipe bears to draw a tank's water through the meter and devices at its top."""

    suction: Length
    limit: Length


@note("outlet_under_pressure", "marginal", size_cures=True)
class LittlePressureLeft(Note):
    """The far end gets less than most outlets need, where the user gave no pressure needed."""

    pressure: Pressure
    needs: Pressure


@note("outlet_under_pressure", "marginal")
class LittlePressureInAnySize(LittlePressureLeft):
    """The far end gets less than most outlets need, and would in the largest size too."""


@note("no_flow", "fail")
class NoFlow(Note):
    """Nothing flows, as the rise, the devices and the required pressure take all that the supply has."""

    supply: Pressure
    needed: Pressure
    fall: Length  # It is negative for a rise.


@note("no_flow", "fail")
class PumpCannotLift(NoFlow):
    """Nothing flows, as the pump has too little head."""

    most: Length  # The most head that the pump has.
    head: Length  # The head that is needed.


@note("pump_range")
class PumpRange(Note):
    """Only the two ends of the pump's curve are known, so its flow lies somewhere in this range."""

    low: Flow
    high: Flow


@note("part_full")
class PartFull(Note):
    """The fall from a tank is more than the flow needs, so the pipe doesn't fill."""

    spare: Length  # The fall that isn't needed.


@note("part_full")
class HeldBack(Note):
    """A flow that was solved for is limited on the way, so the pipe that falls from there doesn't fill."""


@note("part_full")
class HeldAtCrest(HeldBack):
    """The flow is what the supply can push up to the high point."""


@note("part_full")
class HeldAtInlet(HeldBack):
    """The flow is what the supply can push through the meter and devices."""


@note("part_full")
class HeldAtPump(HeldBack):
    """The flow is the pump's top flow, though the fall could carry more."""


@note("air_at_crest")
class AirAtCrest(Note):
    """Air will gather at the high point."""

    under_suction: bool


@note("rise_over_length")
class SteepCrest(RiseOverLength):
    """The high point's height is more than the length of the pipe that reaches it."""


@note("no_size")
class NoSize(Note):
    """No size of the schedule will do. The figures and the remedies are for `pipe`."""

    pipe: Pipe


@note("no_size")
class NoSizeHasPressure(NoSize):
    """No size leaves enough pressure, though the water is slow enough."""

    needed: Pressure
    supply: Pressure


@note("no_size")
class NoSizeIsLarge(NoSize):
    """Every size runs too fast, or loses too much."""

    too_fast: bool


@note("smaller_size")
class SmallerSize(Note):
    """A smaller size than the one entered will do."""

    pipe: Pipe


@note("size_not_enough")
class SizeNotEnough(Note):
    """The recommended size still has reasons against it, which size doesn't cure."""

    pipe: Pipe
    remaining: tuple[Note, ...]


@note("size_chosen")
class SizeChosen(Note):
    """The program chose the size for a flow that is solved for, where each size draws a flow of its own."""


@note("measured_bore")
class MeasuredBore(Note):
    """A measured bore is used in place of a size."""

    bore: Bore


@note("all_flow_whole_way")
class AllFlowWholeWay(Note):
    """The outlets' whole flow is taken to go to the far end, which overstates the loss if they are spread out."""

    flow: Flow


@note("bucket_is_most")
class BucketIsMost(Note):
    """The flow was timed into a bucket, against no pressure, so less will come out of the pipe."""

    flow: Flow


@note("static_is_best_case")
class StaticIsBestCase(Note):
    """Only the standing pressure is known, so the pressure left at the far end is the best case."""

    standing: Pressure
    left: Pressure


@note("static_too_low", "fail", size_cures=True)
class StaticTooLow(Note):
    """The run needs more than even the supply's standing pressure."""

    standing: Pressure
    needed: Pressure


@note("suction_lift")
class SuctionLift(Note):
    """The run climbs higher than a pump at its top could draw water."""

    lift: Length  # The highest that a pump may stand above the water.


@note("surge_unknown")
class SurgeUnknown(Note):
    """The surge can't be worked out, as the wall's thickness or stiffness isn't known."""

    pipe: Pipe


@note("rating_unknown")
class RatingUnknown(Note):
    """The pipe has no known pressure rating at this temperature."""

    pipe: Pipe
