"""Pumps and open ends, against networks built in EPANET's toolkit."""

import os
import random

import pytest

from tests.helpers import calc
from tests.plans import segment, solve

en = pytest.importorskip("epanet.toolkit", reason="EPANET has no wheel for this platform")

from tests.hydraulics.epanet_reference import FEET_PER_PSI, project, values_at  # noqa: E402

BORES = {"3/4": 0.824, "1": 1.049, "1-1/4": 1.380, "2": 2.067}


def open_end_flows(curve, main, ends):
    """A pump from a pond, a main of (size, length), and a (size, length, rise) to each open end."""
    with project() as handle:
        en.init(handle, os.devnull, "", en.GPM, en.HW)
        en.setoption(handle, en.ACCURACY, 1e-5)
        for name in ("pump", "tee"):
            en.addnode(handle, name, en.JUNCTION)
        for name, height in (("pond", 0), *((f"end{n}", end[2]) for n, end in enumerate(ends))):
            en.setnodevalue(handle, en.addnode(handle, name, en.RESERVOIR), en.ELEVATION, height)
        for start, end, size, length in (
            ("pump", "tee", *main),
            *(("tee", f"end{n}", *x[:2]) for n, x in enumerate(ends)),
        ):
            en.setpipedata(handle, en.addlink(handle, end, en.CVPIPE, start, end), length, BORES[size], 150, 0)
        en.addcurve(handle, "curve")
        for place, point in enumerate(curve, 1):
            en.setcurvevalue(handle, 1, place, *point)
        en.setheadcurveindex(handle, en.addlink(handle, "pump", en.PUMP, "pond", "pump"), 1)
        return [flow for (flow,) in values_at(handle, [f"end{n}" for n in range(len(ends))], en.DEMAND)]


def box(chance):
    most_flow, most_head = chance.randint(15, 70), chance.randint(15, 120)
    # EPANET fits H = A − B Q^C to three points, and joins two with a straight line.
    return most_flow, most_head, [(0, most_head), (most_flow / 2, 0.75 * most_head), (most_flow, 0)]


@pytest.mark.parametrize("seed", range(40))
def test_a_pump_from_its_box(seed):
    chance = random.Random(seed)
    (most_flow, most_head, curve), size, length = box(chance), chance.choice(list(BORES)), chance.randint(20, 400)
    rise = round(chance.uniform(0, 0.7) * most_head, 1)
    pump = {"flow_from": "pump", "pump_max_flow": most_flow, "pump_max_head": most_head, "method": "hazen-williams"}
    found = calc(**pump, size=size, length=length, rise=rise)
    halves = (size, length / 2), [(size, length / 2, rise)]
    expected = [open_end_flows(points, *halves)[0] for points in (curve, curve[::2])]
    assert [found["flow"], found["flow_low"]] == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("seed", range(40))
def test_a_pump_and_several_open_ends(seed):
    chance = random.Random(seed)
    (most_flow, most_head, curve), main = box(chance), (chance.choice(["1-1/4", "2"]), chance.randint(10, 100))
    ends = [
        (chance.choice(["3/4", "1"]), chance.randint(20, 200), round(chance.uniform(0, 0.6) * most_head, 1))
        for _ in range(chance.randint(1, 3))
    ]
    rows = [segment(f"End {n}", "Main", size=a, length=b, rise=c, open_end=True) for n, (a, b, c) in enumerate(ends)]
    plan = {
        "supply": {"curve": [[0, most_head / FEET_PER_PSI], [most_flow, 0]]},
        "method": "hazen-williams",
        "segments": [segment("Main", size=main[0], length=main[1]), *rows],
    }
    found, expected = (
        [row["flow"] for row in solve(plan)["zones"][0]["segments"][1:]],
        open_end_flows(curve, main, ends),
    )
    assert found == pytest.approx(expected, abs=0.005 * sum(expected))
