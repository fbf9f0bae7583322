"""A Pass means safe to build: each rule for heads, rows and devices, on both sides of its threshold."""

import re

import pytest

from tests.gardens import drip, head, only_segment, pumped, sprinklers
from tests.helpers import calc, codes, message, words
from tests.plans import heads, plan_of, segment, solve, upload

MP, SPRAY, ROTOR = head("hunter-mp-2000", 180), head("rainbird-mpr-12", 180), head("rainbird-5000-3.0", 180)
FILTERED = {"devices": ["filter-2"]}


def reasons(plan):
    return {note["code"]: note["severity"] for note in solve(plan)["notes"] if note["severity"] != "info"}


@pytest.mark.parametrize(
    ("row", "psi", "expected"),
    [
        (sprinklers(MP), 30.1, {}),
        (sprinklers(MP), 29.9, {"pressure_short": "fail"}),
        (sprinklers(MP, head_regulator=25), 50, {"pressure_short": "fail"}),
        (sprinklers(ROTOR), 33.9, {}),
        (sprinklers(ROTOR), 33.6, {"outlet_under_pressure": "marginal"}),
        (sprinklers(ROTOR, required_pressure=20), 33.6, {"outlet_under_pressure": "marginal"}),
        (sprinklers(ROTOR, head_regulator=30), 60, {"outlet_under_pressure": "marginal"}),
        (sprinklers(ROTOR, required_pressure=50), 45, {"pressure_short": "fail"}),
        (sprinklers(SPRAY), 35.9, {}),  # Over its maker's 30, but not 1.2 times its rating.
        (sprinklers(SPRAY), 36.1, {"outlet_over_pressure": "marginal"}),
        (sprinklers(ROTOR), 64.9, {}),
        (sprinklers(ROTOR), 65.1, {"outlet_over_pressure": "marginal"}),
        (sprinklers(SPRAY, head_regulator=30), 69.9, {}),
        (sprinklers(SPRAY, head_regulator=30), 70.1, {"part_over_rating": "fail"}),
        (sprinklers(MP, head_regulator=40), 99.9, {}),
        (sprinklers(MP, head_regulator=40), 100.1, {"part_over_rating": "fail"}),
        (sprinklers(MP, spacing=20.8), 40, {}),
        (sprinklers(MP, spacing=21), 40, {"heads_too_far": "marginal"}),
        (sprinklers(MP, spacing=20.8), 35, {"heads_too_far": "marginal"}),
        (sprinklers(head("hunter-mp-side-strip"), spacing=90), 40, {}),
        (drip(**FILTERED), 9.5, {}),
        (drip(**FILTERED), 8.6, {"pressure_short": "fail"}),
        (drip(**FILTERED), 60, {}),
        (drip(**FILTERED), 60.1, {"over_rating": "fail"}),
        (drip(**FILTERED, row_rise=-12), 55, {"over_rating": "fail"}),
        (drip(**FILTERED, rise=-12, length=20), 55, {"over_rating": "fail"}),
        (drip("tape-5/8", **FILTERED), 14.9, {}),
        (drip("tape-5/8", **FILTERED, regulator_pressure=10), 80, {}),
        (drip("tape-5/8", **FILTERED, row_length=600), 10, {"uneven_pressure": "marginal"}),
        (drip(**FILTERED, row_length=500), 25, {"pressure_short": "fail", "uneven_pressure": "marginal"}),
        (drip(**FILTERED, required_pressure=30), 25, {"pressure_short": "fail"}),
        (drip(), 25, {"no_filter": "marginal"}),
        (drip("tape-5/8", devices=["hose-timer", "filter-2"]), 10.1, {}),
        (drip("tape-5/8", devices=["hose-timer", "filter-2"]), 9.9, {"valve_starved": "fail"}),
        (
            drip("tape-5/8", devices=["rp-1", "valve-1", "filter-2"], regulator_pressure=10),
            30.9,
            {"valve_starved": "fail"},
        ),
        (drip("tape-5/8", devices=["rp-1", "valve-1", "filter-2"], regulator_pressure=10), 31.1, {}),
        (segment("Tap", size="2", devices=["hose-timer"], **heads(1, 10)), 50, {}),
        (segment("Tap", size="2", devices=["hose-timer"], **heads(1, 10.1)), 50, {"device_overloaded": "marginal"}),
        (segment("Holes", outlets=4, outlet_hole="1/32"), 80, {}),
        (segment("Holes", size="2", outlets=4, outlet_hole="1/32"), 0.3, {}),
        (segment("Barrel", size="2", **heads(4, 0.1, 0.5)), 0.5, {}),
    ],
)
def test_each_threshold(row, psi, expected):
    assert reasons(pumped(row, pressure=psi)) == expected


def test_rows_ignore_the_pressure_that_sprinklers_need_and_neither_is_told_of_high_loss():
    main = segment("Main", size="1/2", length=1500)
    assert (
        reasons(pumped(main, drip(feeder="Main", row_length=200, **FILTERED), required_pressure=70, pressure=58)) == {}
    )
    assert reasons(pumped(main, sprinklers(MP, MP, feeder="Main"), pressure=70)) == {}


@pytest.mark.parametrize(
    ("line", "fall", "expected"),
    [
        ("tape-5/8", 3, {"clogs_easily"}),
        ("tape-5/8", 1, {"pressure_short", "clogs_easily"}),
        ("dripline-1/2", 3, {"pressure_short"}),
    ],
)
def test_drip_from_a_barrel(line, fall, expected):
    assert codes(solve(plan_of(drip(line, rise=-fall, length=5, **FILTERED), pressure=0))) == expected


def own(flow, radius=30, kind="rotor"):
    return {"type": kind, "flow": flow, "rated_pressure": 36, "radius": radius, "arc": 180}


@pytest.mark.parametrize(
    ("listed", "matched"),
    [
        ((SPRAY, ROTOR), False),
        ((SPRAY, MP), False),
        ((MP, ROTOR), True),  # 0.41 and 0.39 in/h.
        ((MP, head("rainbird-5000-8.0", 180)), False),
        ((head("hunter-mp-1000", 90), head("hunter-mp-3500", 180), head("hunter-mp-side-strip")), True),
        ((head("rainbird-mpr-5", 90), head("rainbird-mpr-15", 360)), True),
        ((head("rainbird-5000-1.5", 90), ROTOR, head("rainbird-5000-6.0", 360)), True),
        ((head("rainbird-5000-3.0", 90), ROTOR), False),
        ((head("rainbird-5000-3.0", 101), ROTOR), True),
        ((own(1), own(1.79)), True),
        ((own(1), own(1.81)), False),
        ((own(1), own(4, radius=60)), True),
    ],
)
def test_matched_heads(listed, matched):
    assert ("mismatched_heads" not in reasons(pumped(sprinklers(*listed), pressure=36))) == matched


def test_drip_shares_a_zone_with_no_head_even_one_in_no_zone():
    plan = pumped(drip(zone="Beds", **FILTERED), sprinklers(MP), pressure=40)
    assert codes(solve(plan)) == {"mismatched_heads", "outlets_in_no_zone"}


def house(main=(), lawn=("valve-1",), supply=None, **more):
    rows = (
        segment("Main", devices=list(main)),
        sprinklers(MP, feeder="Main", zone="Lawn", devices=list(lawn), length=50, **more),
    )
    return plan_of(*rows, pressure=50) | ({"supply": supply} if supply else {})


@pytest.mark.parametrize(
    ("plan", "protected"),
    [
        (house(), False),
        (house(supply={"curve": [[0, 50], [30, 0]]}), False),
        (house(supply={"source": "well", "pressure": 50}), False),
        (house(supply={"source": "pump", "curve": [[0, 50], [30, 0]]}), True),
        (house(["pvb-1"], rise=4), True),
        (house(["pvb-1"], rise=4.1), False),
        (house(["double-check-1"], rise=15), True),
        (house(["pvb-1", "rp-1"], rise=15), True),
        (house(lawn=["antisiphon-1"]), True),
        (house(["hose-vacuum-breaker"]), False),
        (house(["hose-vacuum-breaker"], lawn=[]), False),  # The zone is a valve.
        (house(["hose-timer", "hose-vacuum-breaker"], lawn=[]), True),
        (house(lawn=["hose-vacuum-breaker", "hose-timer"]), False),
    ],
)
def test_backflow(plan, protected):
    result = solve(plan)
    assert ("no_backflow" not in codes(result)) == protected
    assert protected or "Local rules decide" in message(result, "no_backflow")


def test_a_vacuum_breaker_is_told_how_high_to_stand_over_the_end_of_a_rising_row():
    plan = plan_of(segment("Main", rise=1, devices=["pvb-1"]), drip(feeder="Main", rise=0.5, row_rise=2), pressure=40)
    assert "at least 4.5 ft above the ground" in message(solve(plan), "backflow_height")


def test_a_reason_on_many_heads_and_arms_is_said_once():
    row = sprinklers(head("hunter-mp-2000", 90, 4), head("hunter-mp-2000", 180, 6), arms=3, length=100)
    assert [note["code"] for note in solve(pumped(row, pressure=20))["notes"]] == ["pressure_short"]


def test_arms_take_their_heads_in_order_on_one_slope():
    """Steps of 20 ft past a lead of 40. The first arm ends 100 ft along and 10 ft up: 0.433 psi for every 10 ft."""
    row = sprinklers(
        head("hunter-mp-1000", 90, 2), head("hunter-mp-1000", 360, 3), lead=40, spacing=20, arms=2, rise=10
    )
    del row["length"]
    found = only_segment(pumped(row | {"head_regulator": 40}, pressure=50))
    assert [outlet["flow"] for outlet in found["outlet_results"]] == pytest.approx([0.21, 0.21, 0.84, 0.84, 0.84])
    pressures = [50 - 0.04331 * along for along in (60, 80, 100, 60, 80)]
    assert [outlet["pressure"] for outlet in found["outlet_results"]] == pytest.approx(pressures, abs=0.01)
    assert found["end_pressure"] == pytest.approx(pressures[2], abs=0.01)


def test_a_segments_velocity_is_the_highest_in_it():
    found = only_segment(plan_of(segment("Pipe", size="2", arms=2, arm_size="1/2", **heads(3, 3))))
    assert (found["velocity"], found["velocity_status"]) == (pytest.approx(0.4085 * 6 / 0.622**2), "danger")


def test_blank_outlets_are_as_many_as_fit():
    assert len(only_segment(plan_of(segment("Pipe", lead=10, spacing=7, outlet_flow=0.1)))["outlet_results"]) == 12


@pytest.mark.parametrize(
    "row",
    [
        drip(),
        drip(row_rise=2),
        drip("tape-5/8"),
        drip("tape-5/8", row_rise=-1),
        drip("dripline-1/4"),
        drip(row_rise=-25),
    ],
)
def test_the_longest_row_passes_and_a_little_more_does_not(row):
    def at(length):
        sloped = {"row_length": length, "row_rise": row.get("row_rise", 0) * length / 50}
        return pumped(row | FILTERED | sloped | {"regulator_pressure": 14})

    longest = only_segment(at(50))["longest_row"]
    assert reasons(at(longest - 1)) == {} and reasons(at(longest + 2)) != {}


@pytest.mark.parametrize(
    ("pipe", "psi", "rise"),
    [({"size": "1"}, 30, 10), ({"size": "2", "elbow_90": 3}, 0, -20), ({"size": "1/2", "length": 9000}, 1, 0)],
)
def test_an_open_end_gives_the_calculators_flow(pipe, psi, rise):
    run = calc(flow_from="pressure", supply_pressure=psi, rise=rise, **{"length": 100} | pipe)
    found = only_segment(plan_of(segment("Pipe", rise=rise, open_end=True, **pipe), pressure=psi))
    assert (found["flow"], found["method"], found["end_pressure"]) == (
        pytest.approx(run["flow"], rel=1e-4),
        run["method"],
        0,
    )


def test_an_open_end_raises_the_limit_only_of_pipe_that_feeds_nothing_else():
    rows = segment("Main", length=10), segment("Fall", "Main", open_end=True), segment("Tap", "Main", **heads(1, 0.01))
    main, fall, _ = solve(plan_of(*rows, pressure=6.5))["zones"][0]["segments"]
    assert 5 < fall["velocity"] < 6.4 and (main["velocity_status"], fall["velocity_status"]) == ("danger", "safe")


@pytest.mark.parametrize(("spacing", "matched"), [(7, True), (6, False)])
def test_rows_in_one_zone_are_matched_by_their_rates(spacing, matched):
    beds = drip(row_width=2, **FILTERED), drip(name="More", feeder="Beds", row_width=2, emitter_spacing=spacing)
    assert ("mismatched_heads" not in reasons(pumped(*beds, pressure=30))) == matched


@pytest.mark.parametrize(
    ("more", "said"), [({"length": 200}, True), ({"length": 200, "spacing": 15}, True), ({"length": 80}, False)]
)
def test_a_length_that_puts_heads_far_apart_is_remarked_on(more, said):
    assert ("spacing_unchecked" in codes(solve(pumped(sprinklers(head("hunter-mp-2000", 180, 4), **more))))) == said


@pytest.mark.parametrize(
    ("psi", "more", "said"), [(80, {}, False), (95, {}, True), (140, {"regulator_pressure": 60}, False)]
)
def test_a_high_pressure_on_a_valve_is_said_even_of_a_plan_that_passes(psi, more, said):
    lawn = sprinklers(head("hunter-mp-2000", 180, 4), feeder="Main", devices=["valve-1"], head_regulator=40)
    plan = pumped(segment("Main", **more), lawn, pressure=psi)
    assert solve(plan)["verdict"] == "pass" and ("high_standing" in codes(solve(plan))) == said
    assert ("This system works. But 95 psi" in words(upload(plan))) == said


@pytest.mark.parametrize(("meter", "advice"), [({}, "at 90°"), ({"meter": "5/8"}, "Set them closer")])
def test_longer_nozzles_are_advised_only_where_they_match_and_can_be_fed(meter, advice):
    def lawn(*listed):
        zone = sprinklers(*listed, feeder="Main", zone="Lawn", spacing=42, length=252)
        return solve(pumped(segment("Main", size="2", **meter), zone, pressure=52))

    said = message(lawn(head("rainbird-5000-2.0", 180, 4), head("rainbird-5000-1.5", 90, 2)), "heads_too_far")
    assert advice in said
    if not meter:
        nozzles = {int(arc): f"rainbird-5000-{size}" for size, arc in re.findall(r"#([\d.]+) at (\d+)°", said)}
        assert lawn(head(nozzles[180], 180, 4), head(nozzles[90], 90, 2))["verdict"] == "pass"
