"""With a made-up version 4, in which `length` is in yards."""

import json

import pytest

from app.formats.plan.any_file import read_plan_file
from app.formats.plan.csv_file import plan_to_csv
from app.formats.plan.json_file import plan_to_json
from app.inputs.plan.request import read_plan
from app.inputs.plan.versions import VERSIONS, Version
from tests.plans import plan_of, segment

PLAN = plan_of(segment("Main", length=30))
CSV = "supply_pressure,60\nname,from,size,length\nMain,supply,1,30\n"


def to_yards(draft):
    for row in draft.rows:
        row["length"] = str(int(row["length"]) // 3)


def written(text):
    return read_plan(read_plan_file(text.encode())).written


@pytest.mark.parametrize(
    ("text", "length"),
    [
        *(
            (json.dumps(PLAN), "10"),
            (json.dumps(PLAN | {"version": 1}), "10"),
            (json.dumps(PLAN | {"version": 4}), "30"),
        ),
        *((CSV, "10"), (f"version,1\n{CSV}", "10"), (f"version,4\n{CSV}", "30")),
    ],
)
def test_an_older_plan_is_upgraded_once_and_a_missing_version_is_1(monkeypatch, text, length):
    monkeypatch.setitem(VERSIONS, 4, Version(upgrade=to_yards))
    opened = written(text)
    assert opened.rows[0]["length"] == length
    assert written(json.dumps(plan_to_json(opened))) == written(plan_to_csv(opened).decode()) == opened


def test_a_plan_is_saved_as_the_lowest_version_that_holds_it(monkeypatch):
    monkeypatch.setitem(VERSIONS, 4, Version(adds=frozenset({"rise"})))
    assert plan_to_json(written(json.dumps(PLAN | {"version": 4})))["version"] == 1
    assert plan_to_json(written(json.dumps(plan_of(segment("Main", rise=3)))))["version"] == 4
