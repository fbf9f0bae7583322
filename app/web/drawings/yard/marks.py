"""Draws the symbols that have a number or a letter in them: heads, valve boxes, the supply and the staking corners."""

from typing import NamedTuple

from app.geometry import Point
from app.service.design.yard_map import YardMap
from app.web.drawings.elements import Stroke
from app.web.drawings.yard.canvas import (
    LINE_HEIGHT,
    Canvas,
    box_path,
    circle_path,
    path_point,
    text_width,
    zone_classes,
)

STUB_LENGTH = 34  # Of the pipe that is drawn towards a supply that lies off the map.

_HEIGHT = 15
_DIGIT_WIDTH = 6
_SPOT_RADIUS = 2.2


class _Mark(NamedTuple):
    kind: str  # Its CSS class: head, valves, supply or corner.
    text: str
    point: Point
    colour: str = ""

    @property
    def width(self) -> float:
        return max(_HEIGHT, _DIGIT_WIDTH * len(self.text) + 4)


def draw_marks(
    canvas: Canvas, yard_map: YardMap, corners: dict[str, Point], supply_label: str, *, is_far: bool
) -> None:
    """Draw each mark on its point, or beside it if another is there."""
    to_page = canvas.frame.to_page
    supply = to_page(yard_map.grounds.yard.supply_at.point)
    marks = [
        _Mark("head", str(head.number), to_page(head.point), zone_classes(yard_map.zones[head.zone]))
        for head in yard_map.heads
    ]
    marks += [_Mark("valves", f"V{index}", to_page(box.point)) for index, box in enumerate(yard_map.valve_boxes, 1)]
    if is_far:
        _draw_stub(canvas, supply, supply_label)
    else:
        marks.append(_Mark("supply", supply_label, supply))
    marks += [_Mark("corner", letter, to_page(point)) for letter, point in corners.items()]

    crowded = []
    for mark in marks:
        if not canvas.shows(mark.point):
            continue
        # A word or a letter would hide the very place that it names.
        if mark.kind in ("head", "valves") and canvas.is_free(mark.point, mark.width - 2, _HEIGHT - 2):
            canvas.take(mark.point, mark.width, _HEIGHT)
            _draw_mark(canvas, mark, mark.point)
        else:
            crowded.append(mark)
    _draw_beside(canvas, crowded)


def _draw_beside(canvas: Canvas, marks: list[_Mark]) -> None:
    """Put a dot on each mark's point, and the mark beside it."""
    are_covered = [not canvas.is_free(mark.point, 1, 1) for mark in marks]
    for mark in marks:
        canvas.take(mark.point, 2 * _SPOT_RADIUS, 2 * _SPOT_RADIUS)
    # There are few of the other marks, and each is needed, so they choose before the heads do.
    for mark, is_covered in sorted(zip(marks, are_covered, strict=True), key=lambda pair: pair[0].kind == "head"):
        clearance = _HEIGHT / 2 if is_covered else _SPOT_RADIUS
        if not is_covered or mark.kind == "head":
            # It goes under the symbols, so that it hides no number.
            canvas.symbols.insert(0, Stroke(f"spot {mark.colour}", circle_path(mark.point, _SPOT_RADIUS)))
        if centre := canvas.room_beside(mark.point, _outer_width(mark), _HEIGHT, clearance, with_leader=True):
            _draw_mark(canvas, mark, centre)
        else:
            canvas.left_out += 1


def _outer_width(mark: _Mark) -> float:
    if mark.kind == "supply":
        return round(text_width(mark.text) + 6)
    return mark.width


def _draw_mark(canvas: Canvas, mark: _Mark, centre: Point) -> None:
    if mark.kind == "head":
        path = circle_path(centre, mark.width / 2)
    else:
        path = box_path(centre, _outer_width(mark), _HEIGHT - 2)
    canvas.symbols.append(Stroke(f"{mark.kind} {mark.colour}", path))
    canvas.write(f"on-{mark.kind}", mark.text, centre)


def _draw_stub(canvas: Canvas, supply: Point, label: str) -> None:
    """Draw the start of the pipe to a supply that lies off the map. A zigzag shows that it is not to scale."""
    x, y = supply
    canvas.strokes.append(Stroke("mainline", f"M{path_point(supply)}v16l-4 2l8 4l-4 2V{y + STUB_LENGTH:.1f}"))
    canvas.take((x, y + STUB_LENGTH - 10), 10, 20)
    width = text_width(label)
    centre = min(x + 6 + width / 2, canvas.frame.width - width / 2), y + STUB_LENGTH - 3
    canvas.take(centre, width, LINE_HEIGHT)
    canvas.write("name", label, centre)


def draw_heads_as_dots(canvas: Canvas, yard_map: YardMap) -> None:
    """Draw heads that are too close together for numbers."""
    for head in yard_map.heads:
        path = circle_path(canvas.frame.to_page(head.point), _SPOT_RADIUS)
        canvas.symbols.append(Stroke(f"spot {zone_classes(yard_map.zones[head.zone])}", path))
