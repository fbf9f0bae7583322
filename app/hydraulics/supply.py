"""A water supply, as its pressure at each flow: a fixed value, a bucket test or a pump's curve."""

from bisect import bisect_left
from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

Point = tuple[float, float]


def interpolate(points: Sequence[Point], x: float) -> float:
    """Return y at x, on straight lines between two or more points sorted by x. The end lines are extended.

    >>> interpolate([(0, 10), (2, 6), (3, 0)], 1), interpolate([(0, 10), (2, 6), (3, 0)], 4)
    (8.0, -6.0)
    """
    after = bisect_left(points, (x,))
    after = min(max(after, 1), len(points) - 1)
    x0, y0 = points[after - 1]
    x1, y1 = points[after]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


class Supply(NamedTuple):
    """A supply whose pressure at the flow Q is p = shutoff − sag × Q².

    Where more than two points were measured, it follows straight lines between them instead.
    """

    shutoff: float  # The pressure with nothing flowing, in Pa.
    sag: float = 0.0  # Pa per (m³/s)²
    points: tuple[Point, ...] = ()  # Each is (flow, pressure).

    @property
    def is_tank(self) -> bool:
        """Whether it is an open tank or pond, which has no pressure of its own."""
        return self.shutoff == 0

    def droop(self, flow: float) -> float:
        """Return how far the pressure has fallen from `shutoff` at this flow."""
        if len(self.points) > 2:
            return self.shutoff - interpolate(self.points, flow)
        return self.sag * flow * flow

    def pressure(self, flow: float) -> float:
        """Return the pressure at this flow. It is negative past the most that the supply can give."""
        return self.shutoff - self.droop(flow)

    def flow_at(self, pressure: float) -> float:
        """Return the flow at this pressure, or 0 where the supply can't reach it. The supply must be one that droops.

        >>> Supply(100, 4).flow_at(36), Supply(100, 4).flow_at(101)
        (4.0, 0.0)
        """
        if pressure >= self.shutoff:
            return 0.0
        if len(self.points) > 2:
            by_pressure = [(point_pressure, flow) for flow, point_pressure in reversed(self.points)]
            return interpolate(by_pressure, pressure)
        return sqrt((self.shutoff - pressure) / self.sag)

    def straightened(self) -> "Supply":
        """Return a supply that follows a straight line between this one's two ends, as small pumps nearly do.

        >>> Supply(100, 4).straightened().pressure(1)
        80.0
        """
        max_flow = self.flow_at(0.0)
        # Two points alone would define a parabola, so the middle of the line is given too.
        return curve_supply([(0.0, self.shutoff), (max_flow / 2, self.shutoff / 2), (max_flow, 0.0)])


def bucket_supply(*, static_pressure: float, open_flow: float) -> Supply:
    """Return the supply that has this pressure with nothing flowing, and this flow against no pressure.

    p = static × (1 − (Q / Qb)²), where Qb is what the tap gives into a bucket, or a pump at no head.

    >>> bucket_supply(static_pressure=400, open_flow=2).pressure(1)
    300.0
    """
    return Supply(shutoff=static_pressure, sag=static_pressure / open_flow**2)


def curve_supply(points: Sequence[Point]) -> Supply:
    """Return the supply that passes through (flow, pressure) points of rising flow and falling pressure.

    Two points define the parabola p = A − B Q². More are joined by straight lines.

    >>> curve_supply([(1, 90), (2, 60)]).shutoff
    100.0
    """
    if len(points) > 2:
        return Supply(shutoff=interpolate(points, 0.0), points=tuple(points))
    (low_flow, high_pressure), (high_flow, low_pressure) = points
    sag = (high_pressure - low_pressure) / (high_flow * high_flow - low_flow * low_flow)
    return Supply(shutoff=high_pressure + sag * low_flow * low_flow, sag=sag, points=tuple(points))
