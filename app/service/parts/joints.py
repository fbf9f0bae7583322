"""The fittings that join pipes to each other and to devices, and what makes those joints."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise
from math import ceil

from app.catalog.devices import FILTER, HEIGHT, HOSE
from app.catalog.pipes import Pipe
from app.service.parts.items import Basket, Item, Thing
from app.service.system.layout import Leg
from app.service.system.plan import Plan

STANDPIPE_ELBOWS = 4  # Up out of the trench, and down again.
_JOINTS_IN_A_CAN, _THREADS_IN_A_ROLL = 150, 40
# How many of each fitting's ends take the pipe.
_ENDS = {
    Thing.TEE: 3,
    Thing.OUTLET_TEE: 2,
    Thing.ELBOW: 2,
    Thing.COUPLING: 2,
    Thing.REDUCER: 2,
    Thing.SHUT_OFF: 2,
    Thing.DRAIN: 2,
}
_NO_PIPE_END = (Thing.PIPE, Thing.START)
_THREADED = (Thing.OUTLET_TEE, Thing.OUTLET_ELBOW, Thing.ADAPTER, Thing.NIPPLE, Thing.TRANSITION, Thing.SUPPLY_JOINT)


def add_junction(basket: Basket, plan: Plan, feeder: Leg | None, fed: Sequence[Leg], unnamed: Collection[str]) -> None:
    """Where new pipes start from the end of another, or from the supply. The tees are in the largest new pipe there.

    The segments that are `unnamed` start a zone, but name no valve.
    """
    if not fed:
        return
    first = max(fed, key=lambda leg: leg.segment.pipe.bore)
    trunk, use = first.segment.pipe, first.name
    if feeder and not feeder.section.existing:
        trunk, use = feeder.segment.pipe, feeder.name
    elif feeder:
        basket.add(Item(Thing.CUT_IN, trunk, feeder.segment.pipe), 1, use)
    elif plan.supply.is_tank:
        basket.add(Item(Thing.TANK_OUTLET, trunk), 1, use)
    elif not _starts_at_a_hose_tap(first):
        basket.add(Item(Thing.SUPPLY_JOINT, trunk), 1, use)
    has_own = any(name in ("ball_valve", "gate_valve") for name, _ in first.segment.fittings)
    is_first_new = feeder is None or feeder.section.existing
    if is_first_new and not _starts_at_a_hose_tap(first):
        basket.add(Item(Thing.SHUT_OFF, trunk), not has_own, use)
        basket.add(Item(Thing.DRAIN, trunk), not (plan.supply.is_tank or trunk.material.is_garden_hose), use)
    basket.add(Item(Thing.TEE, trunk), len(fed) - 1, use)
    for leg in fed:
        at_the_tap = feeder is None and len(fed) == 1 and _starts_at_a_hose_tap(leg)
        if threads := _threads(leg, has_unnamed_valve=leg.name in unnamed and not leg.arm):
            _add_assembly(basket, leg, None if at_the_tap else trunk, threads)
        elif joint := _change_of_pipe(trunk, leg.segment.pipe):
            basket.add(joint, 1, leg.name)


def _change_of_pipe(one: Pipe, other: Pipe) -> Item | None:
    if one.material.is_garden_hose or other.material.is_garden_hose:
        rigid = [each for each in (one, other) if not each.material.is_garden_hose]
        return Item(Thing.HOSE_ADAPTER, rigid[0]) if rigid else None
    if not _is_like(one, other):
        return Item(Thing.TRANSITION, one, other)
    return Item(Thing.REDUCER, one, other) if one.size != other.size else None


def _is_like(one: Pipe, other: Pipe) -> bool:
    """Whether the same fittings are made for both."""
    return one.material is other.material and (one.size or "").endswith("mm") == (other.size or "").endswith("mm")


def _starts_at_a_hose_tap(leg: Leg) -> bool:
    return bool(leg.segment.devices) and leg.segment.devices[0].thread == HOSE


def assumed_thread(pipe: Pipe) -> str:
    """Of a valve or regulator that the plan doesn't name."""
    return "3/4" if pipe.bore < 0.023 else "1" if pipe.bore < 0.038 else "1-1/2" if pipe.bore < 0.048 else "2"


def device_threads(leg: Leg) -> list[str]:
    """The smallest filters are sold with hose threads too, to go with a hose timer."""
    devices = leg.segment.devices
    at_a_hose = any(each.thread == HOSE for each in devices)
    return [HOSE if at_a_hose and FILTER in each.roles and each.thread == "3/4" else each.thread for each in devices]


def regulator_thread(leg: Leg) -> str:
    """It screws on to the last device."""
    return (device_threads(leg) or [assumed_thread(leg.segment.pipe)])[-1]


def _threads(leg: Leg, *, has_unnamed_valve: bool) -> list[str]:
    """Of all that is screwed together at its inlet, in order."""
    valve = [assumed_thread(leg.segment.pipe)] if has_unnamed_valve else []
    return [*valve, *device_threads(leg), *([regulator_thread(leg)] if leg.regulator else [])]


def _add_assembly(basket: Basket, leg: Leg, before: Pipe | None, threads: list[str]) -> None:
    """An adapter at each end takes up any change of pipe. Hose threads screw straight into each other."""
    for pipe, thread in ((before, threads[0]), (leg.segment.pipe, threads[-1])):
        if pipe and not (thread == HOSE and pipe.material.is_garden_hose):
            adapter = Item(Thing.HOSE_ADAPTER, pipe) if thread == HOSE else Item(Thing.ADAPTER, pipe, name=thread)
            basket.add(adapter, 1, leg.name)
    for pair in pairwise(threads):
        sizes = [size if size == HOSE else f"{size} in" for size, _ in groupby(pair)]
        basket.add(Item(Thing.NIPPLE, name=" to ".join(sizes)), sizes != [HOSE], leg.name)
    if any(HEIGHT in each.needs and each.thread != HOSE for each in leg.segment.devices):
        basket.add(Item(Thing.ELBOW, leg.segment.pipe), STANDPIPE_ELBOWS, leg.name)


def add_sundries(basket: Basket) -> None:
    """For all the fittings in it so far."""
    ends, threads = Counter[Pipe](), 0.0
    for item, amount in list(basket.amounts.items()):
        if item.pipe and item.thing not in _NO_PIPE_END:
            counted = 3 if item.name.startswith("tee") else 2
            ends[item.pipe] += ceil(amount) * (counted if item.thing is Thing.COUNTED else _ENDS.get(item.thing, 1))
        if item.other and item.thing is Thing.TRANSITION:
            ends[item.other] += ceil(amount)
        threads += amount * (
            item.thing in _THREADED or (item.pipe is not None and item.pipe.material.joint == "threaded")
        )
    for pipe, number in ends.items():
        joint, label = pipe.material.joint, pipe.material.label
        basket.add(Item(Thing.CEMENT, name=label), number / _JOINTS_IN_A_CAN * (joint == "slip"))
        basket.add(Item(Thing.PRIMER), number / _JOINTS_IN_A_CAN * (joint == "slip"))
        basket.add(Item(Thing.SOLDER), number / _JOINTS_IN_A_CAN * (joint == "solder"))
        basket.add(Item(Thing.CLAMP, pipe), number * (joint == "barbed"))
        basket.add(Item(Thing.CRIMP_RING, pipe), number * (joint == "crimp"))
    basket.add(Item(Thing.THREAD_TAPE), threads / _THREADS_IN_A_ROLL)
