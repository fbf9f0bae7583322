"""The friction chart: velocity and loss for every size of one kind of pipe, to print or download."""

from typing import NamedTuple

from flask import Response, request

from app.catalog.pipes import Schedule
from app.formats.report_csv import chart_to_csv
from app.hydraulics.liquids import ORDINARY_TEMPERATURE
from app.inputs.fields import MATERIAL, UNITS
from app.inputs.pipe.fields import CHART_SCHEDULE, read_schedule
from app.inputs.pipe.schedules import schedule_name
from app.inputs.reading.base import by_name
from app.inputs.reading.reader import Reader, Request
from app.report.display import DISPLAYS, Display
from app.service.chart import Chart, friction_chart
from app.units import FLOW, LENGTH, TEMPERATURE, UnitSystem
from app.web.core.addresses import Place, download_response
from app.web.core.tool import Action, SimpleTool
from app.web.drawings.plots import loss_plot


class ChartJob(NamedTuple):
    """The kind of pipe to chart, and the units in which the chart's flows are round numbers and its length is 100."""

    schedule: Schedule
    units: UnitSystem


def _water_temperature(show: Display) -> str:
    """Return the temperature of the water that every chart is for, to a tenth of a degree."""
    unit = show.unit(TEMPERATURE)
    return f"{round(unit.from_si(ORDINARY_TEMPERATURE), 1):g} {unit.symbol}"


class ChartsTool(SimpleTool[ChartJob, Chart]):
    name = "charts"
    path = "/charts"
    title = "Friction loss charts"
    about = "Velocity and loss for every size of a pipe, on one page to print."
    fields = by_name(UNITS, MATERIAL, CHART_SCHEDULE)
    lists_always_follow = True

    def read_job(self, reader: Reader) -> ChartJob | None:
        schedule = read_schedule(reader)
        if not schedule:
            return None
        return ChartJob(schedule, reader.units)

    def calculate(self, job: ChartJob) -> Chart:
        return friction_chart(
            job.schedule, flow_unit=FLOW.unit(job.units).scale, length=LENGTH.unit(job.units).to_si(100)
        )

    def download(self, parsed: Request[ChartJob], action: Action) -> Response | None:
        """Return the chart as a CSV file, if the address asks for one."""
        if request.args.get("format") != "csv":
            return None
        schedule, units = parsed.job
        filename = f"friction-{schedule.material.key}-{schedule.key}-{units}.csv"
        return download_response(chart_to_csv(self.calculate(parsed.job), DISPLAYS[units]), filename, "text/csv")

    def view(self, parsed: Request[ChartJob], place: Place, action: Action) -> object:
        chart = self.calculate(parsed.job)
        show = DISPLAYS[parsed.units]
        return {
            "chart": chart,
            "show": show,
            "name": schedule_name(chart.schedule),
            "temperature": _water_temperature(show),
            "plot": loss_plot(chart, show),
            "csv_link": place.address({**parsed.canonical_texts, "format": "csv"}),
        }
