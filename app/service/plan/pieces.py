"""Cuts a segment down to some of its heads, rows or outlets, for one of the zones of a split."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from math import ceil, dist

from app.catalog.driplines import DRIPLINES
from app.catalog.emitters import EMITTERS
from app.service.plan.building import outlets_that_fit
from app.service.plan.edits import rounded
from app.service.plan.model import HeadLine, Plan, PlanSegment
from app.service.plan.tree_edits import JOINT_LENGTHS, without_outlets
from app.service.system.route import nearest_place, point_along, route_length
from app.units import AREA, CONVERTED_DIGITS, LENGTH, round_down, round_up

_SAME_PLACE = 0.05  # m. A route isn't cut this close to one of its points.
_POINT_DECIMALS = 2


def rated_flows(segment: PlanSegment) -> list[float]:
    """Return the rated flow of each head, row or outlet of a segment, from its inlet on. It is 0 where not known."""
    if segment.heads:
        return [line.head.flow for line in segment.heads if line.head for _ in range(line.count)]
    if segment.rows:
        return [_row_flow(segment)] * segment.rows
    if not (segment.outlet_flow or segment.outlet_hole or segment.emitter):
        return []
    count = segment.outlets or 0
    length = _known_length(segment)
    if segment.outlets is None and length and segment.spacing:
        count = outlets_that_fit(length, segment.lead, segment.spacing)
    if segment.emitter:
        return [EMITTERS[segment.emitter].flow] * count
    return [segment.outlet_flow or 0.0] * count


def watering_flows(segment: PlanSegment) -> list[float]:
    """Return the same flows as `rated_flows`, but with any heads turned down as they are set. Areas go by these."""
    if not segment.heads:
        return rated_flows(segment)
    flows = []
    for line in segment.heads:
        if line.head:
            flows += [line.head.turned_down_flow(line.set_radius)] * line.count
    return flows


def _row_flow(segment: PlanSegment) -> float:
    dripline = DRIPLINES[segment.dripline]
    emitters = (segment.row_length or 0.0) / (segment.emitter_spacing or dripline.usual_spacing)
    return segment.row_lines * emitters * (segment.emitter_flow or dripline.usual_flow)


def piece_of(plan: Plan, segment: PlanSegment, kept: range) -> PlanSegment:
    """Return a segment with only these of its outlets, and only the pipe that reaches them."""
    flows = watering_flows(segment)
    if len(kept) == len(flows):
        return segment
    if not kept:
        return _as_plain_pipe(plan, segment, len(flows))

    if segment.route:
        piece = _with_route_for(plan, segment, kept, len(flows))
    else:
        piece = _with_pipe_for(plan, segment, kept, len(flows))
    if segment.area:
        piece = with_share_of_area(plan, piece, flows[kept.start : kept.stop], flows)
    if segment.heads:
        return piece.with_values(heads=tuple(_head_lines(segment.heads, kept)))
    if segment.rows:
        return piece.with_values(rows=len(kept))
    return piece.with_values(outlets=len(kept))


def _as_plain_pipe(plan: Plan, segment: PlanSegment, count: int) -> PlanSegment:
    """Return a segment with none of its outlets, for a zone that only passes along it."""
    pipe = without_outlets(segment)
    if _known_length(segment) is None:
        pipe = pipe.with_values(length=_round_length(plan, segment.lead + count * _step(segment, count)))
    return pipe


def _known_length(segment: PlanSegment) -> float | None:
    if segment.length is None and segment.route:
        return route_length(segment.route)
    return segment.length


def _with_route_for(plan: Plan, segment: PlanSegment, kept: range, count: int) -> PlanSegment:
    """Return a segment whose pipe follows its route as far as the kept outlets, or as those that it feeds."""
    whole = route_length(segment.route)
    places = [
        (line.x, line.y) for line in _head_lines(segment.heads, kept) if line.x is not None and line.y is not None
    ]
    if places:
        if kept.stop == count:  # What it feeds comes next in the water's order, and may be in the same zone.
            return segment
        return _cut_short(plan, segment, max(nearest_place(segment.route, place).along for place in places))

    length = segment.length or whole
    spaced = _with_pipe_for(plan, segment.with_values(length=length), kept, count)
    left_off = length - (spaced.length or length)
    return _cut_short(plan, segment, whole - left_off).with_values_from(spaced, ("lead", "arms", "rise"))


def _cut_short(plan: Plan, segment: PlanSegment, distance: float) -> PlanSegment:
    """Return a segment that ends this far along its route, on the same slope and with the same length for risers."""
    whole = route_length(segment.route)
    distance = max(distance, JOINT_LENGTHS[plan.units])
    if distance > whole - _SAME_PLACE:
        return segment

    unit = LENGTH.unit(plan.units)
    x, y = (unit.to_si(round(unit.from_si(value), _POINT_DECIMALS)) for value in point_along(segment.route, distance))
    passed = accumulate((dist(start, end) for start, end in pairwise(segment.route)), initial=0.0)
    route = (
        *(point for point, along in zip(segment.route, passed, strict=True) if along < distance - _SAME_PLACE),
        (x, y),
    )

    old_length = segment.length or whole
    length = route_length(route) + old_length - whole
    cut = segment.with_values(route=route, rise=_round_length(plan, segment.rise * length / old_length))
    if segment.length is not None:
        cut = cut.with_values(length=round_up(length, LENGTH, plan.units))
    if segment.sleeve > length:  # A plan doesn't say where the sleeve lies, so each piece keeps all that it can.
        cut = cut.with_values(sleeve=round_down(length, LENGTH, plan.units))
    return cut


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


def with_share_of_area(
    plan: Plan, segment: PlanSegment, kept_flows: Sequence[float], flows: Sequence[float]
) -> PlanSegment:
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
            yield replace(line, count=count, texts={})
        before += line.count
