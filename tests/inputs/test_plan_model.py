"""A plan's texts and its typed model say the same, whichever is made from the other."""

import json
from dataclasses import replace

import pytest

from app.formats.plan.json_file import read_plan_json
from app.inputs import fields
from app.inputs.plan.draft import Draft
from app.inputs.plan.request import read_plan, read_unfinished_plan
from app.inputs.plan.values import PLAN_INPUTS, SEGMENT_INPUTS
from app.inputs.plan.writing import write_plan
from app.service.plan.edits import apply
from app.service.plan.tree_edits import CopySegment
from tests.gardens import metric, random_garden
from tests.helpers import HERE
from tests.plans import random_plan

PLANS = [json.loads(path.read_bytes()) for path in sorted(HERE.glob("fixtures/plan-*.json"))]
PLANS += [*map(random_plan, range(15)), *(random_garden(seed, auto=True) for seed in range(15))]
PLANS += [metric(random_garden(seed)) for seed in range(5)]


def test_the_model_holds_every_input_of_a_plan():
    assert fields.PLAN_FIELDS.keys() - PLAN_INPUTS.keys() == {field.name for field in fields.FLUID_FIELDS}
    assert fields.ROW_FIELDS.keys() - SEGMENT_INPUTS.keys() == {
        "from",
        "heads",
        "route",
        *(field.name for field in fields.FITTINGS),
    }


def without_texts(plan):
    segments = [
        replace(segment, texts={}, heads=tuple(replace(line, texts={}) for line in segment.heads))
        for segment in plan.segments
    ]
    return replace(plan, texts={}, curve_texts=(), segments=tuple(segments))


@pytest.mark.parametrize("plan", PLANS, ids=range(len(PLANS)))
def test_the_values_alone_hold_the_whole_plan(plan):
    first = read_plan(read_plan_json(json.dumps(plan))).plan
    again = read_plan(write_plan(without_texts(first))).plan
    assert write_plan(without_texts(again)) == write_plan(without_texts(first))
    for before, after in zip((first, *first.segments), (again, *again.segments), strict=True):
        for name in vars(before).keys() & {*PLAN_INPUTS, *SEGMENT_INPUTS, "feeder", "fittings", "liquid"}:
            value = getattr(before, name)
            assert getattr(after, name) == (pytest.approx(value) if isinstance(value, float) else value)
    assert [len(segment.heads) for segment in again.segments] == [len(segment.heads) for segment in first.segments]


def test_text_that_does_not_read_waits_beside_the_values_that_do():
    row = {"name": "A", "from": "Nowhere", "size": "1", "length": "long", "rise": "2 m"}
    plan, problems, _ = read_unfinished_plan(Draft({"supply_pressure": "lots"}, rows=[row]))
    assert {problem.field for problem in problems} == {"supply_pressure", "length", "from"}
    assert (plan.supply_pressure, plan.segments[0].length, plan.segments[0].rise) == (None, None, 2)

    written = write_plan(apply(plan, CopySegment(segment=0)))
    assert written.values["supply_pressure"] == "lots"
    assert written.rows == [row, row | {"name": "A 2"}]
