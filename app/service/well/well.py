"""A well, and how its pump runs under a steady flow."""

from dataclasses import replace
from math import sqrt
from typing import NamedTuple

from app.hydraulics.pressure_tank import cycle, drawdown_share
from app.hydraulics.supply import Supply
from app.service.notes import Note
from app.service.records import record
from app.service.well import notes as n
from app.units import FLOW, PRESSURE, PSI, VOLUME, System, exceeds, round_down, round_up

LEAST_RUN = 60.0
MAX_STARTS_PER_HOUR = 15  # An hour.
PRECHARGE_BELOW_CUT_IN = 2 * PSI
_HOUR = 3600
MAX_PRECHARGE_SHORTFALL = 5 * PSI  # Under the cut-in.


def usual_precharge(cut_in: float) -> float:
    return max(0.0, cut_in - PRECHARGE_BELOW_CUT_IN)


class Switch(NamedTuple):
    cut_in: float
    cut_out: float
    precharge: float

    @property
    def midway(self) -> float:
        return (self.cut_in + self.cut_out) / 2

    @property
    def share(self) -> float:
        return drawdown_share(cut_in=self.cut_in, cut_out=self.cut_out, precharge=self.precharge)

    def notes(self, system: System) -> list[Note]:
        is_high = exceeds(self.precharge, self.cut_in)
        if not (is_high or self.is_flat):
            return []
        kind = n.PrechargeHigh if is_high else n.PrechargeLow
        return [kind(precharge=self.precharge, cut_in=self.cut_in, remedies=(self.usual_air(system),))]

    @property
    def is_flat(self) -> bool:
        return exceeds(self.cut_in, self.precharge + MAX_PRECHARGE_SHORTFALL)

    def usual_air(self, system: System) -> n.SetPrecharge:
        return n.SetPrecharge(pressure=round_down(usual_precharge(self.cut_in), PRESSURE, system))


class Cycle(NamedTuple):
    run: float
    rest: float

    @property
    def starts(self) -> float:
        """An hour."""
        return _HOUR / (self.run + self.rest)


@record
class Well:
    switch: Switch
    tank_volume: float
    pump_flow: float  # With a curve, its flow midway between the two pressures.
    curve: Supply | None = None  # Of pressure at the tank.
    well_yield: float | None = None
    least_run: float = LEAST_RUN

    @property
    def drawdown(self) -> float:
        return self.tank_volume * self.switch.share

    def cycle(self, flow: float) -> Cycle | None:
        """None where the pump never starts, or never stops."""
        if not (flow > 0 and exceeds(self.pump_flow, flow)):
            return None
        return Cycle(*cycle(drawdown=self.drawdown, pump_flow=self.pump_flow, flow=flow))

    def is_short(self, found: Cycle) -> bool:
        return found.starts >= MAX_STARTS_PER_HOUR + 0.5 or exceeds(self.least_run, found.run)

    @property
    def least_flow(self) -> float:
        """From which on up no flow cycles short. Starts an hour = 3600 Q (P − Q) / (D P)."""
        pump, drawdown = self.pump_flow, self.drawdown
        spread = pump * pump / 4 - MAX_STARTS_PER_HOUR * drawdown * pump / _HOUR
        least = max(0.0, pump - drawdown / self.least_run, pump / 2 + sqrt(spread) if spread > 0 else 0.0)
        return min(least, self.curve.flow_at(self.switch.cut_out)) if self.curve else least

    def own_notes(self, system: System) -> list[Note]:
        notes, cut_out = self.switch.notes(system), self.switch.cut_out
        if self.curve and not exceeds(self.curve.shutoff, cut_out):
            notes.append(n.NeverCutsOut(most=self.curve.shutoff, cut_out=cut_out))
        return notes

    def notes(self, flow: float, found: Cycle | None, system: System) -> list[Note]:
        notes: list[Note] = []
        if not self.curve and exceeds(flow, self.pump_flow):
            notes.append(n.PumpTooSmall(flow=flow, pump_flow=self.pump_flow))
        if self.well_yield and exceeds(flow, self.well_yield):
            notes.append(n.OverYield(flow=flow, well_yield=self.well_yield))
        if found and self.is_short(found):
            grown = self.tank_volume * max(found.starts / MAX_STARTS_PER_HOUR, self.least_run / found.run)
            enough = min(round_up(self.least_flow, FLOW, system), self.pump_flow)
            notes.append(
                n.ShortCycling(
                    starts=int(found.starts + 0.5),
                    run=found.run,
                    flow=flow,
                    enough=None if self.well_yield and exceeds(enough, self.well_yield) else enough,
                    remedies=(*self._more_air(flow, system), n.LargerTank(volume=round_up(grown, VOLUME, system))),
                )
            )
        return notes

    def _more_air(self, flow: float, system: System) -> list[n.SetPrecharge]:
        """Where that alone stops the short cycling."""
        if not self.switch.is_flat:
            return []
        air = self.switch.usual_air(system)
        filled = replace(self, switch=self.switch._replace(precharge=air.pressure))
        found = filled.cycle(flow)
        return [air] if found and not filled.is_short(found) else []
