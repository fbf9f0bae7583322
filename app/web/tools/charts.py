"""The friction chart: velocity and loss for every size of one kind of pipe, to print or download."""

from typing import NamedTuple

from flask import Response, request

from app.catalog.pipes import Schedule
from app.formats.chart_csv import chart_csv
from app.hydraulics.liquids import ORDINARY_TEMPERATURE
from app.inputs.fields import MATERIAL, UNITS
from app.inputs.kinds import by_name
from app.inputs.pipes import CHART_SCHEDULE, read_schedule, schedule_name
from app.inputs.reader import Reader, Request
from app.report.display import DISPLAYS, Display
from app.service.chart import Chart, friction_chart
from app.units import FLOW, LENGTH, TEMPERATURE, System
from app.web.core.addresses import Place, download
from app.web.core.tool import Action, SimpleTool
from app.web.drawings.plots import loss_plot


class ChartJob(NamedTuple):
    """The kind of pipe to chart, and the units in which the chart's flows are round numbers and its length is 100."""

    schedule: Schedule
    system: System


def _water_temperature(show: Display) -> str:
    """Return the temperature of the water that every chart is for, to a tenth of a degree."""
    unit = show.unit(TEMPERATURE)
    return f"{round(unit.from_si(ORDINARY_TEMPERATURE), 1):g} {unit.symbol}"


class Charts(SimpleTool[ChartJob, Chart]):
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
        return ChartJob(schedule, reader.system)

    def calculate(self, job: ChartJob) -> Chart:
        return friction_chart(job.schedule, one=FLOW.unit(job.system).scale, length=LENGTH.unit(job.system).to_si(100))

    def download(self, asked: Request[ChartJob], action: Action) -> Response | None:
        """Return the chart as a CSV file, if the address asks for one."""
        if request.args.get("format") != "csv":
            return None
        schedule, system = asked.job
        filename = f"friction-{schedule.material.key}-{schedule.key}-{system}.csv"
        return download(chart_csv(self.calculate(asked.job), DISPLAYS[system]), filename, "text/csv")

    def view(self, asked: Request[ChartJob], place: Place, action: Action) -> object:
        chart = self.calculate(asked.job)
        show = DISPLAYS[asked.system]
        return {
            "chart": chart,
            "show": show,
            "name": schedule_name(chart.schedule),
            "temperature": _water_temperature(show),
            "plot": loss_plot(chart, show),
            "csv_link": place.address({**asked.written, "format": "csv"}),
        }
