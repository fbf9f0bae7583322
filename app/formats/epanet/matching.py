"""The figures with which EPANET's formulas give our losses and our pump's curve. All in SI.

Its formulas are those of the EPANET 2.2 User Manual, "Analysis Algorithms". They are in feet and seconds.
"""

from math import log, log10, pi, sqrt

from app.hydraulics.friction import LAMINAR_UP_TO, TURBULENT_FROM, Friction, flow_at
from app.hydraulics.liquids import Liquid
from app.hydraulics.supply import Point, Supply
from app.service.pipe.segment import Segment
from app.units import FOOT

_GRAVITY = 32.2 * FOOT
_CREEP = 0.001  # m/s. Slower than this, two formulas have no useful ratio, and the loss is nil by both.


def velocity_head(flow: float, bore: float) -> float:
    return (4 * flow / (pi * bore**2)) ** 2 / (2 * _GRAVITY)


def _swamee_jain(re: float, relative_roughness: float) -> tuple[float, float]:
    """The friction factor, and its slope against Re."""
    viscous = 5.74 / re**0.9
    both = relative_roughness / 3.7 + viscous
    factor = 0.25 / log10(both) ** 2
    return factor, 1.8 * factor * viscous / (both * log(both) * re)


def _darcy_factor(re: float, relative_roughness: float) -> float:
    """64/Re, Swamee-Jain, and between them the cubic that meets the value and slope of both."""
    if re <= LAMINAR_UP_TO:
        return 64 / re
    if re >= TURBULENT_FROM:
        return _swamee_jain(re, relative_roughness)[0]
    width = TURBULENT_FROM - LAMINAR_UP_TO
    start, start_slope = 64 / LAMINAR_UP_TO, -64 / LAMINAR_UP_TO**2
    end, end_slope = _swamee_jain(TURBULENT_FROM, relative_roughness)
    done = (re - LAMINAR_UP_TO) / width
    left = 1 - done
    from_start = left**2 * (start * (1 + 2 * done) + start_slope * width * done)
    return from_start + done**2 * (end * (1 + 2 * left) - end_slope * width * left)


def stretch(segment: Segment, ours: Friction, liquid: Liquid, flow: float, *, darcy: bool) -> float:
    """How many times its length a pipe must be for EPANET to find our loss in it at this flow."""
    if not flow:
        return 1.0
    bore = segment.pipe.bore
    flow = max(flow, flow_at(_CREEP, bore))
    if darcy:
        re = 4 * flow * liquid.density / (pi * bore * liquid.viscosity)
        theirs = _darcy_factor(re, segment.pipe.material.roughness / bore) * velocity_head(flow, bore) / bore
    else:
        theirs = 4.727 * (flow / FOOT**3 / segment.c) ** 1.852 / (bore / FOOT) ** 4.871
    return ours(flow)[0] / liquid.weight / theirs


def pump_points(supply: Supply) -> list[Point]:
    """Points from which EPANET rebuilds the same curve: it fits a power law to three, and joins any more."""
    if len(supply.points) == 2:
        most = sqrt(supply.shutoff / supply.sag)
        return [(flow, supply.pressure(flow)) for flow in (0.0, most / 2, most * 0.9)]
    points = list(supply.points)
    (q0, p0), (q1, p1) = points[-2:]
    if p1 > 0:
        points.append((q1 + p1 * (q1 - q0) / (p0 - p1), 0.0))
    if points[0][0] > 0:
        points.insert(0, (0.0, supply.shutoff))
    if len(points) == 3:
        points.insert(2, ((q0 + q1) / 2, (p0 + p1) / 2))
    return points
