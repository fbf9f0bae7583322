"""Every outlet against EPANET: plans built through its toolkit, and the files that we export."""

import os
import platform
import re

import pytest
from werkzeug.http import parse_options_header

from tests.helpers import client, errors
from tests.hydraulics import export_plans
from tests.placed_plans import head_at, random_placed_plan, routed
from tests.plans import heads, in_metric, plan_of, random_plan, saved_plan, segment, send, solve

if platform.machine() == "aarch64":
    pytest.skip("owa-epanet has no wheel for Arm Linux", allow_module_level=True)

from tests.hydraulics.epanet_reference import en, project, solve_in_epanet, values_at

pytestmark = pytest.mark.slow

SEEDS = range(150)
PSI_PER_BAR, LITRES_PER_GALLON = 14.503774, 3.785411784
HEAVY = {"fluid": "custom", "specific_gravity": 1.3, "viscosity": "2 cP"}


def our_outlets(zone):
    return {
        (pipe["name"], number): (outlet["pressure"], outlet["flow"])
        for pipe in zone["segments"]
        for number, outlet in enumerate(pipe["outlet_results"])
    }


def by_hazen_williams(seed):
    return random_plan(seed, method="hazen-williams")


def metric(plan):
    fluid = ("fluid", "temperature", "concentration", "specific_gravity", "viscosity")
    return in_metric(plan) | {name: plan[name] for name in fluid if name in plan}


def comparable_zones(make):
    plans = map(make, SEEDS)
    found = [(plan, zone) for plan in plans for zone in solve(plan)["zones"] if (zone["lowest_pressure"] or 0) > 5]
    assert len(found) > len(SEEDS) / 2
    return found


def export(plan, zone=None):
    return client.post("/api/v1/system/epanet", json=plan, query_string={"zone": zone or ""})


def exported_outlets(plan, zone, folder):
    """In psi and GPM, from the pressures that EPANET shows and, in a metric file, the comment on their unit."""
    reply = export(plan, zone["name"])
    (folder / "plan.inp").write_bytes(reply.data)
    places = {pipe["name"]: place for place, pipe in enumerate(zone["segments"], 1)}
    keys, psi, gpm = list(our_outlets(zone)), 1, 1
    if plan.get("units") == "metric":
        psi, gpm = float(re.search(r"1 m is (\S+) bar", reply.text)[1]) * PSI_PER_BAR, 1 / LITRES_PER_GALLON
    with project() as handle:
        en.open(handle, str(folder / "plan.inp"), os.devnull, "")
        values = values_at(handle, [f"S{places[name]}.{n + 1}" for name, n in keys], en.PRESSURE, en.DEMAND)
    return {key: (pressure * psi, flow * gpm) for key, (pressure, flow) in zip(keys, values, strict=True)}


def assert_agreement(pairs, psi=0.3, share=0.005):
    both = [(ours[key], theirs[key]) for ours, theirs in pairs for key in ours]
    worst_pressure = max(abs(ours[0] - theirs[0]) for ours, theirs in both)
    worst_flow = max(abs(ours[1] / theirs[1] - 1) for ours, theirs in both)
    print(f"{len(pairs)} zones, {len(both)} outlets: within {worst_pressure:.3f} psi and {worst_flow:.3%}")
    assert worst_pressure < psi and worst_flow < share


def test_random_plans_agree_with_epanet():
    zones = comparable_zones(by_hazen_williams)
    assert_agreement([(our_outlets(zone), solve_in_epanet(plan, zone)) for plan, zone in zones])


@pytest.mark.parametrize(
    "make", [by_hazen_williams, export_plans.garden, export_plans.other_fluid, export_plans.tank, export_plans.drip]
)
def test_exported_files_run_in_epanet_and_agree(make, tmp_path):
    files = [(convert(plan), zone) for plan, zone in comparable_zones(make) for convert in (dict, metric)]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path)) for plan, zone in files], psi=0.05)


@pytest.mark.parametrize("seed", range(25))
def test_placed_heads_and_emitters_run_in_epanet_and_agree(seed, tmp_path):
    plan = random_placed_plan(seed)
    zones = solve(plan)["zones"]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path)) for zone in zones], psi=0.05)


@pytest.mark.parametrize("units", ["us", "metric"])
def test_epanets_map_shows_the_routes(units, tmp_path):
    row = routed("Lawn", [[5, 5], [30, 5], [30, 40]], heads=[head_at(30.5, 20), head_at(10, 5)], length=70)
    (tmp_path / "plan.inp").write_bytes(export(plan_of(row, units=units, pressure="50 psi")).data)
    with project() as handle:
        en.open(handle, str(tmp_path / "plan.inp"), os.devnull, "")
        places = [en.getcoord(handle, en.getnodeindex(handle, node)) for node in ("Supply", "S1.2", "S1.1", "S1.end")]
        assert places == [[5, 5], [10, 5], [30.5, 20], [30, 40]]
        assert en.getvertex(handle, en.getlinkindex(handle, "S1.1"), 1) == [30, 5]


HARD = {
    "a small regulated drip line": saved_plan("export-halts"),
    "both formulas": saved_plan("export-mixed"),
    "one emitter": plan_of(segment("Pot", material="drip", size="1/2", regulator_pressure=25, **heads(1, 0.005, 25))),
    "the transition range": plan_of(segment("Thin", material="drip", size="1/2", length=6000, **heads(1, 0.6))),
    "a worn pipe from a hot tank": plan_of(
        segment("Tank", rise=-60, condition="worn", elbow_90=3, **heads(1, 8, 20)), pressure=0, temperature=90
    ),
    "a fast meter": plan_of(segment("Main", size="1/2", length=5, meter="1", **heads(1, 40)), pressure=150),
    "a pump with a knee": by_hazen_williams(218),
    "a pump that is all but shut": export_plans.drip(1126),
    "a shut main beside a trickle": export_plans.drip(140),
}


@pytest.mark.parametrize("name", HARD)
def test_hard_plans_run_in_epanet_and_agree(name, tmp_path):
    plan = HARD[name]
    zones = solve(plan)["zones"]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path)) for zone in zones], psi=0.05)


@pytest.mark.parametrize("convert", [dict, metric])
def test_a_regulator_holds_its_setting_in_a_heavy_liquid(convert, tmp_path):
    row = segment("Brine", size="4", length=1, device_loss=5, regulator_pressure=30, **heads(1, 2, 30))
    plan = plan_of(row, method="auto", **HEAVY)
    (zone,) = solve(plan)["zones"]
    assert exported_outlets(convert(plan), zone, tmp_path)["Brine", 0] == pytest.approx((30, 2), rel=0.001)


def test_a_file_cautions_where_epanet_cannot_be_believed():
    starved = plan_of(segment("Uphill", rise=200, **heads(4, 2, 30)))
    assert all("CAUTION" in export(plan).text for plan in (starved, saved_plan("siphon")))
    assert "CAUTION" not in export(saved_plan("export-mixed")).text


def test_a_warning_from_epanet_fails_a_test(tmp_path):
    plan = plan_of(segment("Uphill", rise=200, **heads(1, 2)))
    with pytest.raises((Warning, SystemError)):  # The toolkit wraps a warning that is raised.
        exported_outlets(plan, solve(plan)["zones"][0], tmp_path)


@pytest.mark.parametrize(
    ("zone", "plain", "full"),
    [
        (None, "plan.inp", "plan.inp"),
        ("Front lawn", "plan-Front-lawn.inp", "plan-Front-lawn.inp"),
        ("Gemüse 2", "plan-Gemuse-2.inp", "plan-Gemüse-2.inp"),
        ("बगीचा", "plan-.inp", "plan-बगीचा.inp"),
        ('../a\\b"; c=%0D.exe', "plan-a-b-c-0D-exe.inp", "plan-a-b-c-0D-exe.inp"),
        ("長" * 200, "plan-.inp", f"plan-{'長' * 55}.inp"),
    ],
)
def test_a_file_is_named_for_its_zone(zone, plain, full):
    header = export(plan_of(segment("Pipe", zone=zone or "", **heads(1, 2)))).headers["Content-Disposition"]
    assert header.isascii() and header.split("; ")[:2] == ["attachment", f"filename={plain}"]
    assert parse_options_header(header)[1] == {"filename": full}


def test_names_cannot_break_out_of_their_comments(tmp_path):
    name = '[END]\n[PIPES] ;é "' + "長" * 180
    plan = plan_of(segment(name, zone=name, **heads(2, 2, 30)), method="hazen-williams")
    (zone,) = solve(plan)["zones"]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path))])
    assert errors(send(plan, "/epanet?zone=Other"))[0]["field"] == "zone"
