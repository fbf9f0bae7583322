"""Registers the wording of the notes that any pipe may have, in a run or in a plan.

`app.report.wording.Wording` says what each template is for.
"""

from app.report.wording import ENUM_SENTENCES, Variant, add_wording
from app.service.pipe import notes
from app.service.pipe.method import (
    MAX_HAZEN_WILLIAMS_BORE,
    MAX_HAZEN_WILLIAMS_TEMPERATURE,
    MIN_HAZEN_WILLIAMS_FLOW,
    MIN_HAZEN_WILLIAMS_TEMPERATURE,
    Misfit,
)
from app.units import BORE, FLOW, TEMPERATURE

add_wording(
    notes.VelocityDanger,
    "The water runs at {velocity}, over the limit of {limit}. "
    "A valve that shuts quickly strains the pipe and its joints.",
    Variant(
        lambda note: note.material.hot_velocity_limits and note.limit < note.material.cold_velocity_limit,
        "The water runs at {velocity}, over the limit of {limit}. "
        "Fast water wears this {material.noun} away, and sooner when it is hot.",
    ),
    Variant(
        lambda note: note.never_shut,
        "The water runs at {velocity}, over the limit of {limit} even for a line that nothing shuts. "
        "It wastes pressure, and strains the joints if the flow ever stops short.",
    ),
    Variant(
        lambda note: note.material.brittle,
        "The water runs at {velocity}, over the limit of {limit}. "
        "A valve that shuts quickly can crack the pipe or shatter a joint.",
    ),
    headline="Too fast for {yours} {yours.noun}.",
    plan_headline="{subject} is too small: the water runs too fast.",
)
add_wording(
    notes.VelocityCaution,
    "The water runs at {velocity}, close to the limit of {limit}. Avoid valves that snap shut.",
    Variant(
        lambda note: note.velocity > note.limit and note.material.stops_at_caution,
        "The water runs at {velocity}. A hose can take that, but it costs a lot of pressure.",
    ),
    Variant(lambda note: note.never_shut, "The water runs at {velocity}, close to the limit of {limit}."),
    headline="On the fast side for {yours} {yours.noun}.",
    plan_headline="{subject} runs on the fast side.",
)
add_wording(
    notes.AboveGuideline,
    "At {velocity}, {material.label} is above the {limit} guideline, whatever limit is set. "
    "A valve that shuts quickly can break it.",
    Variant(
        lambda note: note.never_shut,
        "At {velocity}, {material.label} is above the {limit} guideline. "
        "That does no harm while nothing can shut the line: never fit a valve to it.",
    ),
)
add_wording(
    notes.RunsDry,
    "The supply can't deliver this flow: no pressure is left at the far end.",
    Variant(lambda note: note.outlet, "The supply can't deliver this flow: no pressure is left at outlet {outlet}."),
    headline="This supply can't push that much through {yours} {yours.noun}.",
    plan_headline="{subject} runs dry.",
)
add_wording(
    notes.PressureShort,
    "The far end gets {pressure}, short of the {required} that it needs.",
    Variant(
        lambda note: note.regulator,
        "Outlet {outlet} gets {pressure}, short of the {required} that it needs. "
        "The regulator is set to only {regulator}: raise it, or give this segment a lower “Pressure needed”.",
    ),
    Variant(lambda note: note.outlet, "Outlet {outlet} gets {pressure}, short of the {required} that it needs."),
    headline="Not enough pressure through {yours} {yours.noun}.",
    plan_headline="{subject} is short of pressure.",
)
add_wording(
    notes.PressureTight,
    "The far end gets {pressure} and needs {required}. "
    "Just {friction_margin_percent} more friction would leave it short.",
    Variant(
        lambda note: note.outlet,
        "Outlet {outlet} gets {pressure} and needs {required}. "
        "Just {friction_margin_percent} more friction would leave it short.",
    ),
    headline="Only just enough pressure through {yours} {yours.noun}.",
    plan_headline="{subject} has only just enough pressure.",
)
add_wording(
    notes.HighLoss,
    "Friction takes {friction}; over {limit} is a lot to lose.",
    headline="A lot of pressure is lost in {yours} {yours.noun}.",
    plan_headline="{subject} loses a lot of pressure on the way.",
)
add_wording(
    notes.Siphon, "It runs as a siphon, with {suction} of suction. It must be filled to start, and be airtight."
)
add_wording(
    notes.SiphonBreaks,
    "It would need {suction} of suction, and a siphon breaks beyond about {limit}. {cure}",
    cure="Lower the crest, or use a pump.",
    headline="The high point is too high for a siphon.",
    plan_headline="{subject} is too high for a siphon.",
)
add_wording(
    notes.SiphonBoils,
    "It would need {suction} of suction, and at {temperature} a siphon boils and breaks beyond about {limit}. {cure}",
    Variant(
        lambda note: not note.limit,
        "It would need {suction} of suction, and at {temperature} even a little can make the water boil. {cure}",
    ),
    cure="Let the water cool, or lower the crest.",
    headline="The water is too warm for this siphon.",
    plan_headline="{subject} is too high for a siphon of water this warm.",
)
add_wording(
    notes.SiphonFlattens,
    "It would need {suction} of suction, and any suction sucks this hose flat. {cure}",
    cure="Use a stiff pipe or a suction hose.",
    headline="This hose can't be a siphon.",
    plan_headline="{subject} can't be a siphon.",
)
add_wording(
    notes.OverRating,
    "With the flow stopped it holds {standing}, over its rating of {allowed}. {cure}",
    cure="It needs a heavier class of pipe, or a lower standing pressure.",
    headline="Too much pressure for this {yours.noun}.",
    plan_headline="{subject} has too much pressure for its pipe.",
)
add_wording(
    notes.HoseOverRating,
    "With the flow stopped it holds {standing}, and a typical garden hose is good for {allowed}. {cure}",
    cure="It needs pipe in place of the hose, or a lower standing pressure.",
    headline="Too much pressure for a garden hose.",
    plan_headline="{subject} has too much pressure for a garden hose.",
)
add_wording(
    notes.SurgeOverRating,
    "A closing valve takes the pressure to {peak}; the pipe allows {allowed}. {cure}",
    cure="Slower water, or a slower valve, softens the blow.",
    headline="Water hammer could burst this {yours.noun}.",
    plan_headline="Water hammer could burst {subject}.",
)
add_wording(
    notes.TooHot,
    "{temperature} is past this material's limit of {hottest}. {cure}",
    cure="It needs a material made for hot water.",
    headline="Too hot for this {yours.noun}.",
    plan_headline="{subject} needs a material made for hot water.",
)
add_wording(
    notes.MeterOverloaded,
    "{flow} is more than the {capacity} that a {meter} in meter can pass. {cure}",
    cure="It needs a larger meter or less flow at once.",
    headline="Too much flow for the meter.",
    plan_headline="{subject} needs a larger meter or less flow at once.",
)
add_wording(
    notes.MeterNearCapacity,
    "{flow} is over {meter_comfort_percent} of the {capacity} that a {meter} in meter can pass, which wears it. {cure}",
    cure="It needs a larger meter or less flow at once.",
    headline="Close to all that the meter can pass.",
    plan_headline="{subject} needs a larger meter or less flow at once.",
)
add_wording(
    notes.NeedsRegulator,
    "It stands at {standing}, and its fittings can blow off above {allowed}. {cure}",
    cure="It needs a lower standing pressure.",
    headline="Too much pressure for this {yours.noun}.",
    plan_headline="{subject} needs a pressure regulator.",
)
add_wording(notes.MethodOutOfRange, "Hazen-Williams doesn't hold here. {why} Prefer the automatic method.")
ENUM_SENTENCES.update(
    {
        Misfit.FLUID: lambda show: "The liquid isn't water.",
        Misfit.TEMPERATURE: lambda show: (
            f"The water is outside {show.text(MIN_HAZEN_WILLIAMS_TEMPERATURE, TEMPERATURE)} "
            f"to {show.text(MAX_HAZEN_WILLIAMS_TEMPERATURE, TEMPERATURE)}."
        ),
        Misfit.MATERIAL: lambda show: "It understates the loss in this kind of tubing.",
        Misfit.BORE: lambda show: f"The bore is over {show.text(MAX_HAZEN_WILLIAMS_BORE, BORE)}.",
        Misfit.FLOW: lambda show: f"The flow is under {show.text(MIN_HAZEN_WILLIAMS_FLOW, FLOW)}.",
        Misfit.REYNOLDS: lambda show: "The flow isn't fully turbulent.",
    }
)
add_wording(
    notes.LooksNominal,
    "{bore} looks like a label size, not a measured bore. If so, choose the pipe size instead.",
    Variant(
        lambda note: note.labelled,
        "{bore} looks like the size on the label. "
        "Pipe sold as {labelled} is {labelled.inside} inside: choose it by size.",
    ),
)
add_wording(
    notes.RiseOverLength, "The change in height, {rise}, is more than the pipe's length of {length}. Check both."
)
add_wording(notes.NotUsed, "“{label}” isn't used, as it doesn't apply to the fluid chosen.")
