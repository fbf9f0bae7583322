"""The words for each note, written once for the page and for JSON."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from app.report.display import Display, listed
from app.service import method
from app.service.checks import HIGH_LOSS
from app.service.notes import CURED_BY_SIZE, Note, Severity
from app.units import BORE, FLOW, LENGTH, PRESSURE, TEMPERATURE, VELOCITY, Quantity


class Worded(NamedTuple):
    code: str
    severity: Severity
    message: str


# A note's values have these quantities, by name.
_QUANTITIES: dict[str, Quantity] = {
    name: quantity
    for quantity, names in (
        (PRESSURE, "pressure required friction standing rating peak allowed supply needed highest rated regulator"),
        (VELOCITY, "velocity limit"),
        (FLOW, "flow capacity deliverable"),
        (LENGTH, "rise length lift"),
        (TEMPERATURE, "temperature hottest"),
        (BORE, "bore"),
    )
    for name in names.split()
}

# What mends each reason that a larger pipe doesn't.
CURES = {
    "over_rating": "a heavier class of pipe or a pressure regulator",
    "surge_over_rating": "a slower valve or a heavier class of pipe",
    "too_hot": "a material made for hot water",
    "meter_overloaded": "a larger meter or less flow at once",
    "meter_near_capacity": "a larger meter or less flow at once",
    "needs_regulator": "a pressure regulator",
    "no_flow": "more pressure or less of a climb",
}


def cures(codes: Iterable[str]) -> str:
    return listed(list(dict.fromkeys(CURES[code] for code in codes if code in CURES)), "and also")


class _Values:
    """A note's values: as text for a template, and as they are for a choice of words."""

    def __init__(self, raw: dict[str, Any], show: Display) -> None:
        self.raw = raw
        self.show = show

    def __getitem__(self, name: str) -> str:
        value = self.raw[name]
        if name == "pipe":
            return self.show.size(value)
        return self.show.text(value, _QUANTITIES[name]) if name in _QUANTITIES else str(value)


def misfit_reason(why: str, show: Display) -> str:
    """Why Hazen-Williams doesn't hold."""
    if why == "temperature":
        ends = (show.text(limit, TEMPERATURE) for limit in (method.COLDEST, method.WARMEST))
        return "the water is outside {} to {}".format(*ends)
    if why == "flow":
        return f"the flow is under {show.text(method.LEAST_FLOW, FLOW)}"
    if why == "bore":
        return f"the bore is over {show.text(method.LARGEST_BORE, BORE)}"
    return {
        "fluid": "the liquid isn't water",
        "material": "it understates the loss in this kind of tubing",
        "reynolds": "the flow isn't fully turbulent",
    }[why]


_REGULATED = "The regulator is set to only {regulator}: raise it, or give this segment a lower “Pressure needed”."


def _pressure_short(v: _Values) -> str:
    text = _where(v) + " gets {pressure}, short of the {required} that it needs."
    return f"{text} {_REGULATED}" if v.raw.get("regulator") else text


def _velocity_danger(v: _Values) -> str:
    harm = "can crack the pipe or shatter a joint" if v.raw["material"].brittle else "strains the pipe and its joints"
    return "The water runs at {velocity}, over the limit of {limit}. A valve that shuts quickly " + f"{harm}."


def _velocity_caution(v: _Values) -> str:
    if v.raw["velocity"] > v.raw["limit"] and v.raw["material"].stops_at_caution:
        return "The water runs at {velocity}. A hose can take that, but it costs a lot of pressure."
    return "The water runs at {velocity}, close to the limit of {limit}. Avoid valves that snap shut."


def _where(v: _Values) -> str:
    return "Outlet {outlet}" if v.raw.get("outlet") else "The far end"


def _cannot_deliver(v: _Values) -> str:
    if "flow" not in v.raw:
        place = "outlet {outlet}" if v.raw["outlet"] else "the far end"
        return f"The supply can't deliver this flow: no pressure is left at {place}."
    if not v.raw["deliverable"]:
        return "This supply can't deliver {flow}, or any flow: the rise, devices and pressure needed take all it has."
    end = "with {required} left at the far end" if v.raw["required"] else "from an open end"
    return "This supply can't deliver {flow} through this pipe. It can deliver {deliverable} " + f"{end}."


def _no_flow(v: _Values) -> str:
    if "outlets" in v.raw:
        if v.raw["outlets"]:
            return "Nothing flows: the rise and the devices take all of the supply's pressure."
        return "Nothing flows, as there are no outlets here. Add sprinklers or emitters to a segment."
    if not v.raw["supply"]:
        return "Nothing flows. The far end must be lower than the water's surface: check the slope, or use a pump."
    return "Nothing flows: the rise, devices and pressure needed take {needed}, and the supply has {supply}."


def _no_size(v: _Values) -> str:
    codes = [code for code in v.raw["codes"] if code in CURED_BY_SIZE]
    if v.raw.get("regulator"):
        return _REGULATED
    if "uneven_pressure" in codes:
        return "No size evens out the pressure. Use pressure-compensating outlets, or split the zone by height."
    if "cannot_deliver" in codes or "pressure_short" in codes or "pressure_tight" in codes:
        raised = "Raise the supply above {needed}" if v.raw.get("needed") else "Raise the supply pressure"
        return f"No size leaves enough pressure. {raised} with a pump, run less at once, or ask for less pressure."
    if "high_loss" in codes:
        return "Even {pipe} loses too much. Run less at once, shorten the run, or choose a pipe made in larger sizes."
    return "Even {pipe} is too small. Run less at once, or choose a pipe that is made in larger sizes."


def _looks_nominal(v: _Values) -> str:
    if v.raw["pipe"] is None:
        return "{bore} looks like a label size, not a measured bore. If so, choose the pipe size instead."
    real = v.show.text(v.raw["pipe"].bore, BORE)
    return "{bore} looks like the size on the label. Pipe sold as {pipe} is " + f"{real} inside: choose it by size."


def _surge_unknown(v: _Values) -> str:
    why = "a measured bore doesn't give the wall" if v.raw["pipe"].size is None else "its stiffness isn't known"
    return f"The water hammer surge can't be worked out for this {v.raw['pipe'].material.noun}: {why}."


def _rating_unknown(v: _Values) -> str:
    if v.raw["pipe"].cold_rating is not None:
        return "The pipe has no pressure rating at this temperature, which is past the material's limit."
    return "We have no pressure rating for it. Go by the one printed on it, or ask its maker."


MESSAGES: dict[str, str | Callable[[_Values], str]] = {
    "velocity_danger": _velocity_danger,
    "velocity_caution": _velocity_caution,
    "above_guideline": lambda v: (
        "At {velocity}, " + v.raw["material"].label + " is above the {limit} guideline, whatever limit is set. "
        "A valve that shuts quickly can break it."
    ),
    "cannot_deliver": _cannot_deliver,
    "pressure_short": _pressure_short,
    "pressure_tight": lambda v: (
        _where(v) + " gets {pressure} and needs {required}. Just 10% more friction would leave it short."
    ),
    "high_loss": lambda v: "Friction takes {friction}; over " + v.show.text(HIGH_LOSS, PRESSURE) + " is a lot to lose.",
    "uneven_pressure": "The weakest outlet gets {pressure}, under 80% of the strongest's {highest}: it waters less.",
    "no_flow": _no_flow,
    "over_rating": "With the flow stopped it holds {standing}, over its rating of {rating}. It needs {cure}.",
    "surge_over_rating": "A closing valve takes the pressure to {peak}; the pipe allows {allowed}. It needs {cure}.",
    "too_hot": "{temperature} is past this material's limit of {hottest}. It needs {cure}.",
    "meter_overloaded": "{flow} is more than the {capacity} that a {meter} in meter can pass. It needs {cure}.",
    "meter_near_capacity": "{flow} is over 75% of the {capacity} that a {meter} in meter can pass, which wears it.",
    "needs_regulator": "It stands at {standing}, and its fittings can blow off above {allowed}. It needs {cure}.",
    "no_size": _no_size,
    "smaller_size": "A smaller, cheaper size will do: {pipe}.",
    "size_not_enough": lambda v: "Size isn't the whole answer: {pipe} would still need " + cures(v.raw["codes"]) + ".",
    "method_out_of_range": lambda v: (
        f"Hazen-Williams doesn't hold here, as {misfit_reason(v.raw['misfit'], v.show)}. Prefer the automatic method."
    ),
    "looks_nominal": _looks_nominal,
    "measured_bore": "The measured inside diameter of {bore} takes the place of the pipe size.",
    "rise_over_length": "The change in height, {rise}, is more than the pipe's length of {length}. Check both.",
    "all_flow_whole_way": (
        "This sends all {flow} the whole way. Outlets spread along the pipe lose less: the planner works that out."
    ),
    "bucket_is_most": (
        "A tap fills a bucket against no pressure, so {flow} is the most that it gives. "
        "Add the standing pressure to see what comes out of this pipe, and at what pressure."
    ),
    "static_too_low": "This run needs {needed} from the supply, more than even the standing pressure of {standing}.",
    "suction_lift": "A surface pump must stand within about {lift} above the water, or it cavitates.",
    "surge_unknown": _surge_unknown,
    "rating_unknown": _rating_unknown,
    "not_used": "“{field}” isn't used, as it doesn't apply to the fluid chosen.",
    "off_curve": "At {flow} the supply runs outside the points given, so its curve was extended. Check with the maker.",
    "outlet_over_pressure": "Outlets rated at {rated} get up to {pressure}, and will mist or burst. Add a regulator.",
}


def word(found: Note, show: Display) -> Worded:
    """A plan's note starts with the zone and segment that it is about."""
    values = _Values(found.values | {"cure": CURES.get(found.code)}, show)
    message = MESSAGES[found.code]
    text = (message if isinstance(message, str) else message(values)).format_map(values)
    zone, segment = found.values.get("zone"), found.values.get("segment")
    place = ", ".join(filter(None, (zone and zone != segment and f"Zone “{zone}”", segment and f"“{segment}”")))
    return Worded(found.code, found.severity, f"{place}: {text}" if place else text)


def without_repeats(notes: Iterable[Note]) -> list[Note]:
    """For a page: the guideline goes without saying where the same pipe is already too fast."""
    notes = list(notes)
    too_fast = {each.values.get("segment") for each in notes if each.code == "velocity_danger"}
    return [each for each in notes if each.code != "above_guideline" or each.values.get("segment") not in too_fast]


def note_rows(notes: Iterable[Note], show: Display) -> list[dict[str, str]]:
    return [word(each, show)._asdict() for each in notes]
