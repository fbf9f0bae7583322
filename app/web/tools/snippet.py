"""The snippet builder, for site owners."""

from app.inputs import fields as f
from app.inputs.kinds import Texts, by_name
from app.inputs.pipes import read_pipe_name
from app.inputs.reader import Reader
from app.web.core.addresses import Place, address
from app.web.core.forms import Typed
from app.web.core.tool import SimpleTool


class Snippet(SimpleTool[Texts, str]):
    """Its job is the embed's query, and its result the embed's address."""

    name, path = "snippet", "/embed/setup"
    fields = by_name(f.UNITS, f.MATERIAL, f.SCHEDULE, f.SIZE, f.THEME, f.ACCENT)
    lists_always_follow = True

    def open(self, typed: Typed, place: Place) -> Typed:
        typed.values = typed.values or {f.SIZE.name: "1", f.THEME.name: "light"}
        return typed

    def read_job(self, reader: Reader) -> Texts:
        if found := read_pipe_name(reader):
            reader.get(found.sizes)
        reader.get(f.THEME)
        reader.get(f.ACCENT)
        return reader.written

    def calculate(self, job: Texts) -> str:
        return address("embed.framed", job)
