"""Heads, sizes in words, words after the unit and brackets. Conversions are from NIST SP 811."""

import pytest

from tests.helpers import BASE, ask, calc, codes, errors, message, read_run

FOOT_OF_WATER, METRE_OF_WATER = 2986.1, 9796.9  # Pa, at 60 °F.
BUCKET = {"flow_from": "bucket", "bucket_time": "30"}


@pytest.mark.parametrize(
    ("field", "typed", "si"),
    [
        ("supply_pressure", "162 ft", 162 * FOOT_OF_WATER),
        ("supply_pressure", "30 m", 30 * METRE_OF_WATER),
        ("supply_pressure", "9-foot head", 9 * FOOT_OF_WATER),
        ("supply_pressure", "10 m.c.a.", 10 * METRE_OF_WATER),
        ("supply_pressure", "12' 6\"", 12.5 * FOOT_OF_WATER),
        ("required_pressure", "10 mca", 10 * METRE_OF_WATER),
        ("device_loss", "50 cm", 0.5 * METRE_OF_WATER),
        ("supply_pressure", "50 psi (3.4 bar)", 344_738),
        ("supply_pressure", "43.3 psi (100 ft)", 298_543),
        ("static_pressure", "50 psi static", 344_738),
        ("diameter", "50 mm ID", 0.05),
        ("diameter", '2" I.D.', 0.0508),
        ("diameter", "50 mm (2 in) inside diameter", 0.05),
        ("length", "100' feet", 30.48),
        ("length", "100 ft long", 30.48),
        ("length", "100 ft (30 m)", 30.48),
        ("length", "30m [~100 ft]", 30),
        ("flow", "1.800 l/h (0.03 l/min)", 5e-7),
        ("temperature", "32 °F (0 °C)", 0),
        ("bucket_volume", "5 gallon bucket", 0.018927),
        ("bucket_volume", "5-gal. pail", 0.018927),
    ],
)
def test_what_is_understood(field, typed, si):
    asked = read_run(BASE | (BUCKET if field == "bucket_volume" else {}) | {field: typed})
    assert asked.values[field] == pytest.approx(si, rel=1e-4, abs=1e-12)
    assert read_run(asked.canonical_texts).values == asked.values and not asked.job.input_notes


@pytest.mark.parametrize(
    ("field", "typed", "code"),
    [
        ("diameter", "50 mm OD", "wrong_kind"),
        ("diameter", "2 in (50 mm OD)", "wrong_kind"),
        ("diameter", "50 mm nominal", "unknown_unit"),
        ("diameter", "1' ID", "ambiguous"),
        ("diameter", "2 ID", "unknown_unit"),
        ("supply_pressure", "50 psi static", "unknown_unit"),
        ("supply_pressure", "20 in Hg", "unknown_unit"),
        ("supply_pressure", "1 bar (20 psi)", "conflict"),
        ("supply_pressure", "50 psi (50)", "conflict"),
        ("rise", "10 ft down", "unknown_unit"),
        ("rise", "10 ft long", "unknown_unit"),
        ("rise", "-10 ft (3 m)", "conflict"),
        ("flow", "2 gpm each", "unknown_unit"),
        ("flow", "10 gpm (45 l/min)", "conflict"),
        ("length", "100 ft (100 m)", "conflict"),
        ("length", "100' inches", "unknown_unit"),
        ("length", "100 ft each way", "unknown_unit"),
        ("length", "100 ft (30 m) x 2", "not_a_number"),
    ],
)
def test_what_could_change_the_meaning_is_refused(field, typed, code):
    assert [(error["field"], error["code"]) for error in errors(ask(**BASE | {field: typed}))] == [(field, code)]


def test_a_head_is_of_water_and_a_heavier_liquid_is_told_so():
    brine = BASE | {"fluid": "custom", "specific_gravity": 1.2, "viscosity": 2}
    result = calc(**brine, supply_pressure="230.9 ft")
    assert result["supply_pressure"] == pytest.approx(100, rel=1e-3)
    assert "type 120" in message(result, "head_of_water")
    assert "head_of_water" not in codes(calc(**brine, supply_pressure="230.9 ft of water"))


@pytest.mark.parametrize(
    ("size", "spellings"),
    [
        ("1/2", ("half inch", "Half-inch", "half an inch", "a half inch", "one half inch", "half inch pipe")),
        ("3/4", ("three quarter inch", "three-quarters", "three quarters of an inch", '3/4" inch')),
        ("1", ("one inch", "an inch", "1 in pipe", "1 inch nominal", "1 in (25 mm)")),
        ("1-1/4", ("inch and a quarter", "one and one-quarter inch", '1.1/4"')),
        ("1-1/2", ("an inch and a half", "one and a half inches", "1 and a half inch")),
        ("2-1/2", ("two and a half inch", "two inches and a half")),
    ],
)
def test_a_size_in_words(size, spellings):
    assert {read_run(BASE | {"schedule": "sch40", "size": spelling}).values["size"] for spelling in spellings} == {size}


@pytest.mark.parametrize(
    "typed", ["two half inch", "a", "four quarters", "half a foot", "-1", "1-2", "one or two inch"]
)
def test_words_that_are_no_size(typed):
    assert errors(ask(**BASE | {"size": typed}))[0]["code"] == "unknown_choice"


@pytest.mark.parametrize("typed", ["1-1/2", "2-1/2", '1-1/4"', "1 1/2", "1.1/2", "3-1/2 in", "1.05", "5/16"])
def test_a_size_that_the_schedule_lacks_is_not_a_date(typed):
    (error,) = errors(ask(**BASE | {"material": "hose", "size": typed}))
    assert error["code"] == "unknown_choice" and "1/2, 5/8, 3/4" in error["message"]


@pytest.mark.parametrize("typed", ["1/1/2002", "2024-03-04", "03.04.2024", "4-Mar", "45355", "1/04", "3.04."])
def test_a_date_is_still_one(typed):
    assert errors(ask(**BASE | {"size": typed}))[0]["code"] == "date"
