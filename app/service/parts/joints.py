"""The fittings that join pipes to each other and to devices, and the cement, clamps and tape that seal them.

A thread is given by its size in inches, such as "3/4", or is `HOSE` for the thread of a garden hose.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise
from math import ceil

from app.catalog.devices import ABOVE_OUTLETS, FILTER, HOSE
from app.catalog.pipes import Pipe
from app.service.parts.controls import gets_added_valve
from app.service.parts.items import Basket, Item, PartType
from app.service.parts.trenches import square_elbow
from app.service.system.layout import Leg
from app.service.system.network import Network

STANDPIPE_ELBOWS = 4  # It takes this many to bring a pipe up out of its trench to a device, and down again.
JOINTS_PER_CAN = 150  # Of cement, primer or flux.
THREADS_PER_TAPE_ROLL = 40

# Each thread suits a pipe whose bore, in metres, is under the figure beside it. Larger pipes take the largest.
_THREADS_BY_BORE = (("3/4", 0.023), ("1", 0.038), ("1-1/2", 0.048))
_LARGEST_THREAD = "2"
_SMALLEST_FILTER_THREAD = "3/4"

# The keys of some fittings that a user can count on a segment.
_SHUT_OFF_FITTINGS = ("ball_valve", "gate_valve")
_TEE_FITTINGS = ("tee_run", "tee_branch")

# How many of a fitting's ends are joined to its pipe, where that isn't one.
_PIPE_ENDS = {
    PartType.TEE: 3,
    PartType.OUTLET_TEE: 2,
    PartType.ELBOW: 2,
    PartType.BEND: 2,
    PartType.COUPLING: 2,
    PartType.REDUCER: 2,
    PartType.SHUT_OFF: 2,
    PartType.DRAIN: 2,
    PartType.COUNTED: 2,
}
_NOT_PIPE_FITTINGS = (PartType.PIPE, PartType.SLEEVE, PartType.FEED_TUBE, PartType.START)
_THREADED = (
    PartType.OUTLET_TEE,
    PartType.OUTLET_ELBOW,
    PartType.ADAPTER,
    PartType.NIPPLE,
    PartType.TRANSITION,
    PartType.SUPPLY_JOINT,
)


def assumed_thread(pipe: Pipe) -> str:
    """Return the thread of a valve or regulator that suits this pipe, for when the plan names no particular one."""
    for thread, max_bore in _THREADS_BY_BORE:
        if pipe.bore < max_bore:
            return thread
    return _LARGEST_THREAD


def device_threads(leg: Leg) -> list[str]:
    """Return the thread to buy for each of a leg's devices, in order."""
    devices = leg.segment.devices
    has_hose_device = any(device.thread == HOSE for device in devices)
    threads = []
    for device in devices:
        # The smallest filters are sold with hose threads too, to go with a hose timer.
        if has_hose_device and FILTER in device.roles and device.thread == _SMALLEST_FILTER_THREAD:
            threads.append(HOSE)
        else:
            threads.append(device.thread)
    return threads


def regulator_thread(leg: Leg) -> str:
    """Return the thread of a leg's regulator, which screws on to the last device if there is one."""
    if leg.segment.devices:
        return device_threads(leg)[-1]
    return assumed_thread(leg.segment.pipe)


def add_junction(
    basket: Basket, network: Network, feeder: Leg | None, branches: Sequence[Leg], lacking_valves: Collection[str]
) -> None:
    """Add the fittings where new legs branch from the end of `feeder`, or from the supply if that is None.

    The tees are made in the trunk, which is the feeder if that is new, and otherwise the largest branch.
    """
    if not branches:
        return
    if feeder and not feeder.section.existing:
        trunk = feeder
    else:
        trunk = max(branches, key=lambda leg: leg.segment.pipe.bore)
        _add_connection(basket, network, feeder, trunk)
        _add_shut_off_and_drain(basket, network, trunk)
    basket.add(Item(PartType.TEE, trunk.segment.pipe), len(branches) - 1, trunk.name)

    for branch in branches:
        threads = _inlet_threads(branch, lacking_valves)
        if not threads:
            _add_change_of_pipe(basket, trunk.segment.pipe, branch)
            _add_upright(basket, network, trunk, branch)
            continue
        # The adapters at the two ends of the devices also take up any change of pipe.
        screws_on_to_tap = feeder is None and len(branches) == 1 and _starts_with_hose_thread(branch)
        if not screws_on_to_tap:
            _add_adapter(basket, trunk.segment.pipe, threads[0], branch.name)
        _add_adapter(basket, branch.segment.pipe, threads[-1], branch.name)
        _add_device_fittings(basket, network, branch, threads)


def _add_upright(basket: Basket, network: Network, trunk: Leg, branch: Leg) -> None:
    """Add elbows where a buried pipe with a route meets a hose or drip tubing on the ground. An offcut joins them."""
    trunk_pipe = trunk.segment.pipe
    branch_pipe = branch.segment.pipe
    if trunk_pipe.material is branch_pipe.material:
        return
    if trunk_pipe.material.is_garden_hose:
        if branch.section.route and not branch_pipe.material.is_punched:
            basket.add(square_elbow(network, branch_pipe), 1, branch.name)
    elif trunk.section.route and branch.section.is_drip and branch_pipe.material.is_punched:
        basket.add(square_elbow(network, trunk_pipe), 1, branch.name)
        basket.add(square_elbow(network, branch_pipe), 1, branch.name)


def _starts_with_hose_thread(leg: Leg) -> bool:
    return bool(leg.segment.devices) and leg.segment.devices[0].thread == HOSE


def _add_connection(basket: Basket, network: Network, existing_feeder: Leg | None, leg: Leg) -> None:
    """Add what joins the first new leg to an existing pipe, a tank or the supply. A hose thread needs nothing."""
    pipe = leg.segment.pipe
    if existing_feeder:
        part_type = PartType.SERVICE_TEE if existing_feeder.section.segment.meter else PartType.CUT_IN
        basket.add(Item(part_type, pipe, existing_feeder.segment.pipe), 1, leg.name)
    elif network.supply.is_tank:
        basket.add(Item(PartType.TANK_OUTLET, pipe), 1, leg.name)
    elif not _starts_with_hose_thread(leg):
        basket.add(Item(PartType.SUPPLY_JOINT, pipe), 1, leg.name)


def _add_shut_off_and_drain(basket: Basket, network: Network, leg: Leg) -> None:
    """Add a valve to shut the new work off and a plug to drain it, unless it simply screws on to a hose tap."""
    if _starts_with_hose_thread(leg):
        return
    pipe = leg.segment.pipe
    if not any(fitting in _SHUT_OFF_FITTINGS for fitting, _ in leg.segment.fittings):
        basket.add(Item(PartType.SHUT_OFF, pipe), 1, leg.name)
    if not (network.supply.is_tank or pipe.material.is_garden_hose):
        basket.add(Item(PartType.DRAIN, pipe), 1, leg.name)


def _add_change_of_pipe(basket: Basket, trunk_pipe: Pipe, branch: Leg) -> None:
    """Add the fitting that joins a branch to a trunk of another kind or size, if one is needed."""
    branch_pipe = branch.segment.pipe
    if trunk_pipe.material.is_garden_hose:
        _add_adapter(basket, branch_pipe, HOSE, branch.name)
    elif branch_pipe.material.is_garden_hose:
        _add_adapter(basket, trunk_pipe, HOSE, branch.name)
    elif not _take_same_fittings(trunk_pipe, branch_pipe):
        basket.add(Item(PartType.TRANSITION, trunk_pipe, branch_pipe), 1, branch.name)
    elif trunk_pipe.size != branch_pipe.size:
        basket.add(Item(PartType.REDUCER, trunk_pipe, branch_pipe), 1, branch.name)


def _take_same_fittings(pipe: Pipe, other: Pipe) -> bool:
    """Return whether one range of fittings is made for both pipes. Metric and inch sizes don't mix."""
    return pipe.material is other.material and _is_metric(pipe) == _is_metric(other)


def _is_metric(pipe: Pipe) -> bool:
    return pipe.size is not None and pipe.size.endswith("mm")


def _inlet_threads(leg: Leg, lacking_valves: Collection[str]) -> list[str]:
    """Return the threads of everything that is screwed together at a leg's inlet, in the order of the flow."""
    threads = []
    if gets_added_valve(leg, lacking_valves):
        threads.append(assumed_thread(leg.segment.pipe))
    threads += device_threads(leg)
    if leg.regulator:
        threads.append(regulator_thread(leg))
    return threads


def _add_adapter(basket: Basket, pipe: Pipe, thread: str, use: str) -> None:
    """Add the adapter from a pipe to a thread. A garden hose has its own hose thread already."""
    if thread != HOSE:
        basket.add(Item(PartType.ADAPTER, pipe, name=thread), 1, use)
    elif not pipe.material.is_garden_hose:
        basket.add(Item(PartType.HOSE_ADAPTER, pipe), 1, use)


def _add_device_fittings(basket: Basket, network: Network, leg: Leg, threads: Sequence[str]) -> None:
    """Add the nipples between the devices at a leg's inlet, and elbows for any that must stand above the ground."""
    for upstream, downstream in pairwise(threads):
        if upstream == downstream == HOSE:
            continue  # Hose threads screw straight into each other.
        size = _thread_size(upstream)
        if downstream != upstream:
            size += f" to {_thread_size(downstream)}"
        basket.add(Item(PartType.NIPPLE, name=size), 1, leg.name)
    if any(ABOVE_OUTLETS in device.needs and device.thread != HOSE for device in leg.segment.devices):
        basket.add(square_elbow(network, leg.segment.pipe), STANDPIPE_ELBOWS, leg.name)


def _thread_size(thread: str) -> str:
    if thread == HOSE:
        return thread
    return f"{thread} in"


def add_sundries(basket: Basket) -> None:
    """Add the cement, solder, clamps, rings and tape for all the fittings that are in the basket so far."""
    amounts = basket.amounts
    for pipe, joints in _count_joints(amounts).items():
        match pipe.material.joint:
            case "slip":
                basket.add(Item(PartType.CEMENT, name=pipe.material.label), joints / JOINTS_PER_CAN)
                basket.add(Item(PartType.PRIMER), joints / JOINTS_PER_CAN)
            case "solder":
                basket.add(Item(PartType.SOLDER), joints / JOINTS_PER_CAN)
            case "barbed":
                basket.add(Item(PartType.CLAMP, pipe), joints)
            case "crimp":
                basket.add(Item(PartType.CRIMP_RING, pipe), joints)

    threads = 0.0
    for item, amount in amounts.items():
        if item.part_type in _THREADED or (item.pipe and item.pipe.material.joint == "threaded"):
            threads += amount
    basket.add(Item(PartType.THREAD_TAPE), threads / THREADS_PER_TAPE_ROLL)


def _count_joints(amounts: dict[Item, float]) -> Counter[Pipe]:
    """Count the places where each kind and size of pipe meets one of these fittings."""
    joints: Counter[Pipe] = Counter()
    for item, amount in amounts.items():
        if item.pipe and item.part_type not in _NOT_PIPE_FITTINGS:
            joints[item.pipe] += ceil(amount) * _pipe_ends(item)
        if item.other_pipe and item.part_type is PartType.TRANSITION:
            joints[item.other_pipe] += ceil(amount)
    return joints


def _pipe_ends(fitting: Item) -> int:
    if fitting.part_type is PartType.COUNTED and fitting.name in _TEE_FITTINGS:
        return _PIPE_ENDS[PartType.TEE]
    return _PIPE_ENDS.get(fitting.part_type, 1)
