"""Edits of a plan that is laid out on the ground keep its routes joined and its heads where they stand."""

import random
from collections import Counter
from itertools import pairwise
from math import dist

import orjson
import pytest

from app.formats.plan.json_file import plan_to_json, read_plan_json
from app.inputs.plan.request import read_plan
from app.inputs.plan.writing import write_plan
from app.service.plan.edits import apply
from app.service.plan.tree_edits import AddSegment, CopySegment, FeedThrough, RemoveBranch, RemoveSegment
from app.service.plan.value_edits import RemoveHeadLine, SetNozzles
from app.service.plan.zone_edits import AddReducingValve, SplitZone
from app.units import PSI
from tests.gardens import pumped
from tests.placed_plans import head_at, random_placed_plan, routed
from tests.plans import segment, solve

BED = {"rows": 4, "row_length": 10, "dripline": "dripline-1/2", "devices": ["valve-1", "filter-1"], "zone": "Bed"}


def read(plan):
    return read_plan(read_plan_json(orjson.dumps(plan))).plan


def saved(plan):
    """Return the plan's rows by name, which proves that it still opens."""
    return {row["name"]: row for row in plan_to_json(read_plan(write_plan(plan)).written)["segments"]}


def with_a_bed(seed):
    plan = random_placed_plan(seed)
    x, y = start = plan["segments"][0]["route"][-1]
    bed = routed("Bed", [start, [x + 9, y], [x + 9, y + 7]], "Main", lead=9, sleeve=12, rise=2, **BED)
    plan["segments"].append(bed | random.Random(seed).choice([{}, {"length": 19}]))
    return plan


def random_edit(chance, plan):
    chosen = chance.choice(plan.segments)
    edits = [kind(segment=chosen.id) for kind in (CopySegment, RemoveSegment, FeedThrough)]
    edits.append(AddReducingValve(segments=(chosen.id,), pressure=60 * PSI))
    if chosen.route and plan.zone_of(chosen):
        edits.append(RemoveBranch(segment=chosen.id))
    if any(other.kind != "pipe" for other in [chosen, *plan.downstream(chosen)]) and plan.zone_of(chosen):
        edits += [SplitZone(segment=chosen.id, cuts=tuple(chance.sample(range(1, 6), 2)))] * 2
    if chosen.heads:
        nozzle = chance.choice(["hunter-mp-1000", "hunter-mp-3000"])
        edits.append(SetNozzles(segment=chosen.id, nozzles=(nozzle,)))
        edits.append(RemoveHeadLine(segment=chosen.id, line=0))
    return chance.choice(edits)


@pytest.mark.parametrize("seed", range(25))
def test_any_run_of_edits_leaves_a_plan_that_opens_with_its_yard(seed):
    chance = random.Random(seed)
    plan = original = read(with_a_bed(seed))
    for _ in range(10):
        plan = read_plan(write_plan(apply(plan, random_edit(chance, plan)))).plan
        assert plan.yard == original.yard


def watered(rows):
    """Count each head with its place and settings, each row of drip and each emitter."""
    counts = Counter()
    for row in rows.values():
        counts.update(tuple(sorted(head.items())) for head in row.get("heads", []))
        counts.update({"rows": row.get("rows", 0), row.get("emitter"): row.get("outlets", 0)})
    return +counts


def is_on(route, point):
    return any(dist(a, point) + dist(point, b) < dist(a, b) + 0.02 for a, b in pairwise(route))


@pytest.mark.parametrize("seed", range(25))
def test_a_split_moves_no_head_and_digs_no_new_trench(seed):
    chance = random.Random(seed)
    plan = read(with_a_bed(seed))
    start = chance.choice([other for other in plan.segments if other.zone])
    before = saved(plan)
    after = saved(apply(plan, SplitZone(segment=start.id, cuts=(chance.randint(1, 3),))))
    assert watered(after) == watered(before)
    area_before, area_after = (sum(row.get("area", 0) for row in rows.values()) for rows in (before, after))
    assert area_after == pytest.approx(area_before, abs=0.1)
    trenches = [row["route"] for row in before.values() if "route" in row]
    for row in after.values():
        assert all(any(is_on(trench, point) for trench in trenches) for point in row.get("route", []))


def lawn(**more):
    heads = [head_at(10, 0), head_at(30, 0, set_radius=15), head_at(30, 20, facing=180)]
    first = routed("Lawn", [[0, 0], [30, 0], [30, 20]], zone="Lawn", devices=["valve-1"], heads=heads, **more)
    return read(pumped(first, routed("Lawn, branch 1", [[30, 20], [10, 20]], "Lawn", heads=[head_at(10, 20)])))


def test_each_zone_of_a_split_follows_the_route_from_the_valve_to_its_own_last_head():
    """The pipe climbs 5.2 ft in 52, of which 2 are a riser, and the first head stands 10 ft along its route."""
    rows = saved(apply(lawn(length=52, rise=5.2, sleeve=20), SplitZone(segment=0, cuts=(1,))))
    figures = [[rows[name][key] for key in ("route", "length", "rise", "sleeve")] for name in ("Lawn", "Lawn B")]
    assert figures == [[[[0, 0], [10, 0]], 12, 1.2, 12], [[[0, 0], [30, 0], [30, 20]], 52, 5.2, 20]]
    assert list(rows) == ["Lawn", "Lawn B, branch 1", "Lawn B"] and rows["Lawn B, branch 1"]["from"] == "Lawn B"


def test_split_rows_keep_their_places_along_the_header():
    """Four rows stand 2 ft apart past a lead of 10 ft."""
    rows = saved(
        apply(read(pumped(routed("Bed", [[0, 0], [10, 0], [10, 8]], lead=10, **BED))), SplitZone(segment=0, cuts=(1,)))
    )
    assert [(row["route"][-1], row["lead"], row["rows"]) for row in rows.values()] == [
        ([10, 2], 10, 1),
        ([10, 8], 12, 3),
    ]


def test_a_split_keeps_the_setting_of_heads_that_have_no_place():
    heads = [{"head": "hunter-mp-2000", "arc": 180, "count": 5, "set_radius": 15}]
    rows = saved(apply(read(pumped(segment("Lawn", zone="Lawn", heads=heads))), SplitZone(segment=0, cuts=(2,))))
    assert [(row["heads"][0]["count"], row["heads"][0]["set_radius"]) for row in rows.values()] == [(2, 15), (3, 15)]


def test_a_pipe_that_others_go_on_from_loses_only_its_heads():
    rows = saved(apply(lawn(area=600), RemoveSegment(segment=0)))
    assert rows["Lawn"]["route"] == [[0, 0], [30, 0], [30, 20]] and not rows["Lawn"].keys() & {"heads", "area"}
    assert rows["Lawn"]["devices"] == ["valve-1"] and len(rows["Lawn, branch 1"]["heads"]) == 1


def test_a_pipe_that_spans_the_gap_between_two_routes_stays():
    far = routed("Far", [[50, 0], [60, 0]], "Gap", heads=[head_at(60, 0)])
    plan = read(pumped(routed("Near", [[0, 0], [10, 0]]), segment("Gap", "Near"), far))
    assert apply(plan, RemoveSegment(segment=1)) == plan


def test_a_joint_keeps_the_shade_and_the_daily_watering_of_what_it_feeds():
    pots = segment("Pots", "Spur", outlets=2, outlet_flow=1)
    plan = read(pumped(segment("Main", shade=True), segment("Spur", "Main", shade=False, daily=True), pots))
    assert saved(apply(plan, RemoveSegment(segment=1)))["Spur"].items() >= {"shade": False, "daily": True}.items()


def test_a_placed_head_with_a_larger_nozzle_is_turned_down_to_its_old_reach():
    """An MP1000 throws 14 ft, and an MP2000 turns down to 13."""
    plan = read(pumped(routed("Lawn", [[0, 0], [9, 0]], heads=[head_at(9, 0, head="hunter-mp-1000", facing=90)])))
    (head,) = saved(apply(plan, SetNozzles(segment=0, nozzles=("hunter-mp-2000",))))["Lawn"]["heads"]
    assert head.items() >= {"head": "hunter-mp-2000", "x": 9, "y": 0, "facing": 90, "set_radius": 14}.items()


def test_nozzles_that_would_throw_less_far_are_not_advised_for_placed_heads():
    def advice(*places):
        heads = [{"head": "hunter-pgp-3.0", "arc": arc} | place for arc, place in zip((90, 180), places, strict=True)]
        notes = solve(pumped(routed("Lawn", [[0, 0], [70, 0]], heads=heads, size="1")))["notes"]
        return next(note["message"] for note in notes if note["code"] == "mismatched_heads")

    assert "#1.5" in advice({}, {})
    assert "#1.5" not in advice({"x": 0, "y": 0}, {"x": 35, "y": 0})


def test_a_new_segment_in_a_plan_too_large_to_size_has_its_feeders_pipe():
    added = apply(lawn(size="1-1/4"), AddSegment(kind="tap", feeder=0, choose_size=False)).segments[-1]
    assert (added.size, added.route) == ("1-1/4", ())
