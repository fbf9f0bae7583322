import base64
import csv
import io
import json
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.formats.plan.any_file import read_plan_file
from app.formats.plan.csv_file import plan_to_csv
from app.formats.plan.json_file import plan_to_json, read_plan_json
from app.formats.plan.link import pack_plan, unpack_plan
from app.inputs.errors import InputError
from app.inputs.plan.request import read_plan
from tests.helpers import answer, client, errors, words
from tests.plans import heads, in_metric, plan_of, random_plan, segment, solve

CLEAN = """units,us
supply_pressure,60
name,from,size,diameter,length,outlets,outlet_flow
Allée,supply,1-1/4 in,,1200,,
Lawn,Allée,,1.049,90.5,5,2.25
"""
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
EXPECTED = plan_of(
    segment("Allée", size="1-1/4", length=1200), segment("Lawn", "Allée", diameter=1.049, length=90.5, **heads(5, 2.25))
)


def send_csv(data, query=""):
    return client.post(f"/api/v1/system{query}", data=data, content_type="text/csv")


def there_and_back(plan):
    original = read_plan(read_plan_json(json.dumps(plan)))
    written = original.written
    drafts = (
        unpack_plan(pack_plan(written)),
        read_plan_file(json.dumps(plan_to_json(written)).encode()),
        read_plan_file(plan_to_csv(written)),
    )
    return original, [read_plan(draft) for draft in drafts]


@pytest.mark.parametrize("seed", range(40))
def test_link_json_and_csv_go_there_and_back(seed):
    plan = random_plan(seed, method="darcy-weisbach")
    original, reopened = there_and_back(in_metric(plan) if seed % 2 else plan)
    assert reopened == [original] * 3


NAMES = st.text(st.characters(exclude_categories=["Cc", "Cs"]), min_size=1, max_size=12)
NAMES |= st.sampled_from(["=cmd|' /C'!A0", "+1", "-2", "@A1", "'quoted", "3/4", "007", 'a,b;c\t"d"', "name", "TRUE"])


@given(NAMES.filter(lambda name: name.strip().casefold() not in ("", "supply")))
def test_any_name_survives_and_is_never_a_formula(name):
    original, reopened = there_and_back(
        plan_of(segment(name, zone=name, rise="-2 m"), segment("Next one in the line", name))
    )
    assert reopened == [original] * 3
    cells = [cell for row in csv.reader(io.StringIO(plan_to_csv(original.written).decode("utf-8-sig"))) for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells) and "1 in" in cells


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        SEMICOLONS.encode(),
        f"sep=;\n{SEMICOLONS}".encode(),
        CLEAN.replace(",", ";").encode(),
        f"My garden,,\nExported,2026-03-04\n,,,\n\n{CLEAN},,,,\n".encode(),
        "".join(f",{line},,\n" for line in CLEAN.splitlines()).encode(),
        CLEAN.replace(",", " , ").encode(),
        CLEAN.replace("outlet_flow", "outlet_flow (gph)").replace("2.25", "about 135").encode(),
        CLEAN.replace("supply_pressure,60", "Supply pressure: 60\ntemperature,60,°F").encode(),
        CLEAN.replace("supply_pressure", "ｓｕｐｐｌｙ_pressure").encode(),
        CLEAN.replace("1200", '"1,200"').encode(),
        CLEAN.replace("name,from,size", "NAME,From,Pipe size").replace("outlet_flow", "Outlet Flow (GPM)").encode(),
        CLEAN.replace("length", "Length (ft)").replace("supply_pressure", "Supply pressure (psi)").encode(),
        CLEAN.replace("outlet_flow", "outlet_flow [GPH]").replace("2.25", "135").encode(),
        CLEAN.replace("length", "length_yd").replace("1200", "400").replace("90.5", "90.5 ft").encode(),
    ],
)
def test_a_file_as_a_spreadsheet_saves_it(data):
    zone, expected = answer(send_csv(data))["zones"][0], solve(EXPECTED)["zones"][0]
    assert [(pipe["name"], pipe["flow"]) for pipe in zone["segments"]] == [("Allée", 11.25), ("Lawn", 11.25)]
    assert zone["lowest_pressure"] == pytest.approx(expected["lowest_pressure"], rel=1e-12)


@pytest.mark.parametrize(
    "date", ["4-Mar", "Mar-04", "3/4/2026", "2026-03-04", "04.03.2026", "1/1/2004", "46085", "03. Apr"]
)
def test_a_size_turned_into_a_date_is_named_as_that(date):
    (error,) = errors(send_csv(CLEAN.replace("1-1/4 in", date)))
    assert (error["row"], error["field"]) == (1, "size") and "spreadsheets turn" in error["message"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (SEMICOLONS.replace("1200", "1.200"), "ambiguous"),
        (SEMICOLONS.replace("1200", "1.200").replace("60", "55.5"), "ambiguous"),
        (CLEAN.replace("units,us\n", "").replace("length", "Length (m)"), "ambiguous"),
        (CLEAN.replace("60", "60,5"), "extra_cells"),
        (CLEAN.replace("2.25", "2,25"), "extra_cells"),
        (CLEAN.replace("outlets,", "elbows,"), "unknown_field"),
        (f"requierd_pressure,30\n{CLEAN}", "unknown_field"),
        (f"Lowest at a head,30 psi\n{CLEAN}", "unknown_field"),
        (f"Unit system,metric\n{CLEAN}", "unknown_field"),
        (f"material,copper\n{CLEAN}", "unknown_field"),
        (CLEAN.replace("supply_pressure,60", "curve,0,60\ncurve,10,55\n,20,20"), "unknown_field"),
        ("supply_pressure;60\nname;from;size;length\nA;supply;1;1,200", "ambiguous"),
        (f"supply_pressure,50\n{CLEAN}", "repeated"),
        (f"version,4\n{CLEAN}", "newer_version"),
        (CLEAN.replace("length", "Length (psi)"), "wrong_kind"),
        ("just some words", "no_header"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(text, code):
    assert errors(send_csv(text))[0]["code"] == code


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it():
    text = CLEAN.replace("outlet_flow", "outlet_flow,notes").replace("1200,,", '1200,,,"by the shed')
    assert "unclosed quote" in errors(send_csv(text), 400)[0]["message"]


def test_values_that_the_file_lacks_may_come_in_the_query():
    segments = CLEAN.split("60\n")[1]
    assert answer(send_csv(segments, "?supply_pressure=60")) == answer(send_csv(CLEAN, "?supply_pressure=9"))
    assert errors(send_csv(segments))[0]["field"] == "supply_pressure"
    assert errors(send_csv(CLEAN, "?units=metric&required_pressure=2"))[0]["field"] == "units"


@pytest.mark.parametrize(("extra", "status"), [(0, 200), (1, 422)])
def test_a_link_may_unpack_to_a_mebibyte_and_no_more(extra, status):
    packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(EXPECTED).ljust(2**20 + extra).encode())).decode()
    reply = client.get("/system", query_string={"plan": packed})
    assert reply.status_code == status and ("limit of 1 MiB" in words(reply)) == bool(extra)


@pytest.mark.parametrize(
    "damage", [lambda link: link[:-9], lambda link: "é" + link, lambda link: link[:20] + link[21:]]
)
def test_a_damaged_link_says_so(damage):
    reply = client.get("/system", query_string={"plan": damage(pack_plan(there_and_back(EXPECTED)[0].written))})
    assert reply.status_code == 422 and "damaged" in words(reply)


@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 6),
    st.binary(max_size=4) | st.text(',;"\n\t\0.', max_size=4).map(str.encode),
)
def test_a_mangled_file_never_crashes_the_reader(place, cut, junk):
    data = CLEAN.encode()
    try:
        assert read_plan(read_plan_file(data[:place] + junk + data[place + cut :])).network.legs
    except InputError as error:
        assert error.problems
