"""The plan and its edits, with no HTTP and no wording."""

import random
from dataclasses import FrozenInstanceError, replace

import pytest

from app.catalog.devices import DEVICES
from app.catalog.heads import NOZZLES
from app.service.notes import reasons_among
from app.service.plan.advice import edit_for
from app.service.plan.building import UnfinishedPlanError, build_network
from app.service.plan.edits import apply
from app.service.plan.history import History
from app.service.plan.model import AUTO, SUPPLY_ID, HeadLine, Plan, PlanSegment
from app.service.plan.solving import API_WORK, propose_sizes
from app.service.plan.tree_edits import AddSegment, Clear, CopySegment, FeedThrough, RemoveBranch, RemoveSegment
from app.service.plan.value_edits import RemoveHeadLine, SetMeter, SetRegulator
from app.service.system.sizing.resize import solve
from app.service.system.work_budget import WorkBudget
from app.units import FOOT, GPM, PSI

# The ids are neither places in the list nor in order, so that nothing can pass by mixing the two up.
MAIN, SPUR, BEDS, EAST, WEST, LAWN = 40, 7, 12, 3, 31, 5


def pipe(segment_id, name, feeder=SUPPLY_ID, **values):
    return PlanSegment(id=segment_id, name=name, feeder=feeder, **{"size": "1", "length": 100 * FOOT} | values)


def tap(segment_id, name, feeder=SUPPLY_ID, gpm=2, **values):
    return pipe(segment_id, name, feeder, kind="tap", outlets=1, outlet_flow=gpm * GPM, **values)


def line(nozzle, arc, count):
    return HeadLine(head=NOZZLES[nozzle].set_to_arc(arc), count=count)


def pumped(*segments, psi=45, **values):
    return Plan(source="pump", supply_pressure=psi * PSI, segments=segments, **values)


GARDEN = pumped(
    pipe(MAIN, "Main", meter="5/8", devices=(DEVICES["pvb-1"],), rise=2 * FOOT),
    pipe(SPUR, "Spur", MAIN),
    tap(BEDS, "Beds", SPUR, own_zone=True, regulator_pressure=25 * PSI),
    tap(EAST, "Beds east", BEDS),
    tap(WEST, "West", BEDS),
    tap(LAWN, "Lawn", SPUR, zone="Turf"),
)


def feeders(plan):
    return {segment.id: segment.feeder for segment in plan.segments}


def result_of(plan):
    return solve(build_network(plan), WorkBudget(API_WORK))


def test_a_plan_and_its_segments_are_frozen():
    with pytest.raises(FrozenInstanceError):
        GARDEN.job = "Another"
    with pytest.raises(FrozenInstanceError):
        GARDEN.segments[0].length = 1


def test_removing_plain_pipe_joins_what_it_fed_to_its_own_feeder():
    plan = apply(GARDEN, RemoveSegment(segment=SPUR))
    assert feeders(plan) == {MAIN: SUPPLY_ID, BEDS: MAIN, EAST: BEDS, WEST: BEDS, LAWN: MAIN}


@pytest.mark.parametrize("feeder", [0, 1])
def test_removing_a_segment_of_a_loop_leaves_what_it_fed_unjoined(feeder):
    plan = pumped(pipe(0, "A", feeder), pipe(1, "B", 0))
    assert feeders(apply(plan, RemoveSegment(segment=0))) == {1: None}


def test_removing_a_zones_first_segment_leaves_a_joint_with_its_zone_and_regulator():
    plan = apply(GARDEN, RemoveSegment(segment=BEDS))
    joint = plan.segment(BEDS)
    assert (joint.kind, joint.length, joint.outlets, joint.regulator_pressure) == ("pipe", FOOT, None, 25 * PSI)
    assert feeders(plan) == feeders(GARDEN) and plan.zone_of(plan.segment(WEST)) == "Beds"


def test_a_joint_keeps_the_setting_of_a_regulator_that_followed_its_dripline():
    rows = pipe(0, "Rows", kind="rows", rows=2, row_length=10.0, dripline="tape-5/8", usual_regulator=True)
    joint = apply(pumped(rows, tap(1, "End", 0)), RemoveSegment(segment=0)).segment(0)
    assert (joint.dripline, joint.regulator_setting) == ("", pytest.approx(10 * PSI))


def test_removing_a_branch_takes_all_that_it_feeds():
    assert list(feeders(apply(GARDEN, RemoveBranch(segment=BEDS)))) == [MAIN, SPUR, LAWN]


def test_a_copy_of_a_zone_is_a_new_zone_with_its_own_branches():
    plan = apply(GARDEN, CopySegment(segment=BEDS))
    beds, east, west = plan.segments[6:]
    assert plan.segments[:6] == GARDEN.segments
    assert [(copy.name, copy.feeder) for copy in (beds, east, west)] == [
        ("Beds 2", SPUR),
        ("Beds 2 east", beds.id),
        ("West 2", beds.id),
    ]
    assert build_network(plan).zone_names == ["Beds", "Turf", "Beds 2"]


def test_a_copy_of_a_branch_stays_in_its_zone():
    plan = apply(GARDEN, CopySegment(segment=WEST))
    assert plan.zone_of(plan.segments[-1]) == "Beds"


@pytest.mark.parametrize(
    ("kind", "source", "devices", "has_zone"),
    [
        ("sprinklers", "tap", ["valve-1"], True),
        ("rows", "tap", ["valve-1", "filter-1"], True),
        ("rows", "tank", ["gravity-timer", "filter-1"], True),
        ("tap", "tap", [], True),
        ("pipe", "tap", [], False),
    ],
)
def test_a_new_segment_comes_with_what_its_kind_needs_at_the_end_of_the_mainline(kind, source, devices, has_zone):
    added = apply(replace(GARDEN, source=source), AddSegment(kind=kind)).segments[-1]
    assert (added.feeder, added.size, bool(added.zone_started)) == (SPUR, AUTO, has_zone)
    assert [device.key for device in added.devices] == devices
    assert added.usual_regulator == (kind == "rows" and source == "tap")


def test_a_branch_is_piped_like_its_feeder_and_has_no_valve_of_its_own():
    plan = pumped(tap(9, "Pots", own_zone=True, material="poly", schedule="sidr15"))
    branch = apply(plan, AddSegment(kind="rows", feeder=9)).segments[-1]
    assert (branch.material, branch.schedule, branch.devices, branch.zone_started) == ("poly", "sidr15", (), "")


def test_a_main_that_was_added_late_can_feed_the_others():
    plan = pumped(tap(4, "A", own_zone=True), tap(2, "B", own_zone=True), pipe(8, "Main"), pipe(1, "Rest", 8))
    assert feeders(apply(plan, FeedThrough(segment=8))) == {4: 1, 2: 1, 8: SUPPLY_ID, 1: 8}


def test_clearing_keeps_only_the_units():
    assert apply(replace(GARDEN, units="metric", job="Elm Road"), Clear()) == Plan(units="metric", source="tap")


def test_removing_a_line_of_heads_leaves_the_others():
    heads = (line("hunter-mp-1000", 90, 2), line("hunter-mp-2000", 180, 3), HeadLine(), line("hunter-mp-3000", 360, 1))
    plan = apply(pumped(pipe(6, "Lawn", heads=heads)), RemoveHeadLine(segment=6, line=1))
    assert plan.segment(6).heads == (heads[0], heads[3])


def test_an_edit_replaces_the_text_of_what_it_sets_and_carries_all_other_text():
    texts = {"length": "about 30", "rise": "2 m", "regulator_pressure": "low"}
    plan = apply(pumped(pipe(6, "A", length=None, texts=texts)), SetRegulator(segment=6, pressure=PSI))
    plan = apply(plan, CopySegment(segment=6))
    assert [segment.texts for segment in plan.segments] == [{"length": "about 30", "rise": "2 m"}] * 2


def test_an_edit_of_a_segment_that_is_gone_is_refused():
    with pytest.raises(LookupError):
        apply(apply(GARDEN, RemoveSegment(segment=SPUR)), SetMeter(segment=SPUR, meter="1"))


@pytest.mark.parametrize(
    "plan",
    [
        Plan(segments=(tap(0, "No supply"),)),
        pumped(tap(0, "No length", length=None)),
        pumped(tap(0, "No feeder", None)),
        pumped(tap(0, "A loop", 1), tap(1, "Its other half", 0)),
    ],
)
def test_an_unfinished_plan_can_be_edited_but_not_solved(plan):
    assert len(apply(plan, CopySegment(segment=0)).segments) == len(plan.segments) + 1
    with pytest.raises(UnfinishedPlanError):
        build_network(plan)


@pytest.mark.parametrize("seed", range(40))
def test_any_run_of_edits_keeps_ids_stable_names_distinct_and_the_tree_whole(seed):
    chance = random.Random(seed)
    plan = GARDEN
    for _ in range(25):
        edits = [AddSegment(kind=chance.choice(["sprinklers", "rows", "tap", "pipe"]))]
        if plan.segments:
            chosen = chance.choice(plan.segments).id
            edits += [kind(segment=chosen) for kind in (CopySegment, RemoveSegment, RemoveBranch, FeedThrough)]
            edits.append(AddSegment(kind="tap", feeder=chosen))
        names_before = {segment.id: segment.name for segment in plan.segments}
        plan = apply(plan, chance.choice(edits))

        names = {segment.id: segment.name for segment in plan.segments}
        assert len(set(names.values())) == len(names) == len(plan.segments) == len(plan.depth_first())
        assert all(names[kept] == names_before[kept] for kept in names.keys() & names_before.keys())
        assert set(feeders(plan).values()) <= {SUPPLY_ID, *names}


def lawn(**values):
    return pipe(17, "Lawn", **{"kind": "sprinklers", "heads": (line("hunter-mp-2000", 180, 4),)} | values)


def drip(dripline, **values):
    return pipe(17, "Rows", kind="rows", rows=4, row_length=50 * FOOT, dripline=dripline, **values)


WELL = {"cut_in": 40 * PSI, "cut_out": 60 * PSI, "pump_flow": 10 * GPM}
UNMATCHED = (line("hunter-pgp-3.0", 90, 2), line("hunter-pgp-3.0", 180, 4))


@pytest.mark.parametrize(
    ("plan", "code"),
    [
        (replace(pumped(lawn(), psi=50), source="tap"), "no_backflow"),
        (pumped(drip("dripline-1/2"), psi=30), "no_filter"),
        (pumped(drip("tape-5/8", devices=(DEVICES["filter-2"],))), "over_rating"),
        (pumped(lawn(), psi=70), "outlet_over_pressure"),
        (pumped(lawn(spacing=28 * FOOT, length=200 * FOOT)), "heads_too_far"),
        (pumped(lawn(heads=UNMATCHED)), "mismatched_heads"),
        (pumped(tap(17, "Tap", gpm=25, size="2", devices=(DEVICES["valve-3/4"],))), "device_overloaded"),
        (pumped(tap(17, "Tap", gpm=22, size="2", meter="5/8"), psi=70), "meter_overloaded"),
        (Plan(**WELL, tank_volume=0.05, segments=(tap(17, "Tap", gpm=5),)), "short_cycling"),
        (Plan(**WELL, tank_volume=0.5, precharge=45 * PSI, segments=(tap(17, "Tap", gpm=5),)), "precharge_high"),
    ],
)
def test_the_edit_for_a_remedy_cures_its_reason(plan, code):
    note = next(note for note in result_of(plan).notes if note.code == code)
    cured = apply(plan, edit_for(plan, note, note.remedies[0]))
    assert code not in {note.code for note in result_of(cured).notes}


def test_resizing_changes_only_what_is_too_small_and_not_in_the_ground():
    # 20 GPM runs at 4.29 ft/s in 1-1/4 in Schedule 40 and at 3.15 ft/s in 1-1/2 in, the first that is under 4.
    plan = pumped(pipe(8, "Old", size="3", existing=True), tap(2, "New", 8, gpm=20, size=None, diameter=0.02))
    resized = apply(plan, propose_sizes(plan, build_network(plan), API_WORK).edit)
    assert [(segment.size, segment.diameter) for segment in resized.segments] == [("3", None), ("1-1/2", None)]
    assert reasons_among(result_of(resized).notes) == []


@pytest.mark.parametrize(("keep_auto", "size"), [(True, AUTO), (False, "1-1/2")])
def test_resizing_may_leave_a_size_to_us(keep_auto, size):
    plan = pumped(tap(2, "Tap", gpm=20, size=AUTO))
    proposal = propose_sizes(plan, build_network(plan), API_WORK, keep_auto=keep_auto)
    assert apply(plan, proposal.edit).segment(2).size == size


def test_undo_goes_back_twenty_edits_and_redo_comes_forward_again():
    plans = [GARDEN]
    history = History()
    for _ in range(25):
        history = history.after_edit(plans[-1])
        plans.append(apply(plans[-1], AddSegment(kind="tap")))

    plan = plans[-1]
    for expected in plans[-2:-22:-1]:
        plan, history = history.undo(plan)
        assert plan == expected
    assert history.earlier == ()
    for expected in plans[-20:]:
        plan, history = history.redo(plan)
        assert plan == expected


def test_an_edit_after_an_undo_leaves_nothing_to_redo():
    plan, history = History().after_edit(GARDEN).undo(apply(GARDEN, Clear()))
    assert history.after_edit(plan) == History(earlier=(GARDEN,))
