"""A well's pressure tank, and the pump that a switch starts and stops on it.

The tank holds a cushion of air behind a bladder. The pump starts when the pressure falls to the *cut-in*, and stops
when it reaches the *cut-out*. The *precharge* is the air's pressure when the tank has no water in it. The *drawdown*
is the water that the tank gives between the pump's stopping and its starting again.
"""

ATMOSPHERE = 101_325.0  # Pa


def drawdown_share(*, cut_in: float, cut_out: float, precharge: float) -> float:
    """Return the drawdown as a share of the tank's whole volume, for gauge pressures in Pa.

    By Boyle's law it is P0 (1 / Pin − 1 / Pout), where P0 is the precharge and all three pressures are absolute.
    The tank is empty at its precharge, so a precharge above the cut-in takes the cut-in's place.

    >>> drawdown_share(cut_in=ATMOSPHERE, cut_out=3 * ATMOSPHERE, precharge=0)
    0.25
    """
    when_empty = precharge + ATMOSPHERE
    at_start = max(cut_in, precharge) + ATMOSPHERE
    at_stop = cut_out + ATMOSPHERE
    return when_empty * (1 / at_start - 1 / at_stop)


def run_and_rest_times(*, drawdown: float, pump_flow: float, flow: float) -> tuple[float, float]:
    """Return how long the pump runs and how long it rests, in s, while a steady flow is drawn.

    For a drawdown D in m³, a pump's flow P and a drawn flow Q in m³/s, it runs for D / (P − Q) and rests for D / Q.
    That holds for 0 < Q < P.

    >>> run_and_rest_times(drawdown=6, pump_flow=5, flow=2)
    (2.0, 3.0)
    """
    running = drawdown / (pump_flow - flow)
    resting = drawdown / flow
    return running, resting
