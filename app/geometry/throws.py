"""The settings that a family of sprinklers offers, as a table of plain numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.geometry.sampling import Floats, Integers

FULL_CIRCLE = 360
HALF_CIRCLE = 180
ARCS = np.arange(FULL_CIRCLE + 1)

_NARROWING_COST = 2  # An arc that is too narrow leaves ground dry, which is worse than one that is too wide.
_MAX_EXTRA_STRETCH = 0.45  # As a logarithm. Radii from about 0.65 to 1.55 times the one wanted are worth trying.
_MAX_EXTRA_MISFIT = 25  # Degrees. A throw is no choice for a place if another's arc fits it better by more than this.


class Throw(NamedTuple):
    """One nozzle, set to one radius."""

    radius: float
    water: Floats  # What it gives at each whole arc from 0° to 360°. It is 0 at an arc that it can't be set to.
    only_for_sharp_corners: bool = False


class ThrowTable:
    """Every throw that may be used on one lawn. The tables have a row for each throw and a column for each arc."""

    def __init__(self, throws: Sequence[Throw]) -> None:
        self.radii = np.array([throw.radius for throw in throws])
        self._for_anywhere = np.array([not throw.only_for_sharp_corners for throw in throws])
        waters = np.array([throw.water for throw in throws])
        self.arcs = np.array([_nearest_arcs(np.flatnonzero(water)) for water in waters])  # As set, by the arc wanted.
        self.waters = np.take_along_axis(waters, self.arcs, axis=1)
        self._misfits = np.maximum(self.arcs - ARCS, _NARROWING_COST * (ARCS - self.arcs))

    @property
    def has_part_circles(self) -> bool:
        return bool(self.arcs.min() < FULL_CIRCLE)

    @property
    def least_radius(self) -> float:
        return float(self.radii.min())

    @property
    def most_radius(self) -> float:
        """The longest throw of a head on a straight edge or inside the lawn. A corner's head may throw further."""
        widest_arcs = self.arcs[:, FULL_CIRCLE]
        return float(self.radii[widest_arcs >= min(HALF_CIRCLE, widest_arcs.max())].max())

    def choices(self, arc: int, radius: float, *, sharp_corner: bool) -> Integers:
        """Return the rows that suit a place that wants about this arc and radius, the most likely first."""
        rows = np.flatnonzero(self._for_anywhere | sharp_corner)
        misfits = self._misfits[rows, arc]
        fitting = misfits <= misfits.min() + _MAX_EXTRA_MISFIT
        rows = rows[fitting]
        stretch = np.abs(np.log(self.radii[rows] / radius))
        order = np.argsort(stretch + misfits[fitting] / 100, kind="stable")
        return np.asarray(rows[order][stretch[order] <= stretch.min() + _MAX_EXTRA_STRETCH])


def _nearest_arcs(possible: Integers) -> Integers:
    """Return the best of the possible arcs for each arc that may be wanted."""
    wider = possible[np.minimum(np.searchsorted(possible, ARCS), len(possible) - 1)]
    narrower = possible[np.maximum(np.searchsorted(possible, ARCS, side="right") - 1, 0)]
    return np.where(np.abs(wider - ARCS) <= _NARROWING_COST * np.abs(ARCS - narrower), wider, narrower)
