"""Reads the guided start's answers into a job. Whatever the user doesn't know is assumed, with a note that says so."""

from itertools import chain
from typing import Any, TypeVar

from app.catalog.garden import PLANTS, TYPICAL_FLOWS
from app.inputs import fields
from app.inputs.design import fields as design_fields
from app.inputs.design.sides import share_out_sides
from app.inputs.reading.base import Field
from app.inputs.reading.choices import MAX_KEYWORD_LENGTH, Choice, normalize_name
from app.inputs.reading.numeric import Numeric
from app.inputs.reading.reader import Reader
from app.inputs.requests.common import checked_bucket_flow, read_site
from app.inputs.requests.well import read_switch
from app.service.design import notes
from app.service.design.job import MAX_ASSUMED_PRESSURE, Beds, DesignJob, FarTap, Lawn, Tap
from app.service.design.remedies import USUAL_TAP
from app.service.well.well import Well
from app.units import FOOT, GALLON, GPM, PSI

N = TypeVar("N", int, float)
Key = TypeVar("Key", bound=str)

_USUAL_DISTANCE = 50 * FOOT
_USUAL_SWITCH_SETTINGS = (40 * PSI, 60 * PSI)
_USUAL_PRESSURE_TANK_VOLUME = 32 * GALLON
_USUAL_OPEN_TANK_HEIGHT = 3 * FOOT  # Above the garden.
_MAX_BUCKET_FLOW = 300 * GPM
_UNKNOWN_SPELLINGS = (design_fields.UNKNOWN, "idontknow", "dontknow", "notsure")


def is_unknown(text: str) -> bool:
    """Return whether an answer is a way of saying "I don't know"."""
    return normalize_name(text[:MAX_KEYWORD_LENGTH]) in _UNKNOWN_SPELLINGS


def read_design(reader: Reader) -> DesignJob | None:
    """Read the job to be designed, or return None if any answer is wrong."""
    # From here on the reader sees the answers that aren't known as blank.
    unknown = {name for name, text in reader.texts.items() if is_unknown(text) and name != fields.UNITS.name}
    reader.texts = {name: text for name, text in reader.texts.items() if name not in unknown}
    answers = _AnswerReader(reader, unknown)

    watering = answers.read_choice(design_fields.WATERING, usual="beds")
    source = answers.read_choice(design_fields.SOURCE, usual="tap")
    target = answers.read_target(watering)
    distance = answers.read_number(design_fields.DISTANCE, usual=_USUAL_DISTANCE, required=False)
    rise = answers.read_rise(source)
    water = answers.read_water(source)
    site = read_site(reader)
    plant = PLANTS.get(reader.get_or_default(fields.PLANT))
    buried = reader.get(design_fields.BURIED) == "yes"
    if reader.problems or watering is None or source is None or target is None:
        return None
    _note_unused_answers(reader, watering, source)
    return DesignJob(
        target=target,
        distance=distance,
        rise=rise,
        water=water,
        site=site,
        plant=plant,
        buried=buried,
        pressure_unknown=source == "tap" and not reader.is_given(design_fields.STATIC_PRESSURE),
        advice_units=reader.units,
        input_notes=tuple(reader.notes),
    )


def _note_unused_answers(reader: Reader, watering: str, source: str) -> None:
    """Add a note for each answer that belongs to another thing to be watered, or to another source of water."""
    used_fields = {*design_fields.FIELDS_BY_TARGET[watering], *design_fields.FIELDS_BY_SOURCE[source]}
    dependent_fields = chain(*design_fields.FIELDS_BY_TARGET.values(), *design_fields.FIELDS_BY_SOURCE.values())
    for field in dict.fromkeys(dependent_fields):  # Two sources share the bucket's fields.
        if field not in used_fields and reader.is_given(field):
            reader.notes.append(notes.AnswerNotUsed(field=field.name))


class _AnswerReader:
    """Reads answers, and assumes a usual value for each whose name is in `unknown`.

    The usual value also stands in for a wrong number. That does no harm, as the request will be refused anyway.
    """

    def __init__(self, reader: Reader, unknown: set[str]) -> None:
        self.reader = reader
        self.unknown = unknown

    def read_number(self, field: Numeric[N], usual: N, *, required: bool = True) -> N:
        """Read a number, or assume the usual one. A required number must be answered, if only as not known."""
        may_assume = field.name in self.unknown or not required
        if may_assume and not self.reader.is_given(field):
            self._note_assumption(field, field.text_with_unit(usual, self.reader.units, digits=3))
            return usual
        value = self.reader.get(field, required=True)
        if value is None:
            return usual
        return value

    def read_choice(self, field: Choice[Key], usual: Key) -> Key | None:
        """Read a choice, or assume the usual one if it isn't known. Return None if it is missing or wrong."""
        if field.name in self.unknown:
            self._note_assumption(field, f"“{field.options[usual]}”")
            return usual
        return self.reader.get(field, required=field.default is None)

    def read_target(self, watering: str | None) -> Beds | Lawn | FarTap | None:
        """Read the size of what is to be watered."""
        match watering:
            case "beds":
                count = self.read_number(design_fields.BEDS, usual=4)
                if not share_out_sides(self.reader, design_fields.BED_LENGTH, design_fields.BED_WIDTH):
                    return None
                length = self.read_number(design_fields.BED_LENGTH, usual=8 * FOOT)
                width = self.read_number(design_fields.BED_WIDTH, usual=4 * FOOT)
                return Beds(count, length, width)
            case "lawn":
                if not share_out_sides(self.reader, design_fields.LAWN_LENGTH, design_fields.LAWN_WIDTH):
                    return None
                length = self.read_number(design_fields.LAWN_LENGTH, usual=36 * FOOT)
                width = self.read_number(design_fields.LAWN_WIDTH, usual=18 * FOOT)
                return Lawn(length, width)
            case "tap":
                return FarTap(self.read_number(design_fields.FLOW, usual=TYPICAL_FLOWS["hose"].flow(1)))
        return None

    def read_rise(self, source: str | None) -> float:
        """Read how far the garden is above its water. If that isn't given, assume a raised tank or level ground."""
        if self.reader.is_given(design_fields.RISE):
            return self.reader.get(design_fields.RISE) or 0.0
        if source == "tank":
            self.reader.notes.append(notes.HeightAssumed(height=_USUAL_OPEN_TANK_HEIGHT))
            return -_USUAL_OPEN_TANK_HEIGHT
        if design_fields.RISE.name in self.unknown:
            self._note_assumption(design_fields.RISE, "level ground")
        return 0.0

    def read_water(self, source: str | None) -> Tap | Well | None:
        """Read the figures of a tap or a well. Return None for an open tank, which has none, or if they are wrong."""
        if source == "tap":
            return self._read_tap()
        if source == "well":
            return self._read_well()
        return None

    def _note_assumption(self, field: Field[Any], assumed_text: str) -> None:
        """Add a note that says what was assumed. An answer of "not known" stays that way in the link."""
        if field.name in self.unknown:
            self.reader.canonical_texts[field.name] = design_fields.UNKNOWN
        note = notes.AnswerAssumed(field=field.name, what=design_fields.NAMES_IN_NOTES[field], taken=assumed_text)
        self.reader.notes.append(note)

    def _read_tap(self) -> Tap:
        static_pressure = self.reader.get(design_fields.STATIC_PRESSURE)
        if static_pressure is None:
            static_pressure = USUAL_TAP.standing_pressure
            self.reader.notes.append(notes.PressureAssumed(pressure=static_pressure, stands=MAX_ASSUMED_PRESSURE))
        return Tap(static_pressure, self._read_bucket_flow(of_a_well=False))

    def _read_well(self) -> Well | None:
        reader = self.reader
        pump_flow = self._read_pump_flow()
        switch = read_switch(reader, _USUAL_SWITCH_SETTINGS)
        has_both_settings = (
            fields.CUT_IN.name in reader.canonical_texts and fields.CUT_OUT.name in reader.canonical_texts
        )
        if switch and not has_both_settings:
            reader.notes.append(notes.SwitchAssumed(cut_in=switch.cut_in, cut_out=switch.cut_out))
        tank_volume = reader.get(fields.TANK_VOLUME)
        if tank_volume is None:
            tank_volume = _USUAL_PRESSURE_TANK_VOLUME
            reader.notes.append(notes.TankAssumed(volume=tank_volume))
        well_yield = reader.get(fields.WELL_YIELD)
        if switch is None or pump_flow is None:
            return None
        return Well(switch=switch, tank_volume=tank_volume, pump_flow=pump_flow, well_yield=well_yield)

    def _read_pump_flow(self) -> float | None:
        """Read the flow of a well's pump, or else take it from a bucket test. Given both, a note compares them."""
        if not self.reader.is_given(fields.PUMP_FLOW):
            return self._read_bucket_flow(of_a_well=True)
        pump_flow = self.reader.get(fields.PUMP_FLOW)
        if pump_flow and self._has_bucket_test():
            bucket_flow = self._read_bucket_flow(of_a_well=True)
            self.reader.notes.append(notes.unused_bucket_note(bucket_flow, pump_flow))
        return pump_flow

    def _has_bucket_test(self) -> bool:
        """Return whether the user timed a bucket, and didn't say that its size isn't known."""
        return self.reader.is_given(design_fields.BUCKET_TIME) and design_fields.BUCKET_VOLUME.name not in self.unknown

    def _read_bucket_flow(self, *, of_a_well: bool) -> float:
        """Return the flow that filled the bucket, or assume that of a usual tap."""
        reader = self.reader
        time = reader.get(design_fields.BUCKET_TIME)
        volume = reader.get(design_fields.BUCKET_VOLUME, required=self._has_bucket_test())
        if time and design_fields.BUCKET_VOLUME.name in self.unknown:
            # A link with a time and a blank size would be refused.
            reader.canonical_texts[design_fields.BUCKET_VOLUME.name] = design_fields.UNKNOWN
        if time is None or volume is None:
            reader.notes.append(notes.FlowAssumed(flow=USUAL_TAP.open_flow, of_a_well=of_a_well))
            return USUAL_TAP.open_flow
        return checked_bucket_flow(reader, volume, time, _MAX_BUCKET_FLOW)
