"""Water hammer: the rise in pressure when a valve stops the flow."""

from math import sqrt

from app.units import PSI

BULK_MODULUS = 311_000 * PSI  # This is water's, and is taken for every liquid.


def wave_speed(density: float, bore: float, wall: float, modulus: float, poisson: float) -> float:
    """Return the speed in m/s at which a pressure wave runs along a pipe.

    a = √((K / ρ) / (1 + (1 − ν²) K d / (E t)))

    K is the liquid's bulk modulus and ρ its density in kg/m³. The bore d and the wall's thickness t are in m.
    E is the wall's elastic modulus in Pa, and ν its Poisson's ratio. It holds for pipe that is held along its length,
    as when buried.

    >>> round(wave_speed(999, 0.025, 1.0, 1e15, 0.3))  # A rigid pipe: the speed of sound in water.
    1465
    """
    wall_stretch = (1 - poisson * poisson) * BULK_MODULUS * bore / (modulus * wall)
    return sqrt(BULK_MODULUS / density / (1 + wall_stretch))


def surge(density: float, speed: float, wave: float, length: float, closing_time: float) -> float:
    """Return the rise in pressure, in Pa, when a valve stops a column of liquid.

    The column has the density ρ in kg/m³, the speed V in m/s and the length L in m. `wave` is the `wave_speed`, a.

    - If the valve shuts within the wave's round trip, 2 L / a, the rise is Joukowsky's ρ a V.
    - If its closing time T, in s, is longer, the rise is Michaud's 2 ρ L V / T.

    >>> surge(1000, 1, 400, 100, 0), surge(1000, 1, 400, 100, 2)
    (400000, 100000.0)
    """
    round_trip = 2 * length / wave
    if closing_time > round_trip:
        return 2 * density * length * speed / closing_time
    return density * wave * speed
