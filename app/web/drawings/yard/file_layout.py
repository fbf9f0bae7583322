"""Lays a map's drawings and its legend out one below another, for a file that has no page round it."""

from textwrap import wrap
from typing import NamedTuple

from app.web.drawings.yard.canvas import LINE_HEIGHT, text_width
from app.web.drawings.yard.sheets import Drawing, LegendRow, MapView

_GAP = 6
_TEXT_START = 48


class FileLayout(NamedTuple):
    """Its measurements are in the units of the map of the whole yard."""

    width: int
    height: int
    rows: list[tuple[int, LegendRow, list[str]]]  # Each row of the legend, with its top and its lines of text.
    close_ups: list[tuple[int, Drawing, float]]  # Each with its top, and the factor that keeps its scale true.


def lay_out_file(view: MapView) -> FileLayout:
    frame = view.overview.canvas.frame
    width = frame.width
    letters_in_a_line = int(10 * (width - _TEXT_START) / text_width("n" * 10))
    top = frame.height + 2 * _GAP
    rows = []
    for row in [*view.zones, *view.symbols]:
        lines = [*wrap(row.title, letters_in_a_line)[:1], *wrap(row.text, letters_in_a_line)]
        rows.append((top, row, lines))
        top += LINE_HEIGHT * len(lines) + _GAP

    close_ups = []
    for drawing in view.close_ups:
        own_frame = drawing.canvas.frame
        factor = own_frame.millimetres_per_unit / frame.millimetres_per_unit
        top += 3 * _GAP
        close_ups.append((top, drawing, factor))
        top += round(own_frame.height * factor)
        width = max(width, round(own_frame.width * factor))
    return FileLayout(width, top + _GAP, rows, close_ups)
