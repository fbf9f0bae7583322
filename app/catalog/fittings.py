"""Fittings, as the length of straight pipe that loses as much."""

from app.catalog.pipes import Pipe
from app.catalog.tables import read_table
from app.units import FOOT

_ROWS = read_table("fittings")
_LENGTHS = {(r["family"], r["fitting"], r["size"]): float(r["length_ft"]) * FOOT for r in _ROWS if r["size"]}
_DIAMETERS = {(r["family"], r["fitting"]): float(r["diameters"]) for r in _ROWS if not r["size"]}


def equivalent_length(fitting: str, pipe: Pipe) -> float:
    """The family's figure for this size; else its multiple of the bore; else the general multiple."""
    family = pipe.material.fitting_family
    listed = _LENGTHS.get((family, fitting, pipe.size or ""))
    return listed or pipe.bore * (_DIAMETERS.get((family, fitting)) or _DIAMETERS["any", fitting])
