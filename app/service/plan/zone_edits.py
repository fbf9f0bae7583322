"""The advice that adds segments to a plan: splitting a zone, and fitting a pressure-reducing valve."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil
from string import ascii_uppercase

from app.catalog.devices import BACKFLOW, DEVICES, VALVE, Device
from app.catalog.driplines import DRIPLINES
from app.service.plan.building import outlets_that_fit
from app.service.plan.edits import Edit, rounded, with_segments
from app.service.plan.model import HeadLine, Plan, PlanSegment, SegmentId
from app.service.plan.tree_edits import JOINT_LENGTHS
from app.service.records import record
from app.units import AREA, CONVERTED_DIGITS, LENGTH

_MAX_STEM_LENGTH = 190  # This leaves room in a name for a letter and a number.
_USUAL_VALVE = DEVICES["valve-1"]
_PIPE_FIELDS = ("feeder", "material", "schedule", "schedule_assumed", "size", "diameter", "velocity_limit")


@record
class AddReducingValve(Edit):
    """Put a short pipe with a pressure-reducing valve before some segments, which all have the same feeder.

    It takes a segment of its own, because a segment's regulator comes after its devices.
    """

    segments: tuple[SegmentId, ...]
    pressure: float

    def change(self, plan: Plan) -> Plan:
        fed = [plan.segment(segment_id) for segment_id in self.segments]
        joint = _joint_before(plan, fed[0], "Reducing valve").with_values(regulator_pressure=self.pressure)
        return _with_joint(plan, joint, fed)


@record
class SplitZone(Edit):
    """Divide the heads, rows or outlets of the zone that `segment` is in among several zones.

    They are counted in the water's order, and each of `cuts` is the number that come before a new zone. Every zone
    gets its own copy of the pipe that leads to its outlets, with the valve, filter and regulator on that pipe.
    """

    segment: SegmentId
    cuts: tuple[int, ...]

    def change(self, plan: Plan) -> Plan:
        plan = _with_shared_parts_upstream(_with_a_zone(plan, self.segment), self.segment)
        zone = plan.zone_of(plan.segment(self.segment))
        members = segments_of_zone(plan, zone)
        total = sum(len(rated_flows(member)) for member in members)
        bounds = [0, *sorted({cut for cut in self.cuts if 0 < cut < total}), total]

        splitter = _Splitter(plan, members)
        for start, stop in pairwise(bounds):
            splitter.add_zone(_free_name(splitter.plan, zone) if start else zone, range(start, stop))
        return splitter.plan


def segments_of_zone(plan: Plan, zone: str) -> list[PlanSegment]:
    """Return a zone's segments in the water's order. With a blank name, return those that are in no zone."""
    return [segment for segment in plan.depth_first() if plan.zone_of(segment) == zone]


def rated_flows(segment: PlanSegment) -> list[float]:
    """Return the rated flow of each head, row or outlet of a segment, from its inlet on. It is 0 where not known."""
    if segment.heads:
        return [line.head.flow for line in segment.heads if line.head for _ in range(line.count)]
    if segment.rows:
        return [_row_flow(segment)] * segment.rows
    if not (segment.outlet_flow or segment.outlet_hole):
        return []
    count = segment.outlets or 0
    if segment.outlets is None and segment.length and segment.spacing:
        count = outlets_that_fit(segment.length, segment.lead, segment.spacing)
    return [segment.outlet_flow or 0.0] * count


def _row_flow(segment: PlanSegment) -> float:
    dripline = DRIPLINES[segment.dripline]
    emitters = (segment.row_length or 0.0) / (segment.emitter_spacing or dripline.usual_spacing)
    return segment.row_lines * emitters * (segment.emitter_flow or dripline.usual_flow)


def _free_name(plan: Plan, name: str) -> str:
    """Return the name if no segment or zone has it. Otherwise add the first letter from B on that makes it free."""
    taken = {segment.name for segment in plan.segments} | {segment.zone for segment in plan.segments}
    stem = name[:_MAX_STEM_LENGTH]
    names = [name, *(f"{stem} {letter}" for letter in ascii_uppercase[1:])]
    names += [f"{stem} {number}" for number in range(len(taken))]
    return next(candidate for candidate in names if candidate not in taken)


def _joint_before(plan: Plan, segment: PlanSegment, name: str) -> PlanSegment:
    """Return a very short pipe that starts where a segment does. It is like the mainline there, if there is any."""
    joint = PlanSegment(id=plan.next_id, name=_free_name(plan, name), length=JOINT_LENGTHS[plan.units])
    piped_like = plan.feeder_of(segment) or segment
    return joint.with_values_from(piped_like, _PIPE_FIELDS).with_values_from(segment, ["feeder"])


def _with_joint(plan: Plan, joint: PlanSegment, fed: Sequence[PlanSegment]) -> Plan:
    """Return the plan with a new joint, which is listed just before the segments that it feeds."""
    position = min(plan.position(segment.id) for segment in fed)
    segments = with_segments(plan, [segment.with_values(feeder=joint.id) for segment in fed]).segments
    return replace(plan, segments=(*segments[:position], joint, *segments[position:]))


def _with_a_zone(plan: Plan, segment_id: SegmentId) -> Plan:
    """Return the plan with this segment in a zone. Outlets that were in none become a zone, with a valve."""
    segment = plan.segment(segment_id)
    if plan.zone_of(segment):
        return plan
    watering = [other for other in segments_of_zone(plan, "") if rated_flows(other)]
    starts = {start.id: start for start in (_start_of_zone(plan, other) for other in watering)}
    for start in list(starts.values()):
        if any(other.id in starts for other in plan.upstream(start)[1:]):
            del starts[start.id]
    name = next(iter(starts.values()), segment).name
    return with_segments(plan, [_with_valve(start).with_values(zone=name) for start in starts.values()])


def _start_of_zone(plan: Plan, segment: PlanSegment) -> PlanSegment:
    """Return the nearest segment with a valve on the way to this one, or else this one."""
    return next((other for other in plan.upstream(segment) if _has_valve(other)), segment)


def _has_valve(segment: PlanSegment) -> bool:
    return any(VALVE in device.roles for device in segment.devices)


def _with_valve(segment: PlanSegment) -> PlanSegment:
    if _has_valve(segment) or segment.device_loss:  # A typed loss is taken to be that of a valve.
        return segment
    shared = _shared_devices(segment)
    return segment.with_values(devices=(*shared, _USUAL_VALVE, *segment.devices[len(shared) :]))


def _shared_devices(segment: PlanSegment) -> tuple[Device, ...]:
    """Return the backflow preventers that come first at a segment's inlet, and so can serve several zones."""
    count = 0
    while count < len(segment.devices) and segment.devices[count].roles == (BACKFLOW,):
        count += 1
    return segment.devices[:count]


def _with_shared_parts_upstream(plan: Plan, segment_id: SegmentId) -> Plan:
    """Move a meter or a backflow preventer from the start of a zone to a joint before it, so that it isn't copied."""
    members = segments_of_zone(plan, plan.zone_of(plan.segment(segment_id)))
    member_ids = {member.id for member in members}
    for start in members:
        shared = _shared_devices(start) if _has_valve(start) else ()
        if start.feeder in member_ids or not (start.meter or shared):
            continue
        joint = _joint_before(plan, start, "Manifold").with_values(devices=shared).with_values_from(start, ["meter"])
        plan = _with_joint(plan, joint, [start.with_values(meter="", devices=start.devices[len(shared) :])])
    return plan


class _Splitter:
    """Builds the zones of a split one by one. The first to need a segment keeps it, and the others get copies."""

    def __init__(self, plan: Plan, members: Sequence[PlanSegment]) -> None:
        self.plan = plan
        self._original = plan
        self._members = members
        self._flows = {member.id: rated_flows(member) for member in members}
        self._used: set[SegmentId] = set()

    def add_zone(self, zone: str, positions: range) -> None:
        """Make a zone of these positions, which are counted through all of the old zone's segments."""
        kept = dict(self._positions_by_segment(positions))
        flows_beyond = self._flows_beyond(kept)
        all_flows_beyond = self._flows_beyond({key: range(len(flows)) for key, flows in self._flows.items()})
        new_ids: dict[SegmentId | None, SegmentId] = {}
        for member in self._members:
            if member.id not in flows_beyond:
                continue
            piece = _piece(self._original, member, kept.get(member.id, range(0)))
            if member.area and not self._flows[member.id]:  # Its area is that of everything beyond it.
                piece = _with_area(self._original, piece, flows_beyond[member.id], all_flows_beyond[member.id])
            if member.feeder in new_ids:
                piece = piece.with_values(feeder=new_ids[member.feeder], zone="", own_zone=False)
            elif member.zone_started != zone:
                piece = piece.with_values(zone=zone, own_zone=False)
            new_ids[member.id] = self._place(piece)

    def _positions_by_segment(self, positions: range) -> Iterator[tuple[SegmentId, range]]:
        before = 0
        for segment_id, flows in self._flows.items():
            own = range(max(0, positions.start - before), min(len(flows), positions.stop - before))
            if own:
                yield segment_id, own
            before += len(flows)

    def _flows_beyond(self, kept: Mapping[SegmentId, range]) -> dict[SegmentId, list[float]]:
        """Return the flows of the kept outlets that each segment leads to, for the segments that lead to any."""
        beyond = defaultdict[SegmentId, list[float]](list)
        for segment_id, positions in kept.items():
            for segment in self._original.upstream(self._original.segment(segment_id)):
                beyond[segment.id] += self._flows[segment_id][positions.start : positions.stop]
        return dict(beyond)

    def _place(self, piece: PlanSegment) -> SegmentId:
        """Put a piece in the place of the segment that it came from, or at the end as a copy. Return its id."""
        if piece.id not in self._used:
            self._used.add(piece.id)
            self.plan = with_segments(self.plan, [piece])
            return piece.id
        copy = piece.with_values(id=self.plan.next_id, name=_free_name(self.plan, piece.name), existing=False)
        self.plan = replace(self.plan, segments=(*self.plan.segments, copy))
        return copy.id


def _piece(plan: Plan, segment: PlanSegment, kept: range) -> PlanSegment:
    """Return a segment with only these of its outlets, and only the pipe that reaches them."""
    flows = rated_flows(segment)
    if len(kept) == len(flows):
        return segment
    if not kept:
        return _as_plain_pipe(plan, segment, len(flows))

    piece = _with_pipe_for(plan, segment, kept, len(flows))
    if segment.area:
        piece = _with_area(plan, piece, flows[kept.start : kept.stop], flows)
    if segment.heads:
        return piece.with_values(heads=tuple(_head_lines(segment.heads, kept)))
    if segment.rows:
        return piece.with_values(rows=len(kept))
    return piece.with_values(outlets=len(kept))


def _as_plain_pipe(plan: Plan, segment: PlanSegment, count: int) -> PlanSegment:
    """Return a segment with none of its outlets, for a zone that only passes along it."""
    blank = PlanSegment(id=segment.id)
    outlet_fields = (
        *("kind", "lead", "spacing", "arm_size", "area", "heads", "family", "head_regulator"),
        *("outlets", "outlet_flow", "outlet_rated_pressure", "outlet_hole", "usual_regulator"),
        *("rows", "row_lines", "row_length", "row_rise", "row_width", "dripline", "emitter_flow", "emitter_spacing"),
    )
    pipe = segment.with_values_from(blank, outlet_fields)
    if segment.usual_regulator:
        pipe = pipe.with_values(regulator_pressure=segment.regulator_setting)
    if segment.length is None:
        pipe = pipe.with_values(length=_round_length(plan, segment.lead + count * _step(segment, count)))
    return pipe


def _step(segment: PlanSegment, count: int) -> float:
    """Return the length of pipe from one of a segment's outlets to the next."""
    if segment.length is None:
        return segment.spacing or 0.0
    return max(0.0, segment.length - segment.lead) / count


def _with_pipe_for(plan: Plan, segment: PlanSegment, kept: range, count: int) -> PlanSegment:
    """Return a segment whose lead passes the outlets before the kept ones, on the same slope."""
    per_arm, extra = divmod(count, segment.arms)
    arm_starts = [arm * per_arm + min(arm, extra) for arm in range(segment.arms)]
    passed = kept.start - max(start for start in arm_starts if start <= kept.start)
    arms = 1 + sum(kept.start < start < kept.stop for start in arm_starts)
    step = _step(segment, count)
    lead = _round_length(plan, segment.lead + passed * step)

    piece = segment.with_values(lead=lead, arms=arms)
    if segment.length is not None:
        piece = piece.with_values(length=_round_length(plan, lead + len(kept) * step))
    old_reach = segment.lead + ceil(count / segment.arms) * step
    if segment.rise and old_reach:
        new_reach = min(old_reach, lead + ceil(len(kept) / arms) * step)
        piece = piece.with_values(rise=_round_length(plan, segment.rise * new_reach / old_reach))
    return piece


def _round_length(plan: Plan, length: float) -> float:
    return rounded(length, LENGTH, plan.units, CONVERTED_DIGITS)


def _with_area(plan: Plan, segment: PlanSegment, kept_flows: Sequence[float], flows: Sequence[float]) -> PlanSegment:
    """Return a segment with the share of its area that goes with its share of the flow, so that the rate stays."""
    share = len(kept_flows) / len(flows)
    if all(flows):
        share = sum(kept_flows) / sum(flows)
    return segment.with_values(area=rounded(share * (segment.area or 0.0), AREA, plan.units, CONVERTED_DIGITS))


def _head_lines(lines: Sequence[HeadLine], kept: range) -> Iterator[HeadLine]:
    """Yield the lines that hold the kept heads."""
    before = 0
    for line in lines:
        if line.head is None:
            continue
        count = min(kept.stop, before + line.count) - max(kept.start, before)
        if count == line.count:
            yield line
        elif count > 0:
            yield HeadLine(head=line.head, count=count)
        before += line.count
