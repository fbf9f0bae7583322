"""A run as lines to draw: the ground with the pressure above it, and the pipe's curve to set against a pump's."""

from typing import NamedTuple

from app.hydraulics.supply import Point, Supply
from app.service.pipe.method import choose_method
from app.service.run.request import Run
from app.service.run.trial import Trial

_CURVE_STEPS = 16


class Profile(NamedTuple):
    """A run seen from the side. Each point is a distance along the pipe, and a height above the supply."""

    ground: list[Point]
    flowing: list[Point]  # How high the flowing water would stand in an upright tube. It is empty if nothing flows.
    crest: Point | None
    dip: Point | None


def side_profile(run: Run, trial: Trial) -> Profile | None:
    """Return the side view of a run, or None if it has neither a crest nor a dip to show."""
    if not (run.crest or run.low_point):
        return None
    return Profile(
        ground=ground_points(run), flowing=_pressure_line(run, trial), crest=_crest_point(run), dip=_dip_point(run)
    )


def ground_points(run: Run) -> list[Point]:
    """Return the points that the pipe passes through, from the supply to the far end."""
    turning_points = [point for point in (_crest_point(run), _dip_point(run)) if point]
    return [(0.0, 0.0), *sorted(turning_points), (run.segment.length, run.segment.rise)]


def _crest_point(run: Run) -> Point | None:
    if run.crest is None:
        return None
    return run.crest.distance, run.crest.height


def _dip_point(run: Run) -> Point | None:
    """Return the low point. Only its depth is known, so it is put in the middle of the longer side of any crest."""
    if not run.low_point:
        return None
    length = run.segment.length
    crest_distance = run.crest.distance if run.crest else 0.0
    if crest_distance > length / 2:
        return crest_distance / 2, -run.low_point
    return (crest_distance + length) / 2, -run.low_point


def _pressure_line(run: Run, trial: Trial) -> list[Point]:
    """Return the hydraulic grade line. It drops at the inlet for the fittings and devices, and then falls evenly."""
    if not trial.flow:
        return []
    losses = trial.losses
    at_supply = trial.supply_pressure
    if at_supply is None:
        at_supply = trial.supply_needed
    after_inlet = at_supply - (sum(losses) - losses.pipe - losses.rise)
    at_end = after_inlet - losses.pipe
    return [
        (0.0, at_supply / trial.weight),
        (0.0, after_inlet / trial.weight),
        (run.segment.length, at_end / trial.weight),
    ]


def demand_curve(run: Run, trial: Trial, max_flow: float, max_head: float) -> list[Point]:
    """Return (flow, head) points for the head that the trial's pipe needs, from no flow up to either maximum."""
    method = trial.method
    if not trial.flow:  # The trial's method was chosen for no flow, which says nothing of the rest of the curve.
        method = choose_method(run.method, trial.segment.pipe, run.liquid, None)
    resistance = run.resistance(trial.segment, method)
    flow_at_max_head = resistance.driven_flow(Supply(max_head * trial.weight), run.min_end_pressure)
    last_flow = min(max_flow, flow_at_max_head)
    if not last_flow:
        return []
    points = []
    for step in range(_CURVE_STEPS + 1):
        flow = last_flow * step / _CURVE_STEPS
        for_far_end = sum(resistance.losses(flow)) + run.min_end_pressure
        pressure = run.supply_needed(for_far_end, run.loss_to_crest(resistance, flow))
        points.append((flow, pressure / trial.weight))
    return points
