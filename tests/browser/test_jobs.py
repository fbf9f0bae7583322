"""Real jobs, done on a phone by the words on the page. The figures are those of the worked cases."""

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.actions import enter, press, unfold

HOW = "How do you know the flow?"


def test_five_rotors_on_three_quarter_inch_pipe(visit):
    page = visit()
    enter(page, {HOW: "Count sprinklers or emitters", "Sprinklers or emitters": "5", "Flow of each": "2.5"})
    enter(page, {"Pipe size": "3/4 in", "Length": "150"})
    expect(page.locator("#answer h2")).to_have_text("Too fast for 3/4 in pipe. Use 1-1/4 in.")
    page.get_by_role("link", name="1-1/4 in", exact=True).click()
    expect(page.locator("#answer h2")).to_have_text("1-1/4 in pipe will do.")


def test_a_bucket_test_and_a_long_hose(visit):
    page = visit()
    enter(page, {HOW: "Time a bucket", "Bucket size": "5", "Time to fill it": "38", "Material": "Garden hose"})
    enter(page, {"Pipe size": "5/8 in", "Length": "400", "Standing pressure": "50"})
    expect(page.locator("#answer h2")).to_contain_text("4.64 GPM will come out")


def test_a_rain_barrel(visit):
    page = visit()
    enter(page, {HOW: "Work it out from the pressure or fall", "Material": "Drip tubing"})
    page.get_by_label("Only gravity").check()
    enter(page, {"Pipe size": "1/2 in", "Length": "75", "Rise or fall": "10", "The far end is": "Lower"})
    expect(page.locator("#answer h2")).to_contain_text("3.42 GPM will come out")


@pytest.mark.parametrize("script", [True, False])
def test_four_heads_on_a_pump_sized_saved_and_printed(visit, script, tmp_path):
    page = visit("/system", java_script_enabled=script)
    page.get_by_role("link", name="One pipe").click()
    page.get_by_label("A pump, by its curve").check()
    for point, flow, pressure in (("Point 1", "10", "45"), ("Point 2", "7", "65")):
        enter(page.get_by_role("group", name=point), {"Flow": flow, "Pressure": pressure})
    enter(page, {"Pipe size": "1/2 in", "Sprinklers or emitters": "4", "Flow of each": "2.5", "Rated at": "45"})
    press(page, "Size it for me")
    press(page, "Use these sizes")
    # With no friction, the heads and the pump would meet at exactly 10 GPM and 45 psi.
    expect(page.locator("figcaption").first).to_contain_text("runs at 9.9")
    expect(page.locator("#answer .verdict")).to_have_text("Pass")
    with page.expect_download() as saving:
        press(page, "Save as CSV")
    link = page.url.partition("#")[0]
    page.get_by_label("Open a saved plan").set_input_files(saving.value.path())
    press(page, "Open the file")
    expect(page).to_have_url(link)
    page.pdf(path=tmp_path / "sheet.pdf")
    sheet = "".join(each.extract_text() for each in PdfReader(tmp_path / "sheet.pdf").pages)
    assert "Shopping list" in sheet and "Outlets on Main" in sheet and "Size it for me" not in sheet


def test_the_planner_follows_the_typing(visit):
    page = visit("/system")
    unfold(page, "Mainline")
    enter(page, {"Name": "Trunk", "Pipe size": "3/4 in"})
    expect(page.locator("#answer h2")).to_contain_text("“Trunk” is too small")
    page.reload()
    expect(page.locator("#s1-now")).to_contain_text("fed by Trunk")
