"""A tool in an iframe, and its accent colour."""

from collections.abc import Iterable
from typing import Any

from flask import Blueprint, Response, abort, request

from app.inputs.fields import ACCENT, THEME
from app.inputs.reader import Reader, peek
from app.web.core.addresses import Place
from app.web.core.assets import FOR_A_YEAR
from app.web.core.cycle import respond
from app.web.core.tool import Tool
from app.web.site.theme import accent_css


def blueprint(tools: Iterable[Tool[Any]]) -> Blueprint:
    """The first tool that embeds is the usual one."""
    embed = Blueprint("embed", __name__)
    usual, *others = (tool for tool in tools if tool.embeds)
    named = {tool.name: tool for tool in others}

    @embed.route("/embed", methods=["GET", "POST"])
    def framed() -> Response:
        look, tool = Reader(request.values, "us"), named.get(request.args.get("tool", ""), usual)
        theme, accent = look.or_default(THEME), look.or_default(ACCENT)
        place = Place("embed.framed", ({} if tool is usual else {"tool": tool.name}) | look.written, embedded=True)
        return respond(tool, place, theme=theme, accent=accent)

    @embed.get("/static/accent/<accent>.css")
    def accent_sheet(accent: str) -> Response:
        digits = peek(ACCENT, {ACCENT.name: accent}) or abort(404)
        return Response(accent_css(digits), mimetype="text/css", headers={"Cache-Control": FOR_A_YEAR})

    return embed
