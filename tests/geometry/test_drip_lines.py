"""Lines of drip on plain ground, and on ground that bends. Lengths are in metres, except in the designed yards."""

import math
import random

import pytest
import shapely
from shapely import LineString, Point, Polygon, affinity

from app.catalog.garden import SOILS
from app.geometry.arms import split_into_arms
from app.geometry.drip_lines import lay_lines, long_direction
from app.service.design.drip import lay_panels
from app.service.design.yard import Area
from tests.designs import design
from tests.helpers import codes
from tests.lots import box, routed, yard

SPACING = 0.4
PATHS = {
    "L": [(0, 9), (0, 0), (12, 0)],
    "U": [(0, 0), (0, 12), (8, 12), (8, 0)],
    "Z": [(0, 0), (8, 0), (8, 8), (16, 8)],
    "spiral": [(0, 0), (12, 0), (12, 12), (0, 12), (0, 4), (8, 4), (8, 8)],
}


def border(path):
    """Return a border that is three spacings wide."""
    return LineString(path).buffer(1.5 * SPACING, cap_style="flat", join_style="mitre")


def panels_on(ground, direction=0, max_length=99, water_from=(0, 0)):
    return lay_lines(ground, direction, spacing=SPACING, min_length=0.3, max_length=max_length, water_from=water_from)


def lines_along_arms(ground):
    arms = split_into_arms(ground, SPACING)
    return [line for arm in arms for panel in panels_on(arm, long_direction(arm)) for line in panel]


def random_ground(seed):
    """Return a wavy bed of 100 points, a winding border or a border with square bends, turned to any angle."""
    pick = random.Random(seed)
    if seed % 3 == 0:
        waves, depth = pick.randint(2, 12), pick.uniform(0.5, 5)
        angles = [index * math.tau / 100 for index in range(100)]
        radii = [7 + depth * math.sin(waves * angle) for angle in angles]
        ground = Polygon([(r * math.cos(angle), r * math.sin(angle)) for r, angle in zip(radii, angles, strict=True)])
    else:
        path, heading = [(0, 0)], 0
        for _ in range(pick.randint(2, 6)):
            heading += pick.choice([-1, 1]) * (math.pi / 2 if seed % 3 == 1 else pick.uniform(0.2, 1.7))
            step = pick.randint(3, 12)
            path.append((path[-1][0] + step * math.cos(heading), path[-1][1] + step * math.sin(heading)))
        ground = border(path)
    return affinity.rotate(ground, pick.uniform(0, 360), origin=(0, 0))


def test_lines_are_spread_evenly_and_start_near_the_water():
    [lines] = panels_on(shapely.box(0, 0, 6, 0.9), water_from=(7, -1))
    assert [line.start for line in lines] == [pytest.approx((6, y)) for y in (0.15, 0.45, 0.75)]
    assert [line.length for line in lines] == pytest.approx([6, 6, 6])


def test_a_line_that_is_too_long_is_fed_again():
    panels = panels_on(shapely.box(0, 0, 25, 0.8), max_length=10)
    assert [[line.length for line in panel] for panel in panels] == [pytest.approx([25 / 3] * 2)] * 3


def test_lines_stop_at_a_hole():
    ground = shapely.box(0, 0, 10, 4).difference(shapely.box(4, 1.2, 6, 2.8))
    lines = [line for panel in panels_on(ground) for line in panel]
    assert sum(line.length for line in lines) == pytest.approx(10 * 10 - 4 * 2)
    assert all(ground.buffer(1e-6).covers(LineString(line)) for line in lines)


@pytest.mark.parametrize(
    "ground",
    [
        shapely.box(0, 0, 20, 3),
        Polygon([(0, 0), (15, 0), (3, 8)]),
        Point(0, 0).buffer(5),
        shapely.box(0, 0, 20, 8).difference(shapely.box(9, 7, 11, 9)),
        shapely.box(0, 0, 20, 8).difference(Point(9, 4).buffer(0.3)),
    ],
    ids=["rectangle", "triangle", "round", "notched", "with a small hole"],
)
def test_plain_ground_stays_whole(ground):
    assert split_into_arms(ground, SPACING) == [ground]


@pytest.mark.parametrize("angle", [0, 27, 90, 200])
@pytest.mark.parametrize("name", PATHS)
def test_a_border_gets_three_lines_along_each_arm(name, angle):
    ground = affinity.rotate(border(PATHS[name]), angle)
    lines = lines_along_arms(ground)
    assert len(lines) == 3 * (len(PATHS[name]) - 1)
    assert sum(line.length for line in lines) == pytest.approx(ground.area / SPACING, rel=0.01)


def test_a_round_border_gets_a_few_straight_panels():
    ring = Point(0, 0).buffer(7).difference(Point(0, 0).buffer(5.8))
    assert 3 <= len(split_into_arms(ring, SPACING)) <= 8
    assert len(lines_along_arms(ring)) < 0.8 * sum(len(panel) for panel in panels_on(ring))


@pytest.mark.parametrize("seed", range(24))
def test_arms_hold_all_the_ground_once_and_lines_reach_all_of_it(seed):
    ground = random_ground(seed)
    arms = split_into_arms(ground, SPACING)
    assert sum(arm.area for arm in arms) == pytest.approx(ground.area, abs=1e-4)
    assert shapely.union_all(arms).symmetric_difference(ground).area < 1e-4
    lines = lines_along_arms(ground)
    assert 0.95 < sum(line.length for line in lines) * SPACING / ground.area < 1.25
    wetted = shapely.union_all([LineString(line).buffer(SPACING) for line in lines])
    assert ground.difference(wetted).area < 0.02 * ground.area


@pytest.mark.parametrize("seed", range(24))
def test_the_rounding_of_a_change_of_units_leaves_the_arms_as_they_are(seed):
    ground = random_ground(seed)
    converted = shapely.transform(ground, lambda points: points / 0.3048 / 12 * 0.3048 * 12)
    expected = [pytest.approx(arm.bounds, abs=1e-5) for arm in split_into_arms(ground, SPACING)]
    assert [arm.bounds for arm in split_into_arms(converted, SPACING)] == expected


def round_a_house(kind, **more):
    border = box("Border", kind, 6, 6, 48, 38, **more)
    return design(**yard(border, box("House", "house", 10, 10, 40, 30), supply_at=(10, 20)))


def lines_in(found):
    return sum(segment.get("rows") or 0 for segment, _ in routed(found))


@pytest.mark.parametrize("kind", ["bed", "lawn"])
def test_a_strip_round_a_house_is_designed_with_lines_along_each_wall(kind):
    found = round_a_house(kind)
    [row] = found["coverage"]
    assert found["verdict"] == "pass" and "not_covered" not in codes(found)
    assert 0.9 <= row["gets"] / row["need"] <= 1.3
    assert lines_in(found) == 4 * 3  # The strip is 4 ft wide, and lines in loam are 16 in apart.


def test_a_direction_that_is_given_holds_for_the_whole_bed():
    bed = Area(name="Border", kind="bed", line_direction=90)
    panels = lay_panels(shapely.MultiPolygon([border(PATHS["L"])]), bed, SOILS["loam"], (0, 0))
    lines = [line for panel in panels for line in panel]
    assert len(lines) == 31  # The bed is 12.6 m across, and lines in loam are at most 16 in apart.
    assert [line.start[0] for line in lines] == pytest.approx([line.end[0] for line in lines])
