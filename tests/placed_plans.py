"""Version 3 plans for the tests: seeded ones with routes and placed heads, and a large one as a yard's would be."""

import random
from math import cos, radians, sin

from tests.plans import plan_of


def head_at(x, y, **more):
    return {"head": "hunter-mp-2000", "arc": 180, "x": x, "y": y} | more


def routed(name, route, feeder="supply", **more):
    return {"name": name, "from": feeder, "size": "3/4", "route": route} | more


def random_route(chance, start):
    """A path that never turns back on itself."""
    points, heading = [start], chance.uniform(0, 360)
    for _ in range(chance.randint(1, 5)):
        angle, step = radians(heading + chance.uniform(-40, 40)), chance.uniform(8, 30)
        points.append([round(points[-1][0] + step * cos(angle), 2), round(points[-1][1] + step * sin(angle), 2)])
    return points


def random_heads(chance, route):
    """In any order, at corners (even the first, and even twice) or a little to the side of the pipe."""
    heads = []
    for _ in range(chance.randint(1, 5)):
        side = chance.randrange(len(route) - 1)
        share, off = chance.choice([(0, 0), (1, 0), (chance.random(), chance.uniform(-1, 1))])
        x, y = (round(a + share * (b - a) + off, 2) for a, b in zip(route[side], route[side + 1], strict=True))
        more = {"facing": chance.randint(0, 359), "arc": chance.choice([90, 180, 360])}
        heads.append(head_at(x, y, **more, **chance.choice([{}, {"set_radius": chance.randint(14, 18)}])))
    return heads


def random_placed_plan(seed):
    chance = random.Random(seed)
    main = routed("Main", random_route(chance, [chance.randint(-50, 50), 0]), size="1-1/4", devices=["pvb-1"])
    segments = [main | {"sleeve": 4, "shade": seed % 2 == 0}]
    for zone in ("Front", "Back"):
        ends = [main]
        for number in range(chance.randint(1, 3)):
            feeder = chance.choice(ends[1:] or ends)
            route = random_route(chance, feeder["route"][-1])
            row = routed(f"{zone} {number}", route, feeder["name"], size="1", heads=random_heads(chance, route))
            row |= {"rise": chance.randint(-3, 3), "elbow_90": chance.randint(0, 2)}
            row |= chance.choice([{}, {"length": 160}, {"head_regulator": 40}, {"shade": False, "area": 400}])
            if not number:
                row |= {"zone": zone, "devices": ["valve-1"]} | chance.choice([{}, {"regulator_pressure": 45}])
            segments.append(row)
            ends.append(row)
    pots = {"name": "Pots", "from": "Main", "zone": "Pots", "material": "drip", "size": "1/2", "length": 40}
    pots |= {"emitter": chance.choice(["pot-1gph", "flag-2gph"]), "outlets": 12, "daily": True, "area": 30}
    segments.append(pots | {"devices": ["valve-1", "filter-1"], "regulator_pressure": 25})
    yard = {"supply_at": [15, 36.5], "areas": [{"name": 'Tom\'s "lawn"; é', "outline": [["1 m", -2]], "shade": True}]}
    return plan_of(*segments, pressure=chance.randint(55, 75), yard=yard)


def large_plan(zones=48, count=1000):
    """A mainline past a valve for each zone, and as many short pipes with two heads each as make up the count."""
    segments = []
    for zone in range(zones):
        feeder = f"Main {zone - 1}" if zone else "supply"
        segments.append(routed(f"Main {zone}", [[10.25 * zone, 0], [10.25 * (zone + 1), 0]], feeder, size="3"))
    segments[0]["devices"] = ["pvb-1"]
    for number in range(count - zones):
        step, zone = divmod(number, zones)
        x, y = 10.25 * (zone + 1), 12.5 * step
        feeder = f"Zone {zone}, branch {step - 1}" if step else f"Main {zone}"
        small = {"head": "hunter-mp-1000", "arc": 90, "facing": 45, "set_radius": 11.25}
        heads = [head_at(x, y + 6, **small), head_at(x, y + 12.5, **small)]
        row = routed(f"Zone {zone}, branch {step}", [[x, y], [x, y + 12.5]], feeder, size="1-1/4", heads=heads)
        row |= {"area": 100 + number / 100, "head_regulator": 40}
        segments.append(row if step else row | {"zone": f"Zone {zone}", "devices": ["valve-1"]})
    return plan_of(*segments, pressure=65, version=3)
