"""The velocity gauge: a half dial with three bands."""

from functools import lru_cache
from math import ceil, cos, pi, sin
from typing import NamedTuple

from flask import get_template_attribute
from markupsafe import Markup

from app.report.display import Display
from app.service.pipe.checks import CAUTION_FROM
from app.units import FOOT, VELOCITY

_X, _Y, _RADIUS = 150, 140, 104


class Gauge(NamedTuple):
    dial: Markup
    angle: str  # Of the needle, in degrees from zero.
    limit: str


def gauge(speed: float, limit: float, stops_at_caution: bool, show: Display) -> Gauge:
    angle = 180 * min(1.0, speed / _full_scale(limit))
    return Gauge(_dial(limit, stops_at_caution, show), f"{angle:.1f}", show.text(limit, VELOCITY))


def _full_scale(limit: float) -> float:
    return max(7, ceil(1.4 * limit / FOOT - 1e-3)) * FOOT


def _point(share: float, radius: float) -> tuple[float, float]:
    return round(_X - radius * cos(pi * share), 1), round(_Y - radius * sin(pi * share), 1)


def _arc(start: float, end: float) -> str:
    return "M{} {}A{r} {r} 0 0 1 {} {}".format(*_point(start, _RADIUS), *_point(end, _RADIUS), r=_RADIUS)


@lru_cache(maxsize=64)
def _dial(limit: float, stops_at_caution: bool, show: Display) -> Markup:
    full = _full_scale(limit)
    caution, danger, gap = CAUTION_FROM * limit / full, limit / full, 0.004
    bands = [
        ("safe", _arc(0, caution - gap)),
        ("caution", _arc(caution + gap, danger - gap)),
        ("caution" if stops_at_caution else "danger", _arc(danger + gap, 1)),
    ]
    top = VELOCITY.unit(show.system).from_si(full)
    step = next(step for step in (0.5, 1, 2, 3) if top / step < 8.5)
    ticks = [(f"{n * step:g}", *_point(n * step / top, _RADIUS - 24)) for n in range(int(top / step + 1e-6) + 1)]
    marker = "M{} {}L{} {}".format(*_point(danger, _RADIUS - 13), *_point(danger, _RADIUS + 17))
    return Markup(
        get_template_attribute("parts/drawings.html", "dial")(bands, ticks, marker, _point(danger, _RADIUS + 26))
    )
