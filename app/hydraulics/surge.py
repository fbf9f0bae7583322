"""Water hammer: the rise in pressure when a valve stops the flow."""

from math import sqrt

from app.units import PSI

BULK_MODULUS = 311_000 * PSI  # Water's, taken for every liquid.


def wave_speed(density: float, bore: float, wall: float, modulus: float, poisson: float) -> float:
    """a = √((K/ρ) / (1 + (1 − ν²) K d / (E t))) in m/s, for pipe held along its length, as when buried.

    >>> round(wave_speed(999, 0.025, 1.0, 1e15, 0.3))  # A rigid pipe: the speed of sound in water.
    1465
    """
    stretch = (1 - poisson * poisson) * BULK_MODULUS * bore / (modulus * wall)
    return sqrt(BULK_MODULUS / density / (1 + stretch))


def surge(density: float, speed: float, wave: float, length: float, closing_time: float) -> float:
    """Joukowsky's ρ a V in Pa; Michaud's 2 ρ L V / T where the valve takes longer than 2 L / a to shut.

    >>> surge(1000, 1, 400, 100, 0), surge(1000, 1, 400, 100, 2)
    (400000, 100000.0)
    """
    if closing_time > 2 * length / wave:
        return 2 * density * length * speed / closing_time
    return density * wave * speed
