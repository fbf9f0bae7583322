"""Yards at the limits of what the guided start takes."""

from math import cos, pi, sin, sqrt
from typing import Any

Yard = dict[str, Any]

_ACRE = 43_560
_STRONG_SUPPLY = {"static_pressure": 75, "open_flow": 45}
_MAX_POINTS = 100


def _blob(name: str, kind: str, x: float, y: float, size: float, **more: Any) -> dict[str, Any]:
    """Return an area of about this many square feet, whose outline waves and has as many points as one may."""
    radius = sqrt(size / pi) * 0.99
    outline = []
    for step in range(_MAX_POINTS):
        angle = 2 * pi * step / _MAX_POINTS
        reach = radius * (1 + 0.12 * sin(5 * angle))
        outline.append([round(x + reach * cos(angle), 2), round(y + reach * sin(angle), 2)])
    return {"name": name, "kind": kind, "outline": outline, **more}


def square_lawn(size: float) -> Yard:
    """Return a yard that is one square lawn of this many square feet."""
    side = round(sqrt(size))
    lawn = {"name": "Lawn", "kind": "lawn", "outline": [[0, 0], [side, 0], [side, side], [0, side]]}
    return _STRONG_SUPPLY | {"supply_at": [-8, 0], "areas": [lawn]}


def one_acre() -> Yard:
    return _STRONG_SUPPLY | {"supply_at": [-150, 0], "areas": [_blob("Lawn", "lawn", 0, 0, _ACRE)]}


def estate() -> Yard:
    """Return 40 areas over 1,000 ft: an acre of lawn in 20 parts, with beds, buildings, paving, trees and pots."""
    areas = [_blob(f"Lawn {n + 1}", "lawn", 40 + 100 * (n % 10), 40 + 150 * (n // 10), _ACRE / 20) for n in range(20)]
    areas += [_blob(f"Bed {n + 1}", "bed", 60 + 110 * n, 270, 300, plant="flowers") for n in range(8)]
    areas += [_blob(f"Barn {n + 1}", "house", 90 + 200 * n, 115, 1500) for n in range(5)]
    areas += [_blob(f"Court {n + 1}", "paving", 190 + 180 * n, 115, 1500) for n in range(5)]
    orchard = [[20 + 19 * (n % 50), 310 + 20 * (n // 50)] for n in range(150)]
    areas.append({"name": "Orchard", "kind": "trees", "at": orchard, "canopy": 12})
    areas.append({"name": "Pots", "kind": "pots", "at": [[190, 115], [370, 115]], "count": 25, "pot_size": 14})
    return _STRONG_SUPPLY | {"supply_at": [480, 80], "areas": areas}


def starved_estate() -> Yard:
    """Return the estate on a tap that can't serve it, so that the designer tries all that it can."""
    return estate() | {"static_pressure": 45, "open_flow": 5}
