"""Dripline and tape."""

from dataclasses import dataclass

from app.catalog.tables import read_table
from app.units import FOOT, GPH, INCH, PSI


@dataclass(frozen=True, slots=True, eq=False)
class Dripline:
    key: str
    label: str
    short_label: str  # The label without whether it compensates.
    kind: str  # dripline, tape, or tubing that takes punch-in emitters.
    bore: float
    barb_k: float  # Velocity heads lost at each emitter.
    compensating: bool
    rated_pressure: float
    min_pressure: float
    max_pressure: float
    usual_flow: float
    usual_spacing: float
    usual_regulator: float
    rolls: tuple[float, ...]
    source: str
    unconfirmed: tuple[str, ...]


DRIPLINES = {
    row["dripline"]: Dripline(
        key=row["dripline"],
        label=row["label"],
        short_label=row["short_label"],
        kind=row["kind"],
        bore=float(row["bore_in"]) * INCH,
        barb_k=float(row["barb_k"]),
        compensating=row["compensating"] == "yes",
        rated_pressure=float(row["rated_psi"]) * PSI,
        min_pressure=float(row["min_psi"]) * PSI,
        max_pressure=float(row["max_psi"]) * PSI,
        usual_flow=float(row["usual_gph"]) * GPH,
        usual_spacing=float(row["usual_spacing_in"]) * INCH,
        usual_regulator=float(row["usual_regulator_psi"]) * PSI,
        rolls=tuple(float(each) * FOOT for each in row["roll_ft"].split()),
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )
    for row in read_table("driplines")
}
