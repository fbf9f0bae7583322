"""The friction chart as CSV: a row for each size at each flow."""

from app.formats.spreadsheet import write_rows
from app.inputs.kinds import plain
from app.report.display import Display
from app.service.chart import Chart
from app.units import BORE, FLOW, GRADIENT, PRESSURE, VELOCITY


def chart_csv(chart: Chart, show: Display) -> bytes:
    columns = {"inside_diameter": BORE, "flow": FLOW, "velocity": VELOCITY, "loss_per_100": GRADIENT}
    columns["pressure_loss_per_100"] = PRESSURE
    rows = [
        [
            "size",
            *(f"{name} ({show.symbol(quantity)})" for name, quantity in columns.items()),
            "velocity_status",
        ]
    ]
    units = [quantity.unit(show.system) for quantity in columns.values()]
    for pipe, cells in chart.columns:
        for cell in cells.values():
            values = pipe.bore, cell.flow, cell.velocity, cell.gradient, cell.pressure_loss
            figures = [plain(unit.from_si(value), 5) for unit, value in zip(units, values, strict=True)]
            rows.append([show.size(pipe), *figures, cell.status])
    return write_rows(rows)
