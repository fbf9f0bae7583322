"""The snippet builder, for site owners."""

from app.inputs import fields as f
from app.inputs.kinds import Texts, by_name
from app.inputs.pipes import read_pipe_name
from app.inputs.reader import Reader, Request
from app.web.core.addresses import Place, address
from app.web.core.forms import Typed
from app.web.core.tool import Action, SimpleTool
from app.web.site.theme import readable_accents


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

    def view(self, asked: Request[Texts], place: Place, action: Action) -> object:
        accent, theme = asked.job.get(f.ACCENT.name), asked.job.get(f.THEME.name, "auto")
        used = readable_accents(accent) if accent else {}
        changed = [(name, colour) for name, colour in used.items() if colour != accent and theme in (name, "auto")]
        return {"result": self.calculate(asked.job), "accent": accent, "changed": changed}
