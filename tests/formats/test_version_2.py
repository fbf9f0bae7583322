"""Version 2 plans in every format, and version 1 files whose words have since become names."""

import csv
import io
import json
import random

import pytest
from openpyxl import Workbook

from app.formats.plan.any_file import read_plan_file
from app.formats.plan.csv_file import plan_to_csv
from app.formats.plan.json_file import plan_to_json
from app.formats.plan.link import pack_plan, unpack_plan
from app.inputs.plan.request import read_plan
from tests.gardens import metric, random_garden
from tests.helpers import HERE
from tests.plans import heads, plan_of, segment

FIXTURE = json.loads((HERE / "fixtures/plan-v2.json").read_text(encoding="utf-8"))
TEXTS = ["Plain", "=1+1", "a; b, c", "-", "3/4", "TRUE", "Gemüse “2”", "supply", "'quoted"]


def opened(data):
    return read_plan(read_plan_file(data if isinstance(data, bytes) else json.dumps(data).encode()))


def as_workbook(data):
    """As a spreadsheet would hold the CSV: numbers as numbers."""
    book, out = Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))):
        book.active.append([float(cell) if cell.lstrip("-").replace(".", "", 1).isdigit() else cell for cell in row])
    book.save(out)
    return out.getvalue()


def garden(seed):
    chance = random.Random(seed)
    words = {"job": chance.choice(TEXTS), "installer": chance.choice(TEXTS), "soil": chance.choice(["sand", "clay"])}
    well = {"source": "well", "cut_in": "40/60 psi", "tank_volume": 80, "precharge": 2, "well_yield": 30}
    pump = {"pump_flow": 40} if seed % 8 else {"curve": [[0, "90 psi"], [40, 2]]}
    plan = (metric if seed % 3 else dict)(random_garden(seed, auto=True, **words))
    return plan if seed % 4 else plan | {"supply": well | pump}


@pytest.mark.parametrize("seed", [None, *range(40)])
def test_link_json_csv_and_workbook_each_give_back_the_plan(seed):
    original = opened(FIXTURE if seed is None else garden(seed))
    sheet = plan_to_csv(original.written)
    back = (
        read_plan(unpack_plan(pack_plan(original.written))),
        *map(opened, (plan_to_json(original.written), sheet, as_workbook(sheet))),
    )
    assert [(copy.written, copy.network.sections) for copy in back] == [
        (original.written, original.network.sections)
    ] * 4


@pytest.mark.parametrize(
    ("changes", "version"),
    [
        ({}, 1),
        ({"existing": False, "devices": [], "heads": [], "arms": 1, "lead": 0}, 1),
        (heads(1, 2, 1), 1),
        (heads(1, 2, 0.9), 2),
        (heads(1, 2, "2 ft"), 2),
        ({"size": "auto"}, 2),
        ({"existing": True}, 2),
    ],
)
def test_a_plan_is_saved_as_the_lowest_version_that_holds_it(changes, version):
    plan = plan_of(segment("Main", **changes), version=2, soil="loam") | {"supply": {"source": "tap", "pressure": 50}}
    assert plan_to_json(opened(plan).written)["version"] == version


@pytest.mark.parametrize(
    "title", ["Soil,heavy and wet", "Area,Back yard", "Source,tank", "Climate: mild", "Job,Elm Road,Date,May"]
)
def test_a_version_1_file_with_a_title_like_a_later_name_still_opens(title):
    sheet = f"{title}\nsupply_pressure,60\nname,from,size,length,Heads,Emitter flow (GPH)\nMain,supply,1,30,4,2\n"
    original = opened(sheet.encode())
    assert [note.code for note in original.network.input_notes] == ["row_passed_over"]
    assert plan_to_json(original.written)["segments"][0].items() >= {"outlets": 4, "outlet_flow": "2 GPH"}.items()
