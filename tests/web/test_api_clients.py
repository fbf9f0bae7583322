"""What a program that calls the API meets: its own host name, a browser's preflight, and the values of choices."""

import pytest

from tests.helpers import BASE, client, errors, words

MAIN = {"name": "Main", "from": "supply", "size": "1", "length": 50}


@pytest.mark.parametrize(
    ("host", "root"),
    [
        ("pipe_loss:8000", "http://pipe_loss:8000"),
        ("garden_web_1", "http://garden_web_1"),
        ("example.com:80", "http://example.com"),
        ("[::1]:8000", "http://[::1]:8000"),
        ("not_a host/x", "http://localhost"),
    ],
)
def test_links_name_the_host_that_was_asked(host, root):
    sent = {"environ_overrides": {"HTTP_HOST": host}}
    assert client.get("/api/v1/openapi.json", **sent).json["servers"][0]["url"] == root
    assert f"{root}/embed.js" in client.get("/embed/setup", **sent).text
    assert f"{root}/?units=us" in client.get("/", query_string=BASE, **sent).text


@pytest.mark.parametrize("path", ["/api/v1/calculate", "/api/v1/calculate/", "/api/v1/system/size/", "/api/v1/nothing"])
def test_a_preflight_is_never_redirected_or_refused(path):
    reply = client.options(path, headers={"Origin": "https://a.example", "Access-Control-Request-Method": "POST"})
    assert reply.status_code in (200, 204)
    assert reply.headers["Access-Control-Allow-Origin"] == "*"
    assert reply.headers["Access-Control-Allow-Headers"] == "Content-Type"


def test_the_request_after_a_preflight_is_redirected_for_any_origin():
    reply = client.post("/api/v1/calculate/", json=BASE)
    assert (reply.status_code, reply.location) == (308, "/api/v1/calculate")
    assert reply.headers["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize(
    ("path", "inputs", "listed"),
    [
        ("calculate", BASE | {"flow_from": "guess"}, "flow, outlets, bucket, pressure, pump."),
        ("calculate", BASE | {"condition": "New, Aged or scaled, Worn or patched"}, "new, aged, worn."),
        ("calculate", BASE | {"meter": "7"}, "5/8, 3/4, 1, 1-1/2, 2."),
        ("calculate", BASE | {"material": "wood"}, "pvc, "),
        ("calculate", BASE | {"size": ""}, "1/2, 3/4, 1, "),
        ("design", {}, "beds, lawn, tap."),
        ("run-time", {"rate": 1}, "spray, rotary, "),
        ("system", {"supply": {"pressure": 50, "source": "river"}, "segments": [MAIN]}, "tap, tank, pump, well."),
        ("system", {"supply": {"pressure": 50}, "segments": [MAIN | {"heads": [{"type": "fan"}]}]}, "spray"),
    ],
)
def test_the_api_lists_the_values_of_a_choice(path, inputs, listed):
    message = errors(client.post(f"/api/v1/{path}", json=inputs))[0]["message"]
    choices = message.partition("Choose from ")[2]
    assert listed in choices and choices == choices.lower()


def test_a_page_lists_the_labels_of_a_choice():
    page = client.get("/", query_string=BASE | {"condition": "rusty"})
    assert "Choose from New, Aged or scaled, Worn or patched." in words(page)
