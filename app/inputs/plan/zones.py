"""Zone names that are read as written, but may not be what was meant."""

from collections.abc import Iterable, Iterator
from unicodedata import normalize

from app.inputs.errors import quoted
from app.inputs.plan.draft import stands_for_blank
from app.service.notes import Note
from app.service.system.file_notes import ZoneNamedBlank, ZonesAlike


def zone_notes(zones: Iterable[str | None]) -> Iterator[Note]:
    """Zones are checked one at a time, so a zone that is split by a slip is checked at too low a flow."""
    seen: dict[str, str] = {}
    for name in dict.fromkeys(filter(None, zones)):
        first = seen.setdefault("".join(normalize("NFKC", name).casefold().replace("_", " ").split()), name)
        if first != name:
            yield ZonesAlike(one=quoted(first), other=quoted(name))
        elif stands_for_blank(name):
            yield ZoneNamedBlank(name=quoted(name))
