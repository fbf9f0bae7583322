"""The pressure budget: a waterfall chart that steps down from the supply's pressure to what is left at the far end."""

from typing import NamedTuple

from app.report.display import Display
from app.service.notes import first_of_kind
from app.service.run.calculator import Result
from app.service.run.notes import HeldBack, InletSucksDry, InletTakesAll, PartFull
from app.units import PRESSURE

_LOSS_LABELS = {"entry": "Entry", "pipe": "Pipe", "fittings": "Fittings", "meter": "Meter", "devices": "Devices"}
# These sources give less pressure the more they flow, so their labels don't suggest a fixed supply.
_SOURCE_LABELS = {"bucket": "Tap, flowing", "pump": "Pump"}
_MIN_WIDTH = 0.5  # Per cent. A tiny loss must still be visible.


class Bar(NamedTuple):
    """One row of the chart. `start` and `width` are percentages of the chart's width."""

    label: str
    kind: str
    start: str
    width: str
    figure: str


class _Step(NamedTuple):
    """One row of the chart before it is scaled, with the pressures at its two ends."""

    label: str
    kind: str
    start: float
    end: float
    figure: str


def budget_bars(result: Result, show: Display) -> list[Bar]:
    """Return the chart's rows, or none if the chart would have nothing to add."""
    if not _has_budget(result):
        return []
    steps = _steps(result, show)
    highest = max(max(step.start, step.end) for step in steps)
    percent_per_pascal = 100 / (highest or 1.0)
    return [_scaled(step, percent_per_pascal) for step in steps]


def _has_budget(result: Result) -> bool:
    """Return whether water gets to the far end under pressure, and there is more to show than friction."""
    trial = result.trial
    if not trial.flow or any(isinstance(note, HeldBack | InletTakesAll | InletSucksDry) for note in trial.notes):
        return False
    if trial.end_pressure is None and (trial.crest_suction or first_of_kind(trial.notes, PartFull)):
        return False
    if trial.supply_pressure is not None or result.run.required_pressure is not None:
        return True
    return sum(trial.losses) != trial.losses.friction


def _steps(result: Result, show: Display) -> list[_Step]:
    """Return the supply, each gain and loss, the pressure left and the pressure needed."""
    run = result.run
    trial = result.trial
    pressure = trial.supply_needed if trial.supply_pressure is None else trial.supply_pressure
    steps = [_Step(_supply_label(result), "supply", 0.0, pressure, show.number(pressure, PRESSURE))]

    # Gains come first, so that the bar never dips below zero on the way to a good end.
    gains = [(item, loss) for item, loss in result.budget if loss < 0]
    losses = [(item, loss) for item, loss in result.budget if loss > 0]
    for item, loss in gains + losses:
        steps.append(_change(item, loss, pressure, show))
        pressure -= loss

    left = show.number(max(0.0, pressure), PRESSURE)
    if run.supply and trial.end_pressure is None:
        left = "none"
    steps.append(_Step("Left", "left", 0.0, pressure, left))
    if run.required_pressure:
        steps.append(
            _Step("Needed", "needed", 0.0, run.required_pressure, show.number(run.required_pressure, PRESSURE))
        )
    return steps


def _supply_label(result: Result) -> str:
    if not result.run.supply:
        return "Supply needed"
    return _SOURCE_LABELS.get(result.run.flow_from, "Supply")


def _change(item: str, loss: float, pressure: float, show: Display) -> _Step:
    """Return the step that takes `loss` from `pressure`. The one item with no label of its own is the slope."""
    amount = show.number(abs(loss), PRESSURE)
    if loss > 0:
        return _Step(_LOSS_LABELS.get(item, "Rise"), "loss", pressure, pressure - loss, f"−{amount}")
    return _Step(_LOSS_LABELS.get(item, "Fall"), "gain", pressure, pressure - loss, f"+{amount}")


def _scaled(step: _Step, percent_per_pascal: float) -> Bar:
    """Return the bar for a step, leaving out any part of it that is below zero."""
    left, right = sorted(max(0.0, pressure) * percent_per_pascal for pressure in (step.start, step.end))
    width = max(right - left, _MIN_WIDTH) if right else 0
    return Bar(step.label, step.kind, f"{left:.1f}", f"{width:.1f}", step.figure)
