"""Random gardens, and a check of a lawn's coverage from its `layout` alone."""

import math
import random

from tests.helpers import answer, client

LENGTHS = ("bed_length", "bed_width", "lawn_length", "lawn_width", "distance", "rise")


def design(**inputs):
    return answer(client.post("/api/v1/design", json=inputs))


def _between(pick, low, high):
    """Pick a number evenly on a log scale, so that small gardens are as likely as large."""
    return round(math.exp(pick.uniform(math.log(low), math.log(high))), 1)


def water(pick):
    source = pick.choice(["tap", "tap", "tap", "well", "tank"])
    found = {"source": source, "distance": pick.choice([0, 10, 40, 120, 250, 600])}
    if source == "tank":
        return found | {"rise": -pick.choice([1, 3, 6, 15, 60])}
    found |= {"rise": pick.choice([0, 0, 4, -6, 15, -25, 40])}
    if pick.random() < 0.8:
        found |= {"bucket_volume": 5, "bucket_time": _between(pick, 12, 150)}
    if source == "tap" and pick.random() < 0.8:
        found["static_pressure"] = pick.choice([22, 30, 38, 45, 52, 61, 75, 95])
    return found


def garden(seed):
    """Return random answers to the guided start. Of six seeds in a row, two are beds, three lawns and one a tap."""
    pick = random.Random(seed)
    found = water(pick) | {"soil": pick.choice(["sand", "loam", "clay"])}
    if seed % 6 == 5:
        return found | {"watering": "tap", "flow": _between(pick, 1, 20)}
    if seed % 6 < 2:
        sizes = {"bed_length": _between(pick, 4, 100), "bed_width": _between(pick, 1, 8)}
        return found | {"watering": "beds", "beds": round(_between(pick, 1, 20))} | sizes
    sides = [_between(pick, 10, 150), _between(pick, 3, 12) if seed % 6 == 2 else _between(pick, 10, 100)]
    pick.shuffle(sides)
    return found | {"watering": "lawn", "lawn_length": sides[0], "lawn_width": sides[1]}


def hard_garden(seed):
    """Return a garden whose water may be a trickle, far off, at a high pressure or up a steep hill."""
    pick = random.Random(f"hard {seed}")
    found = garden(seed) | {"distance": pick.choice([10, 100, 300, 1000, 3000])}
    if found["source"] == "well":
        found["tank_volume"] = pick.choice([2, 20, 32, 80])
    if found["source"] != "tank":
        found |= {"bucket_volume": 5, "bucket_time": round(_between(pick, 10, 600))}
        found["rise"] = round(found["distance"] * pick.choice([0, 0, 0.02, -0.03, -0.1, -0.3]))
        found["rise"] = max(found["rise"], -300)
    if found["source"] == "tap":
        found["static_pressure"] = pick.choice([15, 25, 35, 50, 65, 80, 105, 140])
    return found


def in_metric(inputs):
    factors = dict.fromkeys(LENGTHS, 0.3048) | {"static_pressure": 0.06894757293168}
    factors |= dict.fromkeys(("flow", "bucket_volume"), 3.785411784)
    converted = {name: value * factors[name] for name, value in inputs.items() if name in factors}
    return inputs | converted | {"units": "metric"}


def _strip_box(head, along_x):
    """Return the ranges of x and y that a strip wets. A side strip lies both ways, and a corner strip one way."""
    ahead = [round(turn(math.radians(head["facing"])), 6) for turn in (math.cos, math.sin)]
    sides = (head["length"], head["width"]) if along_x else (head["width"], head["length"])
    starts = [
        head[axis] - side * {1: 0, 0: 0.5, -1: 1}[(way > 0) - (way < 0)]
        for axis, side, way in zip("xy", sides, ahead, strict=True)
    ]
    return [(start, start + side) for start, side in zip(starts, sides, strict=True)]


def wets(head, x, y, along_x=True):
    if "radius" not in head:
        return all(
            low - 1e-3 <= at <= high + 1e-3 for at, (low, high) in zip((x, y), _strip_box(head, along_x), strict=True)
        )
    dx, dy = x - head["x"], y - head["y"]
    off = abs((math.degrees(math.atan2(dy, dx)) - head["facing"] + 180) % 360 - 180)
    return math.hypot(dx, dy) <= head["radius"] * 1.0001 and off <= head["arc"] / 2 + 1e-6


def coverage(layout, length, width, steps=23):
    """Return the least number of heads that wet any point, and the share of points that two do."""
    points = [((i + 0.5) * length / steps, (j + 0.5) * width / steps) for i in range(steps) for j in range(steps)]
    counts = [sum(wets(head, x, y, length >= width) for head in layout) for x, y in points]
    return min(counts), sum(count >= 2 for count in counts) / len(counts)


def overthrow(head, length, width):
    """Return the farthest that a head throws past an edge, as a share of its reach that way."""
    if "radius" not in head:
        spans = zip(_strip_box(head, length >= width), (length, width), strict=True)
        return max(max(-low, high - side) / (high - low) for (low, high), side in spans)
    turns = [math.radians(head["facing"] + head["arc"] * (step / 24 - 0.5)) for step in range(25)]
    rim = [(head["x"] + head["radius"] * math.cos(turn), head["y"] + head["radius"] * math.sin(turn)) for turn in turns]
    return max(max(-x, -y, x - length, y - width) for x, y in rim) / head["radius"]
