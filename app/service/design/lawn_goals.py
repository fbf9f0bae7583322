"""What a designed lawn must achieve, and how wide it must be for sprinklers. This module loads no geometry library."""

from app.units import FOOT

GOAL_UNIFORMITY = 0.85  # The mean depth on the driest quarter of the lawn, over the mean on all of it.
MAX_OVERSPRAY = 0.05  # The share of the water that lands off the lawn.
GOAL_TWICE_SHARE = 0.95  # The share of the lawn that two heads reach.
MAX_HOUSE_SHARE = 0.01  # The share of the water that lands on a house.

# A stretch that is under this wide for this long gets buried dripline, as heads would throw well past it.
NARROW_WIDTH = 8 * FOOT
NARROW_LENGTH = 15 * FOOT

# So does ground that is narrower still, unless it is only a short stub of a wider lawn.
MIN_SPRINKLER_WIDTH = 4 * FOOT
STUB_LENGTH = 5 * FOOT
