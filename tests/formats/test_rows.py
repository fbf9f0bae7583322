"""Each row of a file is read, refused, or shown as passed over."""

import pytest

from tests.formats.sheets import HEADER, ROWS, SHEET, VALUES, messages, opened, send
from tests.helpers import answer, client, errors, words
from tests.plans import heads, plan_of, segment, solve, upload
from tests.web.planner import press


@pytest.mark.parametrize(
    "row",
    [
        *("required_pressure 60", "Required pressure 60 psi", "Pressure needed (psi) 60", "required_pressure\t60"),
        *("required_pressure;60", '"required_pressure,60"', "required_pressure60", "required_pressure = 60"),
        *(",,required_pressure about 60,,", "required_pressure,60", "required_pressure\u00a060"),
    ],
)
@pytest.mark.parametrize("place", ["{row}\n{sheet}", "{sheet}\n{row}\n"])
def test_a_value_is_read_from_one_cell_and_from_under_the_table(row, place):
    text = place.format(row=row, sheet=SHEET)
    assert opened(text)["required_pressure"] == 60
    assert answer(send(text))["verdict"] == "fail"  # The supply has only 50.


def test_choices_and_curves_are_read_from_one_cell():
    plan = opened(f"units metric\nmethod darcy weisbach\ncurve 0 4\ncurve: 40 2.5\n{HEADER}{ROWS}")
    assert (plan["units"], plan["method"], plan["supply"]) == (
        "metric",
        "darcy-weisbach",
        {"curve": [[0, 4], [40, 2.5]]},
    )


@pytest.mark.parametrize(
    "row",
    [
        *("requierd_pressure 60", "Min pressure 60", "Heads need 60 psi or more", "required_pressure is sixty"),
        *("required_pressure 60,5", "required_pressure\n60", "My garden,,required_pressure,60", "60 psi", "rise 20"),
        *("My garden,required_pressure 60", "static_pressure,70 psi,required_pressure 60", "material copper"),
        *("fluid glycol", "units metrc", "temp 140 F", "Beds,Main,1 in,50,40,2", "required_pressure 50 to 60"),
    ],
)
def test_what_may_be_a_value_is_never_passed_over(row):
    assert errors(send(f"{row}\n{SHEET}"))


@pytest.mark.parametrize(
    "row",
    [
        *("My garden", "14 Elm Road", "Plan 2026", "Temperature trials 2026", "Method statement", "Version 3"),
        *("Garden plan 2026 (pressures in psi)", "# required_pressure 60", "Unit 4", "2026-03-04", "Page 1 of 2"),
        *("Supply pressure survey", "Prepared by,Bob", "Printed 3/4/2026", "Curve Street 4", "Units 4 and 5", "12345"),
    ],
)
@pytest.mark.parametrize(("place", "line"), [("\n{row}\n{sheet}", 2), ("{sheet}\n{row}\n", 7)])
def test_a_title_or_footer_is_passed_over_and_shown(row, place, line):
    text = place.format(row=row, sheet=SHEET)
    assert opened(text) == opened(SHEET)
    (note,) = messages(answer(send(text)), "row_passed_over")
    assert f"Row {line} " in note and f"“{row.replace(',', ', ')}”" in note


def test_a_remark_after_a_value_is_shown():
    (note,) = messages(answer(send(f"required_pressure,30 psi,says the maker\n{SHEET}")), "cell_passed_over")
    assert "“says the maker”" in note


@pytest.mark.parametrize(
    "row", ["Total,,,160,4,", "TOTALS:,-,-,160,4,8", ",,Total,160,4,", ",,,160,4,", "Lawn subtotal,,,60", HEADER]
)
def test_totals_and_a_repeated_header_are_passed_over_and_shown(row):
    assert opened(SHEET + row) == opened(SHEET)
    assert len(messages(answer(send(SHEET + row)), "row_passed_over")) == 1


@pytest.mark.parametrize(
    "row",
    [
        *("Beds,,1 in,50,40,2", "Beds,,,50,,", "Beds,,,160,4,2", ",,,50,40,2", "Total,,1 in,50,40,2", "Summer,,,50"),
        *("#3,,1 in,50,40,2", "Beds,-,1 in,50,40,2", "Beds,Mian,,50", "Total,Mian,,50"),
    ],
)
def test_a_segment_that_lacks_its_feeder_is_refused(row):
    assert (3, "from") in [(error.get("row"), error["field"]) for error in errors(send(SHEET + row))]


def test_a_segment_may_be_named_total():
    assert opened(f"{SHEET}Total,Main,1 in,160,4,2")["segments"][2]["name"] == "Total"


@pytest.mark.parametrize("units", [",,in,m,,GPH", "-,-,(inches),(m),count,(gph)", "Units,,,[m],no.,GPH"])
def test_a_row_of_units_is_read(units):
    lawn = opened(f"{VALUES}{HEADER}{units}\n{ROWS}")["segments"][1]
    assert (lawn["length"], lawn["outlets"], lawn["outlet_flow"]) == ("60 m", 4, "2 GPH")


@pytest.mark.parametrize(
    "top", [f"{HEADER},,,furlongs,,GPH\n", f"{HEADER},,,psi,,\n", HEADER.replace("length", "Length (ft)") + ",,,m\n"]
)
def test_a_doubtful_row_of_units_is_refused(top):
    assert errors(send(VALUES + top + ROWS))


@pytest.mark.parametrize("blank", ["-", "—", "n/a", "N/A"])
def test_a_dash_is_a_blank_number_or_choice_but_a_name_is_a_name(blank):
    header = "name,from,size,length,rise,meter,schedule,outlets,outlet_flow"
    plan = opened(f"required_pressure,?\n{VALUES}{header}\n?,supply,1,9,?,?,?,?,?\nB,?,1,9,,,,1,2".replace("?", blank))
    assert plan == opened(f"{VALUES}{HEADER}{blank},supply,1,9\nB,{blank},1,9,1,2")
    assert (plan["segments"][0]["name"], plan["segments"][1]["from"]) == (blank, blank)


@pytest.mark.parametrize("row", ["Beds,Main,1 in,n/a,4,2", "Beds,Main,1 in,50,#N/A,"])
def test_a_dash_for_what_is_needed_and_a_spreadsheets_error_are_refused(row):
    assert errors(send(SHEET + row))[0]["row"] == 3


def test_the_page_shows_what_was_passed_over_as_text_even_beside_errors():
    for text, status in ((SHEET, 200), (SHEET.replace("100", "far"), 422)):
        page = upload(f"<b>My {{garden}}</b>\n{text}".encode())
        assert page.status_code == status and "<b>My" not in page.text
        assert words(page).count("“<b>My {garden}</b>”") == 1
        assert ("Link to this result" in words(page)) == (status == 200)


def test_a_file_that_was_read_whole_goes_to_its_link():
    assert "plan" in upload(f"sep=,\n{SHEET}".encode()).request.args


def test_what_is_shown_is_bounded_and_names_every_row():
    notes = messages(answer(send(SHEET + f"{'words ' * 300}\n" * 400)), "row_passed_over")
    assert len(notes) == 21 and max(map(len, notes)) < 250 and "26–405" in notes[-1]
    assert "1,300 rows" in errors(send(SHEET + "words\n" * 1299))[0]["message"]


def test_rows_passed_over_are_not_counted_as_segments():
    rows = "".join(f"S{n},supply,1,10,1,0.1\n" for n in range(200))
    assert len(opened(f"{VALUES}{HEADER}{rows}Total,,,2000\n")["segments"]) == 200


@pytest.mark.parametrize(
    ("zones", "codes"),
    [
        (("Front", "front"), ["zones_alike"]),
        (("Zone 1", "zone1"), ["zones_alike"]),
        (("Allée", "Alle\u0301e"), ["zones_alike"]),
        (("Front", "n/a"), ["zone_named_blank"]),
        (("Front", "Front"), []),
        (("Zone 1", "Zone 11"), []),
    ],
)
def test_zones_that_may_be_split_by_a_slip_get_a_note(zones, codes):
    plan = plan_of(*(segment(f"S{n}", zone=zone, **heads(2, 2)) for n, zone in enumerate(zones)))
    result = solve(plan)
    notes = [note for note in result["notes"] if note["code"].startswith("zone")]
    assert [note["code"] for note in notes] == codes and len(result["zones"]) == len(set(zones))
    assert all(note["message"] in words(upload(plan)) for note in notes)


@pytest.mark.parametrize(
    ("name", "encoding", "label"),
    [
        ("Газон", "cp1251", "windows-1251"),
        ("Łąka", "iso8859-2", '"ISO-8859-2"'),
        ("芝生", "shift_jis", "Shift_JIS"),
        ("Allée", "mac-roman", "macintosh"),
        ("Allée", "utf-32", "utf-32"),
        ("Allée’s", "cp1252", "iso-8859-1"),
        ("Allée", "cp1252", "utf-8"),
        ("Allée", "utf-8", "iso-8859-1"),
        ("Allée", "utf-8", "klingon"),
        ("Allée", "utf-16", "utf-8"),
        ("Газон", "utf-8-sig", "windows-1251"),
    ],
)
def test_a_declared_charset_is_honoured(name, encoding, label):
    result = answer(send(SHEET.replace("Lawn", name).encode(encoding), f"text/csv; charset={label}"))
    assert result["zones"][0]["segments"][1]["name"] == name


def test_an_uploads_and_jsons_charsets_are_honoured():
    part = 'Content-Disposition: form-data; name="file"; filename="a"\r\nContent-Type: text/csv; charset=koi8-r'
    body = f"--x\r\n{part}\r\n\r\n{SHEET.replace('Lawn', 'Газон')}\r\n--x--\r\n".encode("koi8-r")
    page = client.post("/system", data=body, content_type="multipart/form-data; boundary=x", follow_redirects=True)
    assert "Газон" in words(page)
    plan = '{"supply": {"pressure": 50}, "segments": [{"name": "Газон", "from": "supply", "size": 1, "length": 9}]}'
    result = answer(send(plan.encode("cp1251"), "application/json; charset=windows-1251"))
    assert result["zones"][0]["segments"][0]["name"] == "Газон"


@pytest.mark.parametrize("label", ["klingon", "punycode", "zlib"])
def test_an_unknown_charset_is_named(label):
    reply = send(SHEET.replace("Lawn", "Allée").encode("cp1252"), f"text/csv; charset={label}")
    assert label in errors(reply, 400)[0]["message"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(("text", "rise"), [("−3", -3), ("⅜", 0.375), ("1½", 1.5), ("1\u202f200", 1200)])
def test_a_number_with_a_rare_character_is_read_in_any_unicode_charset(encoding, text, rise):
    data = f"{VALUES}name,from,size,length,rise\nMain,supply,1 in,2000,{text}\n".encode(encoding)
    assert opened(data)["segments"][0]["rise"] == rise


@pytest.mark.parametrize("name", ["€", "A → B", "−3 ft", "⅜", "Allée", "芝生", "Газон", "🌱"])
def test_a_name_comes_back_from_the_json_file_that_we_save(name):
    saved_file = press(upload(plan_of(segment(name))), "json").data
    assert opened(saved_file)["segments"][0]["name"] == name
