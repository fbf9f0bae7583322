"""What the planner's templates show of a solved plan, and of a proposal to resize it."""

from typing import NamedTuple

from app.formats.plan.link import pack
from app.inputs import fields as f
from app.inputs.plan.request import PlanRequest
from app.report.display import DISPLAYS, Display
from app.report.run.working import describe
from app.report.system import words
from app.report.wording import Worded, word
from app.service.notes import RANK, needs_larger, verdict, worst_first
from app.service.system.file_notes import FileNote
from app.service.system.judge import LegResult, SystemResult, ZoneResult
from app.web.core.offers import Offer
from app.web.drawings.plots import Plot, pressure_plot, pump_plot
from app.web.drawings.tree import tree_rows
from app.web.planner.jobs import Resized
from app.web.planner.offers import offers

_MOST_REMARKS = 12
# Every zone has the whole mainline, so the largest plans would repeat it to megabytes. These are for the whole page.
_MOST_NOTES, _MOST_REPEATED_LEGS, _MOST_PLOTS = 200, 150, 12


class ZoneView(NamedTuple):
    result: ZoneResult
    name: str
    summary: str
    notes: list[tuple[Worded, list[Offer]]]
    more_notes: int
    legs: list[LegResult]
    more_legs: int
    plot: Plot | None


def _zone_view(zone: ZoneResult, rank: int, zones: int, asked: PlanRequest, show: Display) -> ZoneView:
    """The worst zone lists every segment; the others, as much of the mainline as there is room for, worst first."""
    notes, most_notes = words.without_repeats(zone.notes), _MOST_NOTES // zones
    used = [each for each in zone.legs if each.solved.flow or each.notes]
    shared = sorted((each for each in used if not each.leg.zone), key=lambda each: RANK[verdict(each.notes)])
    left_out = {each.leg.name for each in shared[_MOST_REPEATED_LEGS // zones :]} if rank else set()
    return ZoneView(
        result=zone,
        name=zone.circuit.zone or "The whole system",
        summary=words.zone_summary(zone, show),
        notes=[(word(each, show), offers(each, asked, show)) for each in notes[:most_notes]],
        more_notes=len(notes[most_notes:]),
        legs=[each for each in used if each.leg.name not in left_out],
        more_legs=len(left_out),
        plot=pressure_plot(zone, show) if rank < _MOST_PLOTS else None,
    )


class SystemView:
    def __init__(self, asked: PlanRequest, result: SystemResult, proposal: "Proposal | None") -> None:
        self.show = show = DISPLAYS[asked.system]
        self.result, self.proposal = result, proposal
        self.headline = words.system_headline(result, show)
        liquid = result.plan.liquid
        fluid = f"{f.FLUID.options[liquid.name].lower()} at {describe(f.FLUID_TEMPERATURE, liquid.temperature, show)}"
        self.supply = f"{words.supply_words(result.plan, show)}; {fluid}."
        # A file's notes stand above the form, and each zone has its own reasons.
        own = [each for each in worst_first(result.own_notes) if not isinstance(each, FileNote)]
        self.notes = [(word(each, show), offers(each, asked, show)) for each in own[:_MOST_REMARKS]]
        self.more_notes = len(own[_MOST_REMARKS:])
        for zone in result.zones:
            remarks = [each for each in words.without_repeats(zone.notes) if each.severity == "info"]
            self.notes += [
                (word(each, show, zone.circuit.zone), []) for each in remarks[: _MOST_REMARKS - len(self.notes)]
            ]
        self.zones = [
            _zone_view(zone, rank, len(result.zones), asked, show) for rank, zone in enumerate(result.worst_zones)
        ]
        self.offers_resize = any(needs_larger(zone.notes) for zone in result.zones)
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
        sizing = resized.sizing
        self.result, self.works, self.packed = sizing.best, sizing.works, pack(resized.written)
        self.notes = list(dict.fromkeys(word(each, show) for each in sizing.notes))[:_MOST_REMARKS]
        self.changes = words.size_changes(asked.plan, sizing.best.plan, show)
        self.headline = words.system_headline(sizing.best, show)
