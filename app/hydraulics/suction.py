"""The two pressures that limit how high a pump can draw water.

The atmosphere pushes the water up into the pump. If the pressure there falls to the water's vapour pressure, it boils.
Both pressures are absolute.
"""

from math import exp

from fluids.atmosphere import ATMOSPHERE_1976

_ZERO_CELSIUS = 273.15  # K
_CRITICAL_TEMPERATURE = 647.096  # K
_CRITICAL_PRESSURE = 22.064e6  # Pa
# These are the coefficient a and the exponent n of each term of Wagner and Pruss's sum.
_VAPOUR_TERMS = (
    (-7.85951783, 1),
    (1.84408259, 1.5),
    (-11.7866497, 3),
    (22.6807411, 3.5),
    (-15.9618719, 4),
    (1.80122502, 7.5),
)


def atmospheric_pressure(altitude: float) -> float:
    """Return the air's pressure in Pa at an altitude in m, by the US Standard Atmosphere of 1976.

    >>> atmospheric_pressure(0), round(atmospheric_pressure(2000))
    (101325.0, 79501)
    """
    return float(ATMOSPHERE_1976(altitude).P)


def vapour_pressure(temperature: float) -> float:
    """Return the vapour pressure of water in Pa, at a temperature from 0 to 374 °C.

    ln(p / pc) = (Tc / T) Σ a (1 − T / Tc)ⁿ, where pc and Tc are those of the critical point (Wagner and Pruss, 1993).

    >>> round(vapour_pressure(99.974))
    101324
    """
    reduced_temperature = (temperature + _ZERO_CELSIUS) / _CRITICAL_TEMPERATURE
    total = sum(coefficient * (1 - reduced_temperature) ** exponent for coefficient, exponent in _VAPOUR_TERMS)
    return _CRITICAL_PRESSURE * exp(total / reduced_temperature)
