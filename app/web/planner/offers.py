"""The buttons beside a plan's notes: which input each piece of advice changes."""

from app.inputs import fields as f
from app.inputs.plan.request import PlanRequest
from app.report.display import Display
from app.report.wording import button
from app.service.notes import Note
from app.service.pipe.doubts import LooksLikeThousands
from app.service.pipe.remedies import LargerMeter, Regulator, SlowerValve
from app.units import PRESSURE, TIME
from app.web.core.offers import Offer, offer, readings


def offers(note: Note, asked: PlanRequest, show: Display) -> list[Offer]:
    rows = (index for index, row in enumerate(asked.written.rows) if row[f.NAME.name] == note.segment)
    row = next((f"{f.SEGMENTS.name}-{index}-" for index in rows), "") if note.segment else ""
    if isinstance(note, LooksLikeThousands):
        return [] if note.field in f.POINT_FIELDS else list(readings(note, row + note.field))
    found = []
    for remedy in note.remedies:
        match remedy:
            case Regulator(setting=setting):
                found.append(
                    offer(button(remedy, show), {row + f.REGULATOR_PRESSURE.name: show.text(setting, PRESSURE)})
                )
            case LargerMeter(meter=size):
                found.append(offer(button(remedy, show), {row + f.METER.name: size}))
            case SlowerValve(closing_time=time):
                found.append(offer(button(remedy, show), {f.CLOSING_TIME.name: show.text(time, TIME)}))
    return found
