"""A sprinkler card's lines, each a nozzle, an arc and a count.

A plan lists its heads as *items*, each complete in itself. A card's *lines* differ in two ways: a blank nozzle means
that of the line before, and a head that isn't in the catalogue has `OWN` as its nozzle.
"""

from app.catalog.heads import FAMILIES, NOZZLES, Family, Nozzle
from app.inputs.equipment.head_settings import FACING, SET_RADIUS, SETTING_FIELDS, X, Y
from app.inputs.equipment.heads import (
    ARC,
    COUNT,
    CUSTOM_HEAD_FIELDS,
    ENTRY_FIELDS,
    NOZZLE,
    parse_head_entries,
    read_head,
)
from app.inputs.errors import UnreadableError
from app.inputs.parsing.numbers import format_number
from app.inputs.reading.base import Texts
from app.inputs.reading.choices import Choice
from app.inputs.reading.reader import Reader, peek
from app.report.display import DISPLAYS, Display
from app.service.plan.model import HeadLine
from app.units import FLOW, LENGTH, PRESSURE, UnitSystem

Lines = list[dict[str, str]]

MAX_LINES = 12  # A plan's longer list is edited as one text.
MAX_PLACED_LINES = 24  # Heads that have a place take a line each.
MAX_POSTED_LINES = MAX_PLACED_LINES + MAX_LINES  # The user may add more by hand.
OWN = "own"
FAMILY = Choice(
    "family",
    "Kind of sprinkler",
    {key: f"{family.label} ({family.type})" for key, family in FAMILIES.items()},
    default="",
    blank_label="Any, or several",
)

_USUAL_ARCS = (45, 60, 90, 120, 135, 150, 180, 210, 240, 270, 300, 360)
_OWN_NAMES = [field.name for field in CUSTOM_HEAD_FIELDS]
_SETTING_NAMES = [field.name for field in SETTING_FIELDS]


def parse(text: str) -> Lines | None:
    """Return the entries of a list of heads, or None if a card's lines couldn't hold all of it."""
    try:
        items = parse_head_entries(text)
    except UnreadableError:
        return None
    if len(items) > MAX_POSTED_LINES or any(item.keys() - ENTRY_FIELDS.keys() for item in items):
        return None
    return items


def from_heads_text(text: str) -> Lines | None:
    """Return a plan's list of heads as lines. Return None if it is too long, or a line would mean something else."""
    items = parse(text)
    if items is None or len(items) > (MAX_PLACED_LINES if has_places(items) else MAX_LINES):
        return None
    lines = []
    for item in items:
        if _has_own_figures(item) == bool(item.get(NOZZLE.name)):  # It has both, or neither.
            return None
        nozzle = peek(NOZZLE, item) or item.get(NOZZLE.name, OWN)
        lines.append(item | {NOZZLE.name: nozzle})
    return lines


def from_item(item: dict[str, str]) -> dict[str, str]:
    """Return the line for one item."""
    if _has_own_figures(item) and not item.get(NOZZLE.name):
        return item | {NOZZLE.name: OWN}
    return item


def _has_own_figures(item: Texts) -> bool:
    return any(name in item for name in _OWN_NAMES)


def has_places(lines: Lines) -> bool:
    """Return whether any line says where its head stands."""
    return any(line.get(X.name) or line.get(Y.name) for line in lines)


def has_settings(lines: Lines) -> bool:
    """Return whether any line has a place, a direction or a set radius."""
    return any(line.get(name) for line in lines for name in _SETTING_NAMES)


def only_family(lines: Lines) -> str:
    """Return the key of the family that all the lines' nozzles are from, or a blank if there isn't just one."""
    families = {NOZZLES[line[NOZZLE.name]].family.key for line in lines if line[NOZZLE.name] in NOZZLES}
    if len(families) == 1:
        return families.pop()
    return ""


def _item_for_each(lines: Lines) -> Lines:
    """Return an item for each line, with its nozzle or with its own figures. That of an unused line is empty."""
    items: Lines = []
    sprinkler: dict[str, str] = {}
    for line in lines:
        nozzle = line.get(NOZZLE.name, "")
        if nozzle == OWN:
            sprinkler = {name: line.get(name, "") for name in _OWN_NAMES}
        elif nozzle:
            sprinkler = {NOZZLE.name: nozzle}

        its_own = {name: text for name, text in line.items() if name in (ARC.name, COUNT.name, *_SETTING_NAMES)}
        if nozzle or "".join(its_own.values()).strip():
            items.append(sprinkler | its_own)
        else:
            items.append({})
    return items


def to_items(lines: Lines) -> Lines:
    """Return the items for the lines that are in use."""
    return [item for item in _item_for_each(lines) if item]


def to_head_lines(lines: Lines, units: UnitSystem) -> tuple[HeadLine, ...]:
    """Return each line as the plan holds it, whether it is finished, unfinished or unused."""
    return tuple(_head_line(item, units) for item in _item_for_each(lines))


def _head_line(item: Texts, units: UnitSystem) -> HeadLine:
    settings = Reader(item, units)
    return HeadLine(
        head=read_head(Reader(item, units)),
        count=peek(COUNT, item) or 1,
        x=settings.get(X),
        y=settings.get(Y),
        facing=settings.get(FACING),
        set_radius=settings.get(SET_RADIUS),
        texts=item,
    )


def with_only_arcs(lines: Lines) -> Lines:
    """Return the lines with the arc filled in for each nozzle that comes in only one. A strip has none."""
    changed = []
    for line, item in zip(lines, _item_for_each(lines), strict=True):
        nozzle = NOZZLES.get(item.get(NOZZLE.name, ""))
        if nozzle and nozzle.family.arcs != "any" and len(nozzle.listings) == 1:
            arc = nozzle.listings[0].arc
            changed.append(line | {ARC.name: format_number(arc) if arc else ""})
        else:
            changed.append(line)
    return changed


def nozzles_in_force(lines: Lines) -> list[Nozzle | None]:
    """Return the catalogue's nozzle that each line has, or would have once it was used."""
    nozzles = []
    nozzle = None
    for line in lines:
        if line.get(NOZZLE.name):
            nozzle = NOZZLES.get(line[NOZZLE.name])
        nozzles.append(nozzle)
    return nozzles


def nozzle_choice(family: Family | None, chosen: Nozzle | None, units: UnitSystem, *, is_first: bool) -> Choice[str]:
    """Return a line's list of nozzles. The family only narrows it: one chosen from another stays until changed."""
    if family:
        options = {nozzle.key: _nozzle_label(nozzle, DISPLAYS[units]) for nozzle in family.nozzles}
    else:
        options = dict(NOZZLE.options)
    if chosen:
        options.setdefault(chosen.key, NOZZLE.options[chosen.key])
    options[OWN] = "Not listed: type its figures"
    return Choice(NOZZLE.name, NOZZLE.label, options, default="", blank_label="Choose…" if is_first else "The same")


def _nozzle_label(nozzle: Nozzle, show: Display) -> str:
    """Return a nozzle's name, its reach unless the name says that, and its flow if that is the same at any arc."""
    listing = nozzle.listings[-1]
    parts = [nozzle.label]
    if listing.radius:
        parts.append(show.rough(listing.radius, LENGTH))
    if len(nozzle.listings) == 1:
        parts.append(show.text(listing.flow, FLOW))
    return " · ".join(dict.fromkeys(parts))


def arc_choice(nozzle: Nozzle | None, typed: str) -> Choice[str]:
    """Return a line's list of arcs: the usual ones that its nozzle comes in, and any other that it has been given."""
    arcs: set[float] = set(_USUAL_ARCS)
    if nozzle:
        arcs |= {listing.arc for listing in nozzle.listings if listing.arc}
        arcs = {arc for arc in arcs if nozzle.set_to_arc(arc)}
    if chosen := peek(ARC, {ARC.name: typed}):
        arcs.add(chosen)
    options = {format_number(arc): f"{format_number(arc)}°" for arc in sorted(arcs)}
    return Choice(ARC.name, ARC.label, options, default="", blank_label="Strip" if nozzle and nozzle.is_strip else "–")


def descriptions(lines: Lines, family: Family | None, units: UnitSystem) -> list[str]:
    """Return, for each line, what one of its heads gives. That of an unused line is blank."""
    texts = []
    for item, nozzle in zip(_item_for_each(lines), nozzles_in_force(lines), strict=True):
        text = _figures(item, units)
        if item and nozzle and family and nozzle.family is not family:
            text = f"Still a {nozzle.family.label} {nozzle.label}. {text}"
        texts.append(text)
    return texts


def _figures(item: Texts, units: UnitSystem) -> str:
    head = read_head(Reader(item, units))
    if head is None:
        return ""
    show = DISPLAYS[units]
    flow = show.text(head.flow, FLOW)
    text = f"{flow} each" if item.get(COUNT.name, "").strip() else f"One head of {flow}"
    if head.radius:
        text += f", reaching {show.rough(head.radius, LENGTH)}"
    if head.arc and not item.get(ARC.name):
        text += " in a full circle"
    return f"{text}, at {show.rough(head.rated_pressure, PRESSURE)}"
