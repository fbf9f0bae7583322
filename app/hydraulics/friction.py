"""Velocity and friction in a full, round pipe in steady flow."""

from collections.abc import Callable
from math import log, sqrt

from fluids.friction import Clamond

from app.hydraulics.liquids import Liquid
from app.units import FOOT, GPM, INCH

# One pipe's friction law. It takes a flow Q in m³/s, and returns the pressure lost in Pa/m and the power n such that
# near this flow the loss grows as Qⁿ. The tree solver gets the loss's slope from n.
Friction = Callable[[float], tuple[float, float]]

# These two are Reynolds numbers.
LAMINAR_UP_TO = 2000.0
TURBULENT_FROM = 4000.0

# These two are the exponents of Hazen-Williams.
FLOW_POWER = 1.85
BORE_POWER = 4.87

# These are the trade's constants for GPM, inches and feet, and then the same in SI.
VELOCITY_US = 0.4085
HAZEN_WILLIAMS_US = 10.44
VELOCITY_SI = VELOCITY_US * FOOT * INCH**2 / GPM
HAZEN_WILLIAMS_SI: float = HAZEN_WILLIAMS_US * INCH**BORE_POWER / GPM**FLOW_POWER

_COLEBROOK_SLOPE = 2 * 2.51 / log(10)  # It comes from differentiating Colebrook's equation.


def velocity(flow: float, bore: float) -> float:
    """Return the mean velocity in m/s of a flow in m³/s through a bore in m.

    V = 0.4085 Q / d² ft/s, with Q in GPM and d in inches. This is 4 Q / (π d²), with the trade's rounded constant.

    >>> round(velocity(10 * GPM, 1.049 * INCH) / FOOT, 2)
    3.71
    """
    return VELOCITY_SI * flow / (bore * bore)


def flow_at_velocity(speed: float, bore: float) -> float:
    """Return the flow in m³/s that has this mean velocity in this bore. It is the inverse of `velocity`."""
    return speed * bore * bore / VELOCITY_SI


def reynolds(flow: float, bore: float, liquid: Liquid) -> float:
    """Return the Reynolds number, Re = ρ V d / μ, for a flow in m³/s and a bore in m."""
    return VELOCITY_SI * flow * liquid.density / (bore * liquid.viscosity)


def darcy_factor(re: float, relative_roughness: float) -> tuple[float, float]:
    """Return the Darcy friction factor f, and the power of the flow with which f Q² is growing.

    It holds for any positive Reynolds number `re`. The relative roughness is ε / d.

    - Up to Re 2,000 the flow is laminar, and f = 64 / Re.
    - From Re 4,000 it is turbulent, and f obeys Colebrook's 1 / √f = −2 log10(ε / (3.7 d) + 2.51 / (Re √f)),
      which is solved as in Clamond (2009).
    - Between them f follows a straight line, so that the loss never jumps as the flow grows.

    >>> darcy_factor(1000, 0)
    (0.064, 1.0)
    >>> round(darcy_factor(1e5, 1e-4)[0], 4)  # Moody's chart
    0.0185
    """
    if re >= TURBULENT_FROM:
        factor = Clamond(re, relative_roughness)
        power = 2 / (1 + _COLEBROOK_SLOPE / (re * relative_roughness / 3.7 + 2.51 / sqrt(factor)))
        return factor, power
    if re <= LAMINAR_UP_TO:
        return 64 / re, 1.0
    last_laminar = 64 / LAMINAR_UP_TO
    first_turbulent = Clamond(TURBULENT_FROM, relative_roughness)
    slope = (first_turbulent - last_laminar) / (TURBULENT_FROM - LAMINAR_UP_TO)
    factor = last_laminar + slope * (re - LAMINAR_UP_TO)
    return factor, 2 + slope * re / factor


def hazen_williams(bore: float, c: float, liquid: Liquid) -> Friction:
    """Return the Hazen-Williams friction law for a bore in m and a coefficient C, which is higher for a smoother wall.

    Head loss = 10.44 L Q^1.85 / (C^1.85 d^4.87) ft, with Q in GPM, d in inches and L in feet.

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
    """Return the Darcy-Weisbach friction law for a bore and a wall's roughness, both in m.

    Pressure loss = wear × f (L / d) ρ V² / 2, where f is the `darcy_factor`, and `wear` is 1 for new pipe.

    It holds for any Newtonian liquid at any Reynolds number.

    >>> oil = Liquid("custom", 20, 900, 0.1)  # Hagen-Poiseuille: 128 μ Q / (π d⁴) = 40,744 Pa/m
    >>> round(darcy_weisbach(0.01, 0, oil)(1e-4)[0])
    40744
    """
    reynolds_per_flow = reynolds(1.0, bore, liquid)
    scale = wear * liquid.density * velocity(1.0, bore) ** 2 / (2 * bore)
    relative_roughness = roughness / bore

    def friction(flow: float) -> tuple[float, float]:
        if flow <= 0:
            return 0.0, 1.0
        factor, power = darcy_factor(reynolds_per_flow * flow, relative_roughness)
        return scale * factor * flow * flow, power

    return friction
