"""A run's result as JSON, unrounded and in the request's units."""

from typing import Any

from app.hydraulics.resistance import Losses
from app.inputs.run import RunRequest
from app.report.display import DISPLAYS
from app.report.headline import headline
from app.report.notes import note_rows
from app.service.calculator import Result
from app.units import BORE, FLOW, GRADIENT, LENGTH, POWER, PRESSURE, TIME, VELOCITY, VOLUME, Quantity

# The quantity of each key, wherever in a result it stands.
KEY_QUANTITIES: dict[str, Quantity] = {
    key: quantity
    for quantity, keys in (
        (FLOW, "flow max_flow"),
        (LENGTH, "length added_length head_loss other_method_head_loss total_head max_length"),
        (BORE, "inside_diameter"),
        (VELOCITY, "velocity velocity_limit"),
        (GRADIENT, "loss_per_100"),
        (PRESSURE, "pressure pressure_loss supply_pressure end_pressure supply_needed standing_pressure"),
        (PRESSURE, "surge peak_pressure pressure_rating lowest_pressure"),
        (POWER, "water_power"),
        (VOLUME, "volume"),
        (TIME, "fill_time"),
    )
    for key in keys.split()
}
UNIT_LABELS = {
    system: {key: show.symbol(quantity) for key, quantity in KEY_QUANTITIES.items()}
    for system, show in DISPLAYS.items()
}


def budget_items(result: Result) -> list[tuple[str, float]]:
    """`entry` is there only from an open tank."""
    items = list(zip(Losses._fields, result.trial.losses, strict=True))
    return items if result.run.from_tank else items[1:]


def run_json(request: RunRequest, result: Result) -> dict[str, Any]:
    show = DISPLAYS[request.system]
    value, given = show.value, show.given
    trial, here, segment = result.trial, result.here, result.run.segment
    pipe = segment.pipe
    length, speed, pressure = (quantity.unit(request.system).scale for quantity in (LENGTH, VELOCITY, PRESSURE))
    return {
        "units": request.system,
        "unit_labels": UNIT_LABELS[request.system],
        "verdict": trial.verdict,
        "summary": headline(result, show),
        "recommended_size": result.recommended and result.recommended.segment.pipe.size,
        "notes": note_rows((*result.notes, *request.notes), show),
        "material": pipe.material.key,
        "schedule": pipe.schedule.key,
        "size": pipe.size,
        "flow": given(trial.flow, FLOW),
        "length": given(segment.length, LENGTH),
        "inside_diameter": given(pipe.bore, BORE),
        "c": segment.c,
        "method": trial.method,
        "reynolds": result.reynolds,
        "velocity": here.velocity / speed,
        "velocity_limit": given(segment.velocity_limit(result.run.liquid), VELOCITY),
        "velocity_status": here.status,
        "added_length": given(trial.resistance.fittings_length, LENGTH),
        "fittings": [
            {"fitting": row.fitting, "count": row.number, "added_length": given(row.length, LENGTH)}
            for row in result.fittings
        ],
        "head_loss": here.head_loss / length,
        "pressure_loss": here.pressure_loss / pressure,
        "loss_per_100": here.gradient * 100,
        "other_method_head_loss": value(result.other_head_loss, LENGTH),
        "supply_pressure": given(trial.supply_pressure, PRESSURE),
        "budget": [{"item": item, "pressure": taken / pressure} for item, taken in budget_items(result)],
        "end_pressure": given(trial.end_pressure, PRESSURE),
        "supply_needed": trial.supply_needed / pressure,
        "total_head": trial.total_head / length,
        "water_power": value(trial.water_power, POWER),
        "max_flow": value(result.max_flow, FLOW),
        "max_length": value(result.max_length, LENGTH),
        "standing_pressure": given(trial.standing_pressure, PRESSURE),
        "surge": value(trial.check.surge, PRESSURE),
        "peak_pressure": value(result.peak_pressure, PRESSURE),
        "pressure_rating": given(trial.check.rating, PRESSURE),
        "volume": value(result.volume, VOLUME),
        "fill_time": result.fill_time,
        "sizes": [
            {
                "size": each.segment.pipe.size,
                "inside_diameter": given(each.segment.pipe.bore, BORE),
                "flow": given(each.flow, FLOW),
                "velocity": each.check.velocity / speed,
                "velocity_status": each.check.status,
                "pressure_loss": each.losses.friction / pressure,
                "end_pressure": given(each.end_pressure, PRESSURE),
                "verdict": each.verdict,
            }
            for each in result.sizes
        ],
        "common_flows": [
            {
                "flow": given(row.flow, FLOW),
                "velocity": row.velocity / speed,
                "head_loss": row.head_loss / length,
                "loss_per_100": row.gradient * 100,
                "pressure_loss": row.pressure_loss / pressure,
                "velocity_status": row.status,
                "yours": row.yours,
            }
            for row in result.common_flows
        ],
    }
