"""Draws what is in a yard before any pipe is laid: its areas, trees and pots, and their names."""

from math import dist, sqrt

import shapely
from shapely.geometry.base import BaseGeometry

from app.geometry import Point
from app.geometry.outlines import as_multipolygon
from app.service.design.yard import Area
from app.service.design.yard_map import MapPlant, YardMap
from app.web.drawings.elements import Stroke
from app.web.drawings.yard.canvas import (
    EDGE_COST,
    LINE_HEIGHT,
    Canvas,
    circle_path,
    line_path,
    name_on_map,
    path_point,
    shape_path,
    text_width,
    towards,
    zone_classes,
)

_MIN_CANOPY_RADIUS = 4
_MIN_RADIUS_FOR_EMITTERS = 8
_LOBES = 11  # Of the cloud that stands for a canopy.
_POT_RADIUS = 2.6
_MAX_POTS_DRAWN = 9
_GOLDEN_ANGLE = 137.5  # Pots are drawn as a sunflower packs its seeds.
_MAX_PLANT_ROOM = 30  # A name may lie on the rest of a large tree.
_NAME_REACH = 150  # One name serves all the trees or pots of an area that are this near it.


def draw_ground(canvas: Canvas, yard_map: YardMap) -> None:
    """Fill each area, and hatch the ground that stays dry."""
    grounds = yard_map.grounds
    dry = [yard_map.dry_places]
    for area in grounds.yard.areas:
        if area.outlines:
            shape = canvas.shape_on_page(grounds.ground(area))
            canvas.ground.append(Stroke(area.kind, shape_path(shape)))
            canvas.keep_labels_off(
                [list(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))], EDGE_COST
            )
        if area in yard_map.unserved:
            dry.append(grounds.ground(area))
    canvas.ground += [Stroke("dry", shape_path(canvas.shape_on_page(shape))) for shape in dry if not shape.is_empty]


def draw_plants(canvas: Canvas, yard_map: YardMap) -> None:
    for plant in yard_map.plants:
        centre = canvas.frame.to_page(plant.point)
        if not canvas.shows(centre, _radius(canvas, plant)):
            continue
        colour = "unwatered"
        if plant.zone is not None:
            colour = zone_classes(yard_map.zones[plant.zone])
            canvas.damp.append(Stroke("pool", circle_path(centre, _radius(canvas, plant))))
        if plant.area.kind == "trees":
            _draw_tree(canvas, plant, centre, colour)
        else:
            _draw_pots(canvas, plant, centre, colour)


def _radius(canvas: Canvas, plant: MapPlant) -> float:
    """Return the radius of a tree, or of a group of pots, as it is drawn."""
    if plant.area.kind == "pots":
        return _POT_RADIUS * (1 + 1.35 * sqrt(min(plant.area.count, _MAX_POTS_DRAWN) - 0.5))
    return max(_MIN_CANOPY_RADIUS, (plant.area.canopy or 0.0) / 2 * canvas.frame.scale)


def _draw_tree(canvas: Canvas, plant: MapPlant, centre: Point, colour: str) -> None:
    radius = _radius(canvas, plant)
    points = [path_point(towards(centre, 360 * lobe / _LOBES, 0.92 * radius)) for lobe in range(_LOBES + 1)]
    cloud = "M" + f"A{0.36 * radius:.1f} {0.36 * radius:.1f} 0 0 0 ".join(points) + "z"
    canvas.ground.append(Stroke("canopy", cloud))
    if plant.zone is None:
        canvas.ground.append(Stroke("dry", cloud))
    canvas.symbols.append(Stroke("trunk", circle_path(centre, min(2.2, radius / 3))))

    to_page = canvas.frame.to_page
    if plant.ring_length or (plant.emitters and radius < _MIN_RADIUS_FOR_EMITTERS):
        canvas.strokes.append(Stroke(f"drip {colour}", "".join(line_path(map(to_page, arc)) for arc in plant.arcs)))
    elif plant.emitters:
        dots = [circle_path(to_page(place), 1.6) for place in plant.emitter_places]
        canvas.strokes.append(Stroke(f"emitter {colour}", "".join(dots)))


def _draw_pots(canvas: Canvas, plant: MapPlant, centre: Point, colour: str) -> None:
    places = [centre]
    if plant.area.count > 1:
        count = min(plant.area.count, _MAX_POTS_DRAWN)
        places = [
            towards(centre, index * _GOLDEN_ANGLE, 1.35 * _POT_RADIUS * sqrt(index + 0.5)) for index in range(count)
        ]
    canvas.symbols.append(Stroke(f"pot {colour}", "".join(circle_path(place, _POT_RADIUS) for place in places)))


def write_names(canvas: Canvas, yard_map: YardMap) -> None:
    """Write each area's name where there is room. The small areas have least choice, so they go first."""
    grounds = yard_map.grounds
    for plant in yard_map.plants:
        width = min(_MAX_PLANT_ROOM, 1.4 * _radius(canvas, plant))
        canvas.take(canvas.frame.to_page(plant.point), width, width)
    for area in sorted(grounds.yard.areas, key=lambda area: grounds.ground(area).area):
        name = name_on_map(area.name)
        if area.kind == "pots" and area.count > 1:
            name += f" × {area.count}"
        if area.outlines:
            _name_ground(canvas, name, canvas.shape_on_page(grounds.ground(area)))
        else:
            _name_plants(canvas, name, area, yard_map.plants)


def _name_ground(canvas: Canvas, name: str, ground: BaseGeometry) -> None:
    """Write a name across the largest part of some ground, or else up it, or else beside it."""
    parts = as_multipolygon(shapely.make_valid(ground).intersection(canvas.page)).geoms
    if not parts:
        return
    largest = max(parts, key=lambda part: round(part.area))
    if centre := canvas.room_inside(largest, text_width(name), LINE_HEIGHT):
        canvas.write("name", name, centre)
    elif centre := canvas.room_inside(largest, LINE_HEIGHT, text_width(name)):
        canvas.write("name upright", name, centre)
    else:
        inside = largest.point_on_surface()
        left, top, right, bottom = largest.bounds
        is_tall = bottom - top > max(2 * (right - left), text_width(name) / 2)
        canvas.label_beside("name", name, (inside.x, inside.y), largest.boundary.distance(inside), upright=is_tall)


def _name_plants(canvas: Canvas, name: str, area: Area, plants: list[MapPlant]) -> None:
    named: list[Point] = []
    for plant in plants:
        centre = canvas.frame.to_page(plant.point)
        if plant.area is area and canvas.shows(centre) and all(dist(centre, other) > _NAME_REACH for other in named):
            canvas.label_beside("name", name, centre, _radius(canvas, plant))
            named.append(centre)
