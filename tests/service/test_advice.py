"""Doing what the advice says, with the figure that it prints, removes the reason."""

import random
import re
from collections import Counter

import pytest

from app.catalog.pipes import SCHEDULES
from app.report.display import DISPLAYS
from tests.helpers import BASE, ask, calc, client, codes, errors, form_values, message, words
from tests.plans import random_plan, solve
from tests.service.test_run_properties import CURED

pytestmark = pytest.mark.slow

FIGURE = r"([\d.]+ (?:psi|bar|GPM|L/min|ft|m|s))"
SIZE = r"([\d/-]+ in|\d+ mm)"
NAMED = {
    DISPLAYS["us"].pipe(pipe): {"material": material, "schedule": key, "size": size}
    for material, schedules in SCHEDULES.items()
    for key, schedule in schedules.items()
    for size, pipe in schedule.pipes.items()
}


def number(text):
    return float(text.split()[0])


def set_supply(run, pressure):
    if run.get("flow_from") == "bucket":
        return {"static_pressure": pressure}
    standing = run.get("static_pressure")
    return {"supply_pressure": pressure, "static_pressure": standing and max(standing, pressure, key=number)}


def set_flow(run, flow):
    if run.get("flow_from") == "pressure":
        return {"flow": flow, "flow_from": "flow"}
    return {"flow": flow}


def regulate(run, setting):
    flowing = run.get("supply_pressure")
    return {"static_pressure": setting, "supply_pressure": flowing and min(flowing, setting, key=number)}


# What a reader would change for each sentence.
ADVICE = {
    rf"aise the supply to at least {FIGURE}": set_supply,
    rf"at least {FIGURE} below the water": lambda run, fall: {"rise": f"-{fall}"},
    rf"a pump that gives [^.]*\.?\d* \S+ at {FIGURE} of head": lambda run, head: {"supply_pressure": f"{head} of head"},
    rf"un at most {FIGURE}": set_flow,
    rf"need only {FIGURE}": lambda run, pressure: {"required_pressure": pressure},
    rf"regulator at the supply, set to {FIGURE}": regulate,
    rf"takes at least {FIGURE} to shut": lambda run, time: {"closing_time": time},
    rf"sk for a {SIZE} meter": lambda run, size: {"meter": size},
    rf"se ((?:{SIZE[1:-1]}) .*?)\.(?: |$)": lambda run, name: NAMED[name] | {"diameter": None},
}


def random_run(seed):
    chance = random.Random(seed)
    units = chance.choice(["us", "us", "metric"])

    def pressure(*psi):
        value = chance.choice(psi) * chance.uniform(0.8, 1.2)
        return f"{value:.1f} psi" if units == "us" else f"{value * 0.069:.2f} bar"

    run = {"units": units, **chance.choice(list(NAMED.values()))}
    run |= {"flow": f"{10 ** chance.uniform(-0.5, 2.5):.2f} GPM", "length": f"{chance.randint(20, 1500)} ft"}
    run |= chance.choice(
        [
            {},
            {"supply_pressure": "0 psi"},
            {"supply_pressure": pressure(8, 40, 60)},
            {"supply_pressure": pressure(60, 120, 250)},
            {"static_pressure": pressure(20, 50, 150)},
            {"flow_from": "pressure", "supply_pressure": chance.choice(["0 psi", pressure(20, 90)])},
            {"flow_from": "bucket", "bucket_volume": 5, "bucket_time": 20, "static_pressure": pressure(20, 110)},
        ]
    )
    extras = {
        "required_pressure": pressure(10, 30, 50),
        "rise": f"{chance.randint(-150, 80)} ft",
        "meter": "5/8",
        "device_loss": pressure(5),
    }
    run |= {name: text for name, text in extras.items() if chance.random() < 0.35}
    return run | ({"temperature": "150 F"} if chance.random() < 0.06 else {})


def reasons(result):
    return {note["code"]: note["severity"] for note in result["notes"] if note["severity"] != "info"}


def test_every_figure_in_a_runs_advice_cures():
    followed = Counter()
    for seed in range(700):
        run = random_run(seed)
        for note in calc(**run)["notes"]:
            basis, target = run, {note["code"]}
            if note["code"] in ("no_size", "size_not_enough"):  # Its figures are for the size that it names.
                basis = run | {"size": re.search(SIZE, note["message"])[1]}
                target = CURED if note["code"] == "no_size" else None
            for pattern, change in ADVICE.items():
                for found in re.finditer(pattern, note["message"]):
                    before, after = reasons(calc(**basis)), reasons(calc(**basis | change(basis, found[1])))
                    gone = before.keys() - after.keys()
                    assert not target & after.keys() if target else gone, (seed, note["message"])
                    assert all(code in before or level != "fail" for code, level in after.items()), (seed, found[0])
                    followed[pattern] += 1
    assert min(followed[pattern] for pattern in ADVICE) >= 3, followed


@pytest.mark.parametrize("seed", range(0, 400, 100))
def test_the_headlines_size_and_the_most_flow_cure(seed):
    checked = 0
    for run in map(random_run, range(seed, seed + 100)):
        result = calc(**run)
        if found := re.search(rf"(?:Use|So will) {SIZE}(?:\.$|, for less)", result["summary"]):
            after = reasons(calc(**run | {"size": found[1]}))
            assert not after.keys() & CURED and after.keys() <= reasons(result).keys()
            checked += 1
        for said, code in ((result["summary"], "velocity_danger"), (str(result["notes"]), "cannot_deliver")):
            if (found := re.search(rf"(?:Hold it under|It can deliver) {FIGURE}", said)) and number(found[1]) > 0.01:
                assert code not in codes(calc(**run | {"flow_from": "flow", "flow": found[1]})), said
    assert checked > 10


def test_every_figure_in_a_plans_advice_cures():
    followed = Counter()
    for seed in range(150):
        plan = random_plan(seed) | {"supply": {"pressure": random.Random(seed).choice([70, 95, 130])}}
        plan["segments"][0] |= {"meter": "5/8"}
        for zone in solve(plan)["zones"]:
            for note in zone["notes"]:
                name, text = re.match(r"(?:“(.*?)”: )?(.*)", note["message"]).groups()
                changes = {
                    "regulator_pressure": re.search(rf"a regulator set to {FIGURE}", text),
                    "closing_time": re.search(rf"at least {FIGURE} to shut", text),
                    "meter": re.search(rf"sk for a {SIZE} meter", text),
                }
                for key, found in filter(lambda pair: pair[1], changes.items()):
                    rows = [row | {key: found[1]} if row["name"] == name else row for row in plan["segments"]]
                    changed = plan | ({key: found[1]} if key == "closing_time" else {"segments": rows})
                    after = next(other for other in solve(changed)["zones"] if other["name"] == zone["name"])
                    left = {
                        left_note["code"]
                        for left_note in after["notes"]
                        if left_note["message"].startswith(f"“{name}”")
                    }
                    assert note["code"] not in left, (seed, note["message"])
                    followed[key] += 1
    assert len(followed) == 3 and min(followed.values()) >= 3, followed


def test_a_low_supply_is_told_what_its_own_pipe_takes():
    """50 psi, 2.39 psi of friction, and a tenth of that to spare."""
    result = calc(**BASE, supply_pressure=40, required_pressure=50)
    assert "In 1 in pipe this run takes 52.39 psi" in message(result, "no_size")
    assert result["summary"].endswith("Raise the supply to at least 52.7 psi, as with a booster pump.")


def test_a_level_tank_is_told_the_fall_that_its_own_pipe_takes():
    """5.52 ft of friction, and 1.5 velocity heads of 0.214 ft."""
    assert "at least 5.84 ft below" in calc(**BASE, supply_pressure=0)["summary"]


def test_a_tank_whose_fall_is_too_small_is_told_how_much_it_takes():
    said = message(
        calc("flow_from=pressure&size=1&length=100&supply_pressure=0&rise=-10&required_pressure=10"), "no_flow"
    )
    assert "a fall of 10 ft is too little" in said and "at least 23.1 ft below" in said


def test_a_hose_with_pressure_to_spare_passes():
    assert calc("flow=5&material=hose&size=3/4&length=400&supply_pressure=100")["verdict"] == "pass"


def test_where_no_size_is_large_enough_another_pipe_is_named():
    """60 GPM takes a bore of 2.48 in to run under 4 ft/s."""
    assert calc("flow=60&material=hose&size=3/4&length=100")["summary"].endswith("Use 3 in PVC Schedule 40.")


def test_a_measured_bore_is_told_the_whole_name_and_bore_of_a_size():
    assert calc("flow=10&diameter=1&length=100")["summary"].endswith("Use 1 in PVC Schedule 40, 1.049 in inside.")


@pytest.mark.parametrize(
    "query",
    [
        "flow=10&static_pressure=50&required_pressure=30",
        "flow=10&supply_pressure=50&required_pressure=30",
        "flow=10&source=tap&required_pressure=30&rise=10",
        "flow=10&rise=10",
        "flow_from=pressure&supply_pressure=0&rise=-13.7",
        "flow_from=pressure&supply_pressure=0&rise=-50&required_pressure=3",
    ],
)
def test_a_tap_or_a_fall_that_may_be_enough_is_not_sent_for_a_pump(query):
    page = words(client.get(f"/?size=1&length=100&{query}"))
    assert not re.search(r"Ask for a pump|booster| 0 hp", page) and "Choosing a pump" in page


@pytest.mark.parametrize(
    ("query", "source"),
    [("source=tap&required_pressure=30", "tap"), ("source=pump", "pump"), ("source=tank&rise=-9", "tank")],
)
def test_the_link_keeps_the_source(query, source):
    page = client.get(f"/?flow=10&size=1&length=100&{query}")
    assert form_values(client.post("/", data=form_values(page), follow_redirects=True))["source"] == source


def test_the_api_takes_a_source_but_not_one_that_contradicts_the_pressures():
    assert calc(**BASE, source="tank", rise=-9) == calc(**BASE, supply_pressure=0, rise=-9)
    for pair in ({"source": "tank", "supply_pressure": 50}, {"source": "pump", "static_pressure": 50}):
        assert [(error["field"], error["code"]) for error in errors(ask(**BASE, **pair))] == [("source", "conflict")]
