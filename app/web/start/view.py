"""What the guided start's template shows of a design."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from app.formats.plan.link import pack
from app.inputs import fields
from app.inputs.plan.request import saved_form
from app.inputs.reader import Request
from app.report import parts
from app.report.design import building, words
from app.report.display import DISPLAYS, Display
from app.report.system.hand_out import water_used
from app.report.system.zones import zone_figures
from app.report.watering import words as watering_words
from app.report.wording import word
from app.service.design.choosing import Design
from app.service.design.job import Job
from app.service.design.notes import HoseWillDo, SprinklerWillDo
from app.service.notes import Note, first, reasons
from app.service.parts.listing import parts_list
from app.service.plan.model import Plan
from app.service.plan.solving import DesignedPlan
from app.service.system.equipment_notes import BackflowHeight
from app.service.system.matching import head_name
from app.service.system.notes import HighStanding
from app.service.system.results import SystemResult
from app.service.watering.programs import LongNight
from app.service.well.notes import LargerTank, ShortCycling
from app.web.core.addresses import Place, address
from app.web.drawings.garden import drawing
from app.web.start import answers
from app.web.tools import small


class DesignView:
    """What the template knows as `view`: the verdict and the answers, whether or not there is a design."""

    def __init__(self, request: Request[Job], designed: DesignedPlan, place: Place) -> None:
        job, design, notes = designed.answer
        result = designed.result
        self.show = show = DISPLAYS[request.system]
        self.verdict = designed.verdict
        self.headline = words.headline(designed.answer, show)
        self.answers = answers.answer_lines(request, result, show)
        self.start_again_link = place.address({fields.UNITS.name: request.system})

        # Only reasons that another answer would cure get buttons. The plan's others are for the planner.
        plan_reasons = reasons(result.notes) if result else []
        curable = [*reasons(notes), *_worst_short_cycling(plan_reasons)]
        others = [note for note in plan_reasons if not isinstance(note, ShortCycling)]
        self.reasons = small.worded([*curable, *others], show)
        self.fixes = small.offers(curable, show, partial(answers.changes_for, request))

        simpler_way = first(notes, SprinklerWillDo) or first(notes, HoseWillDo)
        self.simpler_way = word(simpler_way, show).message if simpler_way else ""
        self.assumptions = [
            (word(note, show).message, answers.step_for_assumption(note, request.written))
            for note in notes
            if note.severity == "info" and note is not simpler_way
        ]

        self.system = None
        if design and designed.plan and result:
            self.system = DesignedSystemView(job, design, designed.plan, result, show)


def _worst_short_cycling(notes: list[Note]) -> list[ShortCycling]:
    """Return the one note on short cycling that needs the largest tank, if there is any. That tank cures them all."""

    def tank_needed(note: ShortCycling) -> float:
        return max(remedy.volume for remedy in note.remedies if isinstance(remedy, LargerTank))

    return sorted((note for note in notes if isinstance(note, ShortCycling)), key=tank_needed)[-1:]


class HeadPlace(NamedTuple):
    """A row of the table that says where each head goes."""

    zone: str
    along: str
    across: str
    name: str


class DesignedSystemView:
    """The drawing, the kit and the timer of a design. The planner's templates for parts and the timer read it too."""

    times = watering_words
    more_parts = 0  # A design's parts list is never cut short.
    untimed = ""  # And each of its zones has an area.

    def __init__(self, job: Job, design: Design, plan: Plan, result: SystemResult, show: Display) -> None:
        self.result = result
        self.planner_link = address("planner", {"plan": pack(saved_form(plan))})
        self.drawing = drawing(job, design, show)
        self.layout = words.layout_words(job, design, show)
        self.zones = [(zone, zone_figures(zone, show)) for zone in result.zones]
        self.heads = [
            HeadPlace(
                zone=head.zone,
                along=words.feet_and_inches(head.spot.x, show),
                across=words.feet_and_inches(head.spot.y, show),
                name=head_name(head.spot.head),
            )
            for head in design.heads
        ]

        # The user never named the design's segments, so neither the parts nor the cautions mention them.
        kit = [part._replace(uses=()) for part in parts_list(result)]
        self.shelves = parts.shelves(kit, show)
        self.assumptions = parts.assumptions(kit, show, by_hand=not result.stations)
        self.chains = building.chains(job, design, kit, show)
        self.steps = building.steps(job, design, show)
        self.cautions = [
            word(replace(note, segment=None, zone=None), show).message
            for note in result.own_notes
            if isinstance(note, BackflowHeight | HighStanding)
        ]

        self.stations = {number: zone for zone, number in result.stations.items()}
        self.water_used = water_used(result, show)
        self.long_nights = [word(note, show).message for note in result.own_notes if isinstance(note, LongNight)]
        self.minutes = ""
        if len(result.zones) == 1 and result.zones[0].watering:
            self.minutes = watering_words.headline(result.zones[0].watering, show)
