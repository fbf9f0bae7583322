"""What the planner's templates show of a solved plan, and of a proposal to resize it."""

from typing import NamedTuple

from app.formats.plan.link import pack
from app.inputs import fields as f
from app.inputs.plan.request import PlanRequest
from app.report.display import DISPLAYS
from app.report.run.working import describe
from app.report.system import words
from app.report.wording import Worded, word
from app.service.notes import needs_larger
from app.service.system.file_notes import FileNote
from app.service.system.judge import SystemResult, ZoneResult
from app.web.drawings.plots import Plot, pressure_plot, pump_plot
from app.web.drawings.tree import tree_rows
from app.web.planner.jobs import Resized

_MOST_REMARKS = 12  # At the top; each zone lists all of its own.


class ZoneView(NamedTuple):
    result: ZoneResult
    name: str
    summary: str
    notes: list[Worded]
    plot: Plot | None


class SystemView:
    def __init__(self, asked: PlanRequest, result: SystemResult, proposal: "Proposal | None") -> None:
        self.show = show = DISPLAYS[asked.system]
        self.result, self.proposal = result, proposal
        self.headline = words.system_headline(result, show)
        liquid = result.plan.liquid
        fluid = f"{f.FLUID.options[liquid.name].lower()} at {describe(f.FLUID_TEMPERATURE, liquid.temperature, show)}"
        self.supply = f"{words.supply_words(result.plan, show)}; {fluid}."
        remarks = [each for each in words.without_repeats(result.notes) if each.severity == "info"]
        remarks = [each for each in remarks if not isinstance(each, FileNote)]  # Those stand above the form.
        self.notes = [word(each, show) for each in remarks[:_MOST_REMARKS]]
        self.zones = [
            ZoneView(
                zone,
                zone.circuit.zone or "The whole system",
                words.zone_summary(zone, show),
                [word(each, show) for each in words.without_repeats(zone.notes)],
                pressure_plot(zone, show),
            )
            for zone in result.worst_zones
        ]
        self.offers_resize = needs_larger(result.notes)
        self.tree = tree_rows(result, show)
        self.pump_plot = pump_plot(result, show)
        self.shopping = words.shopping_rows(result.plan, show)
        self.outlet_rows = words.outlet_rows
        self.inlet_words = words.inlet_words
        self.pressure = words.pressure_or_dry


class Proposal:
    """`packed` is the resized plan, which the page sends back if the user accepts it."""

    def __init__(self, asked: PlanRequest, resized: Resized) -> None:
        show = DISPLAYS[asked.system]
        self.result = result = resized.result if resized.written else None
        self.packed = pack(resized.written) if resized.written else ""
        self.obstacles = list(dict.fromkeys(word(each, show) for each in resized.obstacles))[:10]
        self.changes = words.size_changes(asked.plan, result.plan, show) if result else []
        self.headline = result and words.system_headline(result, show)
