"""Each rule just inside and just outside its threshold. The figures are worked by hand from the rule."""

import pytest

from tests.helpers import calc, codes
from tests.plans import heads, plan_of, segment, solve

FEET_PER_PSI = 2.3089
WIDE = {"size": "4", "length": 100}  # So wide that friction is nothing.


def plan_codes(*segments, **more):
    return codes(solve(plan_of(*segments, **more)))


@pytest.mark.parametrize(("lowest", "uneven"), [(40.1, False), (39.9, True)])
def test_the_weakest_outlet_may_have_80_percent_of_the_strongest(lowest, uneven):
    hill = segment("Hill", "Foot", **WIDE, rise=(50 - lowest) * FEET_PER_PSI, **heads(1, 1, 45))
    assert ("uneven_pressure" in plan_codes(segment("Foot", **WIDE, **heads(1, 1, 45)), hill, pressure=50)) == uneven


@pytest.mark.parametrize(("pressure", "over"), [(44.9, False), (45.1, True)])
def test_an_outlet_may_have_one_and_a_half_times_its_rating(pressure, over):
    assert ("outlet_over_pressure" in plan_codes(segment("A", **WIDE, **heads(1, 1, 30)), pressure=pressure)) == over


@pytest.mark.parametrize(("main", "over"), [(700, False), (900, True)])
def test_a_plans_surge_stops_all_the_water_back_to_the_supply(main, over):
    """2 ρ L V / T at 3.71 ft/s in 4 s is 0.025 psi a foot: 880 ft takes 128 psi to poly's 150."""
    pipe = {"material": "poly", "schedule": "sidr15"}
    rows = segment("Main", length=main, size="2"), segment("End", "Main", **pipe, **heads(1, 10))
    assert ("surge_over_rating" in plan_codes(*rows, pressure=128, closing_time=4)) == over


@pytest.mark.parametrize(
    ("code", "inside", "outside"),
    [
        ("meter_near_capacity", "meter=5/8&flow=15", "meter=5/8&flow=15.01"),
        ("meter_overloaded", "meter=5/8&flow=20", "meter=5/8&flow=20.01"),
        ("over_rating", "size=1&supply_pressure=450", "size=1&supply_pressure=450.1"),
        ("over_rating", "size=1&supply_pressure=440&rise=-23", "size=1&supply_pressure=440&rise=-23.2"),
        ("needs_regulator", "material=drip&size=1&supply_pressure=50", "material=drip&size=1&supply_pressure=50.1"),
        ("suction_lift", "rise=20", "rise=20.1"),
        ("rise_over_length", "rise=-100", "rise=-100.1"),
        # 100 ft of 1 in pipe loses 2.39 psi at 10 GPM.
        ("high_loss", "size=1&length=415", "size=1&length=421"),
        (
            "pressure_tight",
            "size=1&supply_pressure=32.65&required_pressure=30",
            "size=1&supply_pressure=32.6&required_pressure=30",
        ),
        (
            "pressure_short",
            "size=1&supply_pressure=32.4&required_pressure=30",
            "size=1&supply_pressure=32.38&required_pressure=30",
        ),
        ("cannot_deliver", "size=1&supply_pressure=2.4", "size=1&supply_pressure=2.38"),
    ],
)
def test_a_runs_thresholds(code, inside, outside):
    assert [code in codes(calc(f"flow=10&size=2&length=100&{query}")) for query in (inside, outside)] == [False, True]
