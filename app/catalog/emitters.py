"""The catalogue of single emitters, which water one plant or pot, read from `emitters.csv` into SI."""

from dataclasses import dataclass

from app.catalog.ratings import RATINGS, Rating
from app.catalog.tables import Row, read_table
from app.units import GPH, PSI


@dataclass(frozen=True, slots=True, eq=False)
class Emitter:
    """A dripper, bubbler or micro-spray that is fitted to plain tubing wherever a plant needs it."""

    key: str
    label: str
    kind: str  # `dripper`, `bubbler` or `micro`.
    mount: str  # It has a `barb` for tubing, comes on its own `stake`, or has a `thread` for a riser.
    flow: float  # At the rated pressure.
    rated_pressure: float
    min_pressure: float
    max_pressure: float
    compensating: bool  # Whether it gives the same flow at any pressure above its rated one.
    rating: Rating  # It gives only the hottest water that the emitter stands.
    source: str
    unconfirmed: tuple[str, ...]  # The columns that no source backs.


def _read_emitter(row: Row) -> Emitter:
    return Emitter(
        key=row["emitter"],
        label=row["label"],
        kind=row["kind"],
        mount=row["mount"],
        flow=float(row["flow_gph"]) * GPH,
        rated_pressure=float(row["rated_psi"]) * PSI,
        min_pressure=float(row["min_psi"]) * PSI,
        max_pressure=float(row["max_psi"]) * PSI,
        compensating=row["compensating"] == "yes",
        rating=RATINGS["point-emitter"],
        source=row["source"],
        unconfirmed=tuple(row["unconfirmed"].split()),
    )


EMITTERS = {row["emitter"]: _read_emitter(row) for row in read_table("emitters")}
