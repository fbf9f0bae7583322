"""The velocity gauge: a half dial with safe, caution and danger bands.

A place on the dial is given as a share of its full scale, from 0 at the left to 1 at the right.
"""

from math import ceil, cos, pi, sin
from typing import NamedTuple

from flask import get_template_attribute
from markupsafe import Markup

from app.report.display import Display
from app.service.pipe.checks import CAUTION_SHARE
from app.units import FOOT, VELOCITY
from app.web.drawings.elements import Label, Stroke

_CENTRE_X = 150
_CENTRE_Y = 140
_RADIUS = 104
_BAND_GAP = 0.004  # A share of the dial, left blank on each side of the place where two bands meet.
_MIN_FULL_SCALE = 7  # ft/s.
_HEADROOM = 1.4  # The dial reads up to at least this many times the limit.
_TICK_STEPS = (0.5, 1, 2, 3)  # In the reader's unit.
_MAX_TICK_INTERVALS = 8.5


class Gauge(NamedTuple):
    dial: Markup  # Everything but the needle.
    angle: str  # The needle's angle, in degrees from zero.
    limit: str


def velocity_gauge(speed: float, limit: float, stops_at_caution: bool, show: Display) -> Gauge:
    """Return the gauge for a velocity and its limit. The needle stops at the end of the scale.

    `stops_at_caution` is for a pipe, such as a hose, in which no velocity counts as a danger.
    """
    full_scale = max(_MIN_FULL_SCALE, ceil(_HEADROOM * limit / FOOT - 1e-3)) * FOOT
    limit_share = limit / full_scale
    render_dial = get_template_attribute("parts/drawings.html", "dial")
    dial = render_dial(
        bands=_bands(CAUTION_SHARE * limit / full_scale, limit_share, stops_at_caution),
        ticks=_ticks(VELOCITY.unit(show.units).from_si(full_scale)),
        limit_line=_limit_line(limit_share),
        limit_label=Label("limit", *_point(limit_share, _RADIUS + 26)),
    )
    angle = 180 * min(1.0, speed / full_scale)
    return Gauge(Markup(dial), f"{angle:.1f}", show.text(limit, VELOCITY))


def _bands(caution_share: float, limit_share: float, stops_at_caution: bool) -> list[Stroke]:
    over_the_limit = "caution" if stops_at_caution else "danger"
    return [
        Stroke("safe", _arc(0, caution_share - _BAND_GAP)),
        Stroke("caution", _arc(caution_share + _BAND_GAP, limit_share - _BAND_GAP)),
        Stroke(over_the_limit, _arc(limit_share + _BAND_GAP, 1)),
    ]


def _ticks(full_scale: float) -> list[Label]:
    """Return the numbers round the dial, for a full scale that is in the reader's unit."""
    step = min(step for step in _TICK_STEPS if full_scale / step < _MAX_TICK_INTERVALS)
    values = [index * step for index in range(int(full_scale / step + 1e-6) + 1)]
    return [Label(f"{value:g}", *_point(value / full_scale, _RADIUS - 24)) for value in values]


def _limit_line(share: float) -> str:
    """Return the path of a short line across the bands."""
    inner_x, inner_y = _point(share, _RADIUS - 13)
    outer_x, outer_y = _point(share, _RADIUS + 17)
    return f"M{inner_x} {inner_y}L{outer_x} {outer_y}"


def _arc(start_share: float, end_share: float) -> str:
    start_x, start_y = _point(start_share, _RADIUS)
    end_x, end_y = _point(end_share, _RADIUS)
    return f"M{start_x} {start_y}A{_RADIUS} {_RADIUS} 0 0 1 {end_x} {end_y}"


def _point(share: float, radius: float) -> tuple[float, float]:
    return round(_CENTRE_X - radius * cos(pi * share), 1), round(_CENTRE_Y - radius * sin(pi * share), 1)
