"""The FAQ, guide and method pages. The service works out every figure on them."""

from functools import cache
from typing import Any
from urllib.parse import parse_qsl

from flask import Blueprint, Response

from app.catalog.materials import MATERIALS
from app.catalog.pipes import SCHEDULES
from app.catalog.tables import SOURCES
from app.inputs.fields import schedule_name
from app.inputs.run import read_run
from app.report.display import figure, trimmed
from app.report.run_json import UNIT_LABELS, run_json
from app.service.calculator import calculate
from app.web.addresses import query, root
from app.web.rendering import page

blueprint = Blueprint("pages", __name__)


class Example:
    """A worked example. `example.velocity` is text with its unit; `example.raw` is the API's result."""

    def __init__(self, inputs: str) -> None:
        asked = read_run(dict(parse_qsl(inputs)))
        self.raw = run_json(asked, calculate(asked.run))
        self._query = query(asked.written)

    @property
    def link(self) -> str:
        return f"{root()}/?{self._query}"

    def __getitem__(self, key: str) -> Any:
        value, unit = self.raw[key], UNIT_LABELS[self.raw["units"]].get(key)
        if unit is None:
            return value
        return f"{value:g} {unit}" if key == "inside_diameter" else f"{trimmed(figure(value))} {unit}"


_example = cache(Example)  # The templates' examples are a fixed few.


@blueprint.get("/<any(faq, guide, method):name>")
def article(name: str) -> Response:
    schedules = [(schedule_name(each), each) for group in SCHEDULES.values() for each in group.values()]
    return page(
        f"{name}.html",
        example=_example,
        figure=figure,
        materials=MATERIALS.values(),
        schedules=schedules,
        sources=SOURCES,
    )


@blueprint.get("/healthz")
def health() -> Response:
    return Response('{"status":"ok"}', mimetype="application/json", headers={"Cache-Control": "no-store"})


@blueprint.get("/robots.txt")
def robots() -> Response:
    """Every result links to more results, so a crawler would never finish."""
    paths = ("/?", "/embed?", "/system?", "/system/")
    return Response("User-agent: *\n" + "".join(f"Disallow: {root()}{p}\n" for p in paths), mimetype="text/plain")
