"""What cures a plan's reasons, where that follows from one segment's figures without solving the plan again."""

from app.service.notes import Note, Remedy, remedy
from app.service.pipe import notes as p
from app.service.pipe.remedies import Regulator, larger_meter, regulator, slower_valve
from app.service.system.delivery import OVER_SHARE
from app.service.system.notes import OutletOverPressure
from app.service.system.plan import Leg, Plan

_HEADROOM = 1.25  # For what a change sets going: friction after a regulator, or more flow through a larger meter.


@remedy
class SegmentRegulator(Regulator):
    """At the inlet of the segment that the note is about."""


def remedies(plan: Plan, leg: Leg, note: Note) -> tuple[Remedy, ...]:
    found: Remedy | None = None
    if isinstance(note, p.SurgeOverRating):
        found = slower_valve(note)
    elif isinstance(note, p.MeterOverloaded | p.MeterNearCapacity):
        found = larger_meter(note.flow * (_HEADROOM if plan.flows_vary else 1))
    elif isinstance(note, p.OverRating | p.NeedsRegulator):
        found = _regulator(plan, leg, note.allowed)
    elif isinstance(note, OutletOverPressure):
        found = _regulator(plan, leg, OVER_SHARE * note.rated)
    return (found,) if found else ()


def _regulator(plan: Plan, leg: Leg, allowed: float) -> Remedy | None:
    """Set to suit its outlets, and low enough for the foot of its own fall."""
    most = allowed + min(0.0, leg.segment.rise * plan.liquid.weight)
    least = _HEADROOM * (leg.required_pressure or 0.0) + max(0.0, leg.segment.rise * plan.liquid.weight)
    suits = max(leg.outlet.rated_pressure or 0.0, least) if leg.flow_varies else most
    found = regulator(min(most, suits), plan.round_in) if least <= most else None
    return SegmentRegulator(setting=found.setting) if found else None
