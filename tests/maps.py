"""A small yard with a plan that was laid out by hand, so that a test knows where everything on its map belongs."""

import json
import re

from app.formats.plan.json_file import read_plan_json
from app.formats.yard import pack_yard
from app.inputs.design.request import job_from_json
from app.inputs.plan.request import read_plan
from app.service.plan.solving import PAGE_WORK
from app.service.system.sizing.resize import solve
from app.service.system.work_budget import WorkBudget


def rectangle(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def yard():
    areas = [
        {"name": "House", "kind": "house", "outline": rectangle(10, -24, 46, -6)},
        {"name": "Path", "kind": "paving", "outline": rectangle(0, -6, 46, -2)},
        {"name": "Lawn", "kind": "lawn", "outline": rectangle(0, 0, 36, 18)},
        {"name": "Border", "kind": "bed", "outline": rectangle(40, 0, 46, 18)},
        {"name": "Apple", "kind": "trees", "at": [[-9, 12]], "canopy": 10},
        {"name": "Pots", "kind": "pots", "at": [[-6, -2]], "count": 4, "pot_size": 12},
    ]
    return {"source": "tap", "static_pressure": 60, "open_flow": 20, "supply_at": [6, -12], "areas": areas}


def head(x, y, arc, facing):
    return {"head": "hunter-mp-2000", "arc": arc, "x": x, "y": y, "facing": facing, "set_radius": 18}


def plan():
    """Return two zones of sprinklers, a zone for the tree and one for the pots. The bed has none."""
    pipe = {"material": "pvc", "size": "3/4"}
    zone = pipe | {"from": "Main", "devices": ["valve-1"]}
    tubing = {"material": "drip", "size": "1/2", "length": 20, "regulator_pressure": 25}
    segments = [
        pipe | {"name": "Main", "from": "supply", "size": "1", "route": [[6, -12], [6, -1]], "sleeve": 4},
        zone | {"name": "Near", "zone": "Near", "area": 324, "route": [[6, -1], [0, 0], [36, 0]]},
        zone | {"name": "Far", "zone": "Far", "area": 324, "route": [[6, -1], [0, 0], [0, 18], [36, 18]]},
        zone | {"name": "Tree", "zone": "Tree", "route": [[6, -1], [0, 0], [0, 12], [-6, 12]]},
        tubing | {"name": "Ring", "from": "Tree", "lead": 3, "outlets": 5, "emitter": "dripper-2gph", "area": 79},
        zone | {"name": "Patio", "zone": "Patio", "daily": True, "route": [[6, -1], [0, 0], [-6, -2]]},
        tubing | {"name": "Stakes", "from": "Patio", "outlets": 8, "emitter": "pot-1gph", "area": 13},
    ]
    segments[1]["heads"] = [head(0, 0, 90, 45), head(18, 0, 180, 90), head(36, 0, 90, 135)]
    segments[2]["heads"] = [head(0, 18, 90, 315), head(18, 18, 180, 270), head(36, 18, 90, 225)]
    return {"version": 3, "supply": {"pressure": 55}, "segments": segments}


def solved(yard, plan):
    """Return the job and the result that a map is made from."""
    request = read_plan(read_plan_json(json.dumps(plan)))
    return job_from_json(json.dumps(yard)), solve(request.network, WorkBudget(PAGE_WORK))


def link_to(yard):
    return f"/start?yard={pack_yard(json.dumps(yard))}"


def length_in(text):
    """Read a length as the staking sheet writes it, in feet or in metres."""
    sizes = {"m": 1, "ft": 1, "in": 1 / 12}
    return sum(float(number) * sizes[unit] for number, unit in re.findall(r"([\d.]+) (ft|in|m)\b", text))
