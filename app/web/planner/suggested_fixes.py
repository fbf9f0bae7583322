"""The buttons beside a plan's notes."""

from app.inputs import fields
from app.report.display import Display
from app.report.wording import button_label
from app.service.notes import Note
from app.service.pipe.input_warnings import LooksLikeThousands
from app.service.plan.advice import edit_for, segment_named
from app.service.plan.model import Plan
from app.service.plan.tree_edits import bypassing
from app.service.system.notes import FeedsNothing
from app.web.core.suggested_fixes import SuggestedFix, fixes_for_readings
from app.web.planner.actions import button_value


def suggested_fixes(plan: Plan, note: Note, show: Display) -> list[SuggestedFix]:
    """Return a button for each way to put a note right."""
    if isinstance(note, LooksLikeThousands):
        return _ways_to_read(plan, note)
    if isinstance(note, FeedsNothing):
        segment = segment_named(plan, note.segment)
        if bypassing(plan, segment):
            return [SuggestedFix("Feed the others through it", f"feed:{plan.position(segment.id)}")]
    return [
        SuggestedFix(button_label(remedy, show), button_value(edit_for(plan, note, remedy))) for remedy in note.remedies
    ]


def _ways_to_read(plan: Plan, note: LooksLikeThousands) -> list[SuggestedFix]:
    """Return the buttons that retype a doubtful figure. A curve's point or a head's own figure has no such button."""
    if note.segment and note.field in fields.ROW_FIELDS:
        index = plan.position(segment_named(plan, note.segment).id)
        return list(fixes_for_readings(note, f"{fields.SEGMENTS.name}-{index}-{note.field}"))
    if not note.segment and note.field not in fields.POINT_FIELDS:
        return list(fixes_for_readings(note, note.field))
    return []
