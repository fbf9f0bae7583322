"""Reads the parts that a run and a plan have in common: a segment, a liquid and a method."""

from math import ceil
from typing import cast

from app.catalog.meters import METERS
from app.catalog.pipes import SCHEDULES, Pipe, Schedule
from app.hydraulics.liquids import GLYCOLS, Liquid, custom_liquid, freezing_point, liquid
from app.inputs import fields as f
from app.inputs.errors import quoted
from app.inputs.kinds import Field, plain
from app.inputs.reader import Reader, Texts
from app.service.notes import Note, note
from app.service.segment import Method, Segment
from app.units import TEMPERATURE, exceeds, fahrenheit, warmer

_COLDEST_CUSTOM = fahrenheit(-40)
# The inputs that only some fluids use.
FLUID_USES: dict[str, tuple[Field, ...]] = dict.fromkeys(GLYCOLS, (f.CONCENTRATION,))
FLUID_USES["custom"] = (f.SPECIFIC_GRAVITY, f.FLUID_VISCOSITY)


def read_schedule(reader: Reader) -> Schedule | None:
    material = reader.get(f.MATERIAL, keep=True)
    if material is None:
        return None
    field = f.SCHEDULE_OF[material]
    key = reader.get(field, keep=True)
    if key is None:
        cause = f"{f.MATERIAL.options[material]} doesn't come as {quoted(reader.texts[field.name])}."
        listed = ", ".join(f"{label} ({value})" for value, label in field.options.items())
        reader.problems[-1] = reader.problems[-1]._replace(message=f"{field.label}: {cause} Choose from {listed}.")
        return None
    return SCHEDULES[material][key]


def _read_pipe(reader: Reader) -> Pipe | None:
    schedule = read_schedule(reader)
    if reader.given(f.DIAMETER):
        bore = reader.get(f.DIAMETER)
        return schedule.measured(bore) if schedule and bore else None
    return schedule.pipes.get(reader.get(f.SIZE_OF[schedule], required=True)) if schedule else None


def read_segment(reader: Reader) -> Segment | None:
    """None where any of it is wrong."""
    before = len(reader.problems)
    pipe = _read_pipe(reader)
    length = reader.get(f.PIPE_LENGTH, required=True)
    rest = (
        tuple((field.name, n) for field in f.FITTINGS if field.name in reader.texts and (n := reader.get(field))),
        reader.get(f.ALLOWANCE),
        reader.get(f.EXTRA_LENGTH),
        reader.get(f.CONDITION),
        reader.get(f.C),
        reader.get(f.VELOCITY_LIMIT),
        reader.get(f.RISE),
        METERS.get(reader.get(f.METER)),
        reader.get(f.DEVICE_LOSS),
    )
    return Segment(pipe, length, *rest) if pipe and len(reader.problems) == before else None


def unused_fluid_fields(texts: Texts) -> list[Field]:
    fluid = Reader(texts, "us").get(f.FLUID)
    return [field for field in f.FLUID_FIELDS[2:] if field not in FLUID_USES.get(fluid, ())] if fluid else []


def read_liquid(reader: Reader) -> tuple[Liquid | None, list[Note]]:
    """The liquid, and a note for each input given that it doesn't use."""
    name = reader.get(f.FLUID)
    before = len(reader.problems)
    temperature = reader.get(f.FLUID_TEMPERATURE)
    if name is None:
        return None, []
    used = [reader.get(field, required=field.default is None) for field in FLUID_USES.get(name, ())]
    notes = [note("not_used", field=field.label) for field in unused_fluid_fields(reader.texts) if reader.given(field)]
    if len(reader.problems) > before:
        return None, notes
    coldest = _COLDEST_CUSTOM if name == "custom" else freezing_point(name, *used)
    if warmer(coldest, temperature):
        unit = TEMPERATURE.unit(reader.system)
        limit = f"{plain(ceil(round(unit.from_si(coldest) * 10, 6)) / 10)} {unit.symbol}"
        what = "is too cold" if name == "custom" else f"freezes {f.FLUID.options[name].lower()}"
        if name in GLYCOLS:
            what += " at this glycol concentration"
        reader.refuse(
            f.FLUID_TEMPERATURE,
            "out_of_range",
            f"{quoted(reader.texts['temperature'])} {what}. Type {limit} or more.",
        )
        return None, notes
    if name == "custom":
        return custom_liquid(temperature, *used), notes
    return liquid(name, max(temperature, coldest), *used), notes


def read_method(reader: Reader) -> Method | None:
    """None for `auto`."""
    method = reader.get(f.METHOD)
    return None if method == "auto" else cast(Method, method)


def read_static_pressure(reader: Reader, flowing: float | None) -> float | None:
    static: float | None = reader.get(f.STATIC_PRESSURE)
    if static and flowing and exceeds(flowing, static):
        cause = "it is below the supply pressure, but pressure only falls when water flows."
        reader.refuse(f.STATIC_PRESSURE, "conflict", f"{cause} Raise it, or lower the supply pressure.")
    return static
