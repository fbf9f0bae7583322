"""How much water a dripline draws at any inlet pressure.

A dripline is a thin tube, closed at its far end, with an emitter at every so many centimetres. A bed may have thousands
of emitters, which is too many to give to the tree solver one by one. So each whole line is made to look like a single
outlet, in three steps.

1. `EmitterLine` solves one line at one inlet pressure, by shooting. It guesses the flow that enters, walks along the
   line taking off the friction and each emitter's flow, and corrects the guess until no flow is left at the closed end.
   A long line's emitters are lumped into `MAX_GROUPS` groups, each drawing at its middle. That is the midpoint rule,
   whose error is about 0.4 / MAX_GROUPS² of the line's loss.
2. `LineTable` keeps such solutions at a ladder of inlet pressures, and interpolates between them. A row is solved only
   when it is first looked at. The lines of a bed are all alike, so they share one table.
3. `LineBank` gives the tree solver the lines along one header (the pipe that feeds them) as a bank of outlets, whose
   law is looked up in the table.

A *compensating* emitter gives the same flow at any pressure above its cap. The tests compare all of this with EPANET,
emitter by emitter.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from math import ceil, floor, inf, log, log2
from typing import NamedTuple

from fluids.numerics import brenth

from app.hydraulics.friction import Friction
from app.hydraulics.outlet import OUTLET_EXPONENT, NeededPressures, Outlet, OutletBank, Spend

MAX_GROUPS = 32
_WORK_PER_GROUP = 1.0  # In the units that `Spend` counts.
_NEGLIGIBLE_SHARE = 1e-12  # Of a line's flow.

_ROWS_PER_DOUBLING = 16  # The table has this many rows for each doubling of the pressure.
_MAX_DRIVING_PRESSURE = 2.0**24  # Pa. The table ends here for a line that doesn't compensate.
_MIN_LOG_FLOW_RATIO = 1e-9  # It keeps two rows with the same flow from causing a division by zero.
_MAX_JUMPS = 5  # After so many, the search for a row falls back on halving.


class LineState(NamedTuple):
    """The flow that enters a line, and the lowest and highest pressures at its emitters."""

    flow: float
    lowest: float
    highest: float


class EmitterGroup(NamedTuple):
    """A group of emitters that is taken to draw at one point, and the span of tube that leads to it."""

    length: float  # Of the span.
    flow: float  # In the span.
    pressure: float  # At the group.
    emitters: float  # It needn't be a whole number.


@dataclass(frozen=True, kw_only=True)
class EmitterLine:
    """One dripline on an even slope, with `count` emitters that are `spacing` metres apart."""

    emitter: Outlet
    count: int
    spacing: float
    climb: float  # The pressure lost to the slope, in Pa/m. It is negative downhill.
    friction: Friction
    barb_coefficient: float  # The loss where each emitter juts into the tube, in Pa per (m³/s)².

    def gradient(self, flow: float) -> float:
        """Return the pressure lost to the wall, the barbs and the slope, in Pa/m."""
        if flow <= 0:
            return self.climb
        wall_gradient, _ = self.friction(flow)
        return wall_gradient + self.barb_coefficient * flow * flow / self.spacing + self.climb

    def walk(self, inlet_pressure: float, inlet_flow: float, max_groups: int = MAX_GROUPS) -> Iterator[EmitterGroup]:
        """Yield each group of emitters in turn, given the pressure and the flow at the inlet."""
        groups = min(max_groups, self.count)
        group_size = self.count / groups
        pressure = inlet_pressure
        flow = inlet_flow
        length = (group_size + 1) / 2 * self.spacing  # The first span ends at the middle of the first group.
        for _ in range(groups):
            pressure -= self.gradient(flow) * length
            yield EmitterGroup(length, flow, pressure, group_size)
            flow -= group_size * self.emitter.flow(pressure)
            length = group_size * self.spacing

    def _flow_left_at_end(self, inlet_pressure: float, inlet_flow: float) -> float:
        """Return the flow that is left after the last emitter. It is zero when the inlet's flow is the right one.

        This repeats `walk` without building its groups, as nearly all of a drip plan's time is spent here.
        """
        groups = min(MAX_GROUPS, self.count)
        group_size = self.count / groups
        pressure = inlet_pressure
        flow = inlet_flow
        length = (group_size + 1) / 2 * self.spacing
        for _ in range(groups):
            pressure -= self.gradient(flow) * length
            flow -= group_size * self.emitter.flow(pressure)
            length = group_size * self.spacing
        return flow

    def at_flow(self, inlet_pressure: float, inlet_flow: float) -> LineState:
        """Return the line's state when this flow enters it."""
        groups = list(self.walk(inlet_pressure, inlet_flow))
        # The first and the last emitter lie outside the middles of their groups, so they are worked out too.
        at_first_emitter = inlet_pressure - self.gradient(inlet_flow) * self.spacing
        beyond_last_group = (groups[-1].emitters - 1) / 2 * self.spacing
        at_last_emitter = groups[-1].pressure - self.climb * beyond_last_group
        pressures = [at_first_emitter, at_last_emitter, *(group.pressure for group in groups)]
        return LineState(inlet_flow, min(pressures), max(pressures))

    def at_full_flow(self, inlet_pressure: float) -> LineState:
        """Return the state of a compensating line, as if each emitter gave its whole flow whatever its pressure."""
        emitter_flow = self.emitter.flow(inf)
        with_fixed_flows = replace(self, emitter=Outlet(rated_flow=emitter_flow))
        return with_fixed_flows.at_flow(inlet_pressure, emitter_flow * self.count)

    def solve(self, inlet_pressure: float, spend: Spend) -> LineState:
        """Return the line's state at this inlet pressure, by finding the flow that leaves none at the end."""

        def flow_left(inlet_flow: float) -> float:
            spend(_WORK_PER_GROUP * min(MAX_GROUPS, self.count))
            return self._flow_left_at_end(inlet_pressure, inlet_flow)

        # No emitter can give more than the lowest one would with no friction at all.
        max_flow = self.count * self.emitter.flow(inlet_pressure - self.dry_pressure)
        if max_flow <= 0:
            return self.at_flow(inlet_pressure, max_flow)
        left_at_max = flow_left(max_flow)
        if left_at_max <= _NEGLIGIBLE_SHARE * max_flow:
            return self.at_flow(inlet_pressure, max_flow)
        # The tiny `xtol` leaves the relative tolerance to decide.
        flow = brenth(flow_left, 0.0, max_flow, fb=left_at_max, xtol=1e-300, rtol=1e-8, maxiter=200)
        return self.at_flow(inlet_pressure, flow)

    @property
    def dry_pressure(self) -> float:
        """The inlet pressure at which the lowest group of emitters starts to drip. It is negative downhill."""
        group_size = self.count / min(MAX_GROUPS, self.count)
        spacings_to_first_group = (group_size + 1) / 2
        if self.climb > 0:
            return self.climb * self.spacing * spacings_to_first_group
        spacings_to_last_group = self.count + 1 - spacings_to_first_group
        return self.climb * self.spacing * spacings_to_last_group


class LineTable:
    """One line's solutions at a ladder of inlet pressures.

    The ladder is of the *driving pressure*: the inlet's pressure less the line's `dry_pressure`. Row 0 has the highest,
    and it halves every `_ROWS_PER_DOUBLING` rows, down to about 1 Pa. So the flow falls as the row's number rises.
    Between two rows, the flow is taken to be a power of the driving pressure.

    A compensating line needs no rows above its `full_flow_pressure`, where its flow stops growing.
    """

    def __init__(self, line: EmitterLine) -> None:
        self.line = line
        self._dry_pressure = line.dry_pressure
        self._solved_rows: dict[int, LineState] = {}
        # A search starts where the last one ended, as the next line along the header is seldom far from it.
        self._recent_row = self._row_at_pressure(line.emitter.rated_pressure or 1.0)

    @cached_property
    def full_flow_pressure(self) -> float:
        """The least inlet pressure that gives every emitter its whole flow. It is infinite if they don't compensate."""
        if not self.line.emitter.is_capped:
            return inf
        return self.line.emitter.cap - self._full_flow_state.lowest

    def state_at(self, inlet_pressure: float) -> LineState:
        """Return the line's state at this inlet pressure."""
        if inlet_pressure >= self.full_flow_pressure:
            full = self._full_flow_state
            return LineState(full.flow, inlet_pressure + full.lowest, inlet_pressure + full.highest)
        driving_pressure = inlet_pressure - self._dry_pressure
        if driving_pressure <= 0:
            return self.line.at_flow(inlet_pressure, 0.0)
        if driving_pressure <= self._driving_pressure(self._bottom_row):
            return self._state_in_row(self._bottom_row, _spend_nothing)

        row = self._row_at_pressure(driving_pressure)
        above = self._state_in_row(row, _spend_nothing)
        below = self._state_in_row(row + 1, _spend_nothing)
        pressure_below = self._driving_pressure(row + 1)
        # These say how far it is from the row below to the row above, on a linear scale and on a logarithmic one.
        share = (driving_pressure - pressure_below) / (self._driving_pressure(row) - pressure_below)
        log_share = _ROWS_PER_DOUBLING * log2(driving_pressure / pressure_below)
        return LineState(
            flow=below.flow * (above.flow / below.flow) ** log_share,
            lowest=below.lowest + share * (above.lowest - below.lowest),
            highest=below.highest + share * (above.highest - below.highest),
        )

    def needed_pressure(self, flow: float, spend: Spend) -> tuple[float, float]:
        """Return the inlet pressure that gives this flow, and the power of the flow in the driving pressure there."""
        if not self._is_just_below(self._recent_row, flow):
            self._recent_row = self._find_row_above(flow, spend)
        row = self._recent_row
        flow_above = self._state_in_row(row, spend).flow
        flow_below = self._state_in_row(row + 1, spend).flow
        power = log(2) / _ROWS_PER_DOUBLING / max(log(flow_above / flow_below), _MIN_LOG_FLOW_RATIO)
        if flow > flow_above and self.line.emitter.is_capped:
            # The solver may try more than the line's whole flow. The table is nearly flat at its top, so its own
            # power would ask for a huge pressure, and an orifice's is used.
            growth = (flow / flow_above) ** 2
        else:
            growth = (flow / flow_above) ** power
        return self._dry_pressure + self._driving_pressure(row) * growth, power

    @cached_property
    def _full_flow_state(self) -> LineState:
        """The state of a compensating line at its whole flow, with its pressures counted from the inlet's."""
        return self.line.at_full_flow(0.0)

    @cached_property
    def _top_pressure(self) -> float:
        """The driving pressure of row 0."""
        if self.full_flow_pressure == inf:
            return _MAX_DRIVING_PRESSURE
        return self.full_flow_pressure - self._dry_pressure

    @cached_property
    def _bottom_row(self) -> int:
        """The number of the last row, whose driving pressure is about 1 Pa."""
        return ceil(_ROWS_PER_DOUBLING * log2(self._top_pressure))

    def _driving_pressure(self, row: int) -> float:
        return float(self._top_pressure * 2 ** (-row / _ROWS_PER_DOUBLING))

    def _row_at_pressure(self, driving_pressure: float) -> int:
        """Return the last row that has at least this driving pressure, or row 0 if none has."""
        return max(0, int(_ROWS_PER_DOUBLING * log2(self._top_pressure / driving_pressure)))

    def _state_in_row(self, row: int, spend: Spend) -> LineState:
        """Return a row of the table, solving it if this is its first use."""
        if row not in self._solved_rows:
            self._solved_rows[row] = self.line.solve(self._dry_pressure + self._driving_pressure(row), spend)
        return self._solved_rows[row]

    def _is_just_below(self, row: int, flow: float) -> bool:
        """Return whether the flow is already known to lie between this row's and the next one's."""
        solved = self._solved_rows
        return row in solved and row + 1 in solved and solved[row + 1].flow <= flow <= solved[row].flow

    def _find_row_above(self, flow: float, spend: Spend) -> int:
        """Return the last row that has at least this flow, or row 0 if none has.

        It is a binary search. Each row that it looks at may have to be solved, so its first tries jump to where
        the emitter's own law says that the flow should be.
        """
        first = 0
        last = self._bottom_row - 1
        row = min(self._recent_row, last)
        for tries in count():
            row_flow = self._state_in_row(row, spend).flow
            if row_flow >= flow:
                first = row
            else:
                last = row - 1
            if first >= last:
                break
            if row_flow and tries < _MAX_JUMPS:
                jump = floor(_ROWS_PER_DOUBLING / OUTLET_EXPONENT * log2(row_flow / flow))
                row = min(max(row + jump, first + 1), last)
            else:
                row = (first + last + 1) // 2
        return first


def _spend_nothing(work: float) -> None:
    """Ignore the work, for rows that the solver has already paid for."""


class LineBank(OutletBank):
    """The driplines along one header, as a bank of outlets. `lines_per_stop` of them start at each stop."""

    follows_pressure = True

    def __init__(self, table: LineTable, stops: int, lines: int) -> None:
        line = table.line
        self.table = table
        self.lines_per_stop = lines
        self.rated_flows = [lines * line.count * line.emitter.rated_flow] * stops
        self.max_flows = [lines * line.count * line.emitter.flow(inf)] * stops
        self.cap = table.full_flow_pressure
        self.dry_pressure = line.dry_pressure

    def flows(self, pressures: Iterable[float]) -> list[float]:
        return [self.lines_per_stop * self.table.state_at(pressure).flow for pressure in pressures]

    def needed_pressures(self, flows: Iterable[float], spend: Spend) -> NeededPressures:
        pressures = []
        powers = []
        for flow in flows:
            pressure, power = self.table.needed_pressure(flow / self.lines_per_stop, spend)
            pressures.append(pressure)
            powers.append(power)
        return NeededPressures(pressures, powers)
