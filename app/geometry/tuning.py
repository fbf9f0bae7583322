"""Improves a layout one head at a time, by trying other radii, arcs and places for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.geometry.coverage import Sector, cone_depths
from app.geometry.gauges import Gauges
from app.geometry.posts import Lawn, Post, Track, near_trunks
from app.geometry.sampling import Floats, Integers, contains
from app.geometry.throws import FULL_CIRCLE, ThrowTable

_FIRST_RADIUS = 1.08  # In spacings.
_LONGEST_MOVE = 0.16  # In spacings.
_WIDEST_TURN = 5  # Degrees of facing.
_LEAST_GAIN = 2e-4  # A change must save this much cost for a head, so heads stay in their rows unless it matters.

# The first trial of each kind leaves the head as it is.
_MOVES = np.array([(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1), (0.7, 0.7), (-0.7, 0.7), (-0.7, -0.7), (0.7, -0.7)])
_SLIDES = np.array([0, 1, -1, 2, -2])  # Stops along its track.
_TURNS = np.array([(0, 0), (1, 2), (-1, 2), (1, -2), (-1, -2), (0, 4), (0, -4), (2, 0), (-2, 0)])  # Facing and arc.


class TunedHead(NamedTuple):
    """A head as it is to be set."""

    throw: int  # Its row of the table of throws.
    sector: Sector


@dataclass(slots=True)
class _Head:
    """A head that is being tuned, and the water that it now puts in the gauges near it."""

    post: Post
    throw: int
    choices: Integers  # The throws that it may be given.
    near: Integers
    depths: Floats


class Tuner:
    """A layout that is being improved. The heads of one group are always given the same nozzle and radius."""

    def __init__(self, lawn: Lawn, table: ThrowTable, groups: Sequence[Sequence[Post]]) -> None:
        posts = [post for group in groups for post in group]
        self.head_count = len(posts)
        self.gauges = Gauges(lawn, len(posts), has_curves=any(post.may_turn for post in posts))
        self._lawn = lawn
        self._table = table
        self._groups = [self._add_group(group) for group in groups]

    @property
    def heads(self) -> list[TunedHead]:
        heads = []
        for group in self._groups:
            for head in group:
                post = head.post
                arc = float(self._table.arcs[head.throw, post.arc])
                radius = float(self._table.radii[head.throw])
                sector = Sector(post.x, post.y, post.facing, arc, radius, self._water_of(head))
                heads.append(TunedHead(head.throw, sector))
        return heads

    def sweep(self, boldness: float, *, slide: bool) -> None:
        """Try to improve every head once. Moves and turns are in proportion to `boldness`, which is at most 1.

        Heads on the edges keep their even spacing unless they may `slide`.
        """
        for group in self._groups:
            head = group[0]
            if slide and head.post.track:
                self._try_slides(head, head.post.track)
            if head.post.may_move:
                self._try_moves(head, _LONGEST_MOVE * boldness * head.post.spacing)
            if head.post.may_turn:
                self._try_turns(head, max(1, round(_WIDEST_TURN * boldness)))
            self._try_throws(group)

    def _add_group(self, posts: Sequence[Post]) -> list[_Head]:
        first = posts[0]
        choices = self._table.choices(first.arc, _FIRST_RADIUS * first.spacing, sharp_corner=first.sharp_corner)
        group = [_Head(post, int(choices[0]), choices, self._near(post, choices), np.empty(0)) for post in posts]
        for head in group:
            self._put_down(head, self._depths_with(head, choices[:1])[0])
        return group

    def _near(self, post: Post, choices: Integers) -> Integers:
        """Return the gauges that any trial of a head could reach."""
        reach = self._table.radii[choices].max()
        if post.may_move or post.track:
            reach += _LONGEST_MOVE * post.spacing
        return self.gauges.within(reach, post.x, post.y)

    def _water_of(self, head: _Head) -> float:
        return float(self._table.waters[head.throw, head.post.arc])

    def _put_down(self, head: _Head, depths: Floats) -> None:
        head.depths = depths.copy()  # It is one row of all the trials, which needn't be kept.
        self.gauges.add(head.near, depths, self._water_of(head))

    def _take_up(self, head: _Head) -> None:
        self.gauges.add(head.near, -head.depths, -self._water_of(head))

    def _depths_with(self, head: _Head, throws: Integers) -> Floats:
        """Return a row of the depths in a head's gauges for each throw."""
        post = head.post
        column = throws[:, None]
        return cone_depths(
            self.gauges.xs[head.near] - post.x,
            self.gauges.ys[head.near] - post.y,
            post.facing,
            self._table.arcs[column, post.arc],
            self._table.radii[column],
            self._table.waters[column, post.arc],
        )

    def _try_throws(self, group: list[_Head]) -> None:
        """Give a group the best of the nozzles and radii that suit it."""
        throws = np.concatenate([[group[0].throw], group[0].choices])
        trials = [self._depths_with(head, throws) for head in group]
        waters = np.zeros(len(throws))
        for head in group:
            self._take_up(head)
            waters += self._table.waters[throws, head.post.arc]
        if len(group) == 1:
            costs = self.gauges.costs(group[0].near, trials[0], trials[0] > 0, waters)
        else:
            depths, counts = np.zeros((2, len(throws), len(self.gauges.xs)))
            for head, trial in zip(group, trials, strict=True):
                depths[:, head.near] += trial
                counts[:, head.near] += trial > 0
            costs = self.gauges.costs(np.arange(len(self.gauges.xs)), depths, counts, waters)
        best = self._best(costs)
        for head, trial in zip(group, trials, strict=True):
            head.throw = int(throws[best])
            self._put_down(head, trial[best])

    def _try_moves(self, head: _Head, step: float) -> None:
        """Move a head one step across the lawn, if that is better in any direction."""
        post = head.post
        places = _MOVES * step + (post.x, post.y)
        allowed = contains(self._lawn.ground, places) & ~near_trunks(places, self._lawn.trunks)
        allowed[0] = True
        places = places[allowed]
        self._try_places(head, places, np.full(len(places), post.facing), np.full(len(places), post.arc))

    def _try_slides(self, head: _Head, track: Track) -> None:
        """Slide a head a little along its edge, if that is better. Its arc turns with the edge."""
        post = head.post
        now = int(np.argmin(np.abs(track.points - (post.x, post.y)).sum(axis=1)))
        stops = np.clip(now + _SLIDES, 0, len(track.points) - 1)
        stops = stops[(stops == now) | ~near_trunks(track.points[stops], self._lawn.trunks)]
        facings = post.facing + track.facings[stops] - track.facings[now]
        arcs = post.arc + track.arcs[stops] - track.arcs[now]
        self._try_places(head, track.points[stops], facings, arcs)

    def _try_turns(self, head: _Head, step: int) -> None:
        """Move one end of a head's arc or both, if that is better."""
        post = head.post
        places = np.full((len(_TURNS), 2), (post.x, post.y))
        self._try_places(head, places, post.facing + step * _TURNS[:, 0], post.arc + step * _TURNS[:, 1])

    def _try_places(self, head: _Head, places: Floats, facings: Integers, arcs: Integers) -> None:
        """Give a head the best of these places, each of which comes with a facing and the arc that it wants."""
        arcs = np.clip(arcs, 1, FULL_CIRCLE)
        waters = self._table.waters[head.throw, arcs]
        depths = cone_depths(
            self.gauges.xs[head.near] - places[:, :1],
            self.gauges.ys[head.near] - places[:, 1:],
            facings[:, None].astype(float),
            self._table.arcs[head.throw, arcs[:, None]],
            self._table.radii[head.throw],
            waters[:, None],
        )
        self._take_up(head)
        best = self._best(self.gauges.costs(head.near, depths, depths > 0, waters))
        x, y = places[best].tolist()
        has_moved = (x, y) != (head.post.x, head.post.y)
        head.post = head.post._replace(x=x, y=y, facing=int(facings[best]) % 360, arc=int(arcs[best]))
        if has_moved:
            head.near = self._near(head.post, head.choices)
            self._put_down(head, self._depths_with(head, np.array([head.throw]))[0])
        else:
            self._put_down(head, depths[best])

    def _best(self, costs: Floats) -> int:
        """Return the trial that costs least. The first is kept unless another is clearly better."""
        best = int(np.argmin(costs))
        if costs[0] - costs[best] < _LEAST_GAIN / self.head_count:
            return 0
        return best
