"""What the planner's templates show of a solved plan, and of a proposal to resize it."""

from typing import NamedTuple

from app.inputs import fields as f
from app.inputs.plan import PlanRequest
from app.report import system_words
from app.report.display import DISPLAYS
from app.report.notes import Worded, without_repeats, word
from app.report.working import describe
from app.service.notes import needs_larger
from app.service.resize import Sizing
from app.service.system import SystemResult, ZoneResult
from app.web.drawings.plots import Plot, pressure_plot, pump_plot
from app.web.drawings.tree import tree_rows

_MOST_REMARKS = 12  # At the top; each zone lists all of its own.


class ZoneView(NamedTuple):
    result: ZoneResult
    name: str
    summary: str
    notes: list[Worded]
    plot: Plot | None


class SystemView:
    def __init__(self, asked: PlanRequest, result: SystemResult, link: str | None, share_link: str | None) -> None:
        self.show = show = DISPLAYS[asked.system]
        self.result, self.link, self.share_link = result, link, share_link
        self.headline = system_words.system_headline(result)
        liquid = result.plan.liquid
        fluid = f"{f.FLUID.options[liquid.name].lower()} at {describe(f.FLUID_TEMPERATURE, liquid.temperature, show)}"
        self.supply = f"{system_words.supply_words(result.plan, show)}; {fluid}."
        remarks = [each for each in without_repeats((*result.notes, *asked.notes)) if each.severity == "info"]
        self.notes = [word(each, show) for each in remarks[:_MOST_REMARKS]]
        self.zones = [
            ZoneView(
                zone,
                zone.circuit.zone or "The whole system",
                system_words.zone_summary(zone, show),
                [word(each, show) for each in without_repeats(zone.notes)],
                pressure_plot(zone, show),
            )
            for zone in result.worst_zones
        ]
        self.offers_resize = needs_larger(result.notes)
        self.tree = tree_rows(result, show)
        self.pump_plot = pump_plot(result, show)
        self.shopping = system_words.shopping_rows(result.plan, show)
        self.outlet_rows = system_words.outlet_rows
        self.inlet_words = system_words.inlet_words
        self.pressure = system_words.pressure_or_dry


class Proposal:
    """`packed` is the resized plan, which the page sends back if the user accepts it."""

    def __init__(self, asked: PlanRequest, sizing: Sizing, result: SystemResult | None, packed: str) -> None:
        show = DISPLAYS[asked.system]
        self.result, self.packed = result, packed
        self.obstacles = list(dict.fromkeys(word(each, show) for each in sizing.obstacles))[:10]
        self.changes = system_words.size_changes(asked.plan, result.plan, show) if result else []
        self.headline = result and system_words.system_headline(result)
