"""Reads the calculator's inputs into a request for one run."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from app.hydraulics.supply import Supply, bucket_supply
from app.inputs import fields as f
from app.inputs.errors import InputError, Problem
from app.inputs.kinds import Field, plain
from app.inputs.parts import read_liquid, read_method, read_segment, read_static_pressure
from app.inputs.reader import Reader, Texts
from app.service.notes import Note
from app.service.run import Run
from app.units import FLOW, System


class RunRequest(NamedTuple):
    run: Run
    system: System
    values: dict[str, Any]  # What was given and isn't the default, in SI.
    written: dict[str, str]  # The same as plain text: the query of the result's link.
    notes: list[Note]


def read_run(texts: Texts, problems: Iterable[Problem] = ()) -> RunRequest:
    """Raises `InputError` with every problem, after any `problems` that were found before."""
    reader = Reader(texts)
    flow_from = reader.get(f.FLOW_FROM)
    flow = _read_flow(reader, flow_from)
    segment = read_segment(reader)
    supply, static = _read_supply(reader, flow_from, flow)
    required, closing_time = reader.get(f.REQUIRED_PRESSURE), reader.get(f.CLOSING_TIME)
    liquid, notes = read_liquid(reader)
    method = read_method(reader)
    reader.check_lengths(f.RUN_FIELDS)
    found = [*problems, *reader.problems]
    if found or segment is None or liquid is None:
        raise InputError(*found)
    one = FLOW.unit(reader.system).scale
    run = Run(segment, flow, flow_from, liquid, method, supply, static, required, closing_time, one)
    return RunRequest(run, reader.system, reader.values, reader.written, notes)


def _read_flow(reader: Reader, flow_from: str | None) -> float | None:
    if flow_from == "flow":
        flow: float | None = reader.get(f.FLOW_RATE, required=True)
        return flow
    if flow_from == "outlets":
        number, each = reader.get(f.OUTLETS, required=True), reader.get(f.OUTLET_FLOW, required=True)
        return _in_range(reader, number * each, f.OUTLET_FLOW, f.OUTLETS) if number and each else None
    if flow_from == "bucket":
        volume, time = reader.get(f.BUCKET_VOLUME, required=True), reader.get(f.BUCKET_TIME, required=True)
        return _in_range(reader, volume / time, f.BUCKET_TIME, f.BUCKET_VOLUME) if volume and time else None
    return None


def _in_range(reader: Reader, flow: float, field: Field, partner: Field) -> float:
    low, high = f.FLOW_RATE.bounds[reader.system]
    if not low <= flow <= high:
        unit = FLOW.unit(reader.system)
        cause = f"with “{partner.label}”, it makes {plain(unit.from_si(flow), 5)} {unit.symbol}."
        reader.refuse(field, "conflict", f"{cause} Change either, for a flow {f.FLOW_RATE.span(reader.system)}.")
    return flow


def _read_supply(reader: Reader, flow_from: str | None, flow: float | None) -> tuple[Supply | None, float | None]:
    if flow_from == "bucket":
        if reader.given(f.SUPPLY_PRESSURE):
            cause = "a bucket test works from the standing pressure (static_pressure) instead."
            advice = "Clear this, and type the standing pressure: the tap's, with nothing running."
            reader.refuse(f.SUPPLY_PRESSURE, "conflict", f"{cause} {advice}")
        static = read_static_pressure(reader, None)
        return bucket_supply(static, flow) if static and flow else None, static
    if flow_from == "pressure" and not reader.given(f.SUPPLY_PRESSURE):
        cause = "it is missing, and the flow is to be worked out from the pressure."
        reader.refuse(f.SUPPLY_PRESSURE, "required", f"{cause} Type the tap's pressure, or 0 for a tank or pond.")
    pressure = reader.get(f.SUPPLY_PRESSURE)
    return None if pressure is None else Supply(pressure), read_static_pressure(reader, pressure)
