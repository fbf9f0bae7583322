"""Placing heads. Every layout is judged by the independent scorer, from rounded rows in feet."""

import math
import random
from collections import Counter

import pytest
import shapely
from shapely import MultiPolygon, Point, Polygon, affinity, box

from app.catalog.heads import FAMILIES
from app.service.design.sprinklers import place_heads, typical_rate
from app.units import FOOT, GPM, INCH, PSI
from tests.lawn_scorer import can_be_set, charted, score_lawn
from tests.lawns import SHAPES, example_lawns, in_metres, layout_rows, random_lawn

EXAMPLES = {lawn.name: lawn for lawn in example_lawns()}
L_SHAPE = EXAMPLES["l-shape: Lawn"].ground


def place(ground, family="hunter-mp", psi=40, houses=None, **options):
    houses = in_metres(houses or MultiPolygon())
    return place_heads(in_metres(ground), FAMILIES[family], psi * PSI, houses=houses, **options)


def checked(layout, ground, houses=None):
    """Check that a layout can be built and is honestly scored, and return its independent score."""
    rows = layout_rows(layout.heads)
    for row in rows:
        assert can_be_set(row), row
        assert ground.intersects(Point(row["x"], row["y"])), row
        assert row["arc"] == round(row["arc"])
        assert row["radius"] == round(row["radius"], 1)
    score = score_lawn(ground, rows, houses=houses)
    assert layout.score.uniformity == pytest.approx(score.uniformity, abs=0.012)
    assert layout.score.overspray == pytest.approx(score.overspray, abs=0.008)
    return score


def assert_good(layout, ground, houses=None):
    score = checked(layout, ground, houses)
    assert score.is_good, score
    assert layout.meets_goals


@pytest.mark.parametrize("psi", [40, 31])
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_lawn_needs_no_more_heads_than_a_plain_method(name, psi):
    _, ground, houses, plain_heads = EXAMPLES[name]
    layout = place(ground, psi=psi, houses=houses)
    assert_good(layout, ground, houses)
    assert len(layout.heads) <= plain_heads
    assert all(head.set_radius <= head.head.throw(psi * PSI) + 1e-6 for head in layout.heads)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shape", SHAPES)
def test_a_random_lawn_is_watered_well(shape, seed):
    ground = random_lawn(shape, seed)
    assert_good(place(ground), ground)


@pytest.mark.parametrize("psi", [30, 23])
@pytest.mark.parametrize("shape", SHAPES)
def test_sprays_water_a_random_lawn_well(shape, psi):
    ground = random_lawn(shape, psi)
    assert_good(place(ground, "rainbird-hevan", psi), ground)


@pytest.mark.parametrize("size", [(8, 8), (8, 13), (21, 21), (200, 8), (42, 33), (25, 90), (200, 200)])
def test_a_rectangle_gets_a_symmetric_grid(size):
    length, width = size
    ground = box(0, 0, length, width)
    layout = place(ground)
    assert_good(layout, ground)
    rows = layout_rows(layout.heads)
    assert {row["arc"] for row in rows} <= {90, 180, 360}
    # Each head has a twin of the same kind across both middles.
    for row in rows:
        for x, y in ((length - row["x"], row["y"]), (row["x"], width - row["y"])):
            (twin,) = [other for other in rows if math.dist((x, y), (other["x"], other["y"])) < 0.02]
            assert (twin["head"], twin["arc"], twin["radius"]) == (row["head"], row["arc"], row["radius"])


@pytest.mark.parametrize("angle", [0, 25])
def test_a_lawn_round_a_house_keeps_it_dry(angle):
    house = affinity.rotate(box(0, 0, 40, 28), angle, origin=(0, 0))
    ground = affinity.rotate(box(-10, -22, 56, 41), angle, origin=(0, 0)).difference(house)
    houses = MultiPolygon([house])
    assert_good(place(ground, houses=houses), ground, houses)


def test_the_corner_nozzle_is_only_for_corners_under_a_right_angle():
    ground = Polygon([(0, 0), (40, 0), (0, 30)])
    rows = layout_rows(place(ground).heads)
    places = {(round(row["x"]), round(row["y"])) for row in rows if row["head"] == "hunter-mp-corner"}
    assert (40, 0) in places
    assert places <= {(40, 0), (0, 30)}


@pytest.mark.parametrize("ground", [box(0, 0, 60, 60), EXAMPLES["large: Lawn"].ground], ids=["square", "large"])
def test_heads_keep_clear_of_trunks(ground):
    # A tree is planted by every third head of the layout that there would have been.
    trunks = [(head.x + 0.2, head.y + 0.1) for head in place(ground).heads[::3]]
    layout = place(ground, trunks=trunks)
    assert min(math.dist((head.x, head.y), trunk) for head in layout.heads for trunk in trunks) >= 3 * FOOT
    assert_good(layout, ground)


def test_a_weak_supply_gets_smaller_nozzles():
    layout = place(L_SHAPE, psi=31, max_head_flow=0.85 * GPM)
    assert_good(layout, L_SHAPE)
    assert max(charted(row["head"], row["arc"])[0] for row in layout_rows(layout.heads)) <= 0.85 + 1e-6
    assert place(L_SHAPE, max_head_flow=0.1 * GPM) is None


@pytest.mark.parametrize("key", FAMILIES)
def test_every_family_gives_an_honest_layout(key):
    family = FAMILIES[key]
    layout = place(L_SHAPE, key, family.rated_pressure / PSI)
    score = checked(layout, L_SHAPE)
    assert layout.meets_goals == score.is_good
    assert score.uniformity > 0.75
    assert {head.head.family for head in layout.heads} == {family}
    if family.arcs == "any":
        rates = [charted(row["head"], row["arc"])[0] / row["arc"] for row in layout_rows(layout.heads)]
        assert max(rates) <= 1.8 * min(rates)


def test_heads_that_throw_too_far_miss_the_goals():
    ground = box(0, 0, 15, 12)
    layout = place(ground, "rainbird-5000", 45)
    assert checked(layout, ground).overspray > 0.3
    assert not layout.meets_goals


def test_there_is_no_layout_for_a_sliver_or_without_pressure():
    assert place(box(0, 0, 50, 0.5)) is None
    assert place(L_SHAPE, psi=1) is None


@pytest.mark.parametrize("name", ["u-shape: Lawn", "wedge: Lawn", "kidney: Lawn"])
def test_a_lawn_gets_one_layout_however_it_is_drawn(name):
    ground = EXAMPLES[name].ground
    points = ground.exterior.coords[-2::-1]
    points = [*points[2:], points[0], *points[:2]]  # Backwards, from another corner, and with one point twice.
    typed_in_metres = Polygon([(round(x * 0.3048, 5), round(y * 0.3048, 5)) for x, y in points])
    redrawn = place_heads(typed_in_metres, FAMILIES["hunter-mp"], 40 * PSI)
    assert layout_rows(redrawn.heads) == layout_rows(place(ground).heads)


@pytest.mark.parametrize(("seed", "size", "count"), [(0, 3, 5), (1, 6, 100), (2, 15, 12), (3, 40, 7), (4, 25, 100)])
def test_a_jagged_outline_gets_heads_that_stand_on_it(seed, size, count):
    rng = random.Random(seed)
    corners = [(math.tau * index / count, size * rng.uniform(0.6, 1)) for index in range(count)]
    ground = Polygon([(reach * math.cos(angle), reach * math.sin(angle)) for angle, reach in corners])
    rows = layout_rows(place(ground).heads)
    assert all(can_be_set(row) for row in rows)
    assert all(shapely.dwithin(ground, Point(row["x"], row["y"]), 0.01) for row in rows)
    assert max(Counter((row["x"], row["y"]) for row in rows).values()) == 1
    assert score_lawn(ground, rows, points=2000).dry < 0.01


@pytest.mark.parametrize(("key", "inches_an_hour"), [("hunter-mp", 0.395), ("rainbird-mpr", 1.58)])
def test_a_familys_typical_rate_is_that_of_heads_a_radius_apart(key, inches_an_hour):
    # The rate is 96.25 × a full circle's GPM / spacing², here for an MP2000 (1.48, 19 ft) and a 15F (3.7, 15 ft).
    assert typical_rate(FAMILIES[key]) * 3600 / INCH == pytest.approx(inches_an_hour, rel=0.15)
