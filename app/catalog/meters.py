"""Water meters."""

from typing import NamedTuple

from app.catalog.tables import read_table
from app.units import GPM, PSI


class Meter(NamedTuple):
    size: str
    capacity: float
    loss_at_capacity: float


METERS = {
    row["size"]: Meter(row["size"], float(row["capacity_gpm"]) * GPM, float(row["loss_at_capacity_psi"]) * PSI)
    for row in read_table("meters")
}
