"""The notes that only a system has."""

from app.service.notes import Note, note
from app.units import Flow, Pressure


@note("uneven_pressure", "marginal", size_cures=True)
class UnevenPressure(Note):
    pressure: Pressure
    highest: Pressure


@note("no_flow", "fail")
class NothingRuns(Note):
    """The zone has outlets, and all are dry."""


@note("no_flow", "fail")
class NoOutlets(Note):
    """The zone has none."""


@note("off_curve")
class OffCurve(Note):
    flow: Flow


@note("outlet_over_pressure")
class OutletOverPressure(Note):
    pressure: Pressure
    rated: Pressure
