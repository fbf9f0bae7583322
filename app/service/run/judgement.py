"""Gathers a run's notes: its reasons with their remedies, what to say of other sizes, and notes on its inputs."""

from collections.abc import Sequence
from dataclasses import replace

from app.service.notes import Note, first_of_kind, needs_larger_pipe, reasons_among, worst_first
from app.service.pipe.checks import SUCTION_LIMIT, likely_slip_notes, method_notes
from app.service.pipe.notes import OverRating, RunsDry, SiphonBreaks, SurgeOverRating
from app.service.run import notes as run_notes
from app.service.run.cures import LACKS_PRESSURE, with_remedies
from app.service.run.request import Run
from app.service.run.trial import Trial
from app.units import exceeds, round_down


def judge(
    run: Run,
    trial: Trial,
    sizes: Sequence[Trial],
    recommended: Trial | None,
    deliverable: float | None,
    low_pump_flow: float | None,
) -> tuple[Note, ...]:
    """Return all of a run's notes, worst first.

    `trial` is of the pipe that was entered, and `deliverable` is the most flow that the supply can push through it.
    """
    notes = _entered_pipe_notes(run, trial, recommended, deliverable)
    if low_pump_flow and not trial.crest_suction:
        notes.append(run_notes.PumpRange(low=low_pump_flow, high=trial.flow))
    if not run.solves_flow:
        if recommended:
            notes += _recommended_size_notes(run, trial, recommended)
        elif needs_larger_pipe(trial.notes):  # A measured bore may do, though it is wider than every size.
            notes.append(_no_size_note(run, trial, sizes))
    notes += _input_notes(run, trial)
    notes += _caveats(run, trial)
    return worst_first([*run.input_notes, *notes])


def leading_reason(notes: Sequence[Note]) -> Note | None:
    """Return the worst of a run's reasons, or None if it has none."""
    # A flow that never arrives has no speed to speak of, so these failures come before any other.
    for note in notes:
        if isinstance(note, RunsDry | run_notes.InletTakesAll | run_notes.InletSucksDry | SiphonBreaks):
            return note
    return next(iter(worst_first(reasons_among(notes))), None)


def _entered_pipe_notes(run: Run, trial: Trial, recommended: Trial | None, deliverable: float | None) -> list[Note]:
    """Return the notes of the pipe that was entered, with their remedies and the flow that it can deliver.

    Where a larger size is advised, the remedies are worked out for that size instead, in the note that names it.
    """
    notes = trial.notes
    if recommended is None or not needs_larger_pipe(notes):
        notes = _notes_with_remedies(run, trial, trial)
    round_deliverable = round_down(deliverable or 0.0, run.flow_quantity, run.advice_units)
    return [_with_deliverable_flow(run, trial, note, round_deliverable) for note in notes]


def _with_deliverable_flow(run: Run, trial: Trial, note: Note, deliverable: float) -> Note:
    """Add the flow that can be delivered to a note that the pipe runs dry. Any other note is returned as it is."""
    if isinstance(note, run_notes.ShortOfCrest):
        return replace(note, deliverable=deliverable)
    if isinstance(note, RunsDry):
        return run_notes.CannotDeliver(flow=trial.flow, deliverable=deliverable, required=run.min_end_pressure)
    return note


def _notes_with_remedies(run: Run, entered: Trial, trial: Trial) -> list[Note]:
    """Return a trial's notes, with remedies for the reasons that a larger size doesn't cure."""
    is_over_rating = first_of_kind(trial.notes, OverRating) is not None
    notes = []
    for note in trial.notes:
        # There is no point in softening a surge until the pipe can hold even the standing pressure.
        must_wait = is_over_rating and isinstance(note, SurgeOverRating)
        # Where each size draws its own flow, a larger one is no sure cure for a failure.
        size_is_cure = note.size_cures and not (run.solves_flow and note.severity == "fail")
        if note.severity == "info" or size_is_cure or must_wait:
            notes.append(note)
        else:
            notes.append(with_remedies(run, entered, trial, note))
    return notes


def _recommended_size_notes(run: Run, trial: Trial, recommended: Trial) -> list[Note]:
    """Say whether a smaller size would do, and what would still be wrong in the size that is recommended."""
    pipe = recommended.segment.pipe
    is_too_small = needs_larger_pipe(trial.notes)
    if not is_too_small and first_of_kind(trial.notes, run_notes.LittlePressureLeft):
        return []  # A smaller size would leave even less.
    notes: list[Note] = []
    if _smaller_size_will_do(run, trial, recommended):
        notes.append(run_notes.SmallerSize(pipe=pipe))
    if reasons_among(recommended.notes) and recommended is not trial:
        remaining = worst_first(reasons_among(_notes_with_remedies(run, trial, recommended)))
        notes.append(run_notes.SizeNotEnough(pipe=pipe, remaining=remaining))
    return notes


def _smaller_size_will_do(run: Run, trial: Trial, recommended: Trial) -> bool:
    """Return whether the recommended size is smaller than the one entered and no worse, with no input in doubt."""
    if not exceeds(run.segment.pipe.bore, recommended.segment.pipe.bore):
        return False
    if needs_larger_pipe(trial.notes) or reasons_among(run.input_notes):
        return False
    present_codes = {note.code for note in trial.notes}
    return all(reason.code in present_codes for reason in reasons_among(recommended.notes))


def _no_size_note(run: Run, trial: Trial, sizes: Sequence[Trial]) -> Note:
    """Explain why no size will do, and what else would cure that."""
    example = _size_to_explain(trial, sizes)
    pipe = example.segment.pipe
    size_reasons = [note for note in example.notes if note.size_cures]
    pressure_reasons = [note for note in size_reasons if isinstance(note, LACKS_PRESSURE)]
    main_reason = (pressure_reasons or size_reasons)[0]
    remedies = with_remedies(run, trial, example, main_reason).remedies
    too_fast = example.check.status != "safe"
    if too_fast or not pressure_reasons:
        return run_notes.NoSizeIsLarge(pipe=pipe, too_fast=too_fast, remedies=remedies)
    supply = run.best_supply.shutoff if run.best_supply else 0.0
    needed = max(example.supply_needed, example.losses.meter + example.losses.devices)
    return run_notes.NoSizeHasPressure(pipe=pipe, needed=needed, supply=supply, remedies=remedies)


def _size_to_explain(trial: Trial, sizes: Sequence[Trial]) -> Trial:
    """Return the first size, from the entered one up, that is ample and still won't do; or else the largest."""
    larger_sizes = [size for size in sizes if size.segment.pipe.bore > trial.segment.pipe.bore]
    for size in (trial, *larger_sizes):
        if size.is_ample and needs_larger_pipe(size.notes):
            return size
    return sizes[-1]


def _input_notes(run: Run, trial: Trial) -> list[Note]:
    """Return notes on how the pipe, the flow and the crest were taken, and on figures that look like slips."""
    pipe = run.segment.pipe
    notes = likely_slip_notes(run.segment) + method_notes(run.method, pipe, run.liquid, trial.flow)
    if pipe.size is None:
        notes.append(run_notes.MeasuredBore(bore=pipe.bore))
    if run.flow_from == "outlets":
        notes.append(run_notes.AllFlowWholeWay(flow=trial.flow))
    if run.flow_from == "bucket" and not run.solves_flow:
        notes.append(run_notes.BucketIsMost(flow=trial.flow))
    if run.crest:
        notes.append(run_notes.AirAtCrest(under_suction=run.from_tank and bool(trial.crest_suction)))
        if exceeds(abs(run.crest.height), run.crest.distance):
            notes.append(run_notes.SteepCrest(rise=abs(run.crest.height), length=run.crest.distance))
    return notes


def _caveats(run: Run, trial: Trial) -> list[Note]:
    """Return notes on what the answer can't tell, as too little is known of the supply or the pipe."""
    notes: list[Note] = []
    if run.may_be_pumped and exceeds(run.segment.rise, SUCTION_LIMIT):
        notes.append(run_notes.SuctionLift(lift=SUCTION_LIMIT))
    if run.supply is None and run.static_pressure and not first_of_kind(trial.notes, run_notes.StaticTooLow):
        left = run.static_pressure - sum(trial.losses)
        notes.append(run_notes.StaticIsBestCase(standing=run.static_pressure, left=left))
    if trial.check.surge is None:
        notes.append(run_notes.SurgeUnknown(pipe=run.segment.pipe))
    if trial.check.rating is None:
        notes.append(run_notes.RatingUnknown(pipe=run.segment.pipe))
    return notes
