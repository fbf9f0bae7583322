"""The schedules of each material and the sizes of each schedule."""

from dataclasses import dataclass, field

from app.catalog.materials import MATERIALS, Material
from app.catalog.tables import aliases, read_table, scaled
from app.units import INCH, PSI

FITTING_RATING_SHARE = 0.6


@dataclass(frozen=True, slots=True, eq=False)
class Schedule:
    material: Material
    key: str
    label: str
    aliases: tuple[str, ...]
    c: float
    fittings_like: str
    pipes: dict[str, "Pipe"] = field(default_factory=dict, repr=False)  # By size, smallest first.

    def measured(self, bore: float) -> "Pipe":
        """Pipe of this kind known only by its bore."""
        return Pipe(self.material, self, None, bore)


@dataclass(frozen=True, slots=True)
class Pipe:
    material: Material
    schedule: Schedule
    size: str | None
    bore: float
    outside: float | None = None
    wall: float | None = None
    cold_rating: float | None = None
    standard: str = ""
    source: str = ""
    rating_source: str = ""

    @property
    def sold_in(self) -> tuple[float, ...]:
        """Typical lengths of its sticks or rolls."""
        return self.material.metric_lengths if (self.size or "").endswith("mm") else self.material.lengths

    def rating(self, temperature: float) -> float | None:
        """None where it is unknown, or the material is past its temperature limit."""
        if self.cold_rating is None or self.material.too_hot(temperature):
            return None
        return self.cold_rating * self.material.strength(temperature)

    def fitting_rating(self, temperature: float) -> float | None:
        """About what its moulded fittings hold, where that is known."""
        schedule = SCHEDULES[self.material.key].get(self.schedule.fittings_like)
        like = schedule.pipes.get(self.size or "") if schedule else None
        rating = like.rating(temperature) if like else None
        return rating and FITTING_RATING_SHARE * rating


def nominal(size: str) -> float:
    """The number on a label, in its own unit.

    >>> nominal("1-1/4"), nominal("25mm")
    (1.25, 25.0)
    """
    total = 0.0
    for part in size.removesuffix("mm").split("-"):
        top, _, bottom = part.partition("/")
        total += float(top) / float(bottom or 1)
    return total


def _load() -> dict[str, dict[str, Schedule]]:
    schedules: dict[str, dict[str, Schedule]] = {key: {} for key in MATERIALS}
    for row in read_table("schedules"):
        material = MATERIALS[row["material"]]
        schedules[material.key][row["schedule"]] = Schedule(
            material, row["schedule"], row["label"], aliases(row), float(row["c"] or material.c), row["fittings_like"]
        )
    for row in read_table("pipes"):
        schedule = schedules[row["material"]][row["schedule"]]
        scale = {"in": INCH, "mm": 0.001}[row["unit"]]
        schedule.pipes[row["size"]] = Pipe(
            material=schedule.material,
            schedule=schedule,
            size=row["size"],
            bore=float(row["inside"]) * scale,
            outside=scaled(row["outside"], scale),
            wall=scaled(row["wall"], scale),
            cold_rating=scaled(row["rating_psi"], PSI),
            standard=row["standard"],
            source=row["source"],
            rating_source=row["rating_source"],
        )
    return schedules


SCHEDULES = _load()  # By material, then schedule.
