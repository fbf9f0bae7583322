"""The remedies that the calculator and the planner share. Each figure is rounded to the side where it still cures."""

from app.catalog.fittings import METERS
from app.catalog.pipes import Pipe
from app.service.notes import Remedy, remedy
from app.service.pipe.checks import MAX_METER_SHARE
from app.service.pipe.notes import SurgeOverRating
from app.units import PRESSURE, PSI, TIME, Pressure, Time, UnitSystem, round_down, round_up

MAX_CLOSING_TIME = 600.0  # s
MIN_REGULATOR_SETTING = 1 * PSI
ROUNDING_ROOM = 1.1  # A figure that is this many times a minimum is still above it after `round_down`.


@remedy
class OtherPipe(Remedy):
    """Use a pipe of another material or schedule."""

    pipe: Pipe


@remedy
class Regulator(Remedy):
    """Fit a pressure regulator."""

    setting: Pressure


@remedy
class SlowerValve(Remedy):
    """Shut the valve more slowly, to soften the surge."""

    closing_time: Time


@remedy
class LargerMeter(Remedy):
    """Fit a larger water meter."""

    meter: str  # Its size.


def regulator_up_to(max_pressure: float, units: UnitSystem) -> Regulator | None:
    """Return a regulator with a round setting of at most this pressure, or None if no regulator goes so low."""
    if max_pressure < ROUNDING_ROOM * MIN_REGULATOR_SETTING:
        return None
    return Regulator(setting=round_down(max_pressure, PRESSURE, units))


def slower_valve(surge: SurgeOverRating) -> SlowerValve | None:
    """Return the closing time that makes the surge safe, or None if no valve is slow enough.

    Michaud's surge, 2 ρ L V / T, must fit between the standing pressure and what the pipe allows.
    """
    max_surge = surge.allowed - surge.standing
    if max_surge * MAX_CLOSING_TIME <= 2 * surge.momentum:
        return None
    closing_time = 2 * surge.momentum / max_surge
    return SlowerValve(closing_time=round_up(closing_time, TIME, "us"))  # Both unit systems use seconds.


def larger_meter(flow: float) -> LargerMeter | None:
    """Return the smallest meter that carries this flow comfortably, or None if none does."""
    for meter in METERS.values():
        if flow <= MAX_METER_SHARE * meter.capacity:
            return LargerMeter(meter=meter.size)
    return None
