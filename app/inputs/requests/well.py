"""Reads a well's pressure switch: for a plan, for a design, or for the tank by itself."""

from app.inputs import fields
from app.inputs.errors import quoted
from app.inputs.faults import Fault
from app.inputs.reading.numeric import split_switch_settings
from app.inputs.reading.reader import Reader
from app.service.well.well import Switch, usual_precharge
from app.units import exceeds


def read_switch(reader: Reader, usual: tuple[float, float] | None = None) -> Switch | None:
    """Read the cut-in, the cut-out and the tank's precharge. Return None if a setting is wrong or missing.

    Given the `usual` cut-in and cut-out, either may be left blank. It is then as far from the other as theirs are.
    """
    typed = reader.texts
    reader.texts = _with_pair_split(reader)
    cut_in = reader.get(fields.CUT_IN, required=usual is None)
    cut_out = reader.get(fields.CUT_OUT, required=usual is None)
    reader.texts = typed
    precharge = reader.get(fields.PRECHARGE)

    if usual and not reader.problems:
        cut_in, cut_out = _with_blanks_filled(cut_in, cut_out, usual)
    if cut_in is None or cut_out is None:
        return None

    if not exceeds(cut_out, cut_in):
        cause = Fault.CUT_IN_TOO_HIGH(
            cut_in=fields.CUT_IN.text_with_unit(cut_in, reader.units),
            cut_out=fields.CUT_OUT.text_with_unit(cut_out, reader.units),
        )
        reader.refuse(fields.CUT_IN, cause)
    elif precharge and not exceeds(cut_out, precharge):
        reader.refuse(fields.PRECHARGE, Fault.PRECHARGE_TOO_HIGH())

    if precharge is None:
        precharge = usual_precharge(cut_in)
    return Switch(cut_in, cut_out, precharge)


def _with_blanks_filled(cut_in: float | None, cut_out: float | None, usual: tuple[float, float]) -> tuple[float, float]:
    usual_cut_in, usual_cut_out = usual
    gap = usual_cut_out - usual_cut_in
    if cut_in is None:
        cut_in = max(cut_out - gap, cut_out / 2) if cut_out else usual_cut_in
    if cut_out is None:
        cut_out = cut_in + gap
    return cut_in, cut_out


def _with_pair_split(reader: Reader) -> dict[str, str]:
    """Return the reader's texts, with a pair such as 40/60 in either box shared out between the two."""
    texts = dict(reader.texts)
    for box, other_box in ((fields.CUT_IN, fields.CUT_OUT), (fields.CUT_OUT, fields.CUT_IN)):
        text = texts.get(box.name, "").strip()
        pair = split_switch_settings(text) if len(text) <= box.max_length else None
        if pair is None:
            continue
        settings = {fields.CUT_IN.name: pair[0], fields.CUT_OUT.name: pair[1]}
        if texts.get(other_box.name, "").strip() not in ("", text, settings[other_box.name]):
            reader.refuse(other_box, Fault.SWITCH_TWICE(other=box.label, text=quoted(text)))
        return texts | settings
    return texts
