"""What the map finds in a plan that was laid out by hand, and how its heads are staked out."""

import math
import random

import pytest
import shapely

from app.geometry.lanes import side_by_side
from app.geometry.staking import choose_ties, side_of
from app.service.design.mapping import map_features
from app.service.design.staking import stake_out
from app.units import FOOT
from tests import maps


def mapped(yard=None, plan=None):
    return map_features(*maps.solved(yard or maps.yard(), plan or maps.plan()))


def in_feet(point):
    return tuple(round(value / FOOT, 2) for value in point)


def test_heads_are_numbered_zone_by_zone_and_keep_their_settings():
    heads = mapped().heads
    assert [(head.number, head.zone, in_feet(head.point), head.placed.facing) for head in heads] == [
        (1, "Near", (0, 0), 45),
        (2, "Near", (18, 0), 90),
        (3, "Near", (36, 0), 135),
        (4, "Far", (0, 18), 315),
        (5, "Far", (18, 18), 270),
        (6, "Far", (36, 18), 225),
    ]
    assert {(head.lawn.name, round(head.radius / FOOT)) for head in heads} == {("Lawn", 18)}


def test_valves_at_one_point_share_a_box_and_the_sleeve_lies_under_the_path():
    found = mapped()
    assert [(in_feet(box.point), box.zones) for box in found.valve_boxes] == [
        ((6, -1), ("Near", "Far", "Tree", "Patio"))
    ]
    (sleeve,) = found.sleeves
    assert sorted(y for _, y in map(in_feet, sleeve)) == pytest.approx([-6, -2], abs=0.2)


def test_each_plant_has_its_own_emitters_and_a_bed_with_no_header_is_not_served():
    found = mapped()
    assert [(plant.area.name, plant.zone, plant.emitters) for plant in found.plants] == [
        ("Apple", "Tree", 5),
        ("Pots", "Patio", 8),
    ]
    assert [area.name for area in found.unserved] == ["Border"]


def test_a_head_on_the_line_between_two_lawns_belongs_to_the_one_that_it_faces():
    yard = maps.yard()
    yard["areas"].insert(0, {"name": "Meadow", "kind": "lawn", "outline": maps.rectangle(0, 18, 36, 40)})
    assert {head.lawn.name for head in mapped(yard).heads} == {"Lawn"}


def test_taking_a_row_of_heads_out_of_the_plan_leaves_their_side_of_the_lawn_dry():
    plan = maps.plan()
    del plan["segments"][2]
    dry = mapped(plan=plan).dry_places
    assert dry.contains(shapely.Point(9 * FOOT, 17 * FOOT)) and not dry.contains(shapely.Point(9 * FOOT, 3 * FOOT))


def test_a_plan_with_no_routes_still_has_a_map_of_its_yard():
    segment = {"name": "Pipe", "from": "supply", "size": "1", "length": 50}
    segment["heads"] = [{"head": "hunter-mp-2000", "arc": 90, "count": 3}]
    found = mapped(plan={"supply": {"pressure": 55}, "segments": [segment]})
    assert (found.heads, found.pipes, len(found.unserved)) == ([], [], 4)
    assert stake_out(found).stakes == []


def test_pipes_that_share_a_trench_are_drawn_a_gap_apart_whichever_way_they_run():
    first, second, alone = side_by_side([[(0, 0), (9, 0)], [(6, 0), (3, 0)], [(0, 5), (9, 5)]], "abc", gap=0.5)
    assert shapely.LineString(first).distance(shapely.LineString(second).centroid) == pytest.approx(0.5)
    assert alone == [(0, 5), (9, 5)]


def where_tapes_meet(first, second, first_length, second_length, side):
    """Find a point from its two distances, by the law of cosines."""
    base = math.dist(first, second)
    cosine = (first_length**2 + base**2 - second_length**2) / (2 * max(first_length, 1e-9) * base)
    turn = math.acos(max(-1, min(1, cosine))) * {"left": 1, "right": -1, "between": 0}[side]
    bearing = math.atan2(second[1] - first[1], second[0] - first[0]) + turn
    return first[0] + first_length * math.cos(bearing), first[1] + first_length * math.sin(bearing)


@pytest.mark.parametrize("seed", range(5))
def test_tapes_go_round_a_house_and_an_inch_of_error_moves_a_head_by_inches(seed):
    """The lawn is a U round a house, so no two corners can see all of it."""
    house = shapely.box(8, 0, 16, 10)
    lawn = shapely.box(0, 0, 24, 18).difference(house)
    pick = random.Random(seed)
    points = [(pick.uniform(0, 24), pick.uniform(0, 18)) for _ in range(60)]
    points = [point for point in points if lawn.contains(shapely.Point(point))]
    ties = choose_ties(points, lawn.exterior.coords[:-1], shapely.MultiPolygon([house]))
    for point, tie in zip(points, ties, strict=True):
        assert not any(shapely.LineString([point, corner]).crosses(house.buffer(-0.05)) for corner in tie)
        lengths = [math.dist(point, corner) + pick.choice([-0.0254, 0.0254]) for corner in tie]
        assert math.dist(where_tapes_meet(*tie, *lengths, side_of(point, tie)), point) < 5 * 0.0254
