"""Puts a parts list into the words on a shop's shelves, and into JSON."""

from itertools import groupby
from typing import NamedTuple, get_args

from app.catalog.devices import FILTER, HOSE, Device
from app.catalog.driplines import Dripline
from app.catalog.heads import Head, Nozzle
from app.catalog.pipes import Pipe
from app.report.display import Display, fraction_words, listed, short
from app.report.shapes import Shape, code, number_or_null, sentence, text, text_or_null, value
from app.service.parts.controls import TO_THE_CONTROLLER
from app.service.parts.items import WASTE, Item, Kind, Part, Thing
from app.service.parts.joints import STANDPIPE_ELBOWS
from app.service.parts.listing import SPARE_ELBOWS
from app.units import BORE, EMITTER_FLOW, FLOW, LENGTH, PRESSURE, SHORT_LENGTH

_MAX_NAMED_USES = 3  # A part that more segments than this use doesn't name them.
_MAX_USE_NAME_LENGTH = 30

SHELVES: dict[Kind, str] = {
    "pipe": "Pipe",
    "dripline": "Dripline",
    "head": "Nozzles and emitters",
    "device": "Valves, filters and regulators",
    "fitting": "Bodies and fittings",
    "control": "Timer and wiring",
    "sundry": "Sundries",
}
# These templates are filled from `_template_values`. `{fit}` is a pipe's size, material and way of joining, as in
# "1 in PVC slip".
WORDS = {
    Thing.PIPE: "{pipe}",
    Thing.DRIPLINE: "{line}{emitters}",
    Thing.NOZZLE: "{head}",
    Thing.OWN_HEAD: "{head}",
    Thing.OUTLET: "Sprinkler or outlet of your choice, {flow} {rating}",
    Thing.EMITTER: "Emitter, {hourly_flow} {rating}",
    Thing.DEVICE: "{device}",
    Thing.ZONE_VALVE: "Electric zone valve, {thread}",
    Thing.OTHER_DEVICES: "Whatever the plan's {pressure} of loss in devices stands for",
    Thing.REGULATOR: "Pressure regulator, {pressure}, {thread}, for {rough_flow}",
    Thing.BODY: "{name}",
    Thing.REGULATED_BODY: "{name}, regulated to {pressure}",
    Thing.HEAD_REGULATOR: "Regulator to go under a head, {pressure}, {thread}",
    Thing.SWING_JOINT: "Swing joint, {thread}",
    Thing.RISER: "Threaded riser, {thread}",
    Thing.TAP: "Hose tap with a vacuum breaker, {thread}",
    Thing.SHUT_OFF: "{fit} ball valve, to shut it all off",
    Thing.DRAIN: "{fit} tee with a threaded plug, to drain it before frost",
    Thing.SUPPLY_JOINT: "{fit} adapter, threaded to suit your supply",
    Thing.TANK_OUTLET: "Tank bulkhead fitting, with a {fit} adapter",
    Thing.CUT_IN: "Tee or coupling for the existing {other}, with a {fit} adapter",
    Thing.COUNTED: "{fit} {counted}",
    Thing.TEE: "{fit} tee",
    Thing.OUTLET_TEE: "{fit} tee with a {thread} threaded outlet",
    Thing.OUTLET_ELBOW: "{fit} end elbow with a {thread} threaded outlet",
    Thing.ELBOW: "{fit} 90° elbow",
    Thing.COUPLING: "{fit} coupling",
    Thing.REDUCER: "{fit} reducer to {other_size}",
    Thing.TRANSITION: "Threaded adapter pair, {fit} to {other_fit}",
    Thing.ADAPTER: "{fit} adapter to {thread} thread",
    Thing.HOSE_ADAPTER: "{fit} adapter to hose thread",
    Thing.NIPPLE: "Threaded nipple or coupler, {name}",
    Thing.CAP: "{fit} end cap",
    Thing.FLUSH_CAP: "{fit} end cap that unscrews for flushing",
    Thing.START: "Start connector, from {size} {material} to {line_name}",
    Thing.THREADED_START: "Start connector, from {thread} thread to {line_name}",
    Thing.LINE_END: "End closure for {line_name}",
    Thing.LINE_COUPLER: "Repair coupler for {line_name}",
    Thing.CONTROLLER: "Controller with {number} stations{programs}",
    Thing.PUMP_RELAY: "Pump start relay, unless the pump has a pressure switch",
    Thing.WIRE: "Direct-burial sprinkler wire, 18 AWG, {number} conductors",
    Thing.WIRE_CONNECTOR: "Waterproof wire connector",
    Thing.VALVE_BOX: "Valve box, rectangular",
    Thing.CEMENT: "{name} cement, small can",
    Thing.PRIMER: "Primer, small can",
    Thing.CLAMP: "Stainless clamp for {size} {material}",
    Thing.CRIMP_RING: "Crimp ring for {size} {material}",
    Thing.SOLDER: "Lead-free solder and flux",
    Thing.THREAD_TAPE: "Thread tape, roll",
    Thing.STAKE: "Hold-down stake",
    Thing.PUNCH: "Hole punch to suit the barbs",
    Thing.DRILL_BIT: "Drill bit, {bore}",
    Thing.BATTERIES: "Batteries for a hose timer, set",
}
# A fitting that the user counted has these words, or else its key with spaces.
_COUNTED_FITTING_WORDS = {
    "elbow_90": "90° elbow",
    "elbow_45": "45° elbow",
    "tee_run": "tee",
    "tee_branch": "tee",
    "adapter": "threaded adapter",
}
# A list that has one of these things states the assumption that goes with it.
_ASSUMPTIONS = {
    Thing.PIPE: "Lengths are whole sticks or rolls of typical sizes, with {waste} for waste. "
    "Nothing that is already in the ground is listed, nor are saws and spades.",
    Thing.ELBOW: "Each pipe with no elbows counted has {spare_elbows} for turns, and any pressure vacuum breaker "
    "has {standpipe_elbows}. Add one for every other corner.",
    Thing.COUPLING: "Leave out the couplings if your pipe has belled ends.",
    Thing.ADAPTER: "Threads are typical, and those on valves, filters and regulators may be male or female: "
    "try each with its adapter in the shop.",
    Thing.SWING_JOINT: "Bodies are 4 in pop-ups, and a rotor usually comes with its nozzles. "
    "Choose taller ones among shrubs. Corner strips come left- and right-handed.",
    Thing.RISER: "Choose each riser's length to suit its place.",
    Thing.ZONE_VALVE: "A zone that names no valve is given an electric one. Its loss counts only if the plan has it.",
    Thing.WIRE: "The controller is within {controller_distance} of the supply, by a socket, "
    "and its wire follows the mainline.",
}
_NO_TIMER = (
    "There is no timer, as the plan has no new valve. "
    "For one, add a hose timer or a zone valve to the plan, so that its loss counts."
)


class ShoppingLine(NamedTuple):
    """One line of the parts list on a page."""

    item: str
    quantity: int
    unit: str
    about: str  # This gives the length needed, and the segments that it is for.


def shelves(parts: list[Part], show: Display) -> list[tuple[str, list[ShoppingLine]]]:
    """Group a parts list, which is in shelf order already, under the name of each shelf."""
    groups = []
    for kind, shelf_parts in groupby(parts, key=lambda part: part.item.kind):
        groups.append((SHELVES[kind], [_shopping_line(part, show) for part in shelf_parts]))
    return groups


def _shopping_line(part: Part, show: Display) -> ShoppingLine:
    details = []
    if part.length:
        details.append(f"{show.rough(part.length, LENGTH)} needed")
    if 0 < len(part.uses) <= _MAX_NAMED_USES:
        segment_names = [short(name, _MAX_USE_NAME_LENGTH) for name in part.uses]
        details.append(f"for {listed(segment_names)}")
    return ShoppingLine(item_words(part, show), part.quantity, unit_of(part), " ".join(details))


def assumptions(parts: list[Part], show: Display, *, by_hand: bool = False) -> list[str]:
    """Return the sentences on what the list assumes. `by_hand` says that no timer is wanted, so none is missed."""
    things = {part.item.thing for part in parts}
    values = {
        "waste": fraction_words(WASTE),
        "spare_elbows": SPARE_ELBOWS,
        "standpipe_elbows": STANDPIPE_ELBOWS,
        "controller_distance": show.rough(TO_THE_CONTROLLER, LENGTH),
    }
    sentences = [template.format_map(values) for thing, template in _ASSUMPTIONS.items() if thing in things]
    has_timer = Thing.CONTROLLER in things or Thing.BATTERIES in things
    if not has_timer and not by_hand:
        sentences.append(_NO_TIMER)
    return sentences


def item_words(part: Part, show: Display) -> str:
    """Return what to ask for in the shop, with the length of the sticks or rolls for what is sold so."""
    name = WORDS[part.item.thing].format_map(_template_values(part.item, show))
    if part.each:
        return f"{name}, in {show.rough(part.each, LENGTH)} {unit_of(part)}s"
    return name


def unit_of(part: Part) -> str:
    """Return what a part's quantity counts: "each", "stick", "roll" or "length"."""
    if not part.each:
        return "each"
    if part.item.pipe:
        return part.item.pipe.material.sold_as
    return "roll"


def device_shelf_name(device: Device) -> str:
    """Return a device's name in a shop. A filter's label also says that its loss is a clean one's, so isn't used."""
    if FILTER in device.roles:
        return f"{device.short_label}, {device.thread} in"
    return device.label


def _template_values(item: Item, show: Display) -> dict[str, str]:
    """Return the words for each name that a template in `WORDS` may use, as far as this item has them."""
    values = _name_values(item) | _pipe_values(item, show) | _figure_values(item, show)
    if item.head:
        values["head"] = _head_name(item.head, show)
    if item.device:
        values["device"] = device_shelf_name(item.device)
        if item.name == HOSE:
            values["device"] += ", with hose threads"
    if item.dripline:
        values["line"] = item.dripline.label
        values["line_name"] = _bare_line_name(item.dripline)
        values["emitters"] = ""
        if item.flow and item.size:
            values["emitters"] = f", {show.text(item.flow, EMITTER_FLOW)} every {show.rough(item.size, SHORT_LENGTH)}"
    return values


def _name_values(item: Item) -> dict[str, str]:
    """Return the words that every item has. Its `name` may be a thread's size, a body's name or a fitting's key."""
    values = {
        "name": item.name,
        "number": str(item.number),
        "counted": _COUNTED_FITTING_WORDS.get(item.name, item.name.replace("_", " ")),
        "thread": f"{item.name} in",
        "programs": "",
    }
    if item.name == HOSE:
        values["thread"] = "hose thread"
    if item.programs > 1:
        values["programs"] = f" and at least {item.programs} programs"
    return values


def _pipe_values(item: Item, show: Display) -> dict[str, str]:
    """Return the words for the pipe that an item fits, and for the pipe at its other end."""
    values = {}
    if item.pipe:
        values["pipe"] = show.pipe(item.pipe)
        values["fit"] = _fitting_words(item.pipe, show)
        values["size"] = show.size(item.pipe)
        values["material"] = _material_name(item.pipe)
    if item.other:
        values["other"] = show.pipe(item.other)
        values["other_fit"] = _fitting_words(item.other, show)
        values["other_size"] = show.size(item.other)
    return values


def _figure_values(item: Item, show: Display) -> dict[str, str]:
    """Return an item's pressure, flow and size in the reader's units."""
    # An outlet with no rated pressure gives the same flow at any.
    values = {"rating": "pressure-compensating"}
    if item.pressure:
        values["pressure"] = show.text(item.pressure, PRESSURE)
        values["rating"] = f"at {values['pressure']}"
    if item.flow is not None:
        values["flow"] = show.text(item.flow, FLOW)
        values["rough_flow"] = show.rough(item.flow, FLOW)
        values["hourly_flow"] = show.text(item.flow, EMITTER_FLOW)
    if item.size:
        values["bore"] = show.text(item.size, BORE)
    return values


def _material_name(pipe: Pipe) -> str:
    """Return a material's name in lower case, unless it starts with an acronym."""
    label = pipe.material.label
    if label[:2].isupper():
        return label
    return label.lower()


def _fitting_words(pipe: Pipe, show: Display) -> str:
    """Return the words that pick out this pipe's fittings, such as "1 in PVC slip". A hose's say "hose" already."""
    words = f"{show.size(pipe)} {_material_name(pipe)}"
    if pipe.material.joint == "hose":
        return words
    return f"{words} {pipe.material.joint}"


def _bare_line_name(dripline: Dripline) -> str:
    """Return a line's name with nothing about its emitters, which make no difference to its fittings."""
    return dripline.short_label.partition(" with ")[0]


def _head_name(head: Head, show: Display) -> str:
    """Name a sprinkler's nozzle and arc, or give the figures of a head that isn't from the catalogue."""
    if head.nozzle:
        name = _nozzle_name(head.nozzle)
    else:
        name = f"Your own {head.type} head, {show.text(head.flow, FLOW)} at {show.text(head.rated_pressure, PRESSURE)}"
        if head.radius:
            name += f", reaching {show.rough(head.radius, LENGTH)}"
    if head.arc:
        name += f", {head.arc:g}°"
    return name


def _nozzle_name(nozzle: Nozzle) -> str:
    family = nozzle.family.label
    if "nozzle" in family:
        return f"{family}: {nozzle.label}"
    return f"{family} nozzle: {nozzle.label}"


class _CatalogueKeys(NamedTuple):
    """What a part is in the catalogue's terms, for the API. Those that don't apply to it are None."""

    material: str | None = None
    schedule: str | None = None
    size: str | None = None
    dripline: str | None = None
    nozzle: str | None = None
    arc: float | None = None
    device: str | None = None


def _catalogue_keys(part: Part) -> _CatalogueKeys:
    item = part.item
    # A fitting also holds the pipe or dripline that it fits, but it isn't that product.
    if item.pipe and item.kind == "pipe":
        return _CatalogueKeys(material=item.pipe.material.key, schedule=item.pipe.schedule.key, size=item.pipe.size)
    if item.dripline and part.each:
        return _CatalogueKeys(dripline=item.dripline.key)
    if item.head and item.head.nozzle:
        return _CatalogueKeys(nozzle=item.head.nozzle.key, arc=item.head.arc)
    if item.head:
        return _CatalogueKeys(arc=item.head.arc)
    if item.device:
        return _CatalogueKeys(device=item.device.key)
    return _CatalogueKeys()


PART = Shape[Part](
    {
        "kind": code(lambda part: part.item.kind, "Its shelf.", get_args(Kind)),
        "item": sentence(item_words, "What to ask for."),
        "quantity": value(lambda part: part.quantity, "integer", "How many."),
        "unit": text(unit_of, "What is counted: `each`, `stick`, `roll` or `length`."),
        "material": text_or_null(lambda part: _catalogue_keys(part).material, "Of pipe."),
        "schedule": text_or_null(lambda part: _catalogue_keys(part).schedule, "Of pipe."),
        "size": text_or_null(lambda part: _catalogue_keys(part).size, "Of pipe."),
        "dripline": text_or_null(lambda part: _catalogue_keys(part).dripline, "Of dripline."),
        "length": number_or_null(
            lambda part: part.length, LENGTH, "Of pipe, dripline or wire, without waste.", trim_noise=True
        ),
        "head": text_or_null(lambda part: _catalogue_keys(part).nozzle, "Of a nozzle."),
        "arc": value(lambda part: _catalogue_keys(part).arc, ["number", "null"], "Of a head, in degrees."),
        "device": text_or_null(lambda part: _catalogue_keys(part).device, "Of a catalogue device."),
    },
    "Part",
)
