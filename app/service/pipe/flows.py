"""One pipe at other flows: the common-flows table and the rows of the friction chart."""

from collections.abc import Iterable
from math import floor, log10
from typing import NamedTuple

from app.hydraulics.friction import flow_at, velocity
from app.hydraulics.liquids import Liquid
from app.hydraulics.resistance import Resistance
from app.service.pipe.checks import Status, velocity_status
from app.service.pipe.method import Method, choose
from app.service.pipe.segment import Segment, resistance


class FlowRow(NamedTuple):
    flow: float
    velocity: float
    status: Status
    head_loss: float
    pressure_loss: float
    gradient: float  # Head per length of straight pipe.
    yours: bool = False


def at_flows(segment: Segment, liquid: Liquid, forced: Method | None, flows: Iterable[float]) -> list[FlowRow]:
    pipe, limit, weight = segment.pipe, segment.velocity_limit(liquid), liquid.weight
    lines: dict[Method, Resistance] = {}
    rows = []
    for flow in flows:
        method = choose(forced, pipe, liquid, flow)
        if method not in lines:
            lines[method] = resistance(segment, liquid, method)
        losses, speed = lines[method].losses(flow), velocity(flow, pipe.bore)
        row = FlowRow(
            flow=flow,
            velocity=speed,
            status=velocity_status(speed, limit, pipe.material),
            head_loss=losses.friction / weight,
            pressure_loss=losses.friction,
            gradient=losses.pipe / segment.length / weight,
        )
        rows.append(row)
    return rows


def round_flows(segment: Segment, liquid: Liquid, one: float) -> list[float]:
    """Ten to twelve even steps, fine enough to land in the caution band, that go past the limit."""
    at_limit = flow_at(segment.velocity_limit(liquid), segment.pipe.bore) / one
    widest = 0.19 * at_limit
    decade = 10.0 ** floor(log10(widest))
    step = decade * max(nice for nice in (1, 2, 2.5, 5) if nice == 1 or nice * decade <= widest)
    return [n * step * one for n in range(1, max(10, floor(1.01 * at_limit / step) + 1) + 1)]
