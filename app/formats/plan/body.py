"""Tells a table's segments from the other rows under its header: units, totals, footers and the plan's values."""

import re
from dataclasses import dataclass, field
from math import isclose
from typing import Any

from app.formats.faults import FileFault
from app.formats.plan.headings import NAMES, Heading, unit_kind
from app.formats.plan.passed_over import PassedOver, excerpt, passed_over
from app.formats.plan.value_rows import starts_with_a_value
from app.formats.table import Flawed, Row, Table
from app.inputs import fields as f
from app.inputs.errors import Problem, quoted
from app.inputs.kinds import Field, Numeric, loosely, single_spaced
from app.inputs.parsing.numbers import PLAIN_NUMBER
from app.inputs.parsing.spellings import SPELLINGS, squeeze
from app.inputs.plan.draft import SUPPLY, stands_for_blank
from app.service.system.file_notes import TotalsPassedOver

_TOTAL = re.compile(r"\b(?:(?:sub)?totals?|sum|summe|gesamt)\b|^[Σ∑]$", re.IGNORECASE)
_NO_UNIT = ("", "unit", "units", "text", "name", "count", "qty", "no", "number", "each", "ea", "pcs")
_PIPE = (f.SIZE, f.DIAMETER, f.MATERIAL, f.SCHEDULE)
_Texts = dict[Field[Any], str]


@dataclass
class Body:
    headings: list[Heading]  # With the units from a row of them.
    segments: list[Row] = field(default_factory=list)
    others: list[Row] = field(default_factory=list)  # To be read as the rows above the header are.
    notes: list[PassedOver] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def sort_body(table: Table, headings: list[Heading]) -> Body:
    """A row that might be a segment is kept as one, to be refused for what it lacks."""
    body, rows = Body(headings), table.body
    headers = [table.header.cells]
    if rows and _is_units(rows[0], headings):
        _take_units(rows[0], body)
        headers, rows = [*headers, rows[0].cells], rows[1:]
    names = {single_spaced(_texts(row, headings).get(f.NAME, "")).lstrip("'") for row in (*table.leading, *rows)} - {""}

    def is_fed(texts: _Texts) -> bool:
        feeder = single_spaced(texts.get(f.FROM, "")).lstrip("'")
        return feeder.casefold() == SUPPLY or (feeder in names and not stands_for_blank(feeder))

    for row in table.leading:
        texts = _texts(row, headings)
        if is_fed(texts) and f.PIPE_LENGTH in texts and not row.filled[0].startswith("#"):
            cause = FileFault.SEGMENT_ABOVE_HEADER(line=row.line, text=excerpt(row.filled))
            body.problems.append(Problem.of(cause, "file", "Plan file"))
    length = 0.0
    for row in rows:
        texts = _texts(row, headings)
        if row.cells in headers:
            body.notes.append(passed_over(row))
        elif is_fed(texts) or (f.FROM in texts and any(each in texts for each in _PIPE) and f.PIPE_LENGTH in texts):
            body.segments.append(row)
            length += _length(texts)
        elif _is_totals(row, texts, length):
            body.notes.append(passed_over(row, TotalsPassedOver))
        elif _is_aside(row, texts, headings):
            body.others.append(row)
        else:
            body.segments.append(row)
    return body


def is_blank(field: Field[Any] | None, text: str) -> bool:
    """A dash or `n/a` is no number or choice, but it may be a name."""
    return not text or (field not in NAMES and stands_for_blank(text))


def _texts(row: Row, headings: list[Heading]) -> _Texts:
    pairs = zip(headings, row.cells, strict=False)
    return {each.field: text for each, text in pairs if each.field and not is_blank(each.field, text)}


def _unit(heading: Heading, text: str) -> str | None:
    """Blank where it says that there is none; None where it is no unit for this column."""
    unit, kind = text[:100].strip("()[] "), unit_kind(heading.field)
    if kind and squeeze(unit) in SPELLINGS[kind]:
        return unit
    return "" if stands_for_blank(unit) or loosely(unit) in _NO_UNIT else None


def _is_units(row: Row, headings: list[Heading]) -> bool:
    units = [_unit(each, text) for each, text in zip(headings, row.cells, strict=False) if each.field]
    return None not in units and any(units)


def _take_units(row: Row, body: Body) -> None:
    unread = row.cells[len(body.headings) :]
    for index, (heading, text) in enumerate(zip(body.headings, row.cells, strict=False)):
        if not heading.text:
            unread.append(text)
        elif heading.field and (kind := unit_kind(heading.field)) and (unit := _unit(heading, text)):
            stated = SPELLINGS[kind].get(squeeze(heading.unit or unit))
            if stated is None or not isclose(stated.scale, SPELLINGS[kind][squeeze(unit)].scale):
                cause = FileFault.TWO_UNITS(heading=quoted(heading.text), unit=quoted(unit))
                body.problems.append(heading.field.problem(cause))
            body.headings[index] = heading._replace(unit=unit)
    if any(unread):
        body.others.append(row._replace(cells=unread))


def _length(texts: _Texts) -> float:
    text = texts.get(f.PIPE_LENGTH, "").replace(",", ".")
    return float(text) if len(text) < 20 and PLAIN_NUMBER.fullmatch(text) else 0.0


def _is_totals(row: Row, texts: _Texts, length_above: float) -> bool:
    """It has no feeder and no pipe, and either says that it is a total or has no name and adds the lengths up."""
    label = next((cell for cell in row.filled if not stands_for_blank(cell)), "")
    labelled = not isinstance(label, Flawed) and bool(_TOTAL.search(label[:100]))
    rest = {each for each, text in texts.items() if not (stands_for_blank(text) or (labelled and text == label))}
    if rest & {f.FROM, *_PIPE} or re.search("pressure", label, re.IGNORECASE):
        return False
    if labelled:
        return bool(rest) or len(row.filled) > 1
    return f.NAME not in rest and length_above > 0 and isclose(_length(texts), length_above)


def _is_aside(row: Row, texts: _Texts, headings: list[Heading]) -> bool:
    """A footer, a subheading or a value of the plan's: nothing in it describes a pipe or its outlets."""
    first = row.filled[0]
    if starts_with_a_value(row) or (len(row.filled) == 1 and " " in first and _is_prose(first, texts)):
        return True
    unread = (text for each, text in zip(headings, row.cells, strict=False) if each.text and not each.field)
    is_unfinished = texts.keys() >= {f.NAME, f.ZONE}
    return texts.keys() <= set(NAMES) and not is_unfinished and not any(text[:1].isdigit() for text in unread)


def _is_prose(text: str, texts: _Texts) -> bool:
    return text[0].isalpha() and all(isinstance(each, Numeric) or each is f.SIZE for each in texts)
