import pytest

from app.catalog.materials import MATERIALS
from app.catalog.pipes import SCHEDULES
from tests.helpers import answer, codes, message
from tests.plans import heads, plan_of, random_plan, segment, send, solve
from tests.service.test_run_properties import CURED


def faults(result):
    return {code for zone in result["zones"] for code in codes(zone)} & (CURED | {"uneven_pressure"})


def sizes_of(row):
    return list(SCHEDULES[row["material"]][MATERIALS[row["material"]].default_schedule].pipes)


def with_size(plan, index, size):
    return plan | {"segments": [row | {"size": size} if i == index else row for i, row in enumerate(plan["segments"])]}


@pytest.mark.parametrize("seed", range(120))
def test_a_resized_plan_has_nothing_to_cure_and_no_segment_can_go_down(seed):
    plan = random_plan(seed, **({"required_pressure": 34} if seed % 3 == 0 else {}))
    reply = answer(send(plan, "/size"))
    resized = reply["plan"]
    if resized is None:
        largest = plan | {"segments": [row | {"size": sizes_of(row)[-1]} for row in plan["segments"]]}
        assert "no_size" in codes(reply["result"]) and faults(solve(largest)) and faults(solve(plan))
        return
    assert reply["result"] == solve(resized) and not faults(reply["result"])
    for index, row in enumerate(resized["segments"]):
        if place := sizes_of(row).index(row["size"]):
            assert faults(solve(with_size(resized, index, sizes_of(row)[place - 1])))


def test_one_segment_gets_the_size_that_the_calculator_recommends():
    barn = segment("Barn", material="poly", size=None, diameter=0.9, length=700, rise=25, **heads(1, 10))
    (row,) = answer(send(plan_of(barn, pressure=55, required_pressure=30), "/size"))["plan"]["segments"]
    assert (row["size"], "diameter" in row) == ("1-1/4", False)


def test_where_no_size_will_do_the_notes_say_what_must_change():
    reply = answer(send(plan_of(segment("Main", **heads(1, 5)), pressure=20, required_pressure=30), "/size"))
    assert reply["plan"] is None and "Raise the supply" in message(reply["result"], "no_size")


def test_a_regulator_set_below_the_pressure_needed_is_named_as_the_cause():
    rows = segment("Valve", regulator_pressure=25), segment("Beds", "Valve", **heads(5, 0.1))
    result = answer(send(plan_of(*rows, required_pressure=30), "/size"))["result"]
    assert all("regulator is set to only 25 psi" in message(result, code) for code in ("no_size", "pressure_short"))


def test_a_smaller_pipe_is_found_where_friction_evens_out_a_fall():
    top = segment("A", material="poly", **heads(1, 3, 30))
    slope = segment("B", "A", material="poly", length=400, rise=-20, **heads(6, 0.5, 30))
    reply = answer(send(plan_of(top, slope, pressure=20), "/size"))
    assert (reply["plan"]["segments"][1]["size"], reply["result"]["verdict"]) == ("1/2", "pass")
