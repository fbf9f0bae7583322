"""A plan's result in words: its headline, its outlets summed up, what resizing changed, and what to buy."""

from collections.abc import Iterable
from typing import NamedTuple

from app.inputs.fields import ROW_FIELDS
from app.inputs.kinds import plain
from app.inputs.parsing.sizes import size_label
from app.report.display import Display, listed, short
from app.report.wording import fill, record
from app.service.notes import Note, first
from app.service.pipe.doubts import LooksLikeThousands
from app.service.pipe.notes import AboveGuideline, VelocityCaution, VelocityDanger
from app.service.system.judge import LegResult, SystemResult, ZoneResult
from app.service.system.plan import Plan
from app.service.system.shopping import shopping_list
from app.units import FLOW, GPM, LENGTH, PRESSURE

LONG_ROW = 12  # More outlets than this are summed up.
_EMITTER_FLOW = 0.2 * GPM  # Under this, an outlet is spoken of as an emitter.


def system_headline(result: SystemResult, show: Display) -> str:
    zones = len(result.zones)
    if result.verdict == "pass":
        return f"All {zones} zones work." if zones > 1 else "This system works."
    placed = result.placed_notes
    leading = first(result.own_notes, LooksLikeThousands) or placed[0][1]  # All else hangs on a misread figure.
    alike = [(zone, each) for zone, each in placed if each.code == leading.code]
    zone, worst = max(alike, key=lambda x: x[1].velocity if isinstance(x[1], VelocityDanger | VelocityCaution) else 0.0)
    name = worst.segment or zone
    text = fill(record(type(worst)).in_plan, worst, show, subject=f"“{short(name)}”" if name else "This system")
    others = len({each.segment for _, each in alike}) - 1
    return f"{text} The same goes for {others} more." if others and worst.size_cures else text


def without_repeats(notes: Iterable[Note]) -> list[Note]:
    """For a page: the guideline goes without saying where the same pipe is already too fast."""
    notes = list(notes)
    too_fast = {each.segment for each in notes if isinstance(each, VelocityDanger)}
    return [each for each in notes if not (isinstance(each, AboveGuideline) and each.segment in too_fast)]


def zone_summary(zone: ZoneResult, show: Display) -> str:
    """How its outlets run."""
    running = [each for each in zone.legs if each.leg.outlets]
    if not zone.flow or zone.lowest_pressure is None or zone.lowest_pressure < 0:
        return "Not every outlet runs." if running else "No outlets."
    count = sum(each.leg.outlets for each in running)
    highest = max(max(each.solved.pressures) for each in running)
    ends = dict.fromkeys(show.number(each, PRESSURE) for each in (zone.lowest_pressure, highest))
    span = f"{' to '.join(ends)} {show.symbol(PRESSURE)}"
    total = show.text(zone.flow, FLOW)
    text = f"One outlet gives {total} at {span}." if count == 1 else f"{count} outlets give {total} at {span}."
    shares = [
        flow / each.leg.outlet.rated_flow
        for each in running
        if each.leg.flow_varies
        for flow in (min(each.solved.outlet_flows), max(each.solved.outlet_flows))
    ]
    less = round(100 * (1 - min(shares) / max(shares))) if any(shares) else 0
    return f"{text} The weakest waters {less}% less than the strongest." if less else text


def inlet_words(result: LegResult, show: Display) -> str:
    """What takes pressure at a segment's inlet, besides friction."""
    segment, parts = result.leg.segment, []
    if segment.meter:
        parts.append(f"{size_label(segment.meter.size)} meter takes {show.text(result.meter_loss, PRESSURE)}")
    if segment.device_loss:
        parts.append(f"devices take {show.text(segment.device_loss, PRESSURE)}")
    if result.leg.regulator:
        parts.append(f"regulated to {show.text(result.leg.regulator, PRESSURE)}")
    return "; ".join(parts)


def outlet_flow(flow: float, show: Display) -> str:
    """Emitters are sold by the hour."""
    if 0 < flow < _EMITTER_FLOW:
        return f"{plain(FLOW.unit(show.system).from_si(flow) * 60, 3)} {'GPH' if show.system == 'us' else 'L/h'}"
    return show.text(flow, FLOW)


def pressure_or_dry(pressure: float, show: Display) -> str:
    return "none" if pressure < 0 else show.text(pressure, PRESSURE)


def outlet_rows(result: LegResult, show: Display) -> list[tuple[str, str, str]]:
    """Which outlet, its pressure and its flow. A long row gives its first, last, lowest and highest."""
    pressures, flows = result.solved.pressures, result.solved.outlet_flows
    picked = [(str(index + 1), index) for index in range(len(flows))]
    if len(flows) > LONG_ROW:
        marks = {"First": 0, "Last": len(flows) - 1, "Lowest": pressures.index(min(pressures))}
        marks["Highest"] = pressures.index(max(pressures))
        picked = [(f"{word} (no. {index + 1})", index) for word, index in marks.items()]
    return [
        (
            name,
            pressure_or_dry(pressures[i], show),
            outlet_flow(flows[i], show) if pressures[i] >= 0 else "none",
        )
        for name, i in picked
    ]


class Change(NamedTuple):
    name: str
    before: str
    after: str
    larger: bool


def size_changes(before: Plan, after: Plan, show: Display) -> list[Change]:
    pairs = ((old.name, old.segment.pipe, new.segment.pipe) for old, new in zip(before.legs, after.legs, strict=True))
    return [Change(name, show.size(a), show.size(b), b.bore > a.bore) for name, a, b in pairs if a != b]


def shopping_rows(plan: Plan, show: Display) -> list[tuple[str, str]]:
    """An item and how much of it."""
    needs = shopping_list(plan)
    rows = [(show.pipe(pipe), show.text(length, LENGTH)) for pipe, length in needs.pipes.items()]
    rows += [
        (f"{ROW_FIELDS[kind].label}, {show.pipe(pipe)}", str(n))
        for (kind, pipe), n in sorted(needs.fittings.items(), key=lambda item: list(ROW_FIELDS).index(item[0][0]))
    ]
    rows += [(f"Zone valves for {show.pipe(pipe)}", str(n)) for pipe, n in needs.zone_valves.items()]
    rows += [
        (f"Backflow preventer, filter or other devices on “{short(name)}”", "as planned") for name in needs.devices
    ]
    rows += [(f"Regulators, {show.text(set_to, PRESSURE)}", str(n)) for set_to, n in needs.regulators.items()]
    for (flow, rated), n in needs.outlets.items():
        rating = f"at {show.text(rated, PRESSURE)}" if rated else "fixed flow"
        rows.append(
            (f"{'Emitters' if flow < _EMITTER_FLOW else 'Sprinklers'}, {outlet_flow(flow, show)} {rating}", str(n))
        )
    return rows


def supply_words(plan: Plan, show: Display) -> str:
    if plan.supply.points:
        points = [
            f"{show.text(flow, FLOW)} at {show.text(pressure, PRESSURE)}" for flow, pressure in plan.supply.points
        ]
        return f"A supply that gives {listed(points)}"
    return "An open tank or pond" if plan.supply.is_tank else f"A supply of {show.text(plan.supply.shutoff, PRESSURE)}"
