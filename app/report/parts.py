"""Puts a parts list into the words on a shop's shelves, and into JSON."""

from itertools import groupby
from typing import NamedTuple, get_args

from app.catalog.devices import FILTER, HOSE, Device
from app.catalog.heads import FULL_CIRCLE, Head
from app.catalog.pipes import Pipe
from app.report.display import Display, english_list, fraction_words, shorten
from app.report.json_shapes import Shape, code, number_or_null, plain_value, sentence, text, text_or_null
from app.service.parts.controls import CONTROLLER_DISTANCE
from app.service.parts.emitters import FEED_TUBE_LENGTH
from app.service.parts.items import WASTE, Item, Part, PartType, Shelf
from app.service.parts.joints import STANDPIPE_ELBOWS
from app.service.parts.listing import SPARE_ELBOWS
from app.service.parts.trenches import SLEEVE_OVERHANG
from app.units import BORE, EMITTER_FLOW, FLOW, LENGTH, PRESSURE, SHORT_LENGTH

_MAX_NAMED_USES = 3  # A part that more segments than this use doesn't name them.
_MAX_USE_NAME_LENGTH = 30

SHELF_NAMES: dict[Shelf, str] = {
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
ITEM_TEMPLATES = {
    PartType.PIPE: "{pipe}",
    PartType.SLEEVE: "Sleeve to go under paving: {pipe}",
    PartType.FEED_TUBE: "{size} {material} to feed single emitters",
    PartType.DRIPLINE: "{line}{emitters}",
    PartType.NOZZLE: "{head}",
    PartType.SHELF_NOZZLE: "{family}: {name}{setting}",
    PartType.WHOLE_HEAD: "{maker} {name}, whole with its body{setting}",
    PartType.OWN_HEAD: "{head}",
    PartType.OUTLET: "Sprinkler or outlet of your choice, {flow} {rating}",
    PartType.EMITTER: "Emitter, {hourly_flow} {rating}",
    PartType.NAMED_EMITTER: "{emitter}",
    PartType.DEVICE: "{device}",
    PartType.ZONE_VALVE: "Electric zone valve, {thread}",
    PartType.OTHER_DEVICES: "Whatever the plan's {pressure} of loss in devices stands for",
    PartType.REDUCING_VALVE: "Pressure-reducing valve, {thread}, set to {pressure}",
    PartType.REGULATOR: "Pressure regulator, {pressure}, {thread}, for {rough_flow}",
    PartType.BODY: "{name}",
    PartType.REGULATED_BODY: "{name}, regulated to {pressure}",
    PartType.HEAD_REGULATOR: "Regulator to go under a head, {pressure}, {thread}",
    PartType.SWING_JOINT: "Swing joint, {thread}",
    PartType.RISER: "Threaded riser, {thread}",
    PartType.TAP: "Hose tap with a vacuum breaker, {thread}",
    PartType.SHUT_OFF: "{fit} ball valve, to shut it all off",
    PartType.DRAIN: "{fit} tee with a threaded plug, to drain it before frost",
    PartType.SUPPLY_JOINT: "{fit} adapter, threaded to suit your supply",
    PartType.TANK_OUTLET: "Tank bulkhead fitting, with a {fit} adapter",
    PartType.CUT_IN: "Tee or coupling for the existing {other}, with a {fit} adapter",
    PartType.SERVICE_TEE: "Tee for the existing {other} service line, with a {fit} adapter",
    PartType.COUNTED: "{fit} {counted}",
    PartType.TEE: "{fit} tee",
    PartType.OUTLET_TEE: "{fit} tee with a {thread} threaded outlet",
    PartType.OUTLET_ELBOW: "{fit} end elbow with a {thread} threaded outlet",
    PartType.ELBOW: "{fit} 90° elbow",
    PartType.BEND: "{fit} {number}° elbow",
    PartType.COUPLING: "{fit} coupling",
    PartType.REDUCER: "{fit} reducer to {other_size}",
    PartType.TRANSITION: "Threaded adapter pair, {fit} to {other_fit}",
    PartType.ADAPTER: "{fit} adapter to {thread} thread",
    PartType.HOSE_ADAPTER: "{fit} adapter to hose thread",
    PartType.NIPPLE: "Threaded nipple or coupler, {name}",
    PartType.CAP: "{fit} end cap",
    PartType.FLUSH_CAP: "{fit} end cap that unscrews for flushing",
    PartType.START: "Start connector, from {size} {material} to {line_name}",
    PartType.THREADED_START: "Start connector, from {thread} thread to {line_name}",
    PartType.LINE_END: "End closure for {line_name}",
    PartType.LINE_COUPLER: "Repair coupler for {line_name}",
    PartType.BARB: "Barbed connector for 1/4 in tubing",
    PartType.BARB_TEE: "Barbed tee for 1/4 in tubing",
    PartType.THREADED_BARB: "Adapter from {thread} thread to 1/4 in tubing",
    PartType.CONTROLLER: "Controller with {number} stations{programs}",
    PartType.PUMP_RELAY: "Pump start relay, unless the pump has a pressure switch",
    PartType.WIRE: "Direct-burial sprinkler wire, 18 AWG, {number} conductors",
    PartType.WIRE_CONNECTOR: "Waterproof wire connector",
    PartType.VALVE_BOX: "Valve box, rectangular",
    PartType.CEMENT: "{name} cement, small can",
    PartType.PRIMER: "Primer, small can",
    PartType.CLAMP: "Stainless clamp for {size} {material}",
    PartType.CRIMP_RING: "Crimp ring for {size} {material}",
    PartType.SOLDER: "Lead-free solder and flux",
    PartType.THREAD_TAPE: "Thread tape, roll",
    PartType.STAKE: "Hold-down stake",
    PartType.TUBE_STAKE: "Stake to hold 1/4 in tubing and its emitter",
    PartType.PUNCH: "Hole punch to suit the barbs",
    PartType.DRILL_BIT: "Drill bit, {bore}",
    PartType.BATTERIES: "Batteries for a hose timer, set",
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
    PartType.PIPE: "Lengths are whole sticks or rolls of typical sizes, with {waste} for waste. "
    "Nothing that is already in the ground is listed, nor are saws and spades.",
    PartType.ELBOW: "Each pipe with no elbows counted has {spare_elbows} for turns, and any pressure vacuum breaker "
    "has {standpipe_elbows}. Add one for every other corner.",
    PartType.BEND: "Elbows follow the bends on the map, and gentle bends need none. A pipe that isn't on the map has "
    "{spare_elbows}, and any pressure vacuum breaker has {standpipe_elbows}.",
    PartType.SLEEVE: "A sleeve sticks out {overhang} on each side of the paving. Pipes in one trench share one.",
    PartType.FEED_TUBE: "Each emitter on thin tubing has {feed_length} of it.",
    PartType.COUPLING: "Leave out the couplings if your pipe has belled ends.",
    PartType.ADAPTER: "Threads are typical, and those on valves, filters and regulators may be male or female: "
    "try each with its adapter in the shop.",
    PartType.SWING_JOINT: "Bodies are 4 in pop-ups, and a rotor usually comes with its nozzles. "
    "Choose taller ones among shrubs. Corner strips come left- and right-handed.",
    PartType.RISER: "Choose each riser's length to suit its place.",
    PartType.ZONE_VALVE: (
        "A zone that names no valve is given an electric one. Its loss counts only if the plan has it."
    ),
    PartType.WIRE: "The controller is within {controller_distance} of the supply, by a socket, "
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


def lines_by_shelf(parts: list[Part], show: Display) -> list[tuple[str, list[ShoppingLine]]]:
    """Group a parts list, which is in shelf order already, under the name of each shelf."""
    groups = []
    for kind, shelf_parts in groupby(parts, key=lambda part: part.item.shelf):
        groups.append((SHELF_NAMES[kind], [_shopping_line(part, show) for part in shelf_parts]))
    return groups


def _shopping_line(part: Part, show: Display) -> ShoppingLine:
    details = []
    if part.length:
        details.append(f"{show.rough(part.length, LENGTH)} needed")
    if 0 < len(part.segment_names) <= _MAX_NAMED_USES:
        segment_names = [shorten(name, _MAX_USE_NAME_LENGTH) for name in part.segment_names]
        details.append(f"for {english_list(segment_names)}")
    return ShoppingLine(describe_part(part, show), part.quantity, sales_unit(part), " ".join(details))


def assumptions(parts: list[Part], show: Display, *, by_hand: bool = False) -> list[str]:
    """Return the sentences on what the list assumes. `by_hand` says that no timer is wanted, so none is missed."""
    things = {part.item.part_type for part in parts}
    values = {
        "waste": fraction_words(WASTE),
        "spare_elbows": SPARE_ELBOWS,
        "standpipe_elbows": STANDPIPE_ELBOWS,
        "overhang": show.rough(SLEEVE_OVERHANG, LENGTH),
        "feed_length": show.rough(FEED_TUBE_LENGTH, LENGTH),
        "controller_distance": show.rough(CONTROLLER_DISTANCE, LENGTH),
    }
    sentences = [template.format_map(values) for thing, template in _ASSUMPTIONS.items() if thing in things]
    has_timer = PartType.CONTROLLER in things or PartType.BATTERIES in things
    if not has_timer and not by_hand:
        sentences.append(_NO_TIMER)
    return sentences


def describe_part(part: Part, show: Display) -> str:
    """Return what to ask for in the shop, with the length of the sticks or rolls for what is sold so."""
    name = ITEM_TEMPLATES[part.item.part_type].format_map(_template_values(part.item, show))
    if part.piece_length:
        return f"{name}, in {show.rough(part.piece_length, LENGTH)} {sales_unit(part)}s"
    return name


def sales_unit(part: Part) -> str:
    """Return what a part's quantity counts: "each", "stick", "roll" or "length"."""
    if not part.piece_length:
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
    """Return the words for each name that a template in `ITEM_TEMPLATES` may use, as far as this item has them."""
    values = _name_values(item) | _pipe_values(item, show) | _figure_values(item, show)
    if item.head:
        values |= _head_values(item.head, show)
    if item.emitter:
        values["emitter"] = item.emitter.label
    if item.device:
        values["device"] = device_shelf_name(item.device)
        if item.name == HOSE:
            values["device"] += ", with hose threads"
    if item.dripline:
        values["line"] = item.dripline.label
        values["line_name"] = item.dripline.tube_label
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
    if item.other_pipe:
        values["other"] = show.pipe(item.other_pipe)
        values["other_fit"] = _fitting_words(item.other_pipe, show)
        values["other_size"] = show.size(item.other_pipe)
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
        if item.least_flow and show.rough(item.least_flow, FLOW) != values["rough_flow"]:
            values["rough_flow"] = f"{show.rough(item.least_flow, FLOW)} to {values['rough_flow']}"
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


def _head_values(head: Head, show: Display) -> dict[str, str]:
    """Return the words for a sprinkler. Its arc is worth giving beside a shelf name only where it has to be set."""
    values = {"head": _head_name(head, show), "setting": ""}
    if head.family:
        values["family"] = head.family.shelf_name
        values["maker"] = head.family.maker
        if head.arc and head.arc < FULL_CIRCLE and head.family.arcs != "fixed":
            values["setting"] = f", to be set to {head.arc:g}°"
    return values


def _head_name(head: Head, show: Display) -> str:
    """Name a sprinkler's nozzle and arc, or give the figures of a head that isn't from the catalogue."""
    if head.nozzle:
        name = f"{head.nozzle.family.shelf_name}: {head.nozzle.label}"
    else:
        name = f"Your own {head.type} head, {show.text(head.flow, FLOW)} at {show.text(head.rated_pressure, PRESSURE)}"
        if head.radius:
            name += f", reaching {show.rough(head.radius, LENGTH)}"
    if head.arc:
        name += f", {head.arc:g}°"
    return name


class _CatalogueKeys(NamedTuple):
    """What a part is in the catalogue's terms, for the API. Those that don't apply to it are None."""

    material: str | None = None
    schedule: str | None = None
    size: str | None = None
    dripline: str | None = None
    nozzle: str | None = None
    arc: float | None = None
    device: str | None = None
    emitter: str | None = None


def _catalogue_keys(part: Part) -> _CatalogueKeys:
    item = part.item
    # A fitting also holds the pipe or dripline that it fits, but it isn't that product.
    if item.pipe and item.part_type is PartType.PIPE:
        return _CatalogueKeys(material=item.pipe.material.key, schedule=item.pipe.schedule.key, size=item.pipe.size)
    if item.dripline and part.piece_length:
        return _CatalogueKeys(dripline=item.dripline.key)
    if item.head and item.head.nozzle:
        return _CatalogueKeys(nozzle=item.head.nozzle.key, arc=item.head.arc)
    if item.head:
        return _CatalogueKeys(arc=item.head.arc)
    if item.device:
        return _CatalogueKeys(device=item.device.key)
    if item.emitter:
        return _CatalogueKeys(emitter=item.emitter.key)
    return _CatalogueKeys()


PART = Shape[Part](
    {
        "kind": code(lambda part: part.item.shelf, "Its shelf.", get_args(Shelf)),
        "item": sentence(describe_part, "What to ask for."),
        "quantity": plain_value(lambda part: part.quantity, "integer", "How many."),
        "unit": text(sales_unit, "What is counted: `each`, `stick`, `roll` or `length`."),
        "material": text_or_null(lambda part: _catalogue_keys(part).material, "Of pipe."),
        "schedule": text_or_null(lambda part: _catalogue_keys(part).schedule, "Of pipe."),
        "size": text_or_null(lambda part: _catalogue_keys(part).size, "Of pipe."),
        "dripline": text_or_null(lambda part: _catalogue_keys(part).dripline, "Of dripline."),
        "length": number_or_null(
            lambda part: part.length, LENGTH, "Of pipe, dripline or wire, without waste.", trim_noise=True
        ),
        "head": text_or_null(lambda part: _catalogue_keys(part).nozzle, "Of a nozzle."),
        "arc": plain_value(
            lambda part: _catalogue_keys(part).arc, ["number", "null"], "Of a head, in degrees. Null where they differ."
        ),
        "device": text_or_null(lambda part: _catalogue_keys(part).device, "Of a catalogue device."),
        "emitter": text_or_null(lambda part: _catalogue_keys(part).emitter, "Of a catalogue emitter."),
    },
    "Part",
)
