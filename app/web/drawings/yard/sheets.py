"""Puts a yard's map together: its drawings, its legend and its staking sheet."""

from math import floor, log10
from typing import NamedTuple

import shapely

from app.geometry import Point
from app.report.design import legend
from app.report.design.staking import staking_sheet
from app.report.display import Display
from app.service.design.job import DesignJob
from app.service.design.staking import stake_out
from app.service.design.yard import Yard
from app.service.design.yard_map import YardMap
from app.units import LENGTH
from app.web.drawings.elements import Stroke
from app.web.drawings.yard import frames, ground, marks, pipes
from app.web.drawings.yard.canvas import Canvas, Caption, printable, zone_classes
from app.web.drawings.yard.frames import Bounds, Frame
from app.web.drawings.yard.sprays import draw_sprays

_MAX_BAR_LENGTH = 110
_BAR_START = 10
_FEW_ZONES = 3


class Drawing(NamedTuple):
    """One finished drawing of the yard, or of a part of it."""

    canvas: Canvas
    title: str
    scale_bar: list[Stroke]
    scale_captions: list[Caption]
    stated_scale: str


class LegendRow(NamedTuple):
    symbol: str  # The CSS class of what it explains.
    colour: str
    title: str
    text: str


class MapView:
    """All that the macros in `templates/parts/map.html` show."""

    def __init__(self, job: DesignJob, yard_map: YardMap, show: Display) -> None:
        self._job = job
        self.features = yard_map
        self._show = show
        self.head_numbers = {(head.zone, head.point): head.number for head in yard_map.heads}
        staking = stake_out(yard_map)
        self._corners = {corner.letter: corner.point for corner in staking.corners}
        self.staking = staking_sheet(staking, job, show)
        self.description = printable(legend.describe_map(yard_map))
        self.zones = [
            LegendRow("zone", zone_classes(row.number), printable(row.title), printable(row.text))
            for row in legend.zone_rows(yard_map, show)
        ]
        self.symbols = [
            LegendRow(symbol, "", title, text) for symbol, title, text in legend.symbol_rows(yard_map, show)
        ]

        bounds = _bounds(yard_map)
        # A few beds have little to show, unless they are long and would be too thin to see.
        is_simple = len(yard_map.grounds.yard.areas) == 1 and len(yard_map.zones) <= _FEW_ZONES
        self.is_small = is_simple and not yard_map.heads and bounds.height < 2 * bounds.width
        room = frames.PART_OF_A_PAGE if self.is_small else frames.WHOLE_PAGE
        spacing = _head_spacing(yard_map)
        frame = frames.overview_frame(bounds, spacing, room, show.units)
        if legend.is_supply_far(job):
            frame = frame._replace(extra_room=marks.STUB_LENGTH - frames.MARGIN + 6)

        is_crowded = spacing is not None and spacing * frame.scale < frames.MIN_HEAD_ROOM
        self.overview = self._draw(frame, "The whole yard", with_numbers=not is_crowded)
        self.close_ups: list[Drawing] = []
        if spacing and (is_crowded or self.overview.canvas.left_out):
            self._add_close_ups(spacing)

    def _add_close_ups(self, spacing: float) -> None:
        points = [head.point for head in self.features.heads]
        for number, frame in enumerate(frames.close_up_frames(points, spacing, self._show.units), 1):
            drawing = self._draw(frame, f"Close-up {number}", with_numbers=True)
            _outline_close_up(self.overview.canvas, drawing)
            self.close_ups.append(drawing)

    def _draw(self, frame: Frame, title: str, *, with_numbers: bool) -> Drawing:
        yard_map = self.features
        canvas = Canvas(frame)
        ground.draw_ground(canvas, yard_map)
        draw_sprays(canvas, yard_map)
        ground.draw_plants(canvas, yard_map)
        pipes.draw_drip_lines(canvas, yard_map)
        pipes.draw_tubing(canvas, yard_map)
        lines = pipes.draw_pipes(canvas, yard_map)

        left_to_close_ups: set[str] = set()
        if not with_numbers:
            left_to_close_ups = {head.zone for head in yard_map.heads}
            marks.draw_heads_as_dots(canvas, yard_map)
            yard_map = yard_map._replace(heads=[])
        label = legend.supply_label(self._job, self._show)
        marks.draw_marks(canvas, yard_map, self._corners, label, is_far=legend.is_supply_far(self._job))
        pipes.write_pipe_sizes(canvas, yard_map, lines, self._show, left_to_close_ups)
        if isinstance(self._job.target, Yard):  # The user gave no name to beds or to a lawn.
            ground.write_names(canvas, yard_map)
        bar, captions = _scale_bar(frame, self._show)
        return Drawing(canvas, title, bar, captions, legend.describe_scale(frame.ratio, self._show))


def _head_spacing(yard_map: YardMap) -> float | None:
    lawns = {head.lawn.name: head.lawn for head in yard_map.heads if head.lawn}
    lawn_area = sum(yard_map.grounds.ground(lawn).area for lawn in lawns.values())
    return frames.head_spacing([head.point for head in yard_map.heads], lawn_area)


def _bounds(yard_map: YardMap) -> Bounds:
    """Return the rectangle that holds all that is drawn."""
    yard = yard_map.grounds.yard
    points: list[Point] = [yard.supply_at.point]
    points += [spot.point for area in yard.areas for outline in area.outlines for spot in outline]
    points += [point for pipe in yard_map.pipes for point in pipe.route]
    points += [head.point for head in yard_map.heads]
    for plant in yard_map.plants:
        x, y = plant.point
        radius = (plant.area.canopy or 0.0) / 2
        points += [(x - radius, y - radius), (x + radius, y + radius)]
    return Bounds(*shapely.multipoints(points).bounds)


def _outline_close_up(canvas: Canvas, close_up: Drawing) -> None:
    """Show on the map of the whole yard which part a close-up is of."""
    left, bottom, right, top = close_up.canvas.frame.bounds
    left, top = canvas.frame.to_page((left, top))
    right, bottom = canvas.frame.to_page((right, bottom))
    canvas.strokes.append(
        Stroke("window", f"M{left - 3:.1f} {top - 3:.1f}H{right + 3:.1f}V{bottom + 3:.1f}H{left - 3:.1f}z")
    )
    canvas.label_beside("name", close_up.title, ((left + right) / 2, top - 3))


def _scale_bar(frame: Frame, show: Display) -> tuple[list[Stroke], list[Caption]]:
    """Return a bar of a round length in the reader's units, half black and half white, and its figures."""
    unit = show.unit(LENGTH)
    longest = unit.from_si(_MAX_BAR_LENGTH / frame.scale)
    power = 10 ** floor(log10(longest))
    length = max(step * power for step in (1, 2, 5) if step * power <= longest)
    width = unit.to_si(length) * frame.scale
    top = frame.height - 9
    bar = [
        Stroke("bar", f"M{_BAR_START} {top}h{width:.2f}v4H{_BAR_START}z"),
        Stroke("bar half", f"M{_BAR_START} {top}h{width / 2:.2f}v4H{_BAR_START}z"),
    ]
    captions = [
        Caption("figure", "0", _BAR_START, top - 8),
        Caption("figure", f"{length:g} {unit.symbol}", round(_BAR_START + width, 1), top - 8),
    ]
    return bar, captions
