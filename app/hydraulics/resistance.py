"""Everything that takes pressure from one stretch of pipe, and the flow that a supply drives through it."""

from collections.abc import Callable
from math import exp, log
from typing import NamedTuple

from fluids.numerics import brenth

from app.hydraulics.friction import FLOW_POWER, Friction
from app.hydraulics.supply import Supply

MIN_DRIVING_PRESSURE = 1e-6  # Pa. Less than this moves no water.
_FIRST_LOG_FLOW = -7.0  # The search starts at e⁻⁷ m³/s, or 14 GPM, which is a garden's flow.
_MAX_SECANT_STEPS = 6
_LOG_TOLERANCE = 1e-11
_BRACKET_MARGIN = 1.01


class Losses(NamedTuple):
    """The pressure that each part of a stretch takes at one flow, in Pa. Their sum is the whole loss."""

    entry: float  # To get the water out of an open tank and moving.
    pipe: float
    fittings: float
    rise: float  # It is negative for a fall.
    meter: float
    devices: float

    @property
    def friction(self) -> float:
        return self.pipe + self.fittings


class Resistance(NamedTuple):
    """The loss of one stretch of pipe as a function of its flow Q.

    loss = friction(Q) × (length + added_length) + square_law × Q² + rise + devices

    Fittings count as the length of straight pipe that loses as much.
    """

    friction: Friction
    length: float
    fittings_length: float  # For the counted fittings, which are all taken to be at the inlet.
    spread_length: float  # For allowances that act all along the pipe, as emitters' barbs do.
    entry: float  # Pa per (m³/s)²
    meter: float  # Pa per (m³/s)²
    rise: float  # Pa, at any flow.
    devices: float  # Pa, at any flow.
    throttles: float = 0.0  # The part of the devices' loss that grows with the flow, in Pa per (m³/s)².

    @property
    def square_law(self) -> float:
        """The coefficient of all the losses that grow as the square of the flow, in Pa per (m³/s)²."""
        return self.entry + self.meter + self.throttles

    @property
    def added_length(self) -> float:
        """The length that fittings and allowances add to the pipe's own."""
        return self.fittings_length + self.spread_length

    def losses(self, flow: float) -> Losses:
        """Return the itemised loss at this flow."""
        gradient, _ = self.friction(flow)
        flow_squared = flow * flow
        return Losses(
            entry=self.entry * flow_squared,
            pipe=gradient * self.length,
            fittings=gradient * self.added_length,
            rise=self.rise,
            meter=self.meter * flow_squared,
            devices=self.devices + self.throttles * flow_squared,
        )

    def driven_flow(self, supply: Supply, end_pressure: float) -> float:
        """Return the flow at which the supply leaves `end_pressure` at the far end, or 0 where nothing can flow."""
        available = supply.shutoff - self.rise - self.devices - end_pressure
        if available <= MIN_DRIVING_PRESSURE:
            return 0.0
        length = self.length + self.added_length
        square_law = self.square_law

        def log_of_share_used(log_flow: float) -> float:
            flow = exp(log_flow)
            gradient, _ = self.friction(flow)
            used = gradient * length + square_law * flow * flow + supply.droop(flow)
            return log(used / available)

        return exp(_find_log_flow(log_of_share_used))


def _find_log_flow(residual: Callable[[float], float]) -> float:
    """Return the root of `residual`, which maps the logarithm of a flow to that of the share of pressure that it uses.

    On these scales a loss is nearly a straight line, so the secant method closes in on the root in a few steps.
    """
    previous = _FIRST_LOG_FLOW
    previous_residual = residual(previous)
    current = previous - previous_residual / FLOW_POWER
    for _ in range(_MAX_SECANT_STEPS):
        current_residual = residual(current)
        if abs(current_residual) < _LOG_TOLERANCE:
            return current
        slope = max(1.0, (current_residual - previous_residual) / (current - previous))
        previous = current
        previous_residual = current_residual
        current -= current_residual / slope

    # A corner in the line has upset the secants. Its slope is never under 1, and that brackets the root.
    past_the_root = previous - _BRACKET_MARGIN * previous_residual
    return float(brenth(residual, previous, past_the_root, fa=previous_residual, xtol=_LOG_TOLERANCE))
