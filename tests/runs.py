"""Random runs of every kind for the calculator, as the inputs of a link."""

import random

PIPES = [
    ({"material": "pvc"}, ["1/2", "3/4", "1", "1-1/4", "2"]),
    ({"material": "pvc", "schedule": "class200"}, ["3/4", "1", "1-1/2"]),
    ({"material": "poly"}, ["1/2", "3/4", "1", "1-1/2"]),
    ({"material": "poly"}, ["20mm", "25mm", "32mm", "50mm"]),
    ({"material": "ldpe"}, ["16mm", "25mm"]),
    ({"material": "copper"}, ["1/2", "3/4", "1"]),
    ({"material": "hose"}, ["1/2", "5/8", "3/4"]),
    ({"material": "drip"}, ["1/2", "3/4"]),
]
KINDS = ("flow", "tap", "standing", "tank", "siphon", "pressure", "bucket", "pump")


def _supply(kind, chance):
    flow = {"flow": f"{0.5 * 60 ** chance.random():.3g} GPM"}
    pressure = chance.choice([chance.randint(3, 30), chance.randint(30, 80), chance.randint(30, 140)])
    tank = {"supply_pressure": 0, "rise": f"{chance.randint(-45, 3)} ft"}
    return {
        "flow": flow,
        "tap": flow | {"supply_pressure": f"{pressure} psi"},
        "standing": flow | {"static_pressure": f"{pressure} psi"},
        "tank": flow | tank,
        "siphon": tank | {"flow_from": "pressure"},
        "pressure": {"flow_from": "pressure", "supply_pressure": f"{pressure} psi"},
        "bucket": {
            "flow_from": "bucket",
            "bucket_volume": "5 gal",
            "bucket_time": chance.randint(12, 120),
            "static_pressure": f"{pressure} psi",
        },
        "pump": {
            "flow_from": "pump",
            "pump_max_flow": f"{chance.randint(4, 60)} GPM",
            "pump_max_head": f"{chance.randint(8, 200)} ft",
        },
    }[kind]


def any_run(seed):
    """Return a run whose kind goes by turns, with some of the hills, devices, heat and needs that a run may have."""
    chance = random.Random(seed)
    kind = KINDS[seed % len(KINDS)]
    pipe, sizes = chance.choice(PIPES)
    length = chance.choice([chance.randint(60, 150), chance.randint(150, 900)])
    height = chance.randint(-8, 40)
    needed = chance.randint(2, 12) if kind in ("tank", "siphon") else chance.randint(8, 45)
    extras = [
        (0.3, {"units": "metric"}),
        (0.6, {"rise": f"{chance.randint(-60, 60)} ft"}),
        (0.35, {"required_pressure": f"{needed} psi"}),
        (0.3, {"open_end": "yes"}),
        (0.25, {"high_point": f"{height} ft", "high_point_at": f"{chance.randint(40, length - 10)} ft"}),
        (0.12, {"low_point": f"{chance.randint(5, 60)} ft"}),
        (0.15, {"temperature": f"{chance.choice([40, 100, 120, 150, 195])} °F"}),
        (0.15, {"meter": chance.choice(["5/8", "1"])}),
        (0.2, {"device_loss": f"{chance.randint(1, 14)} psi"}),
        (0.3, {"elbow_90": chance.randint(1, 6)}),
        (0.15, {"allowance": 15}),
        (0.1, {"closing_time": chance.choice([0.5, 2])}),
    ]
    run = pipe | {"size": chance.choice(sizes), "length": f"{length} ft"}
    for share, inputs in extras:
        if chance.random() < share:
            run |= inputs
    return run | _supply(kind, chance)
