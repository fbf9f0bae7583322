"""What holds for every run: the planner agrees, advice is solved before it is shown, and a chosen size is the best."""

import html
import re
from urllib.parse import parse_qsl

import pytest

from app.report.display import DISPLAYS
from app.report.run.headline import headline
from app.report.wording import note_message, word_note
from app.service.notes import reasons_among
from app.service.run.advice import advice_for
from app.service.run.calculator import calculate
from app.web.calculator.form import form_to_inputs, inputs_to_form
from app.web.calculator.suggested_fixes import suggested_fixes
from tests.helpers import calc, client, read_run
from tests.plans import solve
from tests.runs import any_run
from tests.web.planner import saved

pytestmark = pytest.mark.slow

RANK = {"pass": 0, "marginal": 1, "fail": 2}


def read(run):
    return read_run({name: str(value) for name, value in run.items()})


def reasons(result):
    return {note.code: note for note in reasons_among(result.notes)}


def handed_over(run):
    return solve(saved(client.get("/system/start", query_string=run)))


@pytest.mark.parametrize("seed", [seed for seed in range(200) if read(any_run(seed)).job.supply])
def test_the_plan_that_a_run_starts_has_its_verdict(seed):
    run = any_run(seed)
    if seed % 5 == 0:
        run["size"] = "auto"
    found, plan = calc(**run), handed_over(run)
    assert plan["verdict"] == found["verdict"], (run, found["notes"], plan["notes"], plan["zones"][0]["notes"])
    if found["verdict"] != "fail":
        assert plan["zones"][0]["flow"] == pytest.approx(found["flow"], rel=2e-3), run


def test_rounding_in_a_hand_over_does_not_fail_a_pump():
    run = dict(parse_qsl("size=1&length=100&rise=10&flow_from=pump&pump_max_flow=10&pump_max_head=100"))
    plan = handed_over(run | {"required_pressure": 20})
    assert (plan["verdict"], plan["zones"][0]["lowest_pressure"]) == ("pass", pytest.approx(20, abs=1e-3))


def pressed(request, action):
    """Return the result that a button leads to, by the texts that it sets in the form."""
    form = inputs_to_form(request.canonical_texts, request.job.source)
    form |= dict(parse_qsl(action.partition(":")[2], keep_blank_values=True))
    return calculate(read_run(form_to_inputs(form)).job)


@pytest.mark.parametrize("first", range(0, 800, 40))
def test_every_button_cures_its_reason_and_says_what_it_adds(first):
    for seed in range(first, first + 40):
        request = read(run := any_run(seed))
        show = DISPLAYS[request.units]
        before = calculate(request.job)
        said = " ".join(word_note(note, show).message for note in before.notes)
        said += headline(before, show)
        for advice in advice_for(before):
            (fix, *_) = suggested_fixes(before, [advice], request.canonical_texts, show)
            after = pressed(request, fix.action)
            assert RANK[after.verdict] <= RANK[before.verdict], (run, fix)
            if advice.cures_leading_reason:
                assert before.leading_reason.code not in reasons(after), (run, fix)
            if advice.size:
                assert after.pipe is advice.size, (run, fix)
            if reasons(before):
                assert reasons(before).keys() - reasons(after).keys(), (run, fix)
            for code in reasons(after).keys() - reasons(before).keys():
                # Its figures may be rounded otherwise, so only the first words of its message are looked for.
                opening = re.split(r"[\d.]", note_message(reasons(after)[code], show).lstrip("0123456789. "))[0]
                assert opening in said, (run, fix, code)


@pytest.mark.parametrize("first", range(0, 160, 20))
def test_the_main_button_cures_the_headline_which_is_the_worst_reason(first):
    for seed in range(first, first + 20):
        request = read(run := any_run(seed))
        before = calculate(request.job)
        leading = before.leading_reason
        assert (leading.severity if leading else "pass") == before.verdict
        page = client.get("/", query_string=run)
        if main := re.search(r'value="(set:[^"]+)" class="primary"', page.text):
            assert leading.code not in reasons(pressed(request, html.unescape(main[1]))), run


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_no_size_has_a_better_verdict_than_the_one_chosen(first):
    for seed in range(first, first + 40):
        run = any_run(seed)
        chosen = calculate(read(run | {"size": "auto"}).job)
        assert RANK[chosen.verdict] == min(RANK[size.verdict] for size in chosen.sizes), run
