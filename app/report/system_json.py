"""A plan's result as JSON, unrounded and in the plan's units."""

from typing import Any

from app.inputs.plan import PlanRequest
from app.report.display import DISPLAYS, Display
from app.report.notes import note_rows
from app.report.run_json import UNIT_LABELS
from app.service.system import LegResult, SystemResult
from app.units import FLOW, LENGTH, PRESSURE, VELOCITY


def real(pressure: float | None) -> float | None:
    """A pressure that would be negative is no pressure."""
    return None if pressure is None or pressure < 0 else pressure


def system_json(request: PlanRequest, result: SystemResult) -> dict[str, Any]:
    show = DISPLAYS[request.system]
    return {
        "units": request.system,
        "unit_labels": UNIT_LABELS[request.system],
        "verdict": result.verdict,
        "notes": note_rows((*result.notes, *request.notes), show),
        "zones": [
            {
                "name": zone.circuit.zone,
                "flow": show.given(zone.flow, FLOW),
                "supply_pressure": show.given(real(zone.supply_pressure), PRESSURE),
                "lowest_pressure": show.value(real(zone.lowest_pressure), PRESSURE),
                "verdict": zone.verdict,
                "notes": note_rows(zone.notes, show),
                "segments": [_segment(each, show) for each in zone.legs],
            }
            for zone in result.zones
        ],
    }


def _segment(result: LegResult, show: Display) -> dict[str, Any]:
    solved = result.solved
    pressure_unit, flow_unit = PRESSURE.unit(show.system).scale, FLOW.unit(show.system).scale
    return {
        "name": result.leg.name,
        "flow": show.given(solved.flow, FLOW),
        "velocity": show.value(result.check.velocity, VELOCITY),
        "velocity_status": result.check.status,
        "method": result.method,
        "head_loss": show.value(result.head_loss, LENGTH),
        "end_pressure": show.value(real(solved.pressures[-1]), PRESSURE),
        "outlet_results": [
            {"pressure": pressure / pressure_unit if pressure >= 0 else None, "flow": flow / flow_unit}
            for pressure, flow in zip(solved.pressures, solved.outlet_flows, strict=False)
        ],
    }
