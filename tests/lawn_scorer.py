"""Scores a lawn's heads a second way, sharing no code with the product.

It works from rows like those of a design's `layout`, in any one unit of length, and reads the makers' charts itself.
Water falls in a straight line from the most at a head to nothing at its radius. Each head's cone is added up on a
square grid that runs past the lawn, and is scaled to hold that head's water, so no formula for its volume is used.
"""

import csv
import math
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

DATA = Path(__file__).parent.parent / "app" / "catalog" / "data"


def _table(name):
    with (DATA / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


TYPES = {row["family"]: row["type"] for row in _table("head_families")}
CHARTS = defaultdict(list)
for _row in _table("heads"):
    CHARTS[_row["head"]].append(_row)
SOLD = defaultdict(list)
for _row in _table("nozzles"):
    SOLD[_row["head"]].append(_row)


class LawnScore(NamedTuple):
    uniformity: float
    overspray: float
    twice: float  # The share of the ground that two heads reach.
    dry: float  # The share that none does.
    house: float  # The share of the water that lands on a house.

    @property
    def is_good(self):
        """Whether it meets every goal for a designed lawn."""
        return (
            self.uniformity >= 0.85
            and self.overspray <= 0.05
            and self.twice >= 0.95
            and self.dry <= 0.001
            and self.house < 0.01
        )


def charted(key, arc):
    """Return a nozzle's flow in GPM and its radius in feet at an arc, from its maker's chart."""
    rows = sorted(CHARTS[key], key=lambda row: float(row["arc"] or 0))
    flows = [float(row["flow_gpm"]) for row in rows]
    radii = [float(row["radius_ft"]) for row in rows]
    if len(rows) == 1:
        return flows[0], radii[0]
    arcs = [float(row["arc"]) for row in rows]
    return np.interp(arc, [0, *arcs], [0, *flows]), np.interp(arc, arcs, radii)


def can_be_set(row, feet_per_unit=1.0):
    """Return whether a shop sells a row's nozzle for its arc, and it can be set to its radius."""
    radius = row["radius"] * feet_per_unit
    _, full_radius = charted(row["head"], row["arc"])
    return any(
        float(sold["least_arc"]) <= row["arc"] <= float(sold["most_arc"])
        and float(sold["least_radius_ft"]) - 0.02 <= radius <= full_radius + 0.02
        for sold in SOLD[row["head"]]
    )


def water_of(row, feet_per_unit=1.0):
    """Return a head's flow in GPM, as it is turned down."""
    flow, full_radius = charted(row["head"], row["arc"])
    if TYPES[CHARTS[row["head"]][0]["family"]] in ("rotary", "spray"):
        return flow * (row["radius"] * feet_per_unit / full_radius) ** 1.5
    return flow


def score_lawn(ground, rows, *, houses=None, minutes=None, feet_per_unit=1.0, points=12_000):
    """Score rows with `x`, `y`, `head`, `arc`, `facing` and `radius` on a shapely shape in the same unit.

    `minutes` has each row's weekly run time, if they differ. For metres, give `feet_per_unit=1 / 0.3048`.
    """
    step = math.sqrt(ground.area / points)
    margin = max(row["radius"] for row in rows) + step
    west, south, east, north = ground.union(shapely.MultiPoint([(row["x"], row["y"]) for row in rows])).bounds
    xs = west + step * (np.arange(-math.ceil(margin / step), (east - west + margin) / step) + 0.5)
    ys = south + step * (np.arange(-math.ceil(margin / step), (north - south + margin) / step) + 0.5)
    grid_x, grid_y = np.meshgrid(xs, ys, indexing="ij")
    depth = np.zeros(grid_x.shape)
    reached = np.zeros(grid_x.shape, dtype=int)
    for row, run_time in zip(rows, minutes or [1] * len(rows), strict=True):
        window = (
            slice(*np.searchsorted(xs, [row["x"] - row["radius"], row["x"] + row["radius"]])),
            slice(*np.searchsorted(ys, [row["y"] - row["radius"], row["y"] + row["radius"]])),
        )
        dx, dy = grid_x[window] - row["x"], grid_y[window] - row["y"]
        off_centre = np.abs((np.degrees(np.arctan2(dy, dx)) - row["facing"] + 180) % 360 - 180)
        cone = np.clip(1 - np.hypot(dx, dy) / row["radius"], 0, None) * (off_centre <= row["arc"] / 2)
        depth[window] += cone / cone.sum() * water_of(row, feet_per_unit) * run_time
        reached[window] += cone > 0
    on_lawn = shapely.contains_xy(ground, grid_x, grid_y)
    lawn = np.sort(depth[on_lawn])
    on_house = 0.0
    if houses is not None:
        on_house = depth[shapely.contains_xy(houses, grid_x, grid_y)].sum()
    return LawnScore(
        uniformity=float(lawn[: len(lawn) // 4].mean() / lawn.mean()),
        overspray=float(1 - lawn.sum() / depth.sum()),
        twice=float((reached[on_lawn] >= 2).mean()),
        dry=float((reached[on_lawn] == 0).mean()),
        house=float(on_house / depth.sum()),
    )
