"""Splitting a lawn into the ground for sprinklers and the ground for dripline. Shapes are in feet."""

import pytest
import shapely
from shapely import Point, Polygon, affinity, box

from app.service.design.sprinklers import split_lawn
from app.units import FOOT
from tests.lawns import example_lawns, in_metres

SQUARE = box(0, 0, 30, 30)
BENT_PATH = box(30, 0, 40, 5).union(box(35, 0, 40, 15))


@pytest.mark.parametrize("angle", [0, 37])
@pytest.mark.parametrize(
    ("ground", "narrow_size", "wide_pieces"),
    [
        pytest.param(box(0, 0, 100, 8), 0, 1, id="just wide enough"),
        pytest.param(box(0, 0, 100, 7.9), 790, 0, id="just too narrow"),
        pytest.param(box(0, 0, 15, 6), 90, 0, id="just long enough"),
        pytest.param(box(0, 0, 14.9, 6), 0, 1, id="just too short"),
        pytest.param(box(0, 0, 10, 3.9), 39, 0, id="too narrow for any head"),
        pytest.param(SQUARE.union(box(30, 0, 50, 6)), 120, 1, id="a long arm"),
        pytest.param(SQUARE.union(box(30, 0, 42, 6)), 0, 1, id="a short arm"),
        pytest.param(SQUARE.union(box(30, 9, 42, 11)), 24, 1, id="a short thin arm"),
        pytest.param(SQUARE.union(box(30, 2, 33, 28)), 0, 1, id="a shallow bay"),
        pytest.param(SQUARE.union(BENT_PATH), 100, 1, id="a bent arm"),
        pytest.param(shapely.union_all([SQUARE, box(30, 9, 50, 15), box(50, 0, 80, 30)]), 120, 2, id="a neck"),
        pytest.param(SQUARE.union(box(40, 0, 43, 3)), 9, 1, id="a scrap apart"),
        pytest.param(SQUARE.union(Polygon([(30, 9), (80, 9), (30, 9.4)])), 10, 1, id="a spike"),
        pytest.param(Polygon([(0, 0), (60, 0), (60, 25)]), 0, 1, id="the tip of a corner"),
        pytest.param(Point(0, 0).buffer(20).difference(Point(0, 0).buffer(14)), 639.85, 0, id="a ring"),
    ],
)
def test_narrow_ground_is_cut_off_and_none_is_lost(ground, narrow_size, wide_pieces, angle):
    ground = in_metres(affinity.rotate(ground, angle))
    wide, narrow = split_lawn(ground)
    assert narrow.area / FOOT**2 == pytest.approx(narrow_size, abs=0.1)
    assert len(wide.geoms) == wide_pieces
    assert wide.area + narrow.area == pytest.approx(ground.area)
    assert wide.union(narrow).area == pytest.approx(ground.area)


def test_a_cut_leaves_no_thread_on_the_wide_ground():
    wide, _ = split_lawn(in_metres(SQUARE.union(Polygon([(30, 15), (80, 15.1), (30, 15.3)]))))
    assert wide.length / FOOT == pytest.approx(120, abs=0.01)


def test_a_needle_of_a_corner_gets_dripline():
    # It is 8 ft wide 44 ft from its point.
    _, narrow = split_lawn(in_metres(Polygon([(0, 0), (100, 0), (100, 18)])))
    assert narrow.contains(in_metres(Point(35, 3)))
    assert narrow.bounds[2] / FOOT < 45


def test_no_example_lawn_has_narrow_ground():
    assert [lawn.name for lawn in example_lawns() if not split_lawn(in_metres(lawn.ground)).narrow.is_empty] == []
