"""A yard's design, changed in the planner on a phone."""

import json

from playwright.sync_api import expect

from app.formats.yard import pack_yard
from tests import maps
from tests.browser.actions import control, edit, enter, fits, press, unfold
from tests.plans import link_to
from tests.web.test_designed_plans import branching_lawn


def test_a_design_is_changed_in_the_planner_and_leads_back_to_its_yard(visit):
    page = visit(f"/start?yard={pack_yard(json.dumps(maps.yard()))}")
    page.get_by_text("Change the details").click()
    page.locator(".segments > summary").filter(has_text="Lawn").first.click()
    page.locator(".segments[open] .segment > button").filter(has_text="×").first.click()
    page.get_by_label("Where the water falls").check()
    drawn = page.locator("#yard .water").first.inner_html()

    line = page.get_by_role("group", name="Heads, line 1", exact=True)
    facing = str(round(float(control(line, "Facing").input_value() or 0) + 180) % 360)
    enter(line, {"Facing": facing})
    page.wait_for_function("old => document.querySelector('#yard .water').innerHTML !== old", arg=drawn)
    expect(page.get_by_label("Where the water falls")).to_be_checked()
    assert fits(page)

    page.reload()
    expect(control(line, "Facing")).to_have_value(facing)
    page.get_by_text("Back to the yard").click()
    expect(page.get_by_text("Change the details")).to_be_visible()
    page.go_back(wait_until="commit")
    expect(control(line, "Facing")).to_have_value(facing)


def test_a_groups_verdict_follows_the_typing_and_never_outlives_its_group(visit):
    page = visit(link_to(branching_lawn(1)))
    unfold(page, "Lawn")
    edit(page, "Lawn, branch 1")
    mark = page.locator(".segments > summary").filter(has_text="Lawn").locator(".mark")
    expect(mark).to_have_text("Pass")
    enter(page, {"Rise (− for a fall)": "90"})
    expect(mark).to_have_text("Fail")

    unfold(page.locator(".segment.open"), "More")
    control(page, "Fed by").select_option(label="The supply")
    expect(mark).to_have_count(0)
    press(page, "Done")
    expect(page.locator(".segment > button").filter(has_text="Lawn, branch 1")).to_be_visible()
