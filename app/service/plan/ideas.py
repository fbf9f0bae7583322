"""Lists the remedies that may cure one of a plan's notes, best first. None is shown until it has been solved."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from app.catalog.ratings import MAX_REDUCING_VALVE_SETTING
from app.service.notes import Note, Remedy
from app.service.pipe import notes as pipe_notes
from app.service.plan.advice import segment_named
from app.service.plan.model import Plan, PlanSegment
from app.service.plan.pieces import rated_flows
from app.service.plan.remedies import LargerPipe, LargerPipes, MoreZones, ReducingValve, SharedReducingValve
from app.service.plan.trials import Trials
from app.service.plan.value_edits import can_take_over
from app.service.plan.zone_edits import segments_of_zone
from app.service.system import equipment_notes
from app.service.system.remedies import OtherNozzles
from app.service.watering.notes import MixedNeeds
from app.service.well.notes import OverYield, PumpTooSmall
from app.units import PRESSURE, PSI, round_down

_ZONE_COUNTS = (2, 3, 4, 6)  # The numbers of zones that one is split into, in the order that they are tried.
_MAX_PIPES_CHANGED = 6  # More than these are for "Size it for me", which lists them in a table.
_USUAL_REDUCING_VALVE_SETTINGS = (60 * PSI, MAX_REDUCING_VALVE_SETTING, 45 * PSI, 30 * PSI)

# Less flow at once can cure these, as it can all that a larger pipe cures.
_TOO_MUCH_FLOW = (
    equipment_notes.DeviceOverloaded,
    pipe_notes.MeterNearCapacity,
    pipe_notes.MeterOverloaded,
    OverYield,
    PumpTooSmall,
)
_UNLIKE_OUTLETS = (equipment_notes.MixedRates, equipment_notes.MixedTypes, MixedNeeds)


def ideas_for(trials: Trials, zone: str | None, note: Note) -> Iterator[Iterable[Remedy]]:
    """Yield the ideas for a note, kind by kind. Within a kind, a later one is for where the earlier ones fail."""
    plan = trials.plan
    for _, ideas in groupby(note.remedies, key=type):
        yield tuple(idea for idea in ideas if _keeps_the_layout(plan, note, idea))
    if note.code == equipment_notes.PartOverRating.code:
        yield _reducing_valves(plan, note)
    if note.size_cures:
        yield _larger_pipes(trials, zone)
    if note.size_cures or isinstance(note, _TOO_MUCH_FLOW):
        yield _even_splits(plan, zone)
    if isinstance(note, _UNLIKE_OUTLETS):
        yield _splits_by_kind(plan, zone)


def _keeps_the_layout(plan: Plan, note: Note, idea: Remedy) -> bool:
    """Return whether a remedy leaves placed heads watering the same ground. Solving it wouldn't show a dry patch."""
    if not isinstance(idea, OtherNozzles):
        return True
    lines = segment_named(plan, note.segment).heads
    return all(line.x is None or can_take_over(line, head) for line, head in zip(lines, idea.heads, strict=True))


def _reducing_valves(plan: Plan, note: Note) -> Iterator[Remedy]:
    """Yield a reducing valve before a segment: first one that serves its neighbours too, and then one of its own."""
    segment = segment_named(plan, note.segment)
    neighbours = tuple(other.id for other in plan.fed_by(segment.feeder))
    for usual in _USUAL_REDUCING_VALVE_SETTINGS:
        setting = round_down(usual, PRESSURE, plan.units)
        if len(neighbours) > 1:
            yield SharedReducingValve(setting=setting, before=segment.name, segments=neighbours)
        yield ReducingValve(setting=setting, before=segment.name, segments=(segment.id,))


def _larger_pipes(trials: Trials, zone: str | None) -> Iterator[Remedy]:
    """Yield the larger sizes that resizing gives to the typed pipes on a zone's way, if there are a few."""
    legs = trials.result.network.legs
    typed = {
        index
        for index, leg in enumerate(legs)
        if leg.section.zone in (None, zone) and not (leg.is_auto or leg.section.existing)
    }
    resized = trials.resized if typed else None
    if resized is None:
        return
    changes = {}
    for index, (old, new) in enumerate(zip(legs, resized.network.legs, strict=True)):
        if index in typed and new.segment.pipe.bore > old.segment.pipe.bore:
            changes[old.slot] = LargerPipe(pipe=new.segment.pipe, on=old.name, for_arms=old.slot.for_arms)
    if 0 < len(changes) <= _MAX_PIPES_CHANGED:
        yield LargerPipes(changes=tuple(changes.values()))


def _members_to_split(plan: Plan, zone: str | None) -> list[PlanSegment]:
    """Return the segments of a zone that have outlets. There are none to split if one of them is an open end."""
    members = segments_of_zone(plan, zone or "")
    if any(member.open_end for member in members):
        return []
    return [member for member in members if rated_flows(member)]


def _even_splits(plan: Plan, zone: str | None) -> Iterator[Remedy]:
    """Yield splits of a zone into more and more zones, which take about equal flows."""
    members = _members_to_split(plan, zone)
    flows = [flow or 1.0 for member in members for flow in rated_flows(member)]  # Drilled holes have no rated flow.
    for count in _ZONE_COUNTS:
        if count <= len(flows):
            yield _split(zone, members, _even_cuts(flows, count))


def _even_cuts(flows: Sequence[float], count: int) -> list[int]:
    """Return where to cut a line of outlets into so many runs of about equal flow.

    >>> _even_cuts([1, 1, 1, 1, 2, 2], 2), _even_cuts([9, 1, 1], 3)
    ([4], [1, 2])
    """
    totals = list(accumulate(flows))
    middles = [total - flow / 2 for total, flow in zip(totals, flows, strict=True)]
    cuts = [0]
    for number in range(1, count):
        cut = bisect_left(middles, totals[-1] * number / count)
        cuts.append(min(max(cut, cuts[-1] + 1), len(flows) - count + number))
    return cuts[1:]


def _splits_by_kind(plan: Plan, zone: str | None) -> Iterator[Remedy]:
    """Yield a split of a zone wherever its plant, its shade, its dripline or its family of heads changes."""
    members = _members_to_split(plan, zone)
    kinds: list[object] = []
    for member in members:
        plant = _needs_of(plan, member)
        for line in member.heads:
            if line.head:
                kinds += [(plant, line.head.family or line.head.type)] * line.count
        if not member.heads:
            drip = (member.dripline, member.emitter_spacing, member.emitter_flow, bool(member.emitter))
            kinds += [(plant, drip)] * len(rated_flows(member))
    cuts = [index for index, (one, other) in enumerate(pairwise(kinds), 1) if one != other]
    if 0 < len(cuts) < max(_ZONE_COUNTS):
        yield _split(zone, members, cuts)


def _needs_of(plan: Plan, segment: PlanSegment) -> tuple[str, bool]:
    """Return the plant that a segment waters and whether it is in the shade, either of which it may inherit."""
    way = plan.upstream(segment)
    plant = next((other.plant for other in way if other.plant), "")
    shade = next((other.shade for other in way if other.shade is not None), False)
    return plant, shade


def _split(zone: str | None, members: Sequence[PlanSegment], cuts: Sequence[int]) -> Remedy:
    return MoreZones(name=zone or members[0].name, count=len(cuts) + 1, segment=members[0].id, cuts=tuple(cuts))
