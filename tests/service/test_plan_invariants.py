"""What holds for every plan: pressure is judged at every point, and the sizes that we choose pass if any do."""

import random
from itertools import product

import pytest

from tests.gardens import head
from tests.helpers import codes
from tests.plans import heads, send, solve

pytestmark = pytest.mark.slow

DEVICES = ["rp-3/4", "valve-1", "valve-3/4", "filter-3/4", "hose-timer", "gravity-timer", "double-check-1"]
ON_THE_PIPE_ITSELF = ("name", "from", "material", "size", "length", "rise")
AT_THE_INLET = ("zone", "devices", "device_loss", "meter", "elbow_90", "regulator_pressure")


def some_supply(chance):
    return chance.choice(
        [
            {"pressure": 0},
            {"source": "pump", "pressure": chance.choice([3, 8, 15, 30])},
            {"source": "pump", "pressure": chance.randint(35, 110)},
            {"source": "pump", "curve": [[0, chance.randint(10, 90)], [chance.randint(8, 40), 0]]},
        ]
    )


def some_outlets(chance):
    return chance.choice(
        [
            heads(1, chance.choice([0.5, 3, 6])),
            heads(chance.randint(2, 5), 1.5, 30),
            {"open_end": True},
            {"heads": [head("hunter-mp-2000", 180, chance.randint(1, 6))]},
            {"heads": [head("rainbird-mpr-12", 180, chance.randint(1, 5))]},
        ]
    )


def hilly_line(seed):
    """Return a plan of pipes end to end over hills, of which the last has the outlets."""
    chance = random.Random(seed)
    rows = []
    for index in range(chance.randint(2, 3)):
        material, size = chance.choice([("pvc", "1"), ("poly", "1"), ("pvc", "1-1/2"), ("layflat", "1-1/2")])
        row = {"name": f"Pipe {index}", "from": rows[-1]["name"] if rows else "supply", "material": material}
        row |= {"size": size, "length": chance.randint(100, 400), "rise": chance.choice([-90, -40, -10, 0, 6, 15])}
        if chance.random() < 0.5:
            row["devices"] = chance.sample(DEVICES, chance.randint(1, 2))
        if chance.random() < 0.2:
            row["regulator_pressure"] = chance.choice([15, 40])
        if chance.random() < 0.2:
            row["device_loss"] = 4
        rows.append(row)
    rows[-1] |= some_outlets(chance)
    return {"supply": some_supply(chance), "segments": rows}


def with_pipe_before(plan, index, length, rise, moved):
    """Return a plan in which the start of one pipe is a pipe of its own, which takes over the names in `moved`."""
    rows = list(plan["segments"])
    row = rows[index]
    first = {key: row[key] for key in (*ON_THE_PIPE_ITSELF, *moved) if key in row}
    first |= {"name": "Start", "length": length, "rise": rise}
    rest = {key: value for key, value in row.items() if key not in moved}
    rest |= {"from": "Start", "length": row["length"] - length, "rise": row["rise"] - rise}
    rows[index : index + 1] = [first, rest]
    return plan | {"segments": rows}


@pytest.mark.parametrize("seed", range(120))
def test_cutting_a_pipe_in_two_or_moving_its_devices_changes_no_verdict(seed):
    plan = hilly_line(seed)
    verdict = solve(plan)["verdict"]
    for index, row in enumerate(plan["segments"]):
        if "heads" not in row and row.get("outlets", 1) == 1:
            cut = with_pipe_before(plan, index, 0.4 * row["length"], 0.4 * row["rise"], AT_THE_INLET)
            assert solve(cut)["verdict"] == verdict
        if "devices" in row:
            assert solve(with_pipe_before(plan, index, 0.1, 0, ("devices", "device_loss")))["verdict"] == verdict


SIZES = ["1/2", "3/4", "1", "1-1/4", "1-1/2", "2"]


def small_plan(seed):
    """Return a main and one lateral, with no sizes yet."""
    chance = random.Random(seed)
    material = chance.choice(["pvc", "poly"])
    main = {"name": "Main", "from": "supply", "material": material, "length": chance.choice([30, 200, 900])}
    main |= {"rise": chance.choice([-50, -15, 0, 0, 10])} | chance.choice([{}, {}, {"meter": "5/8"}])
    lateral = {"name": "Lateral", "from": "Main", "material": material, "length": chance.choice([20, 60, 300])}
    lateral |= {"rise": chance.choice([-20, 0, 0, 5]), "devices": chance.choice([[], ["valve-1"], ["hose-timer"]])}
    return {"supply": some_supply(chance), "segments": [main, lateral | some_outlets(chance)]}


def in_sizes(plan, sizes):
    return plan | {"segments": [row | {"size": size} for row, size in zip(plan["segments"], sizes, strict=True)]}


def some_sizes_pass(plan):
    tapering = [sizes for sizes in product(SIZES, SIZES) if SIZES.index(sizes[0]) >= SIZES.index(sizes[1])]
    return any(solve(in_sizes(plan, sizes))["verdict"] == "pass" for sizes in tapering)


@pytest.mark.parametrize("seed", [*range(30), 1061, 1104])
def test_the_sizes_that_we_choose_pass_whenever_any_do(seed):
    plan = small_plan(seed)
    chosen = solve(in_sizes(plan, ["auto", "auto"]))["verdict"]
    resized = send(in_sizes(plan, ["1", "1"]), "/size").json
    after_resizing = (resized if resized["plan"] else resized["best_effort"])["result"]["verdict"]
    assert chosen == after_resizing == "pass" or not some_sizes_pass(plan)


def test_a_level_pipe_from_a_tank_to_an_open_end_fails():
    main = {"name": "Main", "from": "supply", "size": "1/2", "length": 107, "open_end": True}
    assert "cannot_deliver" in codes(solve({"supply": {"pressure": 0}, "segments": [main]}))


def test_hot_water_falls_from_a_tank_with_no_crest_to_boil_at():
    main = {"name": "Main", "from": "supply", "material": "copper", "size": "1", "length": 78, "rise": -29}
    plan = {"supply": {"pressure": 0}, "temperature": 195, "segments": [main | heads(1, 3) | {"elbow_90": 2}]}
    assert solve(plan)["verdict"] == "pass"
