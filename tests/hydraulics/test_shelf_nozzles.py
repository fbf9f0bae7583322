"""What the catalogue's nozzles are sold as, and what they give once they are set."""

import pytest

from app.catalog.emitters import EMITTERS
from app.catalog.heads import NOZZLES
from app.units import FOOT, GPM
from tests.gardens import drip, pumped
from tests.helpers import answer, client
from tests.plans import solve


def test_every_arc_on_a_makers_chart_is_sold():
    for nozzle in NOZZLES.values():
        for listing in nozzle.listings:
            head = nozzle.set_to_arc(None if nozzle.is_strip else listing.arc or 180)
            assert head.is_sold and head.shelf_name, nozzle.key
            assert nozzle.is_strip or 0 < head.least_radius <= head.radius * 1.001, nozzle.key


@pytest.mark.parametrize(("key", "arc", "gpm"), [("rainbird-rvan-18", 45, 0.25), ("rainbird-hevan-15", 30, 0.31)])
def test_below_its_chart_a_nozzles_flow_is_in_proportion_to_its_arc(key, arc, gpm):
    assert NOZZLES[key].set_to_arc(arc).flow / GPM == pytest.approx(gpm)


@pytest.mark.parametrize(("key", "arc"), [("rainbird-rvan-18", 44), ("hunter-mp-2000", 89), ("hunter-mp-corner", 106)])
def test_a_nozzle_cannot_be_set_beyond_its_stops(key, arc):
    assert NOZZLES[key].set_to_arc(arc) is None


def test_a_rotor_is_read_at_an_arc_that_it_is_not_sold_for():
    head = NOZZLES["rainbird-5000-2.0"].set_to_arc(20)
    assert head.flow / GPM == pytest.approx(2.07) and not head.is_sold


def test_turning_down_cuts_a_rotarys_flow_but_not_a_rotors():
    rotary = NOZZLES["hunter-mp-3000"].set_to_arc(180)
    rotor = NOZZLES["hunter-pgj-3.0"].set_to_arc(180)
    assert rotary.turned_down_flow(24 * FOOT) / GPM == pytest.approx(1.82 * 0.8**1.5)
    assert rotary.turned_down_flow(40 * FOOT) == rotary.flow
    assert rotor.turned_down_flow(24 * FOOT) == rotor.flow


def test_a_soaker_hose_gives_what_its_maker_lists():
    """DIG's PSH50 gives 65.3 GPH for 50 ft at 25 psi. Here it is in ten short lengths, so that friction is slight."""
    result = solve(pumped(drip("soaker-1/4", rows=10, row_length=5), pressure=25))
    assert 60 * result["zones"][0]["flow"] == pytest.approx(65.3, rel=0.02)


def test_the_api_lists_shelf_names_and_emitters():
    equipment = answer(client.get("/api/v1/equipment"))
    (mp2000,) = [head for head in equipment["heads"] if head["head"] == "hunter-mp-2000"]
    sold = [(row["shelf_name"], row["least_arc"], row["most_arc"], row["least_radius"]) for row in mp2000["sold_as"]]
    assert sold == [("MP2000-90", 90, 210, 13), ("MP2000-210", 210, 270, 13), ("MP2000-360", 360, 360, 13)]
    flows = {row["emitter"]: row["emitter_flow"] for row in equipment["emitters"]}
    assert flows.keys() == EMITTERS.keys() and flows["dripper-2gph"] == 2
