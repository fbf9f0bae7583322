"""The keys of a system's result."""

from app.report import pipe
from app.report.shapes import Key, Shape, notes, number, number_or_null, placed_notes, rows, text, text_or_null, verdict
from app.service.system.judge import LegResult, SystemResult, ZoneResult
from app.units import FLOW, PRESSURE


def _real(pressure: float | None) -> float | None:
    """A pressure that would be negative is no pressure."""
    return None if pressure is None or pressure < 0 else pressure


_OUTLET = Shape[tuple[float, float]](
    {
        "pressure": number_or_null(lambda outlet: _real(outlet[0]), PRESSURE, "Null where it would be negative."),
        "flow": number(lambda outlet: outlet[1], FLOW, "The outlet's flow."),
    }
)
_SEGMENT = Shape[LegResult](
    {
        "name": text(lambda r: r.leg.name),
        "flow": pipe.flow(lambda r: r.solved.flow),
        "velocity": pipe.velocity(lambda r: r.check.velocity),
        "velocity_status": pipe.status(lambda r: r.check.status),
        "method": pipe.method(lambda r: r.method),
        "head_loss": pipe.head_loss(lambda r: r.head_loss),
        "end_pressure": pipe.end_pressure(lambda r: _real(r.solved.pressures[-1])),
        "outlet_results": rows(lambda r: zip(r.solved.pressures, r.solved.outlet_flows, strict=False), _OUTLET),
    }
)
_ZONE = Shape[ZoneResult](
    {
        "name": text_or_null(lambda z: z.circuit.zone, "Null in a plan without zones."),
        "flow": number(lambda z: z.flow, FLOW, "From the supply.", given=True),
        "supply_pressure": number_or_null(lambda z: _real(z.supply_pressure), PRESSURE, "At this flow.", given=True),
        "lowest_pressure": number_or_null(
            lambda z: _real(z.lowest_pressure), PRESSURE, "At any outlet. Null where it would be negative."
        ),
        "verdict": verdict(lambda z: z.verdict),
        "notes": notes(lambda z: z.notes),
        "segments": rows(lambda z: z.legs, _SEGMENT, "The open segments. Flow and velocity are at the inlet."),
    }
)

SYSTEM_KEYS: dict[str, Key[SystemResult]] = {
    "verdict": verdict(lambda r: r.verdict),
    "notes": placed_notes(lambda r: r.placed_notes),
    "zones": rows(lambda r: r.zones, _ZONE),
}
