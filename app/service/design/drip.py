"""Where the lines of drip lie in a bed, or in the narrow parts of a lawn."""

from collections.abc import Sequence

import shapely
from shapely import MultiPolygon

from app.catalog.garden import Soil
from app.geometry import Point
from app.geometry.drip_lines import Line, lay_lines, long_direction
from app.geometry.outlines import as_multipolygon, without_slivers
from app.service.design.grounds import Grounds
from app.service.design.sprinklers import split_lawn
from app.service.design.yard import Area, PlacedHead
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
        direction = long_direction(piece) if area.line_direction is None else area.line_direction
        panels += lay_lines(
            piece,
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


def bed_lines(grounds: Grounds, area: Area, soil: Soil) -> list[Line]:
    """Return the lines of drip of a bed."""
    return _all_lines(grounds.ground(area), grounds, area, soil)


def lawn_drip_lines(grounds: Grounds, area: Area, soil: Soil, heads: Sequence[PlacedHead] = ()) -> list[Line]:
    """Return the lines of drip that are buried in the narrow parts of a lawn. One with its own heads has none."""
    ground = grounds.ground(area)
    if area.heads or ground.is_empty:
        return []
    return _all_lines(split_lawn(ground).narrow, grounds, area, soil)


def _all_lines(ground: MultiPolygon, grounds: Grounds, area: Area, soil: Soil) -> list[Line]:
    return [line for panel in lay_panels(ground, area, soil, grounds.yard.supply_at.point) for line in panel]
