"""Changes that cure a reason, in a run or a plan. Each figure is rounded to the side on which it still cures."""

from app.catalog.meters import METERS
from app.catalog.pipes import Pipe
from app.service.notes import Remedy, remedy
from app.service.pipe.checks import METER_COMFORT
from app.service.pipe.notes import SurgeOverRating
from app.units import PRESSURE, PSI, TIME, Pressure, System, Time, round_down, round_up

MAX_CLOSING_TIME = 600.0
MIN_REGULATOR_SETTING = 1 * PSI


@remedy
class OtherPipe(Remedy):
    pipe: Pipe


@remedy
class Regulator(Remedy):
    setting: Pressure


@remedy
class SlowerValve(Remedy):
    closing_time: Time


@remedy
class LargerMeter(Remedy):
    meter: str


def regulator(most: float, system: System) -> Regulator | None:
    return Regulator(setting=round_down(most, PRESSURE, system)) if most >= 1.1 * MIN_REGULATOR_SETTING else None


def slower_valve(surge: SurgeOverRating) -> SlowerValve | None:
    """Michaud's surge, 2 ρ L V / T, must fit between the standing pressure and what the pipe allows."""
    room = surge.allowed - surge.standing
    if room * MAX_CLOSING_TIME <= 2 * surge.momentum:
        return None
    return SlowerValve(closing_time=round_up(2 * surge.momentum / room, TIME, "us"))


def larger_meter(flow: float) -> LargerMeter | None:
    sizes = (size for size, meter in METERS.items() if flow <= METER_COMFORT * meter.capacity)
    return next((LargerMeter(meter=size) for size in sizes), None)
