"""Follows docs/recipes.md to the letter in a copy of the project, and uses what it built."""

import json
import re
import shutil
import subprocess
import sys
from urllib.request import Request

import pytest

from bench.server import ROOT, open_url, serve
from tests.plans import plan_of, segment

pytestmark = pytest.mark.slow

STEP = re.compile(r"^(?:Add to|In) `([^`]+)`(?:, replace `([^`]+)` with)?:\n\n```\w+\n(.*?)\n```", re.M | re.S)


def test_each_recipe_works(tmp_path):
    for folder in ("app", "templates", "static"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("wsgi.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    recipes = (ROOT / "docs/recipes.md").read_text()
    steps = STEP.findall(recipes)
    assert len(steps) == recipes.count("```") / 2
    for name, old, new in steps:
        path = tmp_path / name
        text = path.read_text() if path.exists() else ""
        assert not old or text.count(old) == 1, name
        path.write_text(text.replace(old, new) if old else f"{text}{new}\n")
    for command in ("ruff format -q app", "ruff check --fix -q app", "mypy app"):
        subprocess.run([sys.executable, "-m", *command.split()], cwd=tmp_path, check=True)

    with serve(cwd=tmp_path) as site:

        def fetch(path, data=None, **headers):
            with open_url(Request(site.url + path, data, headers), timeout=20) as reply:
                return reply.url, reply.read().decode()

        run = "flow=2&length=50&material=pex&schedule=sdr7.4&size=20mm&depth=6+in"
        result = json.loads(fetch(f"/api/v1/calculate?{run}")[1])
        assert result["summary"] == "Too shallow for 20 mm pipe. Dig at least 1 ft deep."
        assert 'name="depth" value="6 in"' in fetch("/", run.encode())[1]

        heads = json.loads(fetch("/api/v1/equipment")[1])["heads"]
        assert [head["listed"][0]["radius"] for head in heads if head["head"] == "hunter-pgj-5.0"] == [37]

        address, page = fetch("/fill-time", b"tank=100&flow=10")
        assert address.endswith("/fill-time?units=us&tank=100&flow=10") and "It fills in 600 s." in page
        assert "<html" not in fetch("/fill-time", b"tank=100", **{"X-Live": "1"})[1]
        assert 'action="/embed?tool=fill-time#answer"' in fetch("/embed?tool=fill-time")[1]
        assert round(json.loads(fetch("/api/v1/fill-time?tank=10&flow=10")[1])["fill_time"]) == 60
        described = fetch("/api/v1/openapi.json")[1]
        assert all(text in described for text in ("/api/v1/fill-time", '"FillTimeInputs"', '"too_shallow"', '"depth"'))

        plan = json.dumps(plan_of(segment("Main"), version=4)).encode()
        assert json.loads(fetch("/api/v1/system/size", plan, **{"Content-Type": "application/json"})[1])["plan"]
