"""The printable friction chart."""

from flask import Blueprint, Response, request

from app.formats.chart_csv import chart_csv
from app.inputs import fields as f
from app.inputs.parts import read_schedule
from app.inputs.reader import Reader
from app.report.display import DISPLAYS
from app.service.chart import friction_chart
from app.units import FLOW, LENGTH
from app.web.addresses import download, query, root, see_other
from app.web.controls import Controls, follow_material, pipe_fields
from app.web.drawings.plots import loss_plot
from app.web.forms import DeclaredForm
from app.web.rendering import is_live, page

blueprint = Blueprint("charts", __name__)
_FORM = DeclaredForm(f.by_name(f.UNITS, f.MATERIAL, f.SCHEDULE))


@blueprint.route("/charts", methods=["GET", "POST"])
def charts() -> Response:
    typed, problems = _FORM.submitted()
    if request.method == "POST":
        typed = follow_material(typed)
    reader = Reader(typed)
    schedule, show, live = read_schedule(reader), DISPLAYS[reader.system], is_live()
    problems += reader.problems
    link = f"{root()}/charts?{query(reader.written)}"
    chart = None
    if schedule and not problems:
        if request.method == "POST" and not live:
            return see_other(link)
        chart = friction_chart(schedule, FLOW.unit(reader.system).scale, LENGTH.unit(reader.system).to_si(100))
        if request.args.get("format") == "csv":
            filename = f"friction-{schedule.material.key}-{schedule.key}-{reader.system}.csv"
            return download(chart_csv(chart, show), filename, "text/csv")
    return page(
        "charts/tool.html" if live else "charts.html",
        200 if chart or live else 422,
        form=Controls({**_FORM.fields, **pipe_fields(typed)}, typed, reader.system, problems),
        problems=[(problem.field, problem.message) for problem in problems],
        refused=not (chart or live),
        chart=chart,
        name=chart and f.schedule_name(chart.schedule),
        plot=chart and loss_plot(chart, show),
        show=show,
        link=link,
    )
