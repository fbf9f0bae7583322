"""The remedies that only the calculator's run has, and what any remedy makes of a run."""

from dataclasses import replace

from app.catalog.fittings import METERS
from app.hydraulics.supply import Supply, bucket_supply
from app.service.notes import Remedy, remedy
from app.service.pipe.remedies import LargerMeter, OtherPipe, Regulator, SlowerValve
from app.service.run.request import Run
from app.units import Flow, Length, Pressure


@remedy
class RaiseSupply(Remedy):
    """Raise the supply to this pressure."""

    pressure: Pressure


@remedy
class MoreFall(Remedy):
    """Put the far end this far below the water's surface in the tank."""

    fall: Length


@remedy
class Pump(Remedy):
    """Add a pump that gives this flow at this head."""

    flow: Flow
    head: Length


@remedy
class LessFlow(Remedy):
    """Draw no more than this flow."""

    flow: Flow


@remedy
class AskLess(Remedy):
    """Make do with this pressure at the far end."""

    pressure: Pressure


def apply_remedy(run: Run, cure: Remedy) -> Run:
    """Return the run as it is once the remedy's button has been pressed."""
    match cure:
        case OtherPipe(pipe=pipe):
            return replace(run, segment=run.segment.with_pipe(pipe))
        case Regulator(setting=setting):
            flowing = min(setting, run.supply.shutoff) if run.supply else setting
            return _with_supply(run, flowing=flowing, standing=setting)
        case SlowerValve(closing_time=time):
            return replace(run, closing_time=time)
        case LargerMeter(meter=size):
            return replace(run, segment=replace(run.segment, meter=METERS[size]))
        case RaiseSupply(pressure=pressure):
            standing = run.static_pressure and max(run.static_pressure, pressure)
            return _with_supply(run, flowing=pressure, standing=standing)
        case MoreFall(fall=fall):
            return replace(run, segment=replace(run.segment, rise=-fall))
        case Pump():  # The calculator then works out the pump that the run needs.
            return replace(run, supply=None, static_pressure=None, source="pump")
        case LessFlow(flow=flow):
            return replace(run, flow=flow, flow_from="flow")
        case AskLess(pressure=pressure):
            return replace(run, required_pressure=pressure)
    raise TypeError(f"{cure} is no remedy for a run")


def _with_supply(run: Run, *, flowing: float, standing: float | None) -> Run:
    """Return the run on a supply with these pressures. A bucket test keeps its flow, and stands at `flowing`."""
    if run.flow_from == "bucket" and run.supply and run.flow:
        tap = bucket_supply(static_pressure=flowing, open_flow=run.flow)
        return replace(run, supply=tap, static_pressure=flowing)
    return replace(run, supply=Supply(flowing), static_pressure=standing)
