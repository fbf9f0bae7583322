"""Example and random yards, and checks of a design that work only from the request and the API's answer."""

import json
import math
import random
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree
from shapely import LineString, Point, Polygon

GOOD_TAP = {"static_pressure": 65, "bucket_volume": 5, "bucket_time": 20}


def example(name):
    return json.loads((Path(__file__).parent / "yards" / f"{name}.json").read_text())


def box(name, kind, left, bottom, width, height, **more):
    right, top = left + width, bottom + height
    return {"name": name, "kind": kind, "outline": [[left, bottom], [right, bottom], [right, top], [left, top]], **more}


def yard(*areas, supply_at=(-5, 0), **more):
    return GOOD_TAP | {"supply_at": list(supply_at), "areas": list(areas)} | more


def random_lot(seed):
    """Return a house on a lot that may slope and is turned to any angle, with lawns, beds, trees and pots round it."""
    pick = random.Random(seed)
    width, depth = pick.randint(55, 110), pick.randint(95, 150)
    left, front, wide = pick.randint(6, 16), pick.randint(22, 34), pick.randint(28, 36)
    back = front + 30
    areas = [
        box("House", "house", left, front, wide, 30),
        box("Drive", "paving", left + wide - 12, 0, 12, front),
        box("Front", "lawn", 0, 0, left + wide - 12, front - 4, shade=pick.random() < 0.3),
        box("Back", "lawn", 0, back, width - 8, depth - back - 8),
    ]
    extras = [
        box("Patio", "paving", left + 4, back, 16, pick.randint(8, 14)),
        box("Border", "bed", left, front - 4, wide - 12, 4, plant=pick.choice(["shrubs", "flowers"])),
        box("Vegetables", "bed", width - 6, back, pick.randint(3, 6), pick.randint(6, 25)),
        box("Side", "lawn", left + wide, 0, width - left - wide, front),
        {"name": "Trees", "kind": "trees", "at": [[x, depth - 3] for x in range(6, width, 22)], "canopy": 12},
        {"name": "Shrubs", "kind": "trees", "at": [[2, y] for y in range(front + 4, back - 3, 9)], "canopy": 4},
        {"name": "Pots", "kind": "pots", "at": [[left + 8, back + 2]], "count": pick.randint(1, 14), "pot_size": 14},
    ]
    areas += [area for area in extras if pick.random() < 0.6]
    supply = pick.choice([(left - 1, front + 6), (left + 9, front + 9), (left + wide + 1, back - 2), (1, -1)])

    angle = pick.uniform(0, 2 * math.pi)
    slope = pick.choice([0, 0, 0.03, -0.08, 0.12])

    def placed(x, y):
        turned = x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)
        return [round(turned[0], 3), round(turned[1], 3), round(slope * (y - supply[1]), 3)]

    for area in areas:
        key = "at" if "at" in area else "outline"
        area[key] = [placed(*point) for point in area[key]]
    water = pick.choice(
        [
            GOOD_TAP,
            {"static_pressure": pick.randint(55, 110), "open_flow": pick.randint(10, 20)},
            {"source": "service", "static_pressure": 60, "meter": "3/4", "service_size": "1", "service_length": 40},
            {"source": "pump", "pump_max_flow": 30, "pump_max_head": 170},
            {"source": "well", "pump_flow": 12, "tank_volume": 80, "cut_in": 45, "cut_out": 65},
        ]
    )
    return water | {"supply_at": placed(*supply), "areas": areas, "soil": pick.choice(["sand", "loam", "clay"])}


def shape_of(asked, kind):
    outlines = [area["outline"] for area in asked["areas"] if area["kind"] == kind]
    return shapely.union_all([Polygon([point[:2] for point in outline]) for outline in outlines] or [Polygon()])


def ground_of(asked, name):
    """Return an area's outline less every later area, the houses and the paving."""
    names = [area["name"] for area in asked["areas"]]
    area, *later = asked["areas"][names.index(name) :]
    ground = Polygon([point[:2] for point in area["outline"]])
    for other in later:
        if "outline" in other:
            ground -= Polygon([point[:2] for point in other["outline"]])
    return (
        (ground - shape_of(asked, "house") - shape_of(asked, "paving")).buffer(-0.01).buffer(0.01, join_style="mitre")
    )


def routed(found):
    """Return each segment that goes anywhere on the map, with its route as a line."""
    segments = [segment for segment in found["plan"]["segments"] if "route" in segment]
    lines = [(segment, LineString(segment["route"])) for segment in segments]
    return [(segment, line) for segment, line in lines if line.length]


def pipe_and_trench_lengths(found):
    steps = [sorted(map(tuple, step)) for segment, _ in routed(found) for step in pairwise(segment["route"])]
    return sum(math.dist(*step) for step in steps), sum(math.dist(*step) for step in set(map(tuple, steps)))


def shortest_tree(asked, found):
    """Return the length of the shortest tree of straight lines that joins the supply, the heads and the drip."""
    places = [Point(asked["supply_at"][:2]), *(Point(head["x"], head["y"]) for head in found["layout"])]
    for area in asked["areas"]:
        places += [Point(point[:2]) for point in area.get("at", [])]
        if area["kind"] == "bed":
            places.append(ground_of(asked, area["name"]).centroid)
    places = np.array(places)
    return minimum_spanning_tree(shapely.distance(places[:, None], places[None, :])).sum()


def check_trenches(asked, found, max_detour=1.5):
    """Check that pipes keep out of the house and off the roots, are sleeved under paving, and don't wander."""
    house, paving = shape_of(asked, "house"), shape_of(asked, "paving")
    supply = Point(asked["supply_at"][:2])
    trunks = shapely.MultiPoint([at[:2] for area in asked["areas"] if area["kind"] == "trees" for at in area["at"]])
    under_house = 0
    for segment, line in routed(found):
        under_house += line.intersection(house.buffer(-0.15)).length
        paved = line.intersection(paving.union(house).buffer(-0.15).intersection(paving.buffer(0.01))).length
        assert paved <= segment.get("sleeve", 0) + 0.05, segment["name"]
        assert trunks.is_empty or "rows" in segment or line.distance(trunks) > 2.95, segment["name"]
        if "zone" in segment:
            assert not paving.buffer(-0.15).contains(Point(segment["route"][0]))
    assert under_house <= (supply.distance(house.boundary) if house.contains(supply) else 0)

    pipe, trench = pipe_and_trench_lengths(found)
    shortest = shortest_tree(asked, found)
    assert trench <= max_detour * shortest and pipe <= 2.5 * shortest, (trench / shortest, pipe / shortest)
