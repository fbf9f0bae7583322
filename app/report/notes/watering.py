"""Registers the wording of the notes on watering times.

`app.report.wording.Wording` says what each template is for.
"""

from app.report.wording import Variant, add_wording
from app.service.watering.programs import LongNight
from app.service.watering.run_time import TooDeep, UnusualRate, WideRow

_HOURS_IN_A_DAY = 24
_LONG_NIGHT = (
    "In a hot week the watering takes {hours:g} hours on its busiest day, so it can't all run in one night of {night}."
)
add_wording(
    LongNight,
    _LONG_NIGHT + " Put some of it on other days, or let it run on into the morning.",
    Variant(
        lambda note: note.hours > _HOURS_IN_A_DAY,
        _LONG_NIGHT + " It doesn't fit in a day either: it needs more flow, or less ground.",
    ),
    Variant(lambda note: note.has_drip, _LONG_NIGHT + " Drip can just as well run by day."),
)
add_wording(UnusualRate, "{rate} is outside the {low} to {high} of most systems. Check the figures and their units.")
add_wording(
    WideRow,
    "These minutes are for lines {width} apart, as in an orchard. For a bed, type the unit too: 16 in, or 40 cm.",
)
add_wording(
    TooDeep,
    "In a hot week each watering is {depth}, but the roots can keep only about {store}. Water on more days if you may.",
)
