"""Draws a yard's pipes, sleeves and lines of drip, and marks the pipes whose size the legend doesn't give."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise
from math import dist

import shapely

from app.geometry import Point
from app.geometry.lanes import side_by_side
from app.report.design.legend import usual_pipes
from app.report.display import Display
from app.service.design.yard_map import DripLine, YardMap
from app.web.drawings.elements import Stroke
from app.web.drawings.yard.canvas import PIPE_COST, Canvas, line_path, path_point, zone_classes

_LANE_GAP = 3
_HALF_WAVE = 4
_MIN_GAP_FOR_THICK_LINES = 3.5  # Between lines of drip.


def draw_pipes(canvas: Canvas, yard_map: YardMap) -> list[list[Point]]:
    """Draw every pipe, and return the line that each was drawn along."""
    frame = canvas.frame
    for sleeve in yard_map.sleeves:
        path = line_path(map(frame.to_page, sleeve))
        canvas.strokes += [Stroke("sleeve", path), Stroke("sleeve inner", path)]

    routes = [pipe.route for pipe in yard_map.pipes]
    lanes = side_by_side(routes, [pipe.zone for pipe in yard_map.pipes], _LANE_GAP / frame.scale)
    lines = [[frame.to_page(point) for point in lane] for lane in lanes]
    paths: dict[str | None, str] = defaultdict(str)
    for pipe, line in zip(yard_map.pipes, lines, strict=True):
        if line:
            paths[pipe.zone] += line_path(line)
    for zone, path in paths.items():
        if zone is None:
            canvas.strokes.append(Stroke("mainline", path))
        else:
            # The pale line shows a dashed pipe's whole way, round every bend.
            classes = zone_classes(yard_map.zones[zone])
            canvas.strokes += [Stroke(f"trench {classes}", path), Stroke(f"lateral {classes}", path)]
    canvas.keep_labels_off([line for line in lines if line], PIPE_COST)
    return lines


def draw_tubing(canvas: Canvas, yard_map: YardMap) -> None:
    """Draw the tubing that lies on the ground, from the end of a pipe to each tree or group of pots."""
    to_page = canvas.frame.to_page
    for plant in yard_map.plants:
        lines = [[to_page(start), to_page(plant.point)] for start in plant.tubing_starts]
        if lines:
            classes = zone_classes(yard_map.zones[plant.zone or ""])
            canvas.strokes.append(Stroke(f"tubing {classes}", "".join(_wavy_path(*line) for line in lines)))


def _wavy_path(start: Point, end: Point) -> str:
    """Return the path of a wavy line, which can't be taken for a trench in any zone's pattern."""
    waves = max(2, round(dist(start, end) / _HALF_WAVE))
    step_x, step_y = (end[0] - start[0]) / waves, (end[1] - start[1]) / waves
    first_wave = f"q{(step_x - step_y) / 2:.2f} {(step_y + step_x) / 2:.2f} {step_x:.2f} {step_y:.2f}"
    return f"M{path_point(start)}{first_wave}" + f"t{step_x:.2f} {step_y:.2f}" * (waves - 1)


def draw_drip_lines(canvas: Canvas, yard_map: YardMap) -> None:
    groups: dict[tuple[str, str], list[DripLine]] = defaultdict(list)
    for line in yard_map.drip_lines:
        groups[line.area.name, line.zone].append(line)
    for (_, zone), lines in groups.items():
        ends = [[canvas.frame.to_page(end) for end in line.ends] for line in lines]
        path = "".join(line_path(line) for line in ends)
        css_class = f"drip {zone_classes(yard_map.zones[zone])}"
        if len(ends) > 1 and _gap(ends) < _MIN_GAP_FOR_THICK_LINES:
            css_class += " fine"
        canvas.strokes.append(Stroke(css_class, path))
        canvas.damp.append(Stroke("band", path))


def _gap(lines: list[list[Point]]) -> float:
    """Return the distance from the first of some lines to the nearest of the others."""
    return float(shapely.LineString(lines[0]).distance(shapely.MultiLineString(lines[1:])))


def write_pipe_sizes(
    canvas: Canvas, yard_map: YardMap, lines: list[list[Point]], show: Display, skipped_zones: Collection[str]
) -> None:
    """Write the size beside each pipe that differs from most of its zone's."""
    usual = usual_pipes(yard_map)
    for pipe, line in zip(yard_map.pipes, lines, strict=True):
        if pipe.pipe == usual[pipe.zone] or pipe.zone in skipped_zones or not line:
            continue
        start, end = max(pairwise(line), key=lambda ends: dist(*ends))
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        css_class = "bore"
        if pipe.zone is not None:
            css_class += f" {zone_classes(yard_map.zones[pipe.zone])}"
        if canvas.shows(middle) and not canvas.label_beside(css_class, show.size(pipe.pipe), middle):
            canvas.left_out += 1
