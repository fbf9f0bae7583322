"""Scoring heads: against figures worked by hand, and against the independent scorer."""

import math
import random

import pytest
import shapely
from shapely import MultiPolygon, Polygon, box

from app.catalog.heads import NOZZLES
from app.service.design.sprinklers import dry_places, score_heads, strip_outline
from app.service.design.yard import PlacedHead
from app.units import FOOT
from tests.lawn_scorer import score_lawn
from tests.lawns import in_metres, layout_rows, random_lawn


def placed(key, arc, x, y, facing=0, radius=None):
    """Return a head whose place and radius are given in feet."""
    return PlacedHead(NOZZLES[key].set_to_arc(arc), x * FOOT, y * FOOT, facing, radius and radius * FOOT)


def lawn(*bounds):
    return MultiPolygon([in_metres(box(*bounds))])


def test_one_full_circle_on_its_own_disc():
    # The driest quarter is the ring beyond √3/2 of the radius. A cone holds 3r² − 2r³ of its water within r.
    edge = math.sqrt(3) / 2
    disc = in_metres(shapely.Point(0, 0).buffer(14, quad_segs=64))
    score = score_heads(disc, [placed("hunter-mp-1000", 360, 0, 0)])
    assert score.uniformity == pytest.approx(4 * (1 - 3 * edge**2 + 2 * edge**3), abs=0.003)
    assert (score.overspray, score.twice_share, score.dry_area) == (0, 0, 0)


def test_half_of_a_cone_lands_within_half_of_its_radius():
    disc = in_metres(shapely.Point(0, 0).buffer(7, quad_segs=64))
    assert score_heads(disc, [placed("hunter-mp-1000", 360, 0, 0)]).overspray == pytest.approx(0.5, abs=0.005)


def test_a_full_circle_in_a_corner_wets_the_house_beside_it():
    score = score_heads(lawn(0, 0, 20, 20), [placed("hunter-mp-1000", 360, 0, 0)], houses=lawn(-20, -20, 0, 20))
    assert score.shares == pytest.approx([0.25], abs=0.005)
    assert score.overspray == pytest.approx(0.75, abs=0.005)
    assert score.house_share == pytest.approx(0.5, abs=0.005)
    assert score.dry_area / FOOT**2 == pytest.approx(400 - math.pi * 14**2 / 4, rel=0.02)


def test_overspray_follows_each_heads_run_time_and_turned_down_flow():
    inside = placed("hunter-mp-1000", 360, 20, 20, radius=14)
    outside = placed("hunter-mp-1000", 360, 100, 100, radius=8)
    wasted = 3 * (8 / 14) ** 1.5
    score = score_heads(lawn(0, 0, 40, 40), [inside, outside], minutes=[10, 30])
    assert score.overspray == pytest.approx(wasted / (1 + wasted))
    assert score.shares == (1, 0)


@pytest.mark.parametrize("seed", range(6))
def test_badly_placed_heads_score_as_the_independent_scorer_says(seed):
    rng = random.Random(seed)
    ground = random_lawn("l", seed)
    house = ground.convex_hull.difference(ground)
    west, south, east, north = ground.bounds
    kinds = [("hunter-mp-2000", 15), ("rainbird-hevan-15", 12), ("hunter-pgj-2.0", 20)]
    heads = []
    for _ in range(round(ground.area / 25)):
        key, radius = rng.choice(kinds)
        x, y = rng.uniform(west, east), rng.uniform(south, north)
        heads.append(placed(key, rng.randint(90, 270), x, y, rng.uniform(-360, 720), radius))
    minutes = [rng.uniform(10, 30) for _ in heads]
    ours = score_heads(in_metres(ground), heads, minutes, houses=in_metres(house))
    theirs = score_lawn(ground, layout_rows(heads), houses=house, minutes=minutes)
    assert ours.uniformity == pytest.approx(theirs.uniformity, abs=0.01)
    assert ours.overspray == pytest.approx(theirs.overspray, abs=0.005)
    assert ours.twice_share == pytest.approx(theirs.twice, abs=0.01)
    assert ours.house_share == pytest.approx(theirs.house, abs=0.005)


@pytest.mark.parametrize(
    ("key", "facing", "bounds"),
    [
        ("hunter-mp-side-strip", 90, (-15, 0, 15, 5)),
        ("hunter-mp-side-strip", 180, (-5, -15, 0, 15)),
        ("rainbird-mpr-end-strip", 0, (0, -2, 15, 2)),
        ("hunter-mp-corner-strip", 45, (0, 0, 15, 5)),
        ("hunter-mp-corner-strip", 45, (0, 0, 5, 15)),
        ("hunter-mp-corner-strip", 135, (-15, 0, 0, 5)),
    ],
)
def test_a_strip_wets_just_its_rectangle(key, facing, bounds):
    head = placed(key, None, 0, 0, facing)
    ground = lawn(*bounds)
    assert Polygon(strip_outline(head, ground)).bounds == pytest.approx(ground.bounds)
    score = score_heads(ground, [head])
    # A pyramid's slices are all the same shape, as a cone's are, so its driest quarter is the same too.
    assert score.uniformity == pytest.approx(0.196, abs=0.01)
    assert score.overspray == pytest.approx(0, abs=0.003)
    assert score.dry_area == 0


def test_half_of_a_strips_water_lands_within_half_of_its_size():
    score = score_heads(lawn(-7.5, 0, 7.5, 2.5), [placed("hunter-mp-side-strip", None, 0, 0, 90)])
    assert score.overspray == pytest.approx(0.5, abs=0.005)


@pytest.mark.parametrize("heads", [[], [placed("hunter-mp-1000", 360, 500, 500)]])
def test_a_lawn_that_no_head_reaches_is_all_dry(heads):
    ground = lawn(0, 0, 20, 10)
    score = score_heads(ground, heads)
    assert score.uniformity == 0
    assert score.dry_area == pytest.approx(ground.area, rel=0.02)
    assert dry_places(ground, heads).equals(ground)


def test_the_dry_places_are_where_a_head_is_missing():
    corners = [(0, 0, 45), (14, 0, 135), (14, 14, 225), (0, 14, 315)]
    heads = [placed("hunter-mp-1000", 90, *corner) for corner in corners]
    ground = lawn(0, 0, 14, 14)
    assert dry_places(ground, heads).is_empty
    dry = dry_places(ground, heads[1:])
    assert dry.contains(shapely.Point(FOOT, FOOT))
    assert dry.within(in_metres(box(-1, -1, 7, 7)))
