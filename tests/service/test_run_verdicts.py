"""Runs that pass or fail only when the pressure is judged all along them, and the sizes that are advised for them."""

import html
import re

import pytest

from tests.helpers import ask, calc, client, codes, errors, form_values, message, words
from tests.web.test_states import offers, press

FEET = 2.309  # In a psi.
SUMP = "flow_from=pump&pump_max_flow=2400 GPH&pump_max_head=22&size=1-1/2&length=40&rise=7&open_end=yes"
METRIC_POLY = "units=metric&material=poly&length=30"


def head_lost(gpm, feet, bore):
    """Return the loss in PVC by Hazen-Williams, in feet."""
    return 10.44 * feet * gpm**1.85 / (150**1.85 * bore**4.87)


def test_2_psi_at_the_far_end_is_marginal_and_no_size_cures_it():
    run = "flow=5&size=1&length=100&supply_pressure=40&rise=85"
    found = calc(run)
    assert found["end_pressure"] == pytest.approx(40 - (85 + head_lost(5, 100, 1.049)) / FEET, abs=0.02)
    assert found["verdict"] == "marginal" and "No size" in message(found, "outlet_under_pressure")
    assert "smaller_size" not in codes(found)
    assert calc(run, supply_pressure=re.search(r"at least ([\d.]+) psi", found["summary"])[1])["verdict"] == "pass"
    assert calc(run, open_end="yes")["verdict"] == calc(run, required_pressure=2)["verdict"] == "pass"


def test_the_size_that_leaves_10_psi_is_recommended():
    # 15 psi less 5.1 ft of climb is 12.8 psi. 300 ft lose 6.4 psi in 3/4 in pipe, and 2 psi in 1 in.
    found = calc("flow=5&size=3/4&length=300&supply_pressure=15&rise=5.1")
    assert (codes(found), found["summary"][-9:]) == ({"outlet_under_pressure"}, "Use 1 in.")


@pytest.mark.parametrize("supply", ["supply_pressure", "static_pressure"])
def test_a_fall_does_not_help_devices_at_the_inlet(supply):
    run = "flow=5&size=1&length=400&rise=-100&device_loss=10"
    found = calc(run, **{supply: 9})
    assert (found["verdict"], found["end_pressure"], found["max_flow"]) == ("fail", None, 0)
    assert "low end" in message(found, "cannot_deliver")
    assert calc(run, **{supply: 11})["verdict"] == "pass"


@pytest.mark.parametrize("flow", ["flow=5", "flow_from=pressure&velocity_limit=15"])
def test_a_tank_draws_through_devices_as_a_siphon_does(flow):
    # 7 psi are 16 ft of suction, and 9 psi are 21 ft.
    run = f"{flow}&size=1&length=900&rise=-40&supply_pressure=0"
    assert calc(run, device_loss=7)["verdict"] == "pass"
    assert "low end" in message(calc(run, device_loss=9), "siphon_breaks")


def test_devices_at_the_inlet_set_a_solved_flow():
    run = "flow_from=bucket&bucket_volume=5&bucket_time=30&static_pressure=40&size=1&length=400&rise=-100"
    assert calc(run, device_loss=30)["flow"] == pytest.approx(5)  # 40 × (1 − (5 / 10)²) is 30.
    stopped = calc(run, device_loss=41)
    assert stopped["flow"] == 0 and "cannot_deliver" in codes(stopped)


def test_a_sump_pump_gives_what_it_pushes_over_the_crest():
    found = calc(SUMP, high_point=9, high_point_at=10)
    flow = found["flow"]
    assert 22 * (1 - (flow / 40) ** 2) == pytest.approx(9 + head_lost(flow, 10, 1.61), rel=1e-4)
    assert (found["verdict"], found["crest_suction"]) == ("pass", None) and "will come out" in found["summary"]


def test_a_lower_outlet_draws_no_more_over_a_pumps_crest():
    flows = [calc(SUMP, high_point=9, high_point_at=10, rise=rise)["flow"] for rise in (7, 0, -20)]
    assert flows == pytest.approx([flows[0]] * 3)


def test_a_pump_that_does_not_clear_the_crest_gives_nothing():
    found = calc(SUMP, high_point=25, high_point_at=30)
    assert (found["verdict"], found["flow"], found["crest_suction"]) == ("fail", 0, pytest.approx(3))


def test_a_15_ft_siphon_of_water_at_195_f_shows_no_flow():
    run = "flow_from=pressure&supply_pressure=0&material=steel&size=1&length=200&rise=-5&high_point=15&high_point_at=30"
    hot = calc(run, temperature=195)
    assert (hot["verdict"], {size["flow"] for size in hot["sizes"]}) == ("fail", {0})
    assert "boil" in message(hot, "siphon_breaks") and calc(run)["verdict"] == "pass"


# Under 4 ft/s, 10 L/min need a bore of 13.2 mm, 20 need 18.7, and 40 need 26.4.
@pytest.mark.parametrize(("flow", "bore"), [(10, 16), (20, 21), (40, 28)])
def test_a_metric_size_is_chosen_in_the_schedule_that_it_gets(flow, bore):
    found = calc(METRIC_POLY, size="auto", flow=flow)
    assert (found["verdict"], found["inside_diameter"]) == ("pass", bore)
    page = press(client.get(f"/?{METRIC_POLY}&size=auto&flow={flow}"))
    assert f"{bore} mm inside" in words(page) and form_values(page)["size"] == "auto"


def test_the_size_chosen_for_a_pump_does_not_choke_it():
    # With no friction at all, 30 × √(1 − 5 / 14) is 24 GPM.
    found = calc("flow_from=pump&pump_max_flow=30&pump_max_head=14&size=auto&length=30&rise=5")
    assert found["verdict"] == "pass" and 0.9 * 24 < found["flow"] < 24 and found["size"] in ("1-1/2", "2")


@pytest.mark.parametrize("pipe", ["size=16mm", "size=20mm", "diameter=12"])
def test_an_advised_size_opens_in_the_schedule_that_it_was_advised_in(pipe):
    query = f"{METRIC_POLY}&flow=18&{pipe}"
    found, page = calc(query), client.get(f"/?{query}")
    bores = {row["size"]: f"{row['inside_diameter']:g} mm inside" for row in found["sizes"]}
    # With JavaScript the list may still say "Not sure" when the button is pressed.
    after = press(page, action=next(iter(offers(page).values())), schedule="unsure")
    assert bores[found["recommended_size"]] in words(after).partition("Sizes compared")[0].rpartition("through")[2]
    for link, size in re.findall(r'href="([^"#]+size=(\d+mm))#answer', page.text)[:4]:
        assert bores[size] in words(client.get(html.unescape(link)))


def test_a_bore_that_passes_is_not_called_too_small():
    found = calc("units=metric&material=copper&diameter=300 mm&flow=3000&length=30")
    assert (found["verdict"], found["recommended_size"]) == ("pass", None) and "no_size" not in codes(found)


def test_the_main_button_is_for_the_failure_and_not_for_the_speed():
    page = client.get("/?flow=12&material=poly&size=1&length=50&supply_pressure=120")
    assert "Too much pressure for this pipe" in words(page)
    assert next(iter(offers(page))).startswith("Regulate to")


def test_a_solved_flow_that_is_too_fast_is_offered_a_flow_that_is_not():
    # 4 ft/s in a bore of 1.049 in is 10.78 GPM.
    page = client.get("/?flow_from=pressure&supply_pressure=50&size=1&length=100")
    label, action = next(iter(offers(page).items()))
    assert label == "Run 10.7 GPM" and "1 in pipe will do" in words(press(page, action=action))


def test_a_bucket_time_that_may_be_in_minutes_is_refused():
    run = "flow_from=bucket&bucket_volume=5&size=1&length=100"
    (error,) = errors(ask(run, bucket_time="1.30"))
    assert error["field"] == "bucket_time" and "1:30" in error["message"]
    assert calc(run, bucket_time="1:30")["flow"] == pytest.approx(5 / 1.5)


def test_a_fall_draws_no_more_than_a_pumps_top_flow():
    found = calc("flow_from=pump&pump_max_flow=30&pump_max_head=51&size=2&length=300&rise=-22")
    assert found["flow"] == pytest.approx(30) and "part full" in str(found["notes"])
