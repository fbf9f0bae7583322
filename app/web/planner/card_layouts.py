"""Which inputs each kind of card asks for, in what order, and in what words."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from app.catalog.devices import DEVICES
from app.catalog.driplines import DRIPLINES
from app.inputs import fields
from app.inputs.equipment.devices import DEVICE
from app.inputs.reading.base import Field, Texts, by_name
from app.inputs.reading.choices import Choice
from app.service.plan.model import SegmentKind
from app.web.core.controls import Controls
from app.web.planner import summaries
from app.web.planner.cards import lines_of
from app.web.planner.head_lines import has_places

# The names of inputs, a row of the card at a time. Two in a row stand side by side.
InputRows = list[list[str]]

LISTS_BUTTON = "lists"  # This is no input, but the button that updates the lists where there is no script.


class Fold(NamedTuple):
    """A section of a card that can be folded away."""

    title: str
    rows: InputRows
    summary: Callable[[Controls], str] | None = None  # If None, its heading lists whatever was filled in.


class Layout(NamedTuple):
    """The inputs that a card always shows, and its folded sections."""

    rows: InputRows
    folds: tuple[Fold, ...]


def names_in(rows: InputRows) -> list[str]:
    return [name for row in rows for name in row]


def _pipe_rows(*beside_size: str) -> InputRows:
    return [["material", "schedule"], [LISTS_BUTTON], ["size", *beside_size], ["arms", "arm_size"], ["existing"]]


_FITTING_NAMES = [field.name for field in fields.FITTING_FIELDS]
_PIPE_DETAILS = [
    *(_FITTING_NAMES[start : start + 2] for start in range(0, len(_FITTING_NAMES), 2)),
    ["diameter", "condition"],
    ["c", "velocity_limit"],
]
_JOINING_AND_DETAILS = [["from"], ["own_zone"], ["zone"], *_PIPE_DETAILS]
_MORE_FOR_A_ZONE = Fold("More", [["area"], ["shade", "daily"], ["required_pressure"], *_JOINING_AND_DETAILS])

_SPRINKLER_VALVE = Fold(
    "Valve and regulators",
    [["devices"], ["head_regulator", "regulator_pressure"], ["device_loss"]],
    summaries.inlet,
)
_DRIP_VALVE = Fold("Valve, filter, regulator", [["devices"], ["regulator_pressure"], ["device_loss"]], summaries.inlet)
_ROUTE = Fold("Route", [["route"], ["sleeve"]], summaries.route)

_SPRINKLERS = Layout(
    [["family"], ["heads"], ["spacing", "lead"], ["rise", "plant"]],
    (
        Fold("Pipe", _pipe_rows("length"), summaries.pipe),
        _SPRINKLER_VALVE,
        _MORE_FOR_A_ZONE,
    ),
)
_PLACED_SPRINKLERS = Layout(
    [["family"], ["heads"], ["rise", "plant"]],
    (
        Fold("Pipe", [["material", "schedule"], [LISTS_BUTTON], ["size", "length"], ["existing"]], summaries.pipe),
        _SPRINKLER_VALVE,
        _MORE_FOR_A_ZONE,
    ),
)
_DRIP = Layout(
    [["dripline"], ["rows", "row_length"], ["spacing", "row_lines"], ["lead", "rise"], ["row_rise", "plant"]],
    (
        Fold("Emitters", [["emitter_flow"], ["emitter_spacing", "row_width"]], summaries.emitters),
        Fold("Pipe to the rows", _pipe_rows("length"), summaries.pipe),
        _DRIP_VALVE,
        _MORE_FOR_A_ZONE,
    ),
)
_OTHER_OUTLETS = [["outlet_rated_pressure"], ["head_regulator"], ["outlet_hole"], ["spacing", "lead"], ["open_end"]]
_EMITTERS = Layout(
    [["emitter"], ["outlets", "length"], ["rise", "plant"]],
    (
        Fold("Other kinds of outlet", [["outlet_flow"], *_OTHER_OUTLETS]),
        Fold("Pipe", _pipe_rows(), summaries.pipe),
        _DRIP_VALVE,
        _MORE_FOR_A_ZONE,
    ),
)
_TAP = Layout(
    [["outlets", "outlet_flow"], ["length", "rise"], ["required_pressure"], ["own_zone"]],
    (
        Fold("Other kinds of outlet", [["emitter"], *_OTHER_OUTLETS, ["plant", "area"], ["shade", "daily"]]),
        Fold("Pipe", _pipe_rows(), summaries.pipe),
        Fold("Meter and devices", [["meter"], ["devices"], ["regulator_pressure"], ["device_loss"]], summaries.inlet),
        Fold("More", [["from"], ["zone"], *_PIPE_DETAILS]),
    ),
)
_PLAIN_PIPE = Layout(
    [["material", "schedule"], [LISTS_BUTTON], ["size", "length"], ["rise", "meter"], ["existing"], ["devices"]],
    (Fold("More", [["regulator_pressure"], ["device_loss"], ["required_pressure"], *_JOINING_AND_DETAILS]),),
)
_LAYOUTS: dict[SegmentKind, Layout] = {"sprinklers": _SPRINKLERS, "rows": _DRIP, "tap": _TAP, "pipe": _PLAIN_PIPE}


def layout_for(kind: SegmentKind, card: Texts, *, plan_has_routes: bool) -> Layout:
    """Return a card's layout. Only a plan that is laid out on the ground is asked for routes."""
    layout = _LAYOUTS[kind]
    if kind == "sprinklers" and has_places(lines_of(card)):
        layout = _PLACED_SPRINKLERS
    if kind == "tap" and card.get(fields.OUTLET_EMITTER.name):
        layout = _EMITTERS
    if not plan_has_routes:
        return layout
    *folds, last = layout.folds
    return Layout(layout.rows, (*folds, _ROUTE, last))


def _marked_if_typical(label: str, source: str) -> str:
    """Return a product's label, saying so if its figures are from no maker's table."""
    if source:
        return label
    return f"{label} (typical figures)"


DEVICE_CHOICE = Choice(
    DEVICE.name,
    "Valve, filter or backflow preventer",
    {key: _marked_if_typical(device.label, device.source) for key, device in DEVICES.items()},
    default="",
    blank_label="None",
)


def _inherited(flag: Choice[str]) -> Choice[str]:
    """Return the list for a flag whose blank leaves it to the feeder."""
    return Choice(flag.name, flag.label, flag.options, default="", aliases=flag.aliases, blank_label="As its feeder")


ROUTED_LENGTH = replace(fields.PIPE_LENGTH, hint="Blank is the route's.")

# A card words these inputs more briefly than the API does, or in the terms of the page.
_ON_EVERY_CARD = by_name(
    replace(fields.RISE, hint="", label="Rise (− for a fall)"),
    replace(fields.ROW_RISE, hint="", label="Rise along a row"),
    replace(fields.HEAD_REGULATOR, hint=""),
    replace(fields.ARMS, hint=""),
    replace(fields.LEAD, hint=""),
    replace(
        fields.DRIPLINE,
        options={key: _marked_if_typical(dripline.label, dripline.source) for key, dripline in DRIPLINES.items()},
    ),
    replace(fields.SEGMENT_OUTLETS, hint="", label="How many"),
    replace(fields.OUTLET_FLOW, hint=""),
    replace(fields.DEVICE_LOSS, label="Loss in other devices", hint="For any that the list lacks."),
    replace(fields.ZONE, label="Or in the zone named", hint="Parts with one zone name open together."),
    replace(fields.REQUIRED_PRESSURE, hint="By its outlets and those beyond. Blank leaves that to us."),
    replace(fields.PLANT, blank_label="Lawn (usual)"),
    _inherited(fields.SHADE),
    _inherited(fields.DAILY),
)
_SPACED_LENGTH = replace(fields.PIPE_LENGTH, hint="Blank is the distance to them, and then one spacing for each.")
REWORDED_INPUTS: dict[SegmentKind, dict[str, Field[Any]]] = {
    "sprinklers": _ON_EVERY_CARD | by_name(replace(fields.SPACING, label="Head spacing"), _SPACED_LENGTH),
    "rows": _ON_EVERY_CARD
    | by_name(
        replace(fields.SPACING, label="Row spacing"),
        replace(fields.PLANT, blank_label="Vegetables (usual)"),
        _SPACED_LENGTH,
    ),
    "tap": _ON_EVERY_CARD,
    "pipe": _ON_EVERY_CARD,
}
