"""Pictures of a well's pressure tank, and of a pump that draws from open water."""

from collections.abc import Sequence
from typing import NamedTuple

from app.hydraulics.pressure_tank import ATMOSPHERE
from app.report.display import Display
from app.service.suction.npsh import SuctionResult
from app.service.well.well import Well
from app.units import LENGTH, PRESSURE, VOLUME
from app.web.drawings.elements import Label, Stroke

_WIDTH = 300

_TANK_LEFT = 20
_TANK_WIDTH = 100
_TANK_RIGHT = _TANK_LEFT + _TANK_WIDTH
_TANK_TOP = 10
_TANK_BOTTOM = 170
_TANK_SKETCH_HEIGHT = 204

# The water's surface, the pump and the highest lift are fitted into this part of the suction sketch.
_LEVELS_TOP = 30
_LEVELS_HEIGHT = 120
_SUCTION_LABELS_X = 170


class Sketch(NamedTuple):
    """A picture, as the `sketch` macro draws it. The description is its text alternative."""

    description: str
    width: int
    height: int
    paths: list[Stroke]
    labels: Sequence[Label]


def tank_sketch(well: Well, show: Display) -> Sketch:
    """Return a pressure tank with its water, to scale, at the levels where the pump stops and starts."""
    full_y = _water_level(well, well.switch.cut_out)
    empty_y = _water_level(well, well.switch.cut_in)
    centre_x = _TANK_LEFT + _TANK_WIDTH / 2
    rounded_top = f"M{_TANK_LEFT} {_TANK_TOP + 14}q0 -14 14 -14h{_TANK_WIDTH - 28}q14 0 14 14"
    paths = [
        Stroke("pipe", f"M{centre_x} {_TANK_BOTTOM}v20H290"),
        Stroke("water", _rectangle(_TANK_LEFT, empty_y, _TANK_WIDTH, _TANK_BOTTOM)),
        Stroke("drawn", _rectangle(_TANK_LEFT, full_y, _TANK_WIDTH, empty_y)),
        Stroke("body", f"{rounded_top}V{_TANK_BOTTOM}H{_TANK_LEFT}z"),
        Stroke("guide", f"M{_TANK_RIGHT} {full_y:.1f}h170M{_TANK_RIGHT} {empty_y:.1f}h170"),
    ]

    cut_out = show.text(well.switch.cut_out, PRESSURE)
    cut_in = show.text(well.switch.cut_in, PRESSURE)
    drawdown = show.rough(well.drawdown, VOLUME)
    middle_y = (full_y + empty_y) / 2 + 4
    labels = [
        Label("air", centre_x - 8, max(_TANK_TOP + 18, (_TANK_TOP + full_y) / 2)),
        Label(f"stops at {cut_out}", _TANK_RIGHT + 8, min(full_y - 5, middle_y - 16)),
        Label(f"{drawdown} between starts", _TANK_RIGHT + 8, middle_y),
        Label(f"starts at {cut_in}", _TANK_RIGHT + 8, max(empty_y + 14, middle_y + 16)),
    ]
    description = f"The tank is mostly air. It gives {drawdown} as its pressure falls from {cut_out} to {cut_in}."
    return Sketch(description, _WIDTH, _TANK_SKETCH_HEIGHT, paths, labels)


def _water_level(well: Well, pressure: float) -> float:
    """Return the y of the water in the tank at a pressure. The air above it shrinks by Boyle's law."""
    air_share = min(1.0, (well.switch.precharge + ATMOSPHERE) / (pressure + ATMOSPHERE))
    return _TANK_TOP + (_TANK_BOTTOM - _TANK_TOP) * air_share


def suction_sketch(result: SuctionResult, show: Display) -> Sketch:
    """Return a pump and its water, with heights to scale.

    A dashed line shows the highest that this pump could stand or, if its needs aren't known, that any pump could.
    """
    lift = result.job.lift
    if result.max_lift is None:
        max_lift = lift + result.heads.available
        limit_name = "the air's limit"
    else:
        max_lift = result.max_lift
        limit_name = "its highest lift"

    highest = max(lift, max_lift, 0.0)
    lowest = min(lift, max_lift, 0.0)
    scale = _LEVELS_HEIGHT / max(highest - lowest, 1.0)
    surface_y, pump_y, limit_y = (round(_LEVELS_TOP + (highest - level) * scale, 1) for level in (0.0, lift, max_lift))
    bed_y = max(surface_y, pump_y) + 26

    pipe_from_above = f"M70 {surface_y + 16}V{pump_y}H290"
    pipe_through_the_wall = f"M90 {bed_y - 10}H120V{pump_y}H290"
    pump_symbol = f"M138 {pump_y}a12 12 0 1 0 24 0a12 12 0 1 0 -24 0M146 {pump_y - 6}l10 6l-10 6z"
    paths = [
        Stroke("water", _rectangle(4, surface_y, 96, bed_y)),
        Stroke("body", f"M4 {surface_y - 8}V{bed_y}h96V{surface_y - 8}"),
        Stroke("guide", f"M100 {surface_y}H296"),
        Stroke("most", f"M4 {limit_y}H296"),
        Stroke("pipe", pipe_from_above if lift > 0 else pipe_through_the_wall),
        Stroke("solid", pump_symbol),
    ]

    direction = "up" if lift >= 0 else "down"
    position = f"{show.rough(abs(lift), LENGTH)} {direction}"
    labels = _labels_apart(f"pump: {position}", pump_y, limit_name, limit_y)
    relation = "within" if lift <= max_lift else "past"
    description = f"The pump stands {position} from the water's surface, {relation} {limit_name}."
    return Sketch(description, _WIDTH, round(max(bed_y, limit_y + 20)) + 4, paths, labels)


def _labels_apart(pump_text: str, pump_y: float, limit_text: str, limit_y: float) -> list[Label]:
    """Return the labels of the pump and the limit, each on the side that is away from the other."""
    if pump_y <= limit_y:
        return [Label(pump_text, _SUCTION_LABELS_X, pump_y - 9), Label(limit_text, _SUCTION_LABELS_X, limit_y + 16)]
    return [Label(pump_text, _SUCTION_LABELS_X, pump_y + 18), Label(limit_text, _SUCTION_LABELS_X, limit_y - 6)]


def _rectangle(left: float, top: float, width: float, bottom: float) -> str:
    return f"M{left} {top:.1f}h{width}V{bottom:.1f}h{-width}z"
