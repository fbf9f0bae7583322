"""The planner's history, as a browser with no script uses it."""

import json
import random
import string

import pytest

from app.formats.packing import compress_to_text
from app.web.planner.examples import HOUSE
from tests.helpers import client, form_values, words
from tests.plans import heads, plan_of, segment, upload
from tests.web.planner import card, press, saved, typed_in

pytestmark = pytest.mark.slow


def offered(page):
    return [action for action in ("undo", "redo") if f'name="action" value="{action}"' in page.text]


def test_twenty_edits_are_undone_one_by_one_and_redone_with_an_address_at_each_step():
    page = upload(HOUSE)
    assert offered(page) == []
    plans = [saved(page)]
    for action in ["copy:2", "remove:3", "copy:6", "remove:2"] * 5:
        page = press(press(page, action), "shut:0")
        plans.append(saved(page))
    for plan in reversed(plans[:-1]):
        page = press(page, "undo")
        assert (saved(page), page.request.method) == (plan, "GET")
    assert offered(page) == ["redo"]
    for plan in plans[1:]:
        page = press(page, "redo")
        assert saved(page) == plan
    assert offered(page) == ["undo"]


def test_what_was_typed_since_an_edit_comes_back_with_redo():
    page = press(upload(HOUSE), "add:tap")
    undone = press(page, "undo", **typed_in(page, length="about 40", name="Shed"))
    assert saved(undone) == saved(upload(HOUSE))
    assert card(press(undone, "redo"), 8).items() >= {"length": "about 40", "name": "Shed"}.items()


def test_the_history_outlives_other_buttons_and_a_switch_of_units():
    page = press(press(press(press(upload(HOUSE), "remove:7"), "edit:1"), "metric"))
    assert "Removed" not in words(page) and saved(press(page, "undo")) == saved(upload(HOUSE))


def test_a_plan_of_the_most_segments_has_twenty_steps_too():
    letters = random.Random(1)
    names = ["".join(letters.choices(string.ascii_letters, k=200)) for _ in range(200)]
    page = upload(plan_of(*(segment(name) for name in names)))
    for _ in range(20):
        page = press(page, "remove:0")
    for _ in range(20):
        page = press(page, "undo")
    assert [row["name"] for row in saved(page)["segments"]] == names


def test_the_one_step_that_release_1_1_kept_can_still_be_undone():
    before = {"supply_pressure": "45", "segments-0-name": "Old", "segments-0-from": "supply", "segments-0-kind": "pipe"}
    before |= {"segments-0-size": "1", "segments-0-length": "30"}
    kept = {"source": "tap", "undo": compress_to_text(json.dumps(before).encode()), "said": "Cleared the plan."}
    page = client.post("/system", data=kept | {"action": "edit"}, follow_redirects=True)
    assert "Cleared the plan." in words(page)
    assert [row["name"] for row in saved(press(page, "undo"))["segments"]] == ["Old"]


@pytest.mark.parametrize(
    "history",
    [
        "x",
        compress_to_text(b"[1]"),
        compress_to_text(b'[["a=1"], [[5]], []]'),
        compress_to_text(b'[["a=1"], [[]], []]'),
        compress_to_text(json.dumps([["a" * 500_000], [[0] * 200], []]).encode()),
        compress_to_text(json.dumps({f"segments-{index}-name": "A" for index in range(1100)}).encode()),
    ],
    ids=range(6),
)
def test_a_damaged_history_costs_only_the_history(history):
    page = upload(HOUSE)
    after = press(page, "undo", undo=history)
    assert offered(after) == [] and saved(after) == saved(page)


@pytest.mark.parametrize(
    "action",
    [
        "copy:7",
        "apply:Clear:{}",
        'apply:SetMeter:{"segment":7,"meter":"1"}',
        'apply:SetDevices:{"segment":0,"devices":["none"]}',
        'apply:SetRegulator:{"segment":0,"pressure":"high"}',
        "apply:Resize:[",
    ],
)
def test_a_button_that_does_not_fit_the_plan_changes_nothing(action):
    page = upload(plan_of(segment("A", **heads(1, 2))))
    after = press(page, action)
    assert saved(after) == saved(page) and "undo" not in form_values(after)
