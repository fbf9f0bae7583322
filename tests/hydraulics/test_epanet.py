"""Every outlet against EPANET, with Hazen-Williams and wherever all outlets have over 5 psi."""

import os
import platform

import pytest

from tests.helpers import client, errors
from tests.plans import heads, in_metric, plan_of, random_plan, segment, send, solve

if platform.machine() == "aarch64":
    pytest.skip("owa-epanet has no wheel for Arm Linux", allow_module_level=True)

from tests.hydraulics.epanet_reference import en, outlets_of, project, solve_in_epanet

SEEDS = range(150)


def our_outlets(zone):
    return {
        (each["name"], number): (outlet["pressure"], outlet["flow"])
        for each in zone["segments"]
        for number, outlet in enumerate(each["outlet_results"])
    }


def comparable_zones(**values):
    plans = [random_plan(seed, method="hazen-williams", **values) for seed in SEEDS]
    found = [(plan, zone) for plan in plans for zone in solve(plan)["zones"] if (zone["lowest_pressure"] or 0) > 5]
    assert len(found) > len(SEEDS)
    return found


def exported_outlets(plan, zone, folder):
    reply = client.post("/api/v1/system/epanet", json=plan, query_string={"zone": zone["name"] or ""})
    (folder / "plan.inp").write_bytes(reply.data)
    places = {each["name"]: place for place, each in enumerate(zone["segments"], 1)}
    keys = list(our_outlets(zone))
    scales = (1 / 0.3048, 1 / 3.785411784) if plan.get("units") == "metric" else ()
    with project() as handle:
        en.open(handle, str(folder / "plan.inp"), os.devnull, "")
        return dict(
            zip(keys, outlets_of(handle, [f"S{places[name]}.{n + 1}" for name, n in keys], *scales), strict=True)
        )


def assert_agreement(pairs, psi=0.3, share=0.005):
    both = [(ours[key], theirs[key]) for ours, theirs in pairs for key in ours]
    worst_pressure = max(abs(ours[0] - theirs[0]) for ours, theirs in both)
    worst_flow = max(abs(ours[1] / theirs[1] - 1) for ours, theirs in both)
    print(f"{len(pairs)} zones, {len(both)} outlets: within {worst_pressure:.3f} psi and {worst_flow:.3%}")
    assert worst_pressure < psi and worst_flow < share


def test_random_plans_agree_with_epanet():
    assert_agreement([(our_outlets(zone), solve_in_epanet(plan, zone)) for plan, zone in comparable_zones()])


@pytest.mark.parametrize("convert", [dict, in_metric])
def test_exported_files_run_in_epanet_and_agree(convert, tmp_path):
    zones = comparable_zones()
    assert_agreement([(our_outlets(zone), exported_outlets(convert(plan), zone, tmp_path)) for plan, zone in zones])


@pytest.mark.parametrize(
    "plan",
    [
        plan_of(segment("Drip", material="drip", size="1/2", length=300, **heads(300, 0.5 / 60, 25)), pressure=25),
        plan_of(segment("Tank", rise=-60, condition="worn", elbow_90=3, **heads(1, 8, 20)), pressure=0, temperature=90),
    ],
)
def test_an_exported_darcy_weisbach_file_agrees(plan, tmp_path):
    (zone,) = solve(plan)["zones"]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path))])


def test_names_cannot_break_out_of_their_comments(tmp_path):
    name = '[END]\n[PIPES] ;é "' + "長" * 180
    plan = plan_of(segment(name, zone=name, **heads(2, 2, 30)), method="hazen-williams")
    (zone,) = solve(plan)["zones"]
    assert_agreement([(our_outlets(zone), exported_outlets(plan, zone, tmp_path))])
    assert errors(send(plan, "/epanet?zone=Other"))[0]["field"] == "zone"
