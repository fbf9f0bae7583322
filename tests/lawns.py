"""The example lawns, and seeded random ones. Shapes are in feet."""

import csv
import json
import math
import random
from pathlib import Path
from typing import NamedTuple

import shapely
from shapely import MultiPolygon, Polygon, affinity

FOOT = 0.3048
YARDS = Path(__file__).parent / "yards"
SHAPES = ("l", "u", "wedge", "kidney", "holed")


class ExampleLawn(NamedTuple):
    name: str
    ground: Polygon
    houses: MultiPolygon
    plain_heads: int  # How many heads a plain method needed.


def in_metres(shape):
    return shapely.transform(shape, lambda points: points * FOOT)


def layout_rows(heads):
    """Return placed heads as the rows of a design's `layout`, in feet and rounded."""
    return [
        {
            "x": round(placed.x / FOOT, 2),
            "y": round(placed.y / FOOT, 2),
            "head": placed.head.nozzle.key,
            "arc": placed.head.arc,
            "facing": placed.facing,
            "radius": round(placed.set_radius / FOOT, 2),
        }
        for placed in heads
    ]


def example_lawns():
    """Return each lawn of lawns.csv, less whatever lies on top of it."""
    lawns = []
    with (YARDS / "lawns.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            areas = json.loads((YARDS / f"{row['yard']}.json").read_text(encoding="utf-8"))["areas"]
            shapes = [(area, Polygon(area["outline"])) for area in areas if "outline" in area]
            index = [area["name"] for area, _ in shapes].index(row["area"])
            on_top = [
                shape for at, (area, shape) in enumerate(shapes) if at > index or area["kind"] in ("house", "paving")
            ]
            ground = shapes[index][1].difference(shapely.union_all(on_top))
            houses = MultiPolygon([shape for area, shape in shapes if area["kind"] == "house"])
            lawns.append(ExampleLawn(f"{row['yard']}: {row['area']}", ground, houses, int(row["heads"])))
    return lawns


def random_lawn(shape, seed):
    """Return a lawn of one of SHAPES, 25 to 130 ft long, turned to any angle and drawn either way round."""
    rng = random.Random(f"{shape} {seed}")
    length = 25 * 5.2 ** rng.random()
    width = max(22, length * rng.uniform(0.5, 1))
    lawn = _OUTLINES[shape](rng, length, width)
    lawn = affinity.translate(affinity.rotate(lawn, rng.uniform(0, 360)), rng.uniform(-50, 50), rng.uniform(-50, 50))
    lawn = shapely.transform(lawn, lambda points: points.round(2))
    return rng.choice([lawn, lawn.reverse()])


def _l_shape(rng, length, width):
    x, y = max(9, length * rng.uniform(0.25, 0.7)), max(9, width * rng.uniform(0.25, 0.7))
    return Polygon([(0, 0), (length, 0), (length, y), (x, y), (x, width), (0, width)])


def _u_shape(rng, length, width):
    left, right = (max(9, length * rng.uniform(0.2, 0.38)) for _ in range(2))
    base = max(9, width * rng.uniform(0.25, 0.6))
    return shapely.box(0, 0, length, width).difference(shapely.box(left, base, length - right, width))


def _wedge(rng, length, width):
    top_right = (length * rng.uniform(0.65, 1), width * rng.uniform(0.6, 1))
    top_left = (length * rng.uniform(0, 0.35), max(10, width * rng.uniform(0.3, 1)))
    return Polygon([(0, 0), (length, 0), top_right, top_left][: rng.choice([3, 4, 4])])


def _kidney(rng, length, width):
    dent = rng.uniform(0.2, 0.6)
    count = rng.choice([20, 28, 40, 64])
    points = []
    for index in range(count):
        x, y = math.cos(math.tau * index / count), math.sin(math.tau * index / count)
        if y > 0:
            y *= 1 - dent * math.exp(-((x / 0.45) ** 2))
        points.append((x * length / 2, y * width / 2))
    return Polygon(points)


def _holed(rng, length, width):
    length, width = length + 10, width + 10
    half_x, half_y = (rng.uniform(2, min(side / 2 - 10, side / 4)) for side in (length, width))
    x, y = rng.uniform(half_x + 9, length - half_x - 9), rng.uniform(half_y + 9, width - half_y - 9)
    hole = rng.choice([shapely.box(-1, -1, 1, 1), shapely.Point(0, 0).buffer(1, quad_segs=4)])
    return shapely.box(0, 0, length, width).difference(affinity.affine_transform(hole, [half_x, 0, 0, half_y, x, y]))


_OUTLINES = {"l": _l_shape, "u": _u_shape, "wedge": _wedge, "kidney": _kidney, "holed": _holed}
