"""The way to a far tap, drawn from the side on ground that rises or falls evenly."""

from typing import NamedTuple

from app.report.design.words import supply_noun
from app.report.display import Display
from app.service.design.job import DesignJob
from app.units import LENGTH
from app.web.drawings.elements import Label, Stroke

_WIDTH = 340
_GROUND_WIDTH = 290
_MAX_GROUND_HEIGHT = 300
_LEFT = 20
_TOP = 46
_BOTTOM_MARGIN = 32
_MIN_LEVEL_SHARE = 0.2  # A very steep pipe is still drawn across this share of its length.


class Slope(NamedTuple):
    width: int
    height: int
    paths: list[Stroke]
    labels: list[tuple[str, Label]]  # Each has the CSS class that aligns it.


def draw_far_tap(job: DesignJob, show: Display) -> Slope:
    length = job.main_length
    rise = job.rise
    level_distance = max(length**2 - rise**2, (_MIN_LEVEL_SHARE * length) ** 2) ** 0.5
    scale = _GROUND_WIDTH / level_distance
    if rise:
        scale = min(scale, _MAX_GROUND_HEIGHT / abs(rise))
    right = round(_LEFT + level_distance * scale)
    start_y = round(_TOP + max(rise, 0.0) * scale)
    end_y = round(_TOP + max(-rise, 0.0) * scale)
    bottom = max(start_y, end_y)
    paths = [
        Stroke("soil", f"M{_LEFT} {start_y}L{right} {end_y}V{bottom + 26}H{_LEFT}z"),
        Stroke("pipe", f"M{_LEFT} {start_y - 16}V{start_y}L{right} {end_y}v-16h10v6"),
    ]

    far_end = "The far end"
    if rise > 0:
        far_end += f", {show.rough(rise, LENGTH)} higher"
    elif rise < 0:
        far_end += f", {show.rough(-rise, LENGTH)} lower"
    labels = [
        ("start", Label(f"Your {supply_noun(job)}", _LEFT - 10, start_y - 24)),
        ("end", Label(far_end, max(right + 14, _GROUND_WIDTH), _TOP - 24)),
        ("", Label(show.rough(length, LENGTH), (_LEFT + right) / 2, bottom + 19)),
    ]
    return Slope(_WIDTH, bottom + _BOTTOM_MARGIN, paths, labels)
