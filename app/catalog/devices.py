"""Valves, backflow preventers and filters."""

from dataclasses import dataclass

from app.catalog.tables import read_table, scaled
from app.units import GPM, PSI

VALVE, BACKFLOW, FILTER = "valve", "backflow", "filter"
HEIGHT, LAST = "height", "last"
HOSE = "hose"
REGULATOR_SETTINGS = tuple(psi * PSI for psi in (6, 10, 12, 15, 20, 25, 30, 40, 45, 50))  # Those usually sold.


@dataclass(frozen=True, slots=True, eq=False)
class Device:
    """It takes opening + (loss − opening) × (Q / at)²."""

    key: str
    label: str
    short_label: str  # The label without the size.
    kind: str  # A key that all sizes of one thing share, such as `zone-valve` or `pvb`.
    roles: tuple[str, ...]
    needs: tuple[str, ...]  # To stand above the outlets, or to have no valve beyond it.
    opening: float
    loss: float
    at_flow: float
    max_flow: float
    min_pressure: float | None
    thread: str  # In inches, or `HOSE`.
    source: str
    unconfirmed: tuple[str, ...]

    @property
    def square_law(self) -> float:
        """In Pa per (m³/s)²."""
        return (self.loss - self.opening) / self.at_flow**2

    def takes(self, flow: float) -> float:
        return self.opening + self.square_law * flow * flow


DEVICES = {
    row["device"]: Device(
        key=row["device"],
        label=row["label"],
        short_label=row["short_label"],
        kind=row["kind"],
        roles=tuple(row["role"].split()),
        needs=tuple(row["needs"].split()),
        opening=float(row["opening_psi"]) * PSI,
        loss=float(row["loss_psi"]) * PSI,
        at_flow=float(row["at_gpm"]) * GPM,
        max_flow=float(row["max_gpm"]) * GPM,
        min_pressure=scaled(row["min_psi"], PSI),
        thread=row["thread"],
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )
    for row in read_table("devices")
}
