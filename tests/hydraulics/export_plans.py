"""Seeded random plans that are hard on an EPANET file."""

import random

from tests.plans import heads, plan_of, random_plan, segment

FLUIDS = (
    {"temperature": "140 F"},
    {"fluid": "propylene-glycol", "concentration": 50, "temperature": "20 F"},
    {"fluid": "ethylene-glycol", "concentration": 30},
    {"fluid": "custom", "specific_gravity": 1.3, "viscosity": "3 cP"},
    {"fluid": "custom", "specific_gravity": 0.85, "viscosity": "40 cP"},
)


def garden(seed):
    """With allowances, and low flows that put some segments on Darcy-Weisbach beside others on Hazen-Williams."""
    chance, plan = random.Random(f"garden {seed}"), random_plan(seed, method="auto")
    for row in plan["segments"]:
        row |= chance.choice([{}, {}, {"allowance": 25}, {"extra_length": "40 ft"}, {"material": "steel"}])
    return plan


def other_fluid(seed):
    return garden(seed) | FLUIDS[seed % len(FLUIDS)]


def tank(seed):
    plan = garden(seed) | {"supply": {"pressure": 0}}
    for row in plan["segments"]:
        if row["from"] == "supply":
            row |= {"rise": -60, "length": 200}
    return plan


def drip(seed):
    """From one emitter up, behind a regulator that may be wide open, and at times beside a main that is shut."""
    chance, rows = random.Random(seed), []
    if chance.random() < 0.5:
        rows.append(segment("Main", size=chance.choice(["3/4", "2"]), length=chance.choice([2, 30, 200])))
    feeder = "Main" if rows else "supply"
    if chance.random() < 0.3:
        rows.append(segment("Shut", feeder, **chance.choice([{}, {"regulator_pressure": 30}, {"device_loss": 4}])))
    for index in range(chance.randint(1, 3)):
        row = segment(f"Drip {index}", feeder, material="drip", size="1/2", length=chance.choice([5, 50, 150, 400]))
        row |= heads(
            chance.choice([1, 3, 10, 40, 150]), chance.choice([0.25, 0.5, 1, 2]) / 60, chance.choice([None, 25])
        )
        if not index or chance.random() < 0.3:
            row |= {"regulator_pressure": chance.choice([15, 25, 40]), "device_loss": chance.choice([0, 3, 7])}
        rows.append(row | {"rise": chance.randint(-8, 8), "elbow_90": chance.choice([0, 0, 2])})
        feeder = chance.choice([feeder, row["name"]])
    pump = {"supply": {"curve": [[0, 60], [12, 30]]}} if chance.random() < 0.2 else {}
    return plan_of(*rows, pressure=chance.randint(25, 80), method=chance.choice(["auto", "auto", "hw"])) | pump
