"""Puts a parts list into the words on a shop's shelves, and into JSON."""

from itertools import groupby
from typing import NamedTuple, get_args

from app.catalog.devices import FILTER, HOSE, Device
from app.catalog.heads import FULL_CIRCLE, Head
from app.catalog.pipes import Pipe
from app.report.display import Display, english_list, fraction_words, shorten
from app.report.json_shapes import Shape, code, number_or_null, plain_value, sentence, text, text_or_null
from app.report.part_wording import ASSUMPTIONS, COUNTED_FITTING_WORDS, CUT_LENGTHS, ITEM_TEMPLATES, NO_TIMER
from app.service.parts.controls import CONTROLLER_DISTANCE, PLACES_IN_LARGE_BOX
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
        "box_places": PLACES_IN_LARGE_BOX,
        "overhang": show.rough(SLEEVE_OVERHANG, LENGTH),
        "feed_length": show.rough(FEED_TUBE_LENGTH, LENGTH),
        "controller_distance": show.rough(CONTROLLER_DISTANCE, LENGTH),
    }
    sentences = [template.format_map(values) for thing, template in ASSUMPTIONS.items() if thing in things]
    if any(part.is_cut for part in parts):
        sentences.append(CUT_LENGTHS)
    has_timer = PartType.CONTROLLER in things or PartType.BATTERIES in things
    if not has_timer and not by_hand:
        sentences.append(NO_TIMER)
    return sentences


def describe_part(part: Part, show: Display) -> str:
    """Return what to ask for in the shop, with the length of the sticks or rolls for what is sold so."""
    name = ITEM_TEMPLATES[part.item.part_type].format_map(_template_values(part.item, show))
    if part.piece_length and part.is_cut:
        return f"{name}, a cut length of {show.rough(part.piece_length, LENGTH)}"
    if part.piece_length:
        return f"{name}, in {show.rough(part.piece_length, LENGTH)} {sales_unit(part)}s"
    return name


def sales_unit(part: Part) -> str:
    """Return what a part's quantity counts: "each", "stick", "roll" or "length"."""
    if not part.piece_length:
        return "each"
    if part.is_cut:
        return "length"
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
        "counted": COUNTED_FITTING_WORDS.get(item.name, item.name.replace("_", " ")),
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
            least = show.rough(item.least_flow, FLOW).removesuffix(show.symbol(FLOW)).strip()
            values["rough_flow"] = f"{least} to {values['rough_flow']}"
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
