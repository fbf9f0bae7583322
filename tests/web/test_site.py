import html
import re
import shlex

import pytest

from tests.helpers import BASE, answer, client, words


@pytest.mark.parametrize("path", ["/faq", "/system", "/embed", "/embed/setup", "/api", "/api/v1/pipes"])
def test_a_trailing_slash_is_redirected_with_its_query_and_prefix(path):
    reply = client.get(f"{path}/?size=1%2F2&a=b+%26c", base_url="http://localhost/tools/pipe")
    assert (reply.status_code, reply.location) == (308, f"/tools/pipe{path}?size=1%2F2&a=b+%26c")


def test_a_post_to_a_trailing_slash_stays_a_post():
    reply = client.post("/api/v1/calculate/", json=BASE)
    assert (reply.status_code, reply.location) == (308, "/api/v1/calculate")


@pytest.mark.parametrize("path", ["/nowhere/", "//other.example/", "/\\other.example/", "/api/v1/"])
def test_only_our_own_routes_are_redirected_to(path):
    reply = client.get(environ_overrides={"PATH_INFO": path})
    assert (reply.status_code, reply.location) == (404, None)


@pytest.mark.parametrize(
    ("query", "themes"),
    [
        ("accent=FFFF00&theme=light", ["light"]),
        ("accent=ffff00&theme=dark", []),
        ("accent=1b5e20&theme=light", []),
        ("accent=1b5e20", ["dark"]),
        ("accent=808080&theme=auto", ["light", "dark"]),
        ("theme=auto", []),
    ],
)
def test_the_builder_names_each_colour_that_it_uses_in_place_of_the_accent(query, themes):
    said = re.findall(
        r"on a (\w+) page, so there it is \w+ to (#\w+)", words(client.get(f"/embed/setup?size=1&{query}"))
    )
    assert [theme for theme, _ in said] == themes
    for theme, colour in said:
        assert f"--accent-on-{theme}:{colour}" in client.get(f"/static/accent/{query[7:13]}.css").text


def test_the_footer_leads_to_a_page_with_every_operation():
    page = client.get(re.search(r'href="([^"]+)">API<', client.get("/").text)[1])
    described = answer(client.get(re.search(r'href="([^"]+)">The OpenAPI', page.text)[1]))["paths"]
    routes = {f"{method.upper()} {path}" for path, methods in described.items() for method in methods}
    assert set(re.findall("<dt><code>(.*?)<", page.text)) == routes - {"GET /healthz", "GET /api/v1/openapi.json"}


def test_the_api_pages_examples_work():
    commands = re.findall("<pre><code>(.*?)<", client.get("/api").text)
    get, post = (shlex.split(html.unescape(command)) for command in commands)
    posted = client.post(post[1], headers=[post[3].split(": ")], data=post[5])
    assert answer(client.get(get[1])) == answer(posted)


def test_the_api_page_has_a_pages_errors_and_headers():
    assert "Access-Control-Allow-Origin" not in client.get("/api").headers
    refused = client.post("/api")
    assert (refused.status_code, refused.mimetype) == (405, "text/html")
