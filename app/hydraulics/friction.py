"""Velocity and friction in a full, round pipe in steady flow."""

from collections.abc import Callable
from math import log, sqrt

from fluids.friction import Clamond

from app.hydraulics.liquids import Liquid
from app.units import FOOT, GPM, INCH

# From a flow to the pressure lost per metre, and the power of the flow with which that loss is growing.
Friction = Callable[[float], tuple[float, float]]

LAMINAR_UP_TO = 2000.0
TURBULENT_FROM = 4000.0
FLOW_POWER = 1.85
BORE_POWER = 4.87

# The trade's constants for GPM, inches and feet, and the same in SI.
VELOCITY_US = 0.4085
HAZEN_WILLIAMS_US = 10.44
VELOCITY_SI = VELOCITY_US * FOOT * INCH**2 / GPM
HAZEN_WILLIAMS_SI: float = HAZEN_WILLIAMS_US * INCH**BORE_POWER / GPM**FLOW_POWER

_COLEBROOK_SLOPE = 2 * 2.51 / log(10)


def velocity(flow: float, bore: float) -> float:
    """Mean velocity: 0.4085 Q / d² ft/s, with Q in GPM and d in inches.

    >>> round(velocity(10 * GPM, 1.049 * INCH) / FOOT, 2)
    3.71
    """
    return VELOCITY_SI * flow / (bore * bore)


def flow_at(speed: float, bore: float) -> float:
    """The flow that has this mean velocity."""
    return speed * bore * bore / VELOCITY_SI


def reynolds(flow: float, bore: float, liquid: Liquid) -> float:
    """Re = ρ V d / μ."""
    return VELOCITY_SI * flow * liquid.density / (bore * liquid.viscosity)


def darcy_factor(re: float, relative_roughness: float) -> tuple[float, float]:
    """The Darcy friction factor f, and the power of the flow in f Q².

    64/Re up to Re 2,000; Colebrook from Re 4,000 (solved as in Clamond 2009); a straight line between,
    so that the loss never jumps as the flow grows.

    >>> darcy_factor(1000, 0)
    (0.064, 1.0)
    >>> round(darcy_factor(1e5, 1e-4)[0], 4)  # Moody's chart
    0.0185
    """
    if re >= TURBULENT_FROM:
        factor = Clamond(re, relative_roughness)
        return factor, 2 / (1 + _COLEBROOK_SLOPE / (re * relative_roughness / 3.7 + 2.51 / sqrt(factor)))
    if re <= LAMINAR_UP_TO:
        return 64 / re, 1.0
    start = 64 / LAMINAR_UP_TO
    slope = (Clamond(TURBULENT_FROM, relative_roughness) - start) / (TURBULENT_FROM - LAMINAR_UP_TO)
    factor = start + slope * (re - LAMINAR_UP_TO)
    return factor, 2 + slope * re / factor


def hazen_williams(bore: float, c: float, liquid: Liquid) -> Friction:
    """Head loss = 10.44 L Q^1.85 / (C^1.85 d^4.87) ft, with Q in GPM, d in inches and L in feet.

    Williams and Hazen fitted it to cool water in turbulent flow, and it holds for nothing else.

    >>> from app.hydraulics.liquids import ORDINARY_WATER as water
    >>> round(100 * hazen_williams(1.61 * INCH, 150, water)(20 * GPM)[0] / water.weight, 2)
    2.47
    """
    scale = liquid.weight * HAZEN_WILLIAMS_SI / (c**FLOW_POWER * bore**BORE_POWER)

    def friction(flow: float) -> tuple[float, float]:
        return scale * flow**FLOW_POWER, FLOW_POWER

    return friction


def darcy_weisbach(bore: float, roughness: float, liquid: Liquid, wear: float = 1.0) -> Friction:
    """Pressure loss = wear × f (L / d) ρ V² / 2, for any Newtonian liquid at any Reynolds number.

    >>> oil = Liquid("custom", 20, 900, 0.1)  # Hagen-Poiseuille: 128 μ Q / (π d⁴) = 40,744 Pa/m
    >>> round(darcy_weisbach(0.01, 0, oil)(1e-4)[0])
    40744
    """
    re_per_flow = reynolds(1.0, bore, liquid)
    scale = wear * liquid.density * velocity(1.0, bore) ** 2 / (2 * bore)
    relative_roughness = roughness / bore

    def friction(flow: float) -> tuple[float, float]:
        if flow <= 0:
            return 0.0, 1.0
        factor, power = darcy_factor(re_per_flow * flow, relative_roughness)
        return scale * factor * flow * flow, power

    return friction
