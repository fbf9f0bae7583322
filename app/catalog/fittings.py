"""Fittings and water meters, which take pressure from the pipe that they are in."""

from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.catalog.tables import Row, read_table
from app.units import FOOT, GPM, PSI

_ANY_FAMILY = "any"

# A row with a size gives a length for that size. A row without one gives a multiple of the bore, for any size.
_FITTING_ROWS = read_table("fittings")
_LISTED_LENGTHS = {
    (row["family"], row["fitting"], row["size"]): float(row["length_ft"]) * FOOT for row in _FITTING_ROWS if row["size"]
}
_BORE_MULTIPLES = {(row["family"], row["fitting"]): float(row["diameters"]) for row in _FITTING_ROWS if not row["size"]}


def equivalent_length(fitting: str, pipe: Pipe) -> float:
    """Return the length of this pipe, in m, that loses as much pressure as one such fitting does.

    It uses the closest figure that there is: the one for the pipe's family of fittings in this size, or else that
    family's multiple of the bore, or else the multiple for any family.
    """
    family = pipe.material.fitting_family
    listed_length = _LISTED_LENGTHS.get((family, fitting, pipe.size or ""))
    if listed_length:
        return listed_length
    multiple = _BORE_MULTIPLES.get((family, fitting)) or _BORE_MULTIPLES[_ANY_FAMILY, fitting]
    return pipe.bore * multiple


class Meter(NamedTuple):
    """A water meter. Its loss grows as the square of the flow."""

    size: str
    capacity: float  # The most flow that it is made for.
    loss_at_capacity: float


def _read_meter(row: Row) -> Meter:
    return Meter(
        size=row["size"],
        capacity=float(row["capacity_gpm"]) * GPM,
        loss_at_capacity=float(row["loss_at_capacity_psi"]) * PSI,
    )


METERS = {row["size"]: _read_meter(row) for row in read_table("meters")}  # The smallest comes first.
