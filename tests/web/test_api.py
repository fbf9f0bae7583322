import io

import jsonschema
import pytest

from app.web.planner.examples import EXAMPLES
from tests.helpers import BASE, answer, ask, calc, client, errors

DESCRIPTION = answer(client.get("/api/v1/openapi.json"))
MIB = 1024 * 1024


def post(body, kind="application/json"):
    return client.post("/api/v1/calculate", data=body, content_type=kind)


def described(body, name):
    """Valid against its schema, with no key that the description leaves out."""
    schemas = DESCRIPTION["components"]["schemas"]
    jsonschema.validate(body, {"$ref": f"#/components/schemas/{name}", "components": {"schemas": schemas}})
    return body.keys() == schemas[name]["properties"].keys()


def test_json_and_a_query_give_the_same_result():
    assert answer(post('{"flow": 1e1, "size": 1.25, "length": "30 m", "c": null}')) == calc(
        "flow=10&size=1-1/4&length=30m"
    )


@pytest.mark.parametrize(
    ("body", "status", "code"),
    [
        ('{"flow": NaN, "size": 1, "length": 1}', 422, "not_a_number"),
        ('{"flow": true, "size": 1, "length": 1}', 422, "wrong_type"),
        ('{"flow": [1], "size": 1, "length": 1}', 422, "wrong_type"),
        ('{"flow": "\\ud800", "size": 1, "length": 1}', 422, "not_a_number"),
        ('{"\\ud800": 1}', 422, "unknown_field"),
        ('{"flow": 1, "flow": 2}', 422, "repeated"),
        ('{"flow": ' + "9" * 5000 + "}", 422, "too_long"),
        ("[1]", 400, "malformed"),
        ("{", 400, "malformed"),
        (b"\xff\xfe\xfd", 400, "malformed"),
        ("[" * 100_000, 400, "malformed"),
        (" " * MIB, 400, "malformed"),
        (" " * (MIB + 1), 413, "too_large"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_bodies(body, status, code):
    assert errors(post(body), status)[0]["code"] == code


def test_a_chunked_body_over_the_limit_is_refused_and_not_cut_short():
    body = io.BytesIO(b"flow=10&size=1&length=1" + b"&x=" + b"0" * MIB)
    overrides = {"wsgi.input_terminated": True, "CONTENT_LENGTH": ""}
    assert client.post("/", input_stream=body, environ_overrides=overrides).status_code == 413


def test_other_faults_are_json_too():
    assert errors(post("flow=1", "text/plain"), 415)[0]["code"] == "unsupported_type"
    assert errors(client.get("/api/v1/nothing"), 404)[0]["code"] == "not_found"
    reply = client.get("/api/v1/system")
    assert errors(reply, 405) and "POST" in reply.headers["Allow"]


def test_an_unknown_name_is_refused_with_the_nearest():
    (error,) = errors(ask(**BASE, elbow90=2))
    assert error["field"] == "elbow90" and "elbow_90" in error["message"]


def test_any_origin_may_call():
    assert ask(**BASE).headers["Access-Control-Allow-Origin"] == "*"
    assert client.options("/api/v1/system").headers["Access-Control-Allow-Headers"] == "Content-Type"


def test_the_catalogue_in_either_system():
    pvc = answer(client.get("/api/v1/pipes?units=metric"))["materials"][0]
    assert pvc["schedules"][0]["sizes"][2].items() >= {"size": "1", "inside_diameter": 26.6446}.items()


def test_answers_match_the_description():
    assert described(calc(**BASE, supply_pressure=0, elbow_90=1), "Result")
    assert described(calc("flow_from=pressure&diameter=1&length=9&supply_pressure=0"), "Result")
    assert described(answer(client.get("/api/v1/pipes")), "Catalogue")
    assert described(ask().json, "Errors")
    for plan in EXAMPLES.values():
        assert described(answer(client.post("/api/v1/system", json=plan)), "SystemResult")
        assert described(answer(client.post("/api/v1/system/size", json=plan)), "Resized")


def test_choices_are_enums_and_only_open_lists_admit_a_new_code():
    parameters = {
        entry["name"]: entry["schema"] for entry in DESCRIPTION["paths"]["/api/v1/calculate"]["get"]["parameters"]
    }
    assert parameters["units"]["enum"] == ["us", "metric"] and "poly" in parameters["material"]["enum"]
    note = {"code": "from_a_later_release", "severity": "info", "message": ""}
    assert described(note, "Note")
    for wrong, name in ((note | {"severity": "grave"}, "Note"), ({"condition": "shiny"}, "Inputs")):
        with pytest.raises(jsonschema.ValidationError):
            described(wrong, name)
