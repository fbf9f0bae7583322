"""What the calculator is asked: one run of pipe, its supply, and what its far end needs."""

from typing import Literal, NamedTuple

from app.hydraulics.liquids import ORDINARY_WATER, Liquid
from app.hydraulics.resistance import Resistance
from app.hydraulics.supply import Supply
from app.service.notes import Note
from app.service.pipe.checks import MIN_FIXED_OUTLET_PRESSURE
from app.service.pipe.method import Method
from app.service.pipe.segment import Segment, segment_resistance
from app.service.records import record
from app.units import FLOW, Quantity, UnitSystem

# How the flow is known: typed in, added up from outlets, timed into a bucket, or left to a pressure or a pump.
FlowFrom = Literal["flow", "outlets", "bucket", "pressure", "pump"]
Source = Literal["tap", "tank", "pump"]

_MIN_DISTANCE = 1e-6  # m. With no friction at all on the way, no flow would use the pressure up.


class Crest(NamedTuple):
    """The high point of a run that goes over a hill."""

    height: float  # Above the supply.
    distance: float  # Its distance along the pipe.

    def resistance_up_to(self, whole_run: Resistance, weight: float) -> Resistance:
        """Return the part of a run's resistance that lies before the crest, for a liquid of this specific weight.

        Nobody says where the fittings and devices are, so all of them are taken to come before it.
        """
        return whole_run._replace(length=max(self.distance, _MIN_DISTANCE), rise=self.height * weight)


@record
class Run:
    """One pipe from a supply to a far end.

    Either the flow is given and the pressures follow from it, or the flow is solved for (see `solves_flow`). In that
    case `flow`, if there is one, is the most that it can be.
    """

    segment: Segment
    flow: float | None
    flow_from: FlowFrom = "flow"
    liquid: Liquid = ORDINARY_WATER
    method: Method | None = None  # None leaves the choice to the program.
    supply: Supply | None = None  # Its pressure while water flows, if that is known.
    static_pressure: float | None = None  # The supply's standing pressure, while nothing flows.
    required_pressure: float | None = None  # At the far end.
    closing_time: float = 0.0
    crest: Crest | None = None
    low_point: float = 0.0  # The depth of a dip below the supply.
    source: Source = "tap"
    advice_units: UnitSystem = "us"  # The common flows, and the figures in advice, are round in these units.
    flow_quantity: Quantity = FLOW  # The quantity in whose unit flows are round, such as gallons a minute or an hour.
    input_notes: tuple[Note, ...] = ()  # What was found while the inputs were read.

    @property
    def solves_flow(self) -> bool:
        """Whether the flow is whatever the supply drives through the pipe, rather than a given figure."""
        return self.supply is not None and self.flow_from in ("bucket", "pressure", "pump")

    @property
    def from_tank(self) -> bool:
        return self.supply is not None and self.supply.is_tank

    @property
    def best_supply(self) -> Supply | None:
        """The supply, or, where only its standing pressure is known, the best that it could be."""
        if self.supply:
            return self.supply
        if self.static_pressure:
            return Supply(self.static_pressure)
        return None

    @property
    def may_be_pumped(self) -> bool:
        """Whether the water comes from a pump, or from a supply of which nothing is known."""
        return self.best_supply is None or self.flow_from == "pump"

    @property
    def min_end_pressure(self) -> float:
        """The pressure that must be left at the far end, which is zero if none was asked for."""
        return self.required_pressure or 0.0

    @property
    def wanted_end_pressure(self) -> float:
        """The pressure at the far end that is no reason for the verdict. Most outlets need some, even if unasked."""
        if self.required_pressure is not None:
            return self.required_pressure
        if self.best_supply is None or self.from_tank or self.solves_flow or self.segment.never_shut:
            return 0.0
        return MIN_FIXED_OUTLET_PRESSURE

    @property
    def max_depth(self) -> float:
        """How far below the supply the pipe goes: at its far end, its low point, or a crest that is itself below."""
        depth = max(0.0, -self.segment.rise, self.low_point)
        if self.crest:
            return max(depth, -self.crest.height)
        return depth

    def resistance(self, segment: Segment, method: Method) -> Resistance:
        """Return the resistance that a segment has with this run's liquid and supply."""
        return segment_resistance(segment, self.liquid, method, from_tank=self.from_tank)

    def inlet_resistance(self, whole_run: Resistance) -> Resistance:
        """Return the part of a run's resistance that its meter and devices make, which are both at its inlet."""
        return whole_run._replace(length=_MIN_DISTANCE, fittings_length=0.0, spread_length=0.0, rise=0.0)

    def loss_to_crest(self, whole_run: Resistance, flow: float) -> float | None:
        """Return the pressure that it takes to get this flow up to the crest, or None if there is no crest."""
        if self.crest is None:
            return None
        return sum(self.crest.resistance_up_to(whole_run, self.liquid.weight).losses(flow))

    def supply_needed(self, for_far_end: float, loss_to_crest: float | None) -> float:
        """Return the supply pressure that serves both the far end and the crest. A tank's siphon sees to the crest."""
        if loss_to_crest is None or self.from_tank:
            return for_far_end
        return max(for_far_end, loss_to_crest)
