"""A yard's map on a phone, without a script, and on paper."""

import re
from io import BytesIO

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from tests import maps
from tests.browser.actions import fits
from tests.browser.test_access import OPEN_ALL
from tests.browser.test_paper import printed

YARD = maps.link_to(maps.yard())


@pytest.mark.parametrize(("theme", "width"), [("light", 320), ("dark", 1280)])
def test_a_yards_page_has_no_axe_violation_and_no_sideways_scroll(visit, theme, width):
    page = visit(YARD, width, color_scheme=theme)
    page.evaluate(OPEN_ALL)
    found = Axe().run(page, options={"iframes": False, "preload": False, "resultTypes": ["violations"]})
    assert found.violations_count == 0, found.generate_report()
    assert fits(page)


def test_the_switches_and_the_download_work_without_a_script(visit):
    page = visit(YARD, java_script_enabled=False)
    water = page.locator(".map .water")
    expect(water).to_be_hidden()
    page.get_by_label("Where the water falls").check()
    expect(water).to_be_visible()
    before = water.bounding_box()["width"]
    page.get_by_label("Enlarge").check()
    assert water.bounding_box()["width"] > 2 * before and fits(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the map").click()
    assert download.value.suggested_filename == "yard-map.svg"


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_a_ruler_on_the_printed_plan_finds_the_heads_as_far_apart_as_they_are(visit, paper):
    """The lawn is 36 ft wide, with a head that has a number of one digit in each corner."""
    page = visit("/start?watering=lawn&lawn_length=36&lawn_width=18&distance=20&static_pressure=60")
    digits = []

    def note_place(text, outer, inner, font, _size):
        if re.fullmatch(r"\d", text.strip()) and "Bold" in font["/BaseFont"]:
            digits.append(inner[4] * outer[0] + outer[4])

    first_sheet = PdfReader(BytesIO(page.pdf(format=paper))).pages[0]
    text = first_sheet.extract_text(visitor_text=note_place)
    feet_to_the_inch = int(re.search(r"Scale 1 in = (\d+) ft", text)[1])
    heads = digits[: page.locator(".map-window .on-head").count()]
    assert (max(heads) - min(heads)) / 72 * feet_to_the_inch == pytest.approx(36, rel=0.005)

    sheets, smallest = printed(page, paper)
    assert smallest > 7 and "Stakingsheet" in "".join(sheets) and "Secondtape" in "".join(sheets)
