"""Checks that the water gets through each pipe of a solved zone, and through the devices at its inlet.

The pressure changes evenly between an inlet and an outlet or a far end, so its lowest is always at one of those.
"""

from collections.abc import Iterator

from app.hydraulics.resistance import MIN_DRIVING_PRESSURE
from app.hydraulics.tree import BranchState, TreeState
from app.service.pipe.checks import siphon_note, suction_limit
from app.service.pipe.notes import RunsDry
from app.service.system.equipment_notes import DeviceOverloaded, ValveLowFlow, ValveStarved
from app.service.system.finding import Finding
from app.service.system.layout import Leg
from app.service.system.network import Circuit
from app.service.system.notes import DryPastInlet
from app.service.system.pipe_checks import pressures_at_devices
from app.units import exceeds


def passage_findings(circuit: Circuit, state: TreeState) -> Iterator[Finding]:
    """Yield all that stops the water on its way to the outlets, and all that keeps a device from working."""
    from_tank = circuit.network.supply.is_tank
    for index, (leg, solved) in enumerate(zip(circuit.legs, state.branches, strict=True)):
        has_flow = bool(circuit.rated_flows[index])
        if from_tank and has_flow:
            yield from _check_suction(circuit, state, index)
        else:
            yield from _check_pressure_left(index, leg, state)
        if leg.section.open_end and leg.position_count and not _pours(circuit, solved, index):
            yield Finding(index, RunsDry(), -solved.pressures[0])
        if leg.segment.devices and has_flow:
            yield from _check_devices(index, leg, solved)


def _pours(circuit: Circuit, solved: BranchState, open_end: int) -> bool:
    """Return whether water comes out of an open end. With nothing to drive it, the solver may still leave a trace."""
    resistances = [circuit.branches[index].resistance for index in circuit.path(open_end)]
    driving = circuit.supply.shutoff - sum(resistance.rise + resistance.devices for resistance in resistances)
    return driving > MIN_DRIVING_PRESSURE and solved.outlet_flows[0] > 0


def _check_pressure_left(index: int, leg: Leg, state: TreeState) -> Iterator[Finding]:
    """Check that some pressure is left past a leg's inlet, and at its far end if no outlet is judged there."""
    solved = state.branches[index]
    arriving = state.supply_pressure if leg.parent < 0 else state.branches[leg.parent].pressures[-1]
    if solved.unregulated < 0 <= arriving:
        dry = DryPastInlet(arriving=arriving, taken=arriving - solved.unregulated)
        yield Finding(index, dry, -solved.unregulated)
    if solved.pressures[0] < 0 and not leg.position_count:
        yield Finding(index, RunsDry(), -solved.pressures[0])


def _check_suction(circuit: Circuit, state: TreeState, index: int) -> Iterator[Finding]:
    """Check a leg that is fed from a tank. Where it has no outlet it may run below zero pressure, as a siphon."""
    leg = circuit.legs[index]
    solved = state.branches[index]
    material = leg.segment.pipe.material
    liquid = circuit.network.liquid
    at_inlet = 0.0 if leg.arm else solved.unregulated
    at_end = solved.pressures[0] if leg.segment.length and not leg.position_count else 0.0
    suction = -min(at_inlet, at_end)
    if suction <= 0:
        return
    under_water = _loss_under_water(circuit, state, index)
    if not exceeds(suction, under_water):
        return
    if material.collapses:
        suction -= under_water
    note = siphon_note(suction / liquid.weight, material, liquid)
    # The very first inlet is at the tank, and fills by itself, so it needs no advice on priming.
    if note.severity != "info" or leg.parent >= 0 or at_end < 0:
        yield Finding(index, note, suction - suction_limit(material, liquid) * liquid.weight)


def _loss_under_water(circuit: Circuit, state: TreeState, index: int) -> float:
    """Return what the water loses in leaving the tank for this leg. The depth of water there makes up for it."""
    first = circuit.path(index)[0]
    solved = state.branches[first]
    return circuit.branches[first].resistance.entry * solved.flow**2 + solved.inlet_friction


def _check_devices(index: int, leg: Leg, solved: BranchState) -> Iterator[Finding]:
    """Check that each device at a leg's inlet has enough pressure to work, and suits the flow."""
    flow = solved.flow
    devices = leg.segment.devices
    for device, pressure in zip(devices, pressures_at_devices(devices, flow, solved.unregulated), strict=True):
        if device.min_pressure and exceeds(device.min_pressure, pressure):
            starved = ValveStarved(device=device, pressure=max(0.0, pressure), least=device.min_pressure)
            yield Finding(index, starved, device.min_pressure - pressure)
        if exceeds(flow, device.max_flow):
            overloaded = DeviceOverloaded(device=device, flow=flow, most=device.max_flow)
            yield Finding(index, overloaded, (flow / device.max_flow - 1) * device.loss_at(flow))
        min_flow = device.rating.min_flow
        if flow and min_flow and exceeds(min_flow, flow):
            too_little = ValveLowFlow(device=device, flow=flow, least=min_flow)
            yield Finding(index, too_little, (1 - flow / min_flow) * device.loss_at(flow))
