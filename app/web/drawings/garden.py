"""The guided start's design, drawn to scale: a lawn or some beds from above, or the way to a far tap from the side."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import cos, radians, sin
from typing import NamedTuple

from app.catalog.heads import FULL_CIRCLE
from app.hydraulics.supply import Point
from app.report.design.words import feet_and_inches
from app.report.display import Display
from app.service.design.beds import lines_per_bed
from app.service.design.job import PATH_WIDTH, Beds, DesignJob, Lawn
from app.service.design.solved import AdjustedHead, Design
from app.units import LENGTH
from app.web.drawings.elements import Stroke

_WIDTH = 340
_MAX_GROUND_HEIGHT = 300
_LEFT_MARGIN = 20
_TOP_MARGIN = 46
_RIGHT_MARGIN = 30
_BOTTOM_MARGIN = 32

_COLOURS = 6  # The style sheet has the classes z0 to z5.
_CHARACTER_WIDTH = 7
_NUMBERED_MARK_RADIUS = 7.5
_MAX_PLAIN_MARK_RADIUS = 4.5
_MIN_SPACING_FOR_NUMBERS = 17  # Between heads. Where they are closer, only the first of each zone is numbered.
_MIN_SPACING_FOR_THICK_LINES = 4  # Between lines of drip.
_HEADER_GAP = 0.08  # Metres between the beds and the header pipe that feeds their lines.


class Mark(NamedTuple):
    """A circle in a zone's colour. `number` is the zone's number to write in it, or is empty."""

    colour: int
    x: float
    y: float
    radius: float
    number: str


class Caption(NamedTuple):
    """A piece of text, whose CSS class says how it is aligned."""

    css_class: str
    text: str
    x: float
    y: float


class Garden(NamedTuple):
    """A finished drawing."""

    width: int
    height: int
    paths: list[Stroke]
    marks: list[Mark]
    labels: list[Caption]


class _Canvas:
    """A drawing in progress, scaled to hold a piece of ground that is `length` metres along x and `width` along y.

    On a canvas that is `turned`, the ground's x runs down the page.
    """

    def __init__(self, length: float, width: float, *, turned: bool = False) -> None:
        self._turned = turned
        across, down = self._oriented(length, width)
        self.scale = min((_WIDTH - _LEFT_MARGIN - _RIGHT_MARGIN) / across, _MAX_GROUND_HEIGHT / down)
        self.right = _LEFT_MARGIN + across * self.scale
        self.bottom = _TOP_MARGIN + down * self.scale
        self.paths: list[Stroke] = []
        self.marks: list[Mark] = []
        self.labels: list[Caption] = []

    def _oriented(self, x: float, y: float) -> Point:
        """Return two distances on the ground in the page's order: across, then down."""
        if self._turned:
            return y, x
        return x, y

    def to_page(self, x: float, y: float) -> Point:
        """Return the drawing's coordinates for a point on the ground."""
        across, down = self._oriented(x, y)
        return round(_LEFT_MARGIN + across * self.scale, 1), round(_TOP_MARGIN + down * self.scale, 1)

    def path_point(self, x: float, y: float) -> str:
        """Return a point on the ground as it is written in an SVG path."""
        across, down = self.to_page(x, y)
        return f"{across:g} {down:g}"

    def line(self, points: Iterable[Point]) -> str:
        """Return the SVG path through these points on the ground."""
        return "M" + "L".join(self.path_point(*point) for point in points)

    def rectangle(self, x: float, y: float, far_x: float, far_y: float) -> str:
        """Return the SVG path round the ground between two opposite corners."""
        return self.line([(x, y), (far_x, y), (far_x, far_y), (x, far_y)]) + "z"

    def add_path(self, css_class: str, path: str) -> None:
        self.paths.append(Stroke(css_class, path))

    def add_label(self, css_class: str, text: str, x: float, y: float) -> None:
        self.labels.append(Caption(css_class, text, x, y))

    def add_mainline(self, job: DesignJob, show: Display) -> None:
        """Draw the pipe that brings water to the top left corner. A zigzag shows that it is not to scale."""
        self.add_path("main", f"M{_LEFT_MARGIN} {_TOP_MARGIN}V31l-4 -2l8 -4l-4 -2V12")
        text = f"{show.rough(job.main_length, LENGTH)} from the {_source_name(job)}"
        self.add_label("start", text, _LEFT_MARGIN + 10, 18)

    def add_dimensions(self, near: Point, far: Point, show: Display) -> None:
        """Draw the size of the rectangle with these corners, on one rule below the drawing and another beside it."""
        left, top = self.to_page(*near)
        right, bottom = self.to_page(*far)
        rule_y = round(self.bottom + 18, 1)
        rule_x = round(self.right + 19, 1)
        self.add_path("rule", f"M{left} {rule_y}v-4v8v-4H{right}v-4v8M{rule_x} {top}h-4h8h-4V{bottom}h-4h8")

        across, down = self._oriented(far[0] - near[0], far[1] - near[1])
        across_text = feet_and_inches(across, show)
        if _fits(across_text, right - left):
            self.add_label("", across_text, (left + right) / 2, rule_y + 4)
        else:
            self.add_label("start", across_text, right + 5, rule_y + 4)
        down_text = feet_and_inches(down, show)
        if _fits(down_text, bottom - top):
            self.add_label("upright", down_text, rule_x + 4, (top + bottom) / 2)
        else:
            self.add_label("end", down_text, max(rule_x + 8, _CHARACTER_WIDTH * len(down_text)), _TOP_MARGIN - 12)

    def finish(self) -> Garden:
        return Garden(_WIDTH, round(self.bottom + _BOTTOM_MARGIN), self.paths, self.marks, self.labels)


def draw_design(job: DesignJob, design: Design, show: Display) -> Garden:
    """Return the drawing that suits what the job waters."""
    if isinstance(job.target, Lawn):
        return _draw_lawn(job, job.target, design, show)
    if isinstance(job.target, Beds):
        return _draw_beds(job, job.target, design, show)
    return _draw_slope(job, show)


def _draw_lawn(job: DesignJob, lawn: Lawn, design: Design, show: Display) -> Garden:
    """Draw a lawn with its sprinkler heads, what each one wets, and the pipes. Its longer side is along x."""
    length = max(lawn)
    width = min(lawn)
    canvas = _Canvas(length, width)
    zone_indexes = {name: index for index, name in enumerate(design.result.network.zone_names)}
    canvas.add_path("grass", canvas.rectangle(0, 0, length, width))
    for head in design.heads:
        colour = zone_indexes[head.zone] % _COLOURS
        canvas.add_path(f"wet z{colour}", _wetted_area(canvas, head, design.layout.strip_share))
    _add_lawn_pipes(canvas, design, zone_indexes)
    _add_heads(canvas, design.heads, zone_indexes, length)
    canvas.add_mainline(job, show)
    canvas.add_dimensions((0.0, 0.0), (length, width), show)
    return canvas.finish()


def _wetted_area(canvas: _Canvas, head: AdjustedHead, strip_share: float) -> str:
    """Return the path round what a head wets: a circle, a sector of one, or a strip."""
    spot = head.spot
    arc = spot.head.arc
    if not (arc and head.radius):
        return _wetted_strip(canvas, head, strip_share)
    # The edge is drawn in two halves, as one SVG arc can't make a full circle.
    edge_points = []
    for degrees in (spot.facing - arc / 2, spot.facing, spot.facing + arc / 2):
        angle = radians(degrees)
        edge_points.append(canvas.path_point(spot.x + head.radius * cos(angle), spot.y + head.radius * sin(angle)))
    start, middle, end = edge_points
    radius = round(head.radius * canvas.scale, 1)
    arc_to = f"A{radius:g} {radius:g} 0 0 1"
    edge = f"{start}{arc_to} {middle}{arc_to} {end}"
    if arc == FULL_CIRCLE:
        return f"M{edge}z"
    return f"M{canvas.path_point(spot.x, spot.y)}L{edge}z"


def _wetted_strip(canvas: _Canvas, head: AdjustedHead, strip_share: float) -> str:
    """Return the path round what a strip nozzle wets, when it is turned down to `strip_share` of its full size."""
    spot = head.spot
    length = 0.0
    width = 0.0
    if spot.head.nozzle:
        length = strip_share * spot.head.nozzle.strip_length
        width = strip_share * spot.head.nozzle.strip_width
    # The way that the head faces tells whether it is at the start, the middle or the end of its strip's long side.
    length_behind = {45: 0.0, 90: length / 2, 135: length}[round(spot.facing)]
    start = spot.x - length_behind
    return canvas.rectangle(start, spot.y, start + length, spot.y + width)


def _add_lawn_pipes(canvas: _Canvas, design: Design, zone_indexes: dict[str | None, int]) -> None:
    for section, trench in zip(design.layout.watering, design.layout.trenches, strict=True):
        zone = zone_indexes[section.zone or ""]
        if section.parent == design.layout.mainline.end and trench[1][0]:
            # It starts along the lawn's edge, in a trench that the zones share, so they are drawn side by side.
            edge_y = -(5 + zone * _pipe_spacing(len(zone_indexes))) / canvas.scale
            trench = [(0.0, edge_y), (trench[1][0], edge_y), *trench[2:]]
        canvas.add_path(f"pipe z{zone % _COLOURS}", canvas.line(trench))


def _add_heads(
    canvas: _Canvas, heads: Sequence[AdjustedHead], zone_indexes: dict[str | None, int], length: float
) -> None:
    """Mark each head on a lawn of this length, with its zone's number if there are several zones."""
    columns = len({head.spot.x for head in heads})
    spacing = canvas.scale * length / (columns - 1)
    numbered_zones: set[int] = set()
    for head in heads:
        zone = zone_indexes[head.zone]
        x, y = canvas.to_page(head.spot.x, head.spot.y)
        if len(zone_indexes) > 1 and (spacing >= _MIN_SPACING_FOR_NUMBERS or zone not in numbered_zones):
            canvas.marks.append(Mark(zone % _COLOURS, x, y, _NUMBERED_MARK_RADIUS, str(zone + 1)))
            numbered_zones.add(zone)
        else:
            canvas.marks.append(Mark(zone % _COLOURS, x, y, min(_MAX_PLAIN_MARK_RADIUS, spacing / 3), ""))


def _draw_beds(job: DesignJob, beds: Beds, design: Design, show: Display) -> Garden:
    """Draw beds side by side, with their lines of drip. The header pipes run along x, and the beds along y."""
    pitch = beds.width + PATH_WIDTH
    span = beds.number * pitch
    near_y = _HEADER_GAP
    far_y = _HEADER_GAP + beds.length
    canvas = _Canvas(span, far_y, turned=beds.length > 1.5 * span)
    outlines = [
        canvas.rectangle(PATH_WIDTH + bed * pitch, near_y, (bed + 1) * pitch, far_y) for bed in range(beds.number)
    ]
    canvas.add_path("soil", "".join(outlines))

    line_count = lines_per_bed(job, beds)
    are_lines_close = canvas.scale * beds.width / line_count < _MIN_SPACING_FOR_THICK_LINES
    zones = _drip_line_positions(beds, design, line_count)
    for zone, line_xs in enumerate(zones):
        colour = zone % _COLOURS
        header_y = -zone * _pipe_spacing(len(zones)) / canvas.scale
        line_class = f"drip z{colour}"
        if are_lines_close:
            line_class += " fine"
        canvas.add_path(line_class, "".join(canvas.line([(line_x, header_y), (line_x, far_y)]) for line_x in line_xs))
        canvas.add_path(f"pipe z{colour}", canvas.line([(0.0, header_y), (line_xs[-1], header_y)]))
        if len(zones) > 1:
            # The numbers are staggered along the beds, so that those of narrow zones don't overlap.
            x, y = canvas.to_page((line_xs[0] + line_xs[-1]) / 2, near_y + beds.length * (0.3 + 0.2 * (zone % 3)))
            canvas.marks.append(Mark(colour, x, y, _NUMBERED_MARK_RADIUS, str(zone + 1)))
    canvas.add_mainline(job, show)
    canvas.add_dimensions((PATH_WIDTH, near_y), (pitch, far_y), show)
    return canvas.finish()


def _drip_line_positions(beds: Beds, design: Design, lines_per_bed: int) -> list[list[float]]:
    """Return, for each zone, the x of each of its lines of drip. Several zones may share one wide bed."""
    pitch = beds.width + PATH_WIDTH
    lines_laid: Counter[int] = Counter()
    zones = []
    for zone in design.layout.drip_zones:
        line_xs = []
        for bed in zone.beds:
            for _ in range(zone.lines):
                line_xs.append(PATH_WIDTH + bed * pitch + (lines_laid[bed] + 0.5) * beds.width / lines_per_bed)
                lines_laid[bed] += 1
        zones.append(line_xs)
    return zones


def _draw_slope(job: DesignJob, show: Display) -> Garden:
    """Draw the pipe to a far tap from the side, on ground that rises or falls evenly."""
    length = job.main_length
    rise = job.rise
    # A very steep pipe is still drawn across a fifth of its length, and level ground still needs some height.
    level_distance = max(length**2 - rise**2, 0.04 * length**2) ** 0.5
    canvas = _Canvas(level_distance, max(abs(rise), level_distance / 1000))
    left, start_y = canvas.to_page(0.0, max(rise, 0.0))
    right, end_y = canvas.to_page(level_distance, max(-rise, 0.0))
    canvas.add_path("soil", f"M{left} {start_y}L{right} {end_y}V{canvas.bottom + 26}H{left}z")
    canvas.add_path("pipe z0", f"M{left} {start_y - 16}V{start_y}L{right} {end_y}v-16h10v6")

    far_end = "The far end"
    if rise > 0:
        far_end += f", {show.rough(rise, LENGTH)} higher"
    elif rise < 0:
        far_end += f", {show.rough(-rise, LENGTH)} lower"
    canvas.add_label("start", f"Your {_source_name(job)}", left - 10, start_y - 24)
    canvas.add_label("end", far_end, max(right + 14, 290), min(start_y, end_y) - 24)
    canvas.add_label("", show.rough(length, LENGTH), (left + right) / 2, canvas.bottom + 19)
    return canvas.finish()


def _source_name(job: DesignJob) -> str:
    return "tap" if job.water else "tank"


def _pipe_spacing(zone_count: int) -> float:
    """Return how far apart to draw the pipes that share a trench, so that they all fit in the margin."""
    return min(3, 14 / zone_count)


def _fits(text: str, room: float) -> bool:
    return room > _CHARACTER_WIDTH * len(text) + 10
