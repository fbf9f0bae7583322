"""The wording of `app.service.run.notes`."""

from app.report.wording import wording
from app.service.run import notes as n

wording(
    n.CannotDeliver,
    "This supply can't deliver {flow} through this pipe. It can deliver {deliverable} from an open end.",
    (
        lambda note: not note.deliverable,
        "This supply can't deliver {flow}, or any flow: the rise, devices and pressure needed take all it has.",
    ),
    (
        lambda note: note.required,
        "This supply can't deliver {flow} through this pipe. "
        "It can deliver {deliverable} with {required} left at the far end.",
    ),
    in_run="This supply can't push that much through {yours} {yours.noun}.",
)
wording(
    n.NoFlow,
    "Nothing flows: the rise, devices and pressure needed take {needed}, and the supply has {supply}.",
    (
        lambda note: not note.supply,
        "Nothing flows. The far end must be lower than the water's surface: check the slope, or use a pump.",
    ),
    cure="It needs more pressure or less of a climb.",
    in_run="Nothing will flow.",
)
wording(n.SmallerSize, "A smaller, cheaper size will do: {pipe}.")
wording(n.SizeNotEnough, "Size isn't the whole answer, even with {pipe}. {remaining}")
wording(n.MeasuredBore, "The measured inside diameter of {bore} takes the place of the pipe size.")
wording(
    n.AllFlowWholeWay,
    "This sends all {flow} the whole way. Outlets spread along the pipe lose less: the planner works that out.",
)
wording(
    n.BucketIsMost,
    "A tap fills a bucket against no pressure, so {flow} is the most that it gives. "
    "Add the standing pressure to see what comes out of this pipe, and at what pressure.",
)
wording(n.StaticTooLow, "This run needs {needed} from the supply, more than even the standing pressure of {standing}.")
wording(n.SuctionLift, "A surface pump must stand within about {lift} above the water, or it cavitates.")
wording(
    n.SurgeUnknown,
    "The water hammer surge can't be worked out for this {pipe.noun}: its stiffness isn't known.",
    (
        lambda note: note.pipe.size is None,
        "The water hammer surge can't be worked out for this {pipe.noun}: a measured bore doesn't give the wall.",
    ),
)
wording(
    n.RatingUnknown,
    "We have no pressure rating for it. Go by the one printed on it, or ask its maker.",
    (
        lambda note: note.pipe.cold_rating is not None,
        "The pipe has no pressure rating at this temperature, which is past the material's limit.",
    ),
)
