"""The wording of `app.service.system.notes`."""

from app.report.wording import wording
from app.service.system import notes as n

wording(
    n.UnevenPressure,
    "The weakest outlet gets {pressure}, under 80% of the strongest's {highest}: it waters less.",
    in_plan="{subject} waters unevenly.",
)
wording(
    n.NothingRuns,
    "Nothing flows: the rise and the devices take all of the supply's pressure.",
    in_plan="{subject} needs more pressure or less of a climb.",
)
wording(
    n.NoOutlets,
    "Nothing flows, as there are no outlets here. Add sprinklers or emitters to a segment.",
    in_plan="{subject} has no outlets yet.",
)
wording(
    n.OffCurve, "At {flow} the supply runs outside the points given, so its curve was extended. Check with the maker."
)
wording(n.OutletOverPressure, "Outlets rated at {rated} get up to {pressure}, and will mist or burst. Add a regulator.")
