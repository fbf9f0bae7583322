"""Where the lines of drip lie in a bed, or in the narrow parts of a lawn."""

from collections.abc import Sequence

import shapely
from shapely import MultiPolygon

from app.catalog.garden import Soil
from app.geometry import Point
from app.geometry.arms import split_into_arms
from app.geometry.drip_lines import Line, lay_lines, long_direction
from app.geometry.outlines import as_multipolygon, without_slivers
from app.service.design.grounds import Grounds
from app.service.design.sprinklers import score_heads, split_lawn
from app.service.design.yard import Area
from app.units import FOOT

MIN_LINE_LENGTH = 1 * FOOT  # A shorter line would have no emitter.
MIN_WIDTH = 0.25 * FOOT  # Narrower ground is a slip of the pen, and gets no line.
MAX_LINE_LENGTH = 300 * FOOT  # A longer one is fed again part of the way along.


def lay_panels(ground: MultiPolygon, area: Area, soil: Soil, water_from: Point) -> list[list[Line]]:
    """Return the lines of drip for some ground, in groups that one header feeds."""
    panels = []
    for piece in sorted(ground.geoms, key=lambda piece: piece.bounds):
        if piece.buffer(-MIN_WIDTH / 2).is_empty:
            continue
        if area.line_direction is None:
            arms = [(arm, long_direction(arm)) for arm in split_into_arms(piece, soil.lines_apart)]
        else:
            arms = [(piece, area.line_direction)]
        for arm, direction in arms:
            panels += lay_lines(
                arm,
                direction,
                spacing=soil.lines_apart,
                min_length=MIN_LINE_LENGTH,
                max_length=MAX_LINE_LENGTH,
                water_from=water_from,
            )
    return panels


def ground_between_panels(ground: MultiPolygon, panels: Sequence[Sequence[Line]], soil: Soil) -> MultiPolygon:
    """Return the ground that is farther from any line than the lines may be from each other."""
    wetted = []
    for lines in panels:
        border = [line.start for line in lines] + [line.end for line in reversed(lines)]
        outline = shapely.LineString([*border, border[0]])
        wetted += [outline.buffer(soil.lines_apart), shapely.build_area(outline)]
    return without_slivers(as_multipolygon(ground.difference(shapely.union_all(wetted))))


def divide_ground(ground: MultiPolygon, area: Area) -> tuple[MultiPolygon, MultiPolygon]:
    """Return the part of an area's ground that gets sprinklers, and the part that gets lines of drip.

    A bed gets only lines. A lawn gets them where it is narrow, unless its own heads water most of that part.
    """
    if area.kind != "lawn" or ground.is_empty:
        return MultiPolygon(), ground
    wide, narrow = split_lawn(ground)
    if not area.heads:
        return wide, narrow
    if wide.is_empty:
        return ground, MultiPolygon()
    pieces = [MultiPolygon([piece]) for piece in narrow.geoms]
    dry = as_multipolygon(shapely.union_all([piece for piece in pieces if _is_mostly_dry(piece, area)]))
    return as_multipolygon(ground.difference(dry)), dry


def _is_mostly_dry(ground: MultiPolygon, lawn: Area) -> bool:
    return score_heads(ground, lawn.heads).dry_area > ground.area / 2


def drip_lines(grounds: Grounds, area: Area, soil: Soil) -> list[Line]:
    """Return the lines of drip in a bed, or those that are buried in the narrow parts of a lawn."""
    _, ground = divide_ground(grounds.ground(area), area)
    return [line for panel in lay_panels(ground, area, soil, grounds.yard.supply_at.point) for line in panel]
