"""The buttons under a run's headline, and the inputs that each of them changes."""

from collections.abc import Iterator

from app.catalog.pipes import Pipe
from app.inputs import fields
from app.report.display import Display
from app.report.wording import button_label
from app.service.notes import Note, Remedy, needs_larger_pipe
from app.service.pipe.input_warnings import LooksHourly, LooksLikeThousands
from app.service.pipe.notes import LooksNominal, MethodOutOfRange
from app.service.pipe.remedies import LargerMeter, OtherPipe, Regulator, SlowerValve
from app.service.run.calculator import Result
from app.service.run.notes import NoSize, SizeNotEnough, SmallerSize
from app.service.run.remedies import AskLess, LessFlow, MoreFall, Pump, RaiseSupply
from app.service.run.request import Run
from app.units import FLOW, LENGTH, PRESSURE, TIME
from app.web.calculator.form import SLOPE
from app.web.core.suggested_fixes import SuggestedFix, fixes_for_readings, suggest_fix

_MAX_FIXES = 4


def suggested_fixes(result: Result, show: Display) -> list[SuggestedFix]:
    """Return the buttons for a result, with the most useful first."""
    is_too_small = needs_larger_pipe(result.trial.notes)
    fixes = []
    if is_too_small:
        for larger in (result.recommended, result.size_for_pump):
            if larger:
                fixes.append(_use_size(larger.segment.pipe, show))
    for note in result.notes:
        if isinstance(note, LooksLikeThousands):
            # All other advice depends on which number was meant.
            return fixes_for_readings(note, note.field)
        if isinstance(note, LooksHourly):
            fixes.insert(0, suggest_fix(f"I meant {note.other}", {fields.PUMP_MAX_FLOW.name: note.other}))
        elif is_too_small or not isinstance(note, SizeNotEnough):
            fixes += _fixes_for_note(note, show)
            fixes += _fixes_for_remedies(note, result, show)
    return list(dict.fromkeys(fixes))[:_MAX_FIXES]


def _size_changes(pipe: Pipe) -> dict[str, str]:
    """Return the texts that choose this pipe's size. A measured bore would override it, so that is cleared."""
    return {fields.SIZE.name: pipe.size or "", fields.DIAMETER.name: ""}


def _use_size(pipe: Pipe, show: Display) -> SuggestedFix:
    return suggest_fix(f"Use {show.size(pipe)}", _size_changes(pipe))


def _fixes_for_note(note: Note, show: Display) -> list[SuggestedFix]:
    """Return the button for a note that itself says what to change."""
    if isinstance(note, SmallerSize):
        return [_use_size(note.pipe, show)]
    if isinstance(note, LooksNominal) and note.labelled:
        return [suggest_fix(f"I meant {show.size(note.labelled)} on the label", _size_changes(note.labelled))]
    if isinstance(note, MethodOutOfRange):
        return [suggest_fix("Use the automatic method", {fields.METHOD.name: "auto"})]
    return []


def _fixes_for_remedies(note: Note, result: Result, show: Display) -> Iterator[SuggestedFix]:
    """Yield a button for each of a note's remedies. One that was worked out for another size chooses that size too."""
    pipe = result.pipe
    if isinstance(note, NoSize | SizeNotEnough):
        pipe = note.pipe
    remedies = note.remedies
    if isinstance(note, SizeNotEnough):
        remedies = note.remaining[0].remedies
    for remedy in remedies:
        label = button_label(remedy, show)
        changes = _remedy_changes(remedy, result.run, show)
        if pipe is result.pipe or isinstance(remedy, OtherPipe):
            yield suggest_fix(label, changes)
        else:
            yield suggest_fix(f"{label}, with {show.size(pipe)} pipe", _size_changes(pipe) | changes)


def _remedy_changes(remedy: Remedy, run: Run, show: Display) -> dict[str, str]:
    """Return the new text for each control that a remedy changes."""
    match remedy:
        case OtherPipe(pipe=pipe):
            kind = {fields.MATERIAL.name: pipe.material.key, fields.SCHEDULE.name: pipe.schedule.key}
            return kind | _size_changes(pipe)
        case Regulator(setting=setting):
            return dict.fromkeys(_pressures_to_lower(run, setting), show.text(setting, PRESSURE))
        case SlowerValve(closing_time=time):
            return {fields.CLOSING_TIME.name: show.text(time, TIME)}
        case LargerMeter(meter=size):
            return {fields.METER.name: size}
        case RaiseSupply(pressure=pressure):
            return dict.fromkeys(_pressures_to_raise(run, pressure), show.text(pressure, PRESSURE))
        case MoreFall(fall=fall):
            return {fields.RISE.name: show.text(fall, LENGTH), SLOPE.name: "down"}
        case Pump():
            return {fields.SOURCE.name: "pump"}
        case LessFlow(flow=flow):
            return {fields.FLOW_FROM.name: "flow", fields.FLOW_RATE.name: show.text(flow, FLOW)}
        case AskLess(pressure=pressure):
            return {fields.REQUIRED_PRESSURE.name: show.text(pressure, PRESSURE)}
    raise TypeError(f"No button for {remedy}")


def _pressures_to_lower(run: Run, setting: float) -> list[str]:
    """Return the names of the pressure inputs that a regulator at this setting would bring down."""
    names = [fields.STATIC_PRESSURE.name]
    # With a bucket test, the form has no pressure while the water flows.
    if run.flow_from != "bucket" and (run.supply is None or run.supply.shutoff > setting):
        names.append(fields.SUPPLY_PRESSURE.name)
    return names


def _pressures_to_raise(run: Run, pressure: float) -> list[str]:
    """Return the names of the pressure inputs that must go up for the supply to give this pressure."""
    names = []
    if run.flow_from != "bucket":
        names.append(fields.SUPPLY_PRESSURE.name)
    if run.static_pressure and run.static_pressure < pressure:
        names.append(fields.STATIC_PRESSURE.name)
    return names
