"""The things that a parts list can hold, and a basket that adds them up."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from math import ceil
from typing import Literal, NamedTuple

from app.catalog.devices import Device
from app.catalog.driplines import Dripline
from app.catalog.emitters import Emitter
from app.catalog.heads import Head
from app.catalog.pipes import Pipe, is_metric_size
from app.units import FOOT

# The shelves of a shop, by which the list is grouped.
Shelf = Literal["pipe", "dripline", "head", "device", "fitting", "control", "sundry"]

WASTE = 0.1  # This share is added to every length that is bought.
# A length is multiplied by this before it is counted in pieces, so that a switch of units never adds a piece.
ROUNDING_SLACK = 1 - 1e-4
# Each stick or roll is reckoned to cost its length, plus this share of the shortest length that is sold.
_COST_PER_PIECE = 0.6
MAX_CUT_LENGTH = 10 * FOOT  # Up to this much of a pipe that comes in rolls is bought as a cut length.


class PartType(Enum):
    """The sorts of part, in the order in which they are listed."""

    PIPE = auto()
    SLEEVE = auto()  # A wider pipe that others pass through, under paving.
    FEED_TUBE = auto()  # The thin tubing between a pipe and one emitter.
    DRIPLINE = auto()
    NOZZLE = auto()
    SHELF_NOZZLE = auto()  # A nozzle as a shop stocks it, for placed heads.
    WHOLE_HEAD = auto()  # The same for a rotor, which is sold with its body.
    OWN_HEAD = auto()  # A head that the user describes, which isn't in the catalogue.
    OUTLET = auto()  # An outlet that is known only by its flow.
    EMITTER = auto()
    NAMED_EMITTER = auto()  # An emitter from the catalogue.
    DEVICE = auto()
    ZONE_VALVE = auto()  # For a zone that has no valve in the plan.
    OTHER_DEVICES = auto()  # Whatever a segment's `device_loss` stands for.
    REDUCING_VALVE = auto()  # The kind of regulator that holds its setting with the water off.
    REGULATOR = auto()
    BODY = auto()  # The housing that a nozzle screws into.
    REGULATED_BODY = auto()
    HEAD_REGULATOR = auto()
    SWING_JOINT = auto()  # The jointed link between a pipe and a pop-up head.
    RISER = auto()  # An upright pipe under an outlet.
    TAP = auto()
    SHUT_OFF = auto()
    DRAIN = auto()
    SUPPLY_JOINT = auto()
    TANK_OUTLET = auto()
    CUT_IN = auto()  # The fitting that joins new pipe to existing pipe.
    SERVICE_TEE = auto()  # The same, where that pipe goes on from a meter to the house.
    COUNTED = auto()  # A fitting that the user counted on a segment.
    TEE = auto()
    OUTLET_TEE = auto()
    OUTLET_ELBOW = auto()
    ELBOW = auto()
    BEND = auto()  # An elbow for a bend in a route.
    COUPLING = auto()
    REDUCER = auto()
    TRANSITION = auto()  # The fittings that join two kinds of pipe.
    ADAPTER = auto()
    HOSE_ADAPTER = auto()
    NIPPLE = auto()  # A short threaded piece between two devices.
    CAP = auto()
    FLUSH_CAP = auto()
    START = auto()  # The connector that starts a line of drip from a hole punched in tubing.
    THREADED_START = auto()
    LINE_END = auto()
    LINE_COUPLER = auto()
    BARB = auto()  # The connector that starts a feed tube from a punched hole.
    BARB_TEE = auto()
    THREADED_BARB = auto()
    CONTROLLER = auto()
    PUMP_RELAY = auto()
    WIRE = auto()
    WIRE_CONNECTOR = auto()
    VALVE_BOX = auto()
    LARGE_VALVE_BOX = auto()
    CEMENT = auto()
    PRIMER = auto()
    CLAMP = auto()
    CRIMP_RING = auto()
    SOLDER = auto()
    THREAD_TAPE = auto()
    STAKE = auto()
    TUBE_STAKE = auto()
    PUNCH = auto()
    DRILL_BIT = auto()
    BATTERIES = auto()


# A shelf holds every thing from its own first one up to the next shelf's.
_FIRST_ON_SHELF: dict[Shelf, PartType] = {
    "pipe": PartType.PIPE,
    "dripline": PartType.DRIPLINE,
    "head": PartType.NOZZLE,
    "device": PartType.DEVICE,
    "fitting": PartType.BODY,
    "control": PartType.CONTROLLER,
    "sundry": PartType.CEMENT,
}


class Item(NamedTuple):
    """One product to buy: a sort of part, with whichever details tell it from others of that sort."""

    part_type: PartType
    pipe: Pipe | None = None
    other_pipe: Pipe | None = None  # The pipe at a fitting's other end.
    name: str = ""  # A thread's size, a body's name, a counted fitting's key, or the material that a cement is for.
    head: Head | None = None
    device: Device | None = None
    dripline: Dripline | None = None
    emitter: Emitter | None = None
    flow: float | None = None
    least_flow: float | None = None  # Where one line has regulators for several flows, `flow` is the greatest.
    pressure: float | None = None
    size: float | None = None  # The diameter of a drilled hole, or the spacing of a dripline's emitters.
    number: int = 0  # How many stations a controller has, how many wires a cable has, or an elbow's angle.
    programs: int = 0  # How many programs a controller must hold.

    @property
    def shelf(self) -> Shelf:
        """Return the shelf that this item is on."""
        shelves_so_far = [shelf for shelf, first in _FIRST_ON_SHELF.items() if first.value <= self.part_type.value]
        return shelves_so_far[-1]


class Part(NamedTuple):
    """One line of a parts list. Only what is sold in sticks or rolls has the two lengths."""

    item: Item
    quantity: int
    segment_names: tuple[str, ...]  # The names of the segments that it is for.
    length: float | None = None  # The length needed, without waste.
    piece_length: float | None = None  # The length of one stick or roll.
    is_cut: bool = False  # Whether its one piece is a short length that is cut from a roll.


class Purchase(NamedTuple):
    """A number of sticks or rolls, all of one length."""

    pieces: int
    piece_length: float


def cheapest_purchase(length: float, sold_in: Sequence[float]) -> Purchase:
    """Return the best way to buy a length, with its waste, of something that is sold in these lengths.

    >>> cheapest_purchase(90, [10])
    Purchase(pieces=10, piece_length=10)
    >>> cheapest_purchase(2400, [100, 500, 1000, 7500])
    Purchase(pieces=3, piece_length=1000)
    """
    purchases = []
    for piece_length in sold_in:
        pieces = ceil(length * (1 + WASTE) / piece_length * ROUNDING_SLACK)
        purchases.append(Purchase(pieces, piece_length))
    overhead = _COST_PER_PIECE * min(sold_in)
    return min(purchases, key=lambda purchase: purchase.pieces * (purchase.piece_length + overhead))


@dataclass
class _Tally:
    """The running total for one item."""

    amount: float = 0.0
    uses: list[str] = field(default_factory=list)
    sold_in: Sequence[float] = ()


class Basket:
    """Adds up items as they are found to be needed, and then rounds them up to what can be bought."""

    def __init__(self) -> None:
        self._tallies: dict[Item, _Tally] = {}

    @property
    def amounts(self) -> dict[Item, float]:
        return {item: tally.amount for item, tally in self._tallies.items()}

    def add(self, item: Item, amount: float = 1, use: str = "", *, sold_in: Sequence[float] = ()) -> None:
        """Add an amount of an item, for the segment named by `use`. An amount of zero adds nothing to the list.

        The amount is a count, which may be a fraction. But if `sold_in` gives lengths, the amount is a length too.
        """
        if amount <= 0:
            return
        tally = self._tallies.setdefault(item, _Tally())
        tally.amount += amount
        tally.sold_in = sold_in
        if use:
            tally.uses.append(use)

    def add_tool(self, item: Item) -> None:
        """Add an item of which one is enough, however often it is needed."""
        if item not in self._tallies:
            self.add(item)

    def piece_length(self, item: Item) -> float:
        """Return the length of the sticks or rolls in which the amount so far would be bought."""
        tally = self._tallies[item]
        return cheapest_purchase(tally.amount, tally.sold_in).piece_length

    def parts(self) -> list[Part]:
        """Return the parts list, in the order of a shop's shelves."""
        return [self._part(item) for item in sorted(self._tallies, key=_shelf_order)]

    def _part(self, item: Item) -> Part:
        tally = self._tallies[item]
        distinct_uses = tuple(dict.fromkeys(tally.uses))
        if not tally.sold_in:
            return Part(item, ceil(tally.amount), distinct_uses)
        if cut_length := _cut_length(item, tally.amount):
            return Part(item, 1, distinct_uses, tally.amount, cut_length, is_cut=True)
        purchase = cheapest_purchase(tally.amount, tally.sold_in)
        return Part(item, purchase.pieces, distinct_uses, tally.amount, purchase.piece_length)


def _cut_length(item: Item, length: float) -> float | None:
    """Return the whole feet or metres to have cut, with waste, if this is too little pipe to be worth a roll."""
    pipe = item.pipe
    if not (pipe and item.part_type is PartType.PIPE and pipe.material.sold_as == "roll"):
        return None
    if length * ROUNDING_SLACK > MAX_CUT_LENGTH:
        return None
    step = 1.0 if pipe.size and is_metric_size(pipe.size) else FOOT
    return step * cheapest_purchase(length, [step]).pieces


def _shelf_order(item: Item) -> tuple[int, str, float, int]:
    """Return a key that sorts items as a shop keeps them: by shelf, then by material, then from the largest size."""
    shelf = list(_FIRST_ON_SHELF).index(item.shelf)
    if item.pipe is None:
        return shelf, "", 0.0, item.part_type.value
    return shelf, item.pipe.material.key, -item.pipe.bore, item.part_type.value
