"""Registers the wording of the notes and remedies for a pump's suction side.

`app.report.wording.Wording` says what each template is for.
"""

from app.report.wording import Variant, add_wording
from app.service.suction import notes

add_wording(
    notes.LiftImpossible,
    "No pump could draw this flow: the lift and the friction take all that the air's pressure gives, "
    "and the water would boil in the pipe. {cure}",
    Variant(
        lambda note: note.lift >= note.most > 0,
        "No pump can draw water up {lift}. It is the air that pushes it up, and here that can lift it {most} at most. "
        "{cure}",
    ),
    cure="Put the pump lower or in the water, use a larger pipe, or draw less.",
    headline="No pump can draw water like this.",
    rough=True,
)
add_wording(
    notes.Cavitates,
    "The pump needs {required} of suction head and has {available}. The water will boil inside it: "
    "it will rattle, give less and wear out. {cure}",
    cure="Put the pump lower or in the water, or draw less.",
    headline="This pump won't draw from there.",
    rough=True,
)
add_wording(
    notes.SuctionTight,
    "It has only {margin} to spare, under the {wanted} that weather and a dirty strainer can take. {cure}",
    cure="Put the pump lower, or draw less.",
    headline="This pump will only just draw from there.",
    rough=True,
)
add_wording(
    notes.Collapses,
    "The pump would draw {suction} of suction, and any suction sucks this hose flat. {cure}",
    cure="Use a stiff pipe or a suction hose.",
    headline="This hose can't go on a pump's inlet.",
    rough=True,
)
add_wording(notes.LargerPipe, "Use {pipe} {pipe.noun}.", alternative="Or use {pipe} {pipe.noun}.", button="Use {pipe}")
add_wording(
    notes.LowerPump,
    "Put the pump at most {lift} above the water.",
    alternative="Or put the pump at most {lift} above the water.",
    button="Try a lift of {lift}",
)
add_wording(
    notes.FloodPump,
    "Put the pump at least {depth} below the water's surface.",
    alternative="Or put the pump at least {depth} below the water's surface.",
    button="Try it {depth} below",
)
add_wording(notes.FastSuction, "The water runs at {velocity}. Keep a suction pipe under {limit}, with a larger size.")
add_wording(
    notes.NeedsPriming,
    "Above the water, a pump needs a foot valve to keep its prime, and none is counted. Add it under “Fittings”.",
    Variant(
        lambda note: note.has_foot_valve, "Lay the pipe rising all the way to the pump, and make every joint airtight."
    ),
)
