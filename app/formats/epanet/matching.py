"""Finds the figures with which EPANET's formulas give our friction losses and our pump's curve.

EPANET's formulas are those of the EPANET 2.2 User Manual, "Analysis Algorithms", which works in feet and seconds.
Everything that these functions take and return is in SI.
"""

from math import log, log10, pi, sqrt

from app.hydraulics.friction import LAMINAR_UP_TO, TURBULENT_FROM, Friction, flow_at_velocity
from app.hydraulics.liquids import Liquid
from app.hydraulics.supply import Point, Supply
from app.service.pipe.segment import Segment
from app.units import FOOT

_EPANET_GRAVITY = 32.2 * FOOT  # m/s²
# In m/s. Slower than this, two formulas have no useful ratio, and the loss is nil by both.
_MIN_VELOCITY = 0.001


def velocity_head(flow: float, bore: float) -> float:
    """Return v² / 2g in metres, with EPANET's value of g."""
    return (4 * flow / (pi * bore**2)) ** 2 / (2 * _EPANET_GRAVITY)


def length_factor(segment: Segment, friction: Friction, liquid: Liquid, flow: float, *, darcy: bool) -> float:
    """Return how many times its length a pipe must be for EPANET to find our loss in it at this flow.

    `friction` is our formula for the pipe. EPANET's is Darcy-Weisbach if `darcy` is set, and otherwise Hazen-Williams.
    """
    if not flow:
        return 1.0
    flow = max(flow, flow_at_velocity(_MIN_VELOCITY, segment.pipe.bore))
    if darcy:
        epanet_gradient = _darcy_weisbach_gradient(segment, liquid, flow)
    else:
        epanet_gradient = _hazen_williams_gradient(segment, flow)
    our_gradient = friction(flow)[0] / liquid.weight
    return our_gradient / epanet_gradient


def _hazen_williams_gradient(segment: Segment, flow: float) -> float:
    """Return the head that EPANET loses for each unit of length: 4.727 (Q / C)^1.852 / d^4.871, in feet and seconds."""
    gradient: float = 4.727 * (flow / FOOT**3 / segment.c) ** 1.852 / (segment.pipe.bore / FOOT) ** 4.871
    return gradient


def _darcy_weisbach_gradient(segment: Segment, liquid: Liquid, flow: float) -> float:
    """Return the head that EPANET loses for each unit of length: f v² / (2 g d)."""
    bore = segment.pipe.bore
    reynolds = 4 * flow * liquid.density / (pi * bore * liquid.viscosity)
    factor = _friction_factor(reynolds, segment.pipe.material.roughness / bore)
    return factor * velocity_head(flow, bore) / bore


def _friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Return EPANET's Darcy friction factor.

    It is 64 / Re in laminar flow and Swamee-Jain's in turbulent flow. Between the two it is the (Hermite) cubic that
    meets the value and the slope of both.
    """
    if reynolds <= LAMINAR_UP_TO:
        return 64 / reynolds
    if reynolds >= TURBULENT_FROM:
        factor, _ = _swamee_jain(reynolds, relative_roughness)
        return factor
    laminar = 64 / LAMINAR_UP_TO
    laminar_slope = -64 / LAMINAR_UP_TO**2
    turbulent, turbulent_slope = _swamee_jain(TURBULENT_FROM, relative_roughness)
    width = TURBULENT_FROM - LAMINAR_UP_TO
    fraction = (reynolds - LAMINAR_UP_TO) / width
    remainder = 1 - fraction
    laminar_part = remainder**2 * (laminar * (1 + 2 * fraction) + laminar_slope * width * fraction)
    turbulent_part = fraction**2 * (turbulent * (1 + 2 * remainder) - turbulent_slope * width * remainder)
    return laminar_part + turbulent_part


def _swamee_jain(reynolds: float, relative_roughness: float) -> tuple[float, float]:
    """Return the friction factor f = 0.25 / log10(ε / 3.7d + 5.74 / Re^0.9)², and its slope against Re."""
    viscous_term = 5.74 / reynolds**0.9
    both_terms = relative_roughness / 3.7 + viscous_term
    factor = 0.25 / log10(both_terms) ** 2
    slope = 1.8 * factor * viscous_term / (both_terms * log(both_terms) * reynolds)
    return factor, slope


def pump_points(supply: Supply) -> list[Point]:
    """Return points of flow and pressure from which EPANET rebuilds the same curve as ours.

    EPANET fits a power law to exactly three points, and joins any more with straight lines. Our curve is a parabola if
    it was given two points, and straight lines if it was given more.
    """
    if len(supply.points) == 2:
        max_flow = sqrt(supply.shutoff / supply.sag)
        return [(flow, supply.pressure(flow)) for flow in (0.0, max_flow / 2, max_flow * 0.9)]

    # The lines are extended to zero pressure at one end and to zero flow at the other.
    points = list(supply.points)
    first_flow, _ = points[0]
    previous_flow, previous_pressure = points[-2]
    last_flow, last_pressure = points[-1]
    if last_pressure > 0:
        extra_flow = last_pressure * (last_flow - previous_flow) / (previous_pressure - last_pressure)
        points.append((last_flow + extra_flow, 0.0))
    if first_flow > 0:
        points.insert(0, (0.0, supply.shutoff))
    if len(points) == 3:
        # A fourth point, halfway along the last line, stops EPANET from fitting a power law.
        points.insert(2, ((previous_flow + last_flow) / 2, (previous_pressure + last_pressure) / 2))
    return points
