"""Routes, placed heads, turned-down nozzles, shade, daily zones and emitters, as the planner solves them."""

import html
import random
import re

import pytest

from tests.helpers import client, codes, message, words
from tests.placed_plans import head_at, large_plan, random_placed_plan, routed
from tests.plans import plan_of, segment, send, solve, upload

FIGURES = ("flow", "velocity", "head_loss", "end_pressure")
MP_180_FLOW, MP_RADIUS = 0.77, 19  # Hunter's chart for the MP2000, at 40 psi.
ZONE = {"zone": "Zone", "devices": ["pvb-1", "valve-1"]}


def only_zone(*segments, **more):
    (zone,) = solve(plan_of(*segments, **more))["zones"]
    return zone


def pressures(*results):
    return [outlet["pressure"] for result in results for outlet in result["outlet_results"]]


def lawn(*heads, **more):
    return routed("Lawn", [[0, 0], [40, 0]], heads=list(heads), head_regulator=40, **ZONE) | more


def pots(**more):
    row = segment("Pots", material="drip", size="1/2", length=20, emitter="dripper-2gph", outlets=10, area=40)
    return row | {"zone": "Pots", "devices": ["pvb-1", "valve-1", "filter-1"], "regulator_pressure": 30} | more


@pytest.mark.parametrize("seed", range(12))
def test_heads_that_are_placed_evenly_get_what_spaced_ones_do(seed):
    chance = random.Random(seed)
    count, step, lead = chance.randint(1, 9), chance.randint(8, 18), chance.choice([0, 7, 30])
    shared = {"size": chance.choice(["1/2", "3/4", "auto"]), "rise": chance.randint(-6, 6), "elbow_90": 3, **ZONE}
    shared |= chance.choice([{}, {"allowance": 20, "extra_length": 15}, {"regulator_pressure": 42}, {"meter": "3/4"}])
    length = lead + count * step
    corner = length / 3
    places = [lead + step * number for number in range(1, count + 1)]
    heads = [head_at(min(place, corner), max(0, place - corner)) for place in places]
    placed = only_zone(routed("Lawn", [[0, 0], [corner, 0], [corner, length - corner]], heads=heads, **shared))
    spaced = only_zone(segment("Lawn", length=length, lead=lead, heads=f"{count} x hunter-mp-2000 @ 180", **shared))
    ours, theirs = placed["segments"][0], spaced["segments"][0]
    assert pressures(ours) == pytest.approx(pressures(theirs), abs=1e-3)
    assert [ours[key] for key in FIGURES] == pytest.approx([theirs[key] for key in FIGURES], abs=1e-3)
    assert (ours["size"], ours["arm_size"], placed["verdict"]) == (theirs["size"], None, spaced["verdict"])


def test_uneven_heads_get_what_a_pipe_to_each_would_give_and_are_answered_as_listed():
    common = {"size": "1/2"}
    heads = [head_at(70, 1.5), head_at(0, 0), head_at(10, -1), head_at(10, 1)]
    beyond = segment("Beyond", "Lawn", outlets=1, outlet_flow=3)
    whole = only_zone(routed("Lawn", [[0, 0], [100, 0]], rise=10, heads=heads, **common), beyond)["segments"]
    one = "hunter-mp-2000 @ 180"
    pieces = only_zone(
        segment("A", length=10, rise=1, heads=one, **common),
        segment("B", "A", length=0.1, size="6", heads=one),
        segment("C", "B", length=60, rise=6, heads=one, **common),
        segment("Lawn", "C", length=30, rise=3, **common),
        beyond,
    )["segments"]
    a, b, c, tail, last = pieces
    assert pressures(*whole) == pytest.approx([*pressures(c), 60, *pressures(a, b, last)], abs=1e-3)
    assert whole[0]["end_pressure"] == pytest.approx(tail["end_pressure"], abs=1e-3)
    assert whole[0]["head_loss"] == pytest.approx(sum(piece["head_loss"] for piece in pieces[:4]), abs=1e-3)


def test_a_length_beyond_the_route_comes_before_the_first_head():
    longer = only_zone(routed("Lawn", [[5, 5], [5, 5]], length=80, heads=[head_at(5, 5)]))
    plain = only_zone(segment("Lawn", size="3/4", length=80, heads="hunter-mp-2000 @ 180"))
    assert longer["lowest_pressure"] == pytest.approx(plain["lowest_pressure"])


def test_a_reason_names_the_head_by_its_place_in_the_list():
    result = solve(plan_of(lawn(head_at(40, 0), head_at(1, 0), rise=70)))
    assert "Head 1 gets" in message(result, "pressure_short")


def test_a_vacuum_breaker_stands_over_the_highest_head_and_not_the_pipes_end():
    result = solve(plan_of(lawn(head_at(20, 0), head_at(5, 0), rise=6)))
    assert "4 ft above" in message(result, "backflow_height")


def test_a_turned_down_nozzle_waters_with_less_but_is_piped_for_all():
    zone = only_zone(lawn(head_at(10, 0, set_radius=15), head_at(25, 0, set_radius=15)))
    lower, area = 2 * MP_180_FLOW * (15 / MP_RADIUS) ** 1.5, 2 * 15**2 / 2
    assert [zone["flow"], zone["area"]] == pytest.approx([2 * MP_180_FLOW, area])
    assert zone["rate"] == pytest.approx(96.25 * lower / area)
    hot = zone["schedule"][-1]
    assert hot["weekly_volume"] == pytest.approx(lower * hot["weekly_minutes"])


def test_a_turned_down_rotor_keeps_its_flow():
    zone = only_zone(lawn(head_at(10, 0, head="hunter-pgp-2.0", set_radius=27), area=500))
    assert zone["rate"] == pytest.approx(96.25 * zone["flow"] / 500)


@pytest.mark.parametrize(("bodies", "verdict"), [(40, "pass"), (32, "marginal")])
def test_a_head_that_cannot_throw_its_set_radius_is_a_reason(bodies, verdict):
    result = solve(plan_of(lawn(head_at(10, 0, set_radius=MP_RADIUS), head_regulator=bodies)))
    assert (result["verdict"], "heads_too_far" in codes(result)) == (verdict, verdict != "pass")


def test_a_size_that_we_choose_lets_every_head_throw_its_set_radius():
    heads = [head_at(x, 0, set_radius=MP_RADIUS) for x in (250, 300, 280)]
    row = lawn(*heads, route=[[0, 0], [300, 0]], size="1/2")
    assert "heads_too_far" in codes(solve(plan_of(row, pressure=48)))
    assert solve(plan_of(row | {"size": "auto"}, pressure=48))["verdict"] == "pass"


def test_spaced_heads_that_are_turned_down_no_longer_reach_each_other():
    row = segment("Lawn", length=None, spacing=19, head_regulator=40, **ZONE)
    assert solve(plan_of(row | {"heads": "3 x hunter-mp-2000 @ 180"}))["verdict"] == "pass"
    assert "heads_too_far" in codes(solve(plan_of(row | {"heads": "3 x hunter-mp-2000 (set_radius 14) @ 180"})))


@pytest.mark.parametrize(("arc", "mismatched"), [(60, False), (90, True)])
def test_the_corner_nozzle_matches_its_family_only_under_90_degrees(arc, mismatched):
    """By Hunter's chart it gives 0.39 GPM at 90° and 14 ft, where the MP1000 gives 0.21: 1.86 times as much."""
    heads = head_at(0, 0, head="hunter-mp-corner", arc=arc), head_at(14, 0, head="hunter-mp-1000", arc=90)
    assert ("mismatched_heads" in codes(solve(plan_of(lawn(*heads))))) == mismatched


def test_shade_takes_three_tenths_off_the_need_until_it_is_replaced():
    def hot_need(on_main, on_lawn):
        zone = only_zone(segment("Main", shade=on_main), lawn(head_at(9, 0), shade=on_lawn) | {"from": "Main"})
        return zone["schedule"][-1]["need"]

    sunny = hot_need(None, None)
    assert [hot_need(True, None), hot_need(None, True), hot_need(True, False)] == pytest.approx(
        [0.7 * sunny, 0.7 * sunny, sunny]
    )


def test_the_page_shows_shade_in_its_working_and_hands_the_same_times_to_run_time():
    page = upload(plan_of(pots(shade=True, daily=True)))
    assert "× 0.7 for shade" in words(page)
    query = html.unescape(re.findall(r'href="/run-time\?([^"#]+)', page.text)[0])
    ours = only_zone(pots(shade=True, daily=True))["schedule"]
    theirs = client.get(f"/api/v1/run-time?{query}").json["schedule"]
    assert [week["minutes"] for week in theirs] == pytest.approx([week["minutes"] for week in ours], rel=1e-3)


def test_sun_and_shade_at_one_rate_do_not_share_a_zone():
    shaded = routed("Shaded", [[40, 0], [60, 0]], "Lawn", heads=[head_at(60, 0)], head_regulator=40, shade=True)
    assert "in shade" in message(solve(plan_of(lawn(head_at(9, 0)), shaded)), "mixed_needs")


def test_emitters_are_drip_and_a_daily_zone_runs_every_day():
    zone = only_zone(pots(daily=True))
    assert (zone["verdict"], zone["flow"]) == ("pass", pytest.approx(10 * 2 / 60))
    assert [week["days"] for week in zone["schedule"]] == [7, 7, 7]
    hot = zone["schedule"][-1]
    assert hot["weekly_minutes"] == pytest.approx(60 * hot["need"] / (96.25 * zone["flow"] / 40 * 0.9))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"regulator_pressure": 10}, "pressure_short"),
        ({"regulator_pressure": None, "material": "pvc"}, "over_rating"),
        ({"devices": ["pvb-1", "valve-1"]}, "no_filter"),
        ({"devices": ["valve-1", "filter-1"]}, "no_backflow"),
        ({"size": "1/4", "length": 31}, "tubing_overloaded"),
        ({"size": "1/4", "length": 5, "outlets": 16}, "tubing_overloaded"),
    ],
)
def test_what_is_wrong_with_emitters_is_a_reason(changes, code):
    result = solve(plan_of(pots(**changes), pressure=70))
    assert result["verdict"] != "pass" and "“Pots”" in message(result, code)


def test_thin_tubing_is_measured_through_every_piece_and_only_on_the_way_to_emitters():
    first = pots(size="1/4", emitter=None, outlets=None, area=None)
    second = segment("Pot", "Pots", material="drip", size="1/4", length=11, outlets=1)
    assert "tubing_overloaded" in codes(solve(plan_of(first, second | {"emitter": "pot-2gph"})))
    assert "tubing_overloaded" not in codes(solve(plan_of(first, second | {"emitter": "pot-2gph", "length": 10})))
    assert "tubing_overloaded" not in codes(solve(plan_of(first, second | {"outlet_flow": "2 GPH"})))
    assert only_zone(pots(size="auto", length=31))["segments"][0]["size"] == "1/2"


@pytest.mark.parametrize(("area", "mismatched"), [(70, False), (75, True)])
def test_emitters_for_one_kind_of_plant_must_water_at_about_one_rate(area, mismatched):
    more = pots(name="More", area=area, zone=None, devices=[], regulator_pressure=None) | {"from": "Pots"}
    assert ("mismatched_heads" in codes(solve(plan_of(pots(plant="shrubs"), more)))) == mismatched


def test_emitters_do_not_share_a_zone_with_sprinklers():
    drip = pots(zone=None, devices=["filter-1"]) | {"from": "Lawn"}
    assert "mismatched_heads" in codes(solve(plan_of(lawn(head_at(9, 0)), drip)))


@pytest.mark.parametrize("seed", range(4))
def test_resizing_placed_heads_leaves_no_reason_that_size_cures(seed):
    plan = random_placed_plan(seed)
    plan["segments"] = [row | {"size": "1/2"} for row in plan["segments"]]
    resized = send(plan, "/size").json
    assert resized["plan"] and not codes(solve(resized["plan"])) & {"velocity_danger", "pressure_short"}


def test_the_largest_plan_is_solved_by_the_api_and_by_the_page():
    plan = large_plan()
    assert [zone["verdict"] for zone in solve(plan)["zones"]] == ["pass"] * 48
    page = upload(plan)
    assert page.status_code == 200 and "Zone 47" in page.text and "settle" not in page.text
