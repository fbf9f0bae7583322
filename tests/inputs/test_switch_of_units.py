"""A figure of up to five digits comes back from the other unit system just as it was typed."""

from random import Random

import pytest

from app.inputs import fields
from app.inputs.parsing.numbers import format_number
from tests.helpers import client, form_values

OTHER = {"us": "metric", "metric": "us"}


@pytest.mark.parametrize("units", OTHER)
@pytest.mark.parametrize(
    "name", ["length", "rise", "flow", "required_pressure", "diameter", "area", "emitter_spacing", "temperature"]
)
def test_a_five_digit_figure_comes_back(name, units):
    field = (fields.PLAN_FIELDS | fields.ROW_FIELDS | fields.RUN_FIELDS)[name]
    unit, (low, high) = field.quantity.unit(units), field.bounds[units]
    random = Random(name)
    figures = [random.choice([1, 1, -1]) * 10 ** random.uniform(-2, 5) for _ in range(1500)]
    texts = [format_number(figure, random.choice([3, 4, 5, 5, 5])) for figure in figures]
    texts = [text for text in texts if low <= unit.to_si(float(text)) <= high]
    assert len(texts) > 300
    for text in texts:
        there = field.convert_text(text, units, OTHER[units])
        assert field.convert_text(there, OTHER[units], units) == text
        assert field.read(there, OTHER[units])[0] == pytest.approx(unit.to_si(float(text)), rel=5e-4, abs=0.01)


@pytest.mark.parametrize(
    ("name", "text", "there"),
    [
        ("length", "3.0481", "10.0003"),
        ("length", "30.48", "100"),
        ("supply_pressure", "4.1369", "60"),
        ("temperature", "-17.778", "0"),
    ],
)
def test_only_a_figure_that_needs_them_gets_more_digits(name, text, there):
    """3.0481 m is 10.000328 ft, and 60 psi is 4.136854 bar."""
    assert fields.RUN_FIELDS[name].convert_text(text, "metric", "us") == there


def test_the_form_comes_back():
    typed = {"units": "metric", "flow": "38761", "flow_unit": "L/h", "size": "4", "length": "3048.1"}
    there = form_values(client.post("/", data=typed | {"action": "us"}, follow_redirects=True))
    back = form_values(client.post("/", data=there | {"action": "metric"}, follow_redirects=True))
    assert (there["flow_unit"], there["length"]) == ("GPH", "10000.3")
    assert {name: back[name] for name in typed} == typed
