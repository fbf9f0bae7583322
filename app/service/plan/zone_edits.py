"""The advice that adds segments to a plan: splitting a zone, and fitting a pressure-reducing valve."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from string import ascii_uppercase

from app.catalog.devices import BACKFLOW, DEVICES, VALVE, Device
from app.service.plan.edits import Edit, with_segments
from app.service.plan.model import Plan, PlanSegment, SegmentId
from app.service.plan.pieces import piece_of, rated_flows, watering_flows, with_share_of_area
from app.service.plan.tree_edits import JOINT_LENGTHS
from app.service.records import record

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
        self._flows = {member.id: watering_flows(member) for member in members}
        self._used: set[SegmentId] = set()

    def add_zone(self, zone: str, positions: range) -> None:
        """Make a zone of these positions, which are counted through all of the old zone's segments."""
        kept = dict(self._positions_by_segment(positions))
        flows_beyond = self._flows_beyond(kept)
        all_flows_beyond = self._flows_beyond({key: range(len(flows)) for key, flows in self._flows.items()})
        old_zone = self._original.zone_of(self._members[0])
        new_ids: dict[SegmentId | None, SegmentId] = {}
        for member in self._members:
            if member.id not in flows_beyond:
                continue
            piece = piece_of(self._original, member, kept.get(member.id, range(0)))
            if member.area and not self._flows[member.id]:  # Its area is that of everything beyond it.
                piece = with_share_of_area(self._original, piece, flows_beyond[member.id], all_flows_beyond[member.id])
            if member.feeder in new_ids:
                piece = piece.with_values(feeder=new_ids[member.feeder], zone="", own_zone=False)
            elif member.zone_started != zone:
                piece = piece.with_values(zone=zone, own_zone=False)
            if zone != old_zone and member.name.startswith(f"{old_zone}, "):
                # "Lawn, branch 3" is named for its zone, so in the new one it is "Lawn B, branch 3".
                piece = piece.with_values(name=_free_name(self.plan, zone + member.name.removeprefix(old_zone)))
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
