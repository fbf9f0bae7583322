"""The design service. It answers a job with the simplest system that passes, or with what would make one possible."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from app.catalog.garden import TYPICAL_FLOWS
from app.catalog.ratings import GARDEN_HOSE
from app.hydraulics.tree import NotConvergedError
from app.service.design import devices, mains
from app.service.design.drawbacks import drawback_notes
from app.service.design.job import DesignJob, Lawn, Tap
from app.service.design.notes import AtLowPressure, HoseWillDo, SprinklerWillDo
from app.service.design.reducers import Reducers, reducers_at_supply_only
from app.service.design.remedies import explain_no_design
from app.service.design.selection import Search
from app.service.design.solved import Design, solve_layout
from app.service.notes import Note, reasons_among, worst_first
from app.service.system.work_budget import WorkBudget
from app.units import FOOT, PSI

# Where a tap's pressure isn't known, the answer also says what would happen at this pressure.
LOW_PRESSURE = 35 * PSI

# The lawns that one portable sprinkler can water, and the pressure that it needs.
MAX_SPRINKLER_AREA = 2000 * FOOT**2
MIN_SPRINKLER_WIDTH = 8 * FOOT
MIN_SPRINKLER_PRESSURE = 15 * PSI

# The search for a design may take this much effort. So may the search for remedies, or the check at low pressure.
_MAX_EFFORT = 150_000


class DesignAnswer(NamedTuple):
    """The designer's answer to a job. Where there is no design, the notes say why."""

    job: DesignJob
    design: Design | None
    notes: tuple[Note, ...]


def design_system(job: DesignJob) -> DesignAnswer:
    """Design the simplest system that does a job."""
    notes = list(job.input_notes)
    if job.well:
        well_faults = reasons_among(job.well.setup_notes(job.advice_units))
        if well_faults:
            return DesignAnswer(job, None, worst_first(notes + well_faults))

    search = Search(job, WorkBudget(_MAX_EFFORT)).run()
    chosen = search.best
    if chosen is None:
        notes.append(explain_no_design(job, search.rejected, WorkBudget(_MAX_EFFORT)))
    else:
        notes += drawback_notes(job, chosen, WorkBudget(_MAX_EFFORT))
    if chosen and job.pressure_unknown and isinstance(job.water, Tap):
        notes.append(_check_at_low_pressure(job, job.water, chosen))

    if isinstance(job.target, Lawn):
        notes += _portable_sprinkler_notes(job, job.target)
    elif chosen:
        main_pipe = chosen.layout.mainline.main.segment.pipe
        if main_pipe.material.is_garden_hose:
            notes.append(HoseWillDo(pipe=main_pipe))
    return DesignAnswer(job, chosen, worst_first(notes))


def _check_at_low_pressure(job: DesignJob, tap: Tap, chosen: Design) -> AtLowPressure:
    """Return a note of whether the chosen design, another one or none at all works if the tap's pressure is low."""
    low_job = replace(job, water=tap._replace(standing_pressure=LOW_PRESSURE))
    effort = WorkBudget(_MAX_EFFORT)
    with suppress(NotConvergedError):
        same_design = solve_layout(low_job, chosen.layout, effort)
        if same_design.passes and same_design.drawbacks.are_among(chosen.drawbacks):
            return AtLowPressure(pressure=LOW_PRESSURE, same=True, zones=same_design.zone_count)
    other_design = Search(low_job, effort).run().best
    if other_design:
        return AtLowPressure(pressure=LOW_PRESSURE, same=False, zones=other_design.zone_count)
    return AtLowPressure(pressure=LOW_PRESSURE, same=False, zones=0)


def _portable_sprinkler_notes(job: DesignJob, lawn: Lawn) -> list[Note]:
    """Return a note that names the smallest hose on which one portable sprinkler could water the lawn, if any can."""
    if lawn.area > MAX_SPRINKLER_AREA or lawn.short_side < MIN_SPRINKLER_WIDTH:
        return []
    if reducers_at_supply_only(job, GARDEN_HOSE.max_pressure) != Reducers():
        return []  # A hose would need a pressure-reducing valve, or couldn't stand the pressure even with one.
    flow = TYPICAL_FLOWS["sprinkler"].flow(1)
    for hose in mains.usable_hoses(job):
        main = mains.Main(hose, devices.at_supply(job, flow, timed=True))
        if mains.flow_capacity(job, main, None, MIN_SPRINKLER_PRESSURE) >= flow:
            return [SprinklerWillDo(pipe=hose)]
    return []
