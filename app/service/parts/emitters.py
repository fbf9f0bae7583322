"""The parts for emitters from the catalogue: the emitters, and whatever joins each to its pipe and holds it."""

from math import ceil

from app.catalog.emitters import Emitter
from app.catalog.pipes import SCHEDULES
from app.service.parts.items import ROUNDING_SLACK, Basket, Item, PartType
from app.service.system.layout import Leg
from app.units import FOOT

FEED_TUBE = SCHEDULES["drip"]["standard"].pipes["1/4"]
FEED_TUBE_LENGTH = 2 * FOOT  # This much takes an emitter from its pipe to its pot or stake.
STAKE_SPACING = 5 * FOOT
OUTLET_THREAD = "1/2"


def add_emitters(basket: Basket, leg: Leg, emitter: Emitter, count: int) -> str | None:
    """Add this many emitters. Return the thread of the fitting that each still needs in the pipe, if any."""
    pipe = leg.segment.pipe
    basket.add(Item(PartType.NAMED_EMITTER, emitter=emitter), count, leg.name)
    if emitter.mount == "thread":
        basket.add(Item(PartType.RISER, name=OUTLET_THREAD), count, leg.name)
        return OUTLET_THREAD
    if not pipe.material.is_punched:
        basket.add(Item(PartType.RISER, name=OUTLET_THREAD), count, leg.name)
        _add_feed_tubes(basket, leg, emitter, count, Item(PartType.THREADED_BARB, name=OUTLET_THREAD))
        return OUTLET_THREAD

    if pipe.bore <= FEED_TUBE.bore:  # It is too thin to punch.
        _add_feed_tubes(basket, leg, emitter, count, Item(PartType.BARB_TEE))
        return None
    basket.add_tool(Item(PartType.PUNCH))
    if leg.section.daily or emitter.mount == "stake":  # What is watered daily is taken to be in pots.
        _add_feed_tubes(basket, leg, emitter, count, Item(PartType.BARB))
    else:
        basket.add(Item(PartType.STAKE), ceil(leg.segment.length / STAKE_SPACING * ROUNDING_SLACK), leg.name)
    return None


def _add_feed_tubes(basket: Basket, leg: Leg, emitter: Emitter, count: int, connector: Item) -> None:
    """Add a thin tube for each emitter, with the connector at one end and a stake at the other."""
    basket.add(Item(PartType.FEED_TUBE, FEED_TUBE), count * FEED_TUBE_LENGTH, leg.name, sold_in=FEED_TUBE.stock_lengths)
    basket.add(connector, count, leg.name)
    if emitter.mount != "stake":
        basket.add(Item(PartType.TUBE_STAKE), count, leg.name)
