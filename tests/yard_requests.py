"""Small yards as the API takes them, for the tests of reading, opening and saving one."""

import json
from math import cos, pi, sin

from app.inputs.design.request import request_from_json

TAP = {"static_pressure": 65, "bucket_volume": 5, "bucket_time": 20}


def box(x, y, width, height):
    return [[x, y], [x + width, y], [x + width, y + height], [x, y + height]]


def circle(x, y, radius, corners, digits=2):
    angles = [2 * pi * index / corners for index in range(corners)]
    return [[round(x + radius * cos(angle), digits), round(y + radius * sin(angle), digits)] for angle in angles]


def lawn(**changes):
    return {"name": "Front", "kind": "lawn", "outline": box(0, 0, 20, 20)} | changes


def bed(**changes):
    return {"name": "Herbs", "kind": "bed", "outline": box(0, 25, 10, 4)} | changes


def yard(*areas, **changes):
    return TAP | {"supply_at": [-5, 0], "areas": list(areas or [bed()])} | changes


def long_yard():
    """A yard that is quick to design, but has too many points for a link."""
    paving = [{"kind": "paving", "outline": circle(40 + 13 * index, 7.3 * index, 5, 100, 3)} for index in range(8)]
    return yard(bed(), *paving)


def read(request):
    return request_from_json(json.dumps(request))
