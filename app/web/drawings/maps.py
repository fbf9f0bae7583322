"""How a page gets a yard's map. Only making one loads the geometry libraries."""

import re
from typing import TYPE_CHECKING

from flask import Response, render_template

from app.report.display import Display
from app.service.design.job import DesignJob
from app.service.system.results import SystemResult
from app.web.core.addresses import download_response
from app.web.core.assets import asset_text

if TYPE_CHECKING:
    from app.web.drawings.yard.sheets import MapView

_LIGHT_OR_DARK = re.compile(r"light-dark\((#\w+),\s*#\w+\)")


def map_view(job: DesignJob, result: SystemResult, show: Display) -> "MapView | None":
    """Return the map of a solved plan in a job's yard. A far tap has no yard, and so no map."""
    if job.yard is None:
        return None
    from app.service.design.mapping import map_features
    from app.web.drawings.yard.sheets import MapView

    return MapView(job, map_features(job, result), show)


def map_file(view: "MapView") -> Response:
    """Return a map as an SVG file, with its legend and styles inside it."""
    from app.web.drawings.yard.file_layout import lay_out_file

    # Drawing programs don't know `light-dark`, so the file has the light colours.
    styles = _LIGHT_OR_DARK.sub(r"\1", asset_text("map.css"))
    svg = render_template("parts/map_file.svg", view=view, layout=lay_out_file(view), styles=styles)
    return download_response(svg, "yard-map.svg", "image/svg+xml")
