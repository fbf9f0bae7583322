"""Draws what each sprinkler wets: the outline of its arc or strip, and a wash that fades as its water does."""

from math import cos, pi, radians, sin

import shapely

from app.catalog.heads import FULL_CIRCLE
from app.geometry import Point
from app.service.design.yard_map import MapHead, YardMap
from app.web.drawings.elements import Stroke
from app.web.drawings.yard.canvas import (
    Canvas,
    Wash,
    circle_path,
    line_path,
    path_point,
    towards,
    zone_classes,
)

_FAN_RADIUS = 15  # Of the small fan that shows which way a head sprays.
_USUAL_OPACITY = 0.38  # Of the wash at a head that puts down a middling depth.


def draw_sprays(canvas: Canvas, yard_map: YardMap) -> None:
    depths = [_depth(head) for head in yard_map.heads]
    usual_depth = sorted(depths)[len(depths) // 2] if depths else 0.0
    for head, depth in zip(yard_map.heads, depths, strict=True):
        centre = canvas.frame.to_page(head.point)
        classes = zone_classes(yard_map.zones[head.zone])
        opacity = round(min(1.0, _USUAL_OPACITY * depth / (usual_depth or 1.0)), 2)
        if head.strip:
            _draw_strip(canvas, head, classes, opacity)
        elif head.radius and canvas.shows(centre, head.radius * canvas.frame.scale):
            _draw_arc(canvas, head, head.radius * canvas.frame.scale, classes, opacity)


def _depth(head: MapHead) -> float:
    """Return the mean depth that a head puts down in a week on what it wets."""
    placed = head.placed
    if head.strip:
        wetted = shapely.Polygon(head.strip).area
    elif head.radius:
        wetted = pi * head.radius**2 * (placed.head.arc or FULL_CIRCLE) / FULL_CIRCLE
    else:
        return 0.0
    return float(placed.head.turned_down_flow(placed.set_radius) * head.weekly_time / wetted)


def _draw_arc(canvas: Canvas, head: MapHead, radius: float, classes: str, opacity: float) -> None:
    centre = canvas.frame.to_page(head.point)
    arc = head.placed.head.arc or FULL_CIRCLE
    facing = head.placed.facing
    canvas.ground.append(Stroke(f"reach {classes}", _sector_path(centre, radius, facing, arc)))
    canvas.ground.append(Stroke(f"fan {classes}", _sector_path(centre, min(_FAN_RADIUS, radius / 2), facing, arc)))

    # The wash faces along x. Its edge is drawn in two halves, as one SVG arc can't make a full circle.
    x, y = round(cos(radians(arc / 2)), 3), round(sin(radians(arc / 2)), 3)
    data = f"M0 0L{x:g} {-y:g}A1 1 0 0 1 1 0A1 1 0 0 1 {x:g} {y:g}z"
    transform = f"translate({path_point(centre)})rotate({-facing:.0f})scale({radius:.1f})"
    canvas.washes.append(Wash(data, transform, opacity))


def _sector_path(centre: Point, radius: float, facing: float, arc: float) -> str:
    if arc >= FULL_CIRCLE:
        return circle_path(centre, radius)
    start, middle, end = (path_point(towards(centre, facing + turn, radius)) for turn in (-arc / 2, 0, arc / 2))
    arc_to = f"A{radius:.1f} {radius:.1f} 0 0 0 "
    return f"M{path_point(centre)}L{start}{arc_to}{middle}{arc_to}{end}z"


def _draw_strip(canvas: Canvas, head: MapHead, classes: str, opacity: float) -> None:
    centre_x, centre_y = canvas.frame.to_page(head.point)
    corners = [canvas.frame.to_page(corner) for corner in head.strip]
    canvas.ground.append(Stroke(f"reach {classes}", line_path(corners) + "z"))
    # A wash fades in circles, which a strip's water doesn't. So this one is nearly even: its radius is far beyond it.
    shrink = 2 * max(abs(x - centre_x) + abs(y - centre_y) for x, y in corners)
    points = [f"{(x - centre_x) / shrink:.3f} {(y - centre_y) / shrink:.3f}" for x, y in corners]
    transform = f"translate({path_point((centre_x, centre_y))})scale({shrink:.1f})"
    canvas.washes.append(Wash("M" + "L".join(points) + "z", transform, opacity / 2))
