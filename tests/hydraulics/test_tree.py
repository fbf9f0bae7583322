"""The solver by itself, on trees whose answers can be worked by hand or checked against the laws."""

import random
from math import inf

import pytest

from app.hydraulics.outlet import Outlet, Outlets
from app.hydraulics.resistance import Resistance
from app.hydraulics.supply import Supply
from app.hydraulics.tree import Branch, solve_in_steps


def solve(branches, supply):
    return list(solve_in_steps(branches, supply, print))[-1].state()


def pipe(k, rise=0.0, meter=0.0):
    """It loses k Q²."""
    return Resistance(
        friction=lambda q: (k * q * q, 2.0),
        length=1,
        fittings_length=0,
        spread_length=0,
        entry=0,
        meter=meter,
        rise=rise,
        devices=0,
    )


@pytest.mark.parametrize(
    ("cap", "regulator", "flow"),
    [
        (inf, inf, 2),  # 2000 − 400 Q² = 100 Q²
        (500, inf, 2),
        (100, inf, 1),
        (25, inf, 0.5),
        (inf, 500, 1),  # 500 − 400 Q² = 100 Q²
    ],
)
def test_one_outlet_by_hand(cap, regulator, flow):
    outlet = Outlet(rated_flow=1, rated_pressure=100, cap=cap)
    branch = Branch(parent=-1, resistance=pipe(400), regulator=regulator, outlets=Outlets([(outlet, 1)]))
    assert solve([branch], Supply(2000)).flow == pytest.approx(flow, rel=1e-4)


def random_tree(seed):
    chance = random.Random(seed)

    def outlets(cap):
        laws = (Outlet(rated_flow=chance.uniform(0.2, 2), rated_pressure=p, cap=cap) for p in (1e5, 2e5))
        return Outlets([(law, chance.randint(1, 10)) for law in laws if chance.random() < 0.4])

    branches = [
        Branch(
            parent=chance.randrange(-1, index) if index else -1,
            resistance=pipe(10 ** chance.uniform(0, 3), chance.uniform(-1e5, 1.5e5), chance.choice([0, 20])),
            regulator=chance.choice([inf, inf, 2e5]),
            outlets=outlets(chance.choice([inf, 1e5, 2e5])),
        )
        for index in range(chance.randint(1, 9))
    ]
    return branches, Supply(chance.uniform(5e4, 6e5), chance.choice([0, 50]))


@pytest.mark.parametrize("seed", range(200))
def test_capped_running_and_dry_outlets_all_obey_the_law(seed):
    branches, supply = random_tree(seed)
    for branch, solved in zip(branches, solve(branches, supply).branches, strict=True):
        for outlet, pressure, flow in zip(branch.outlets.in_order, solved.pressures, solved.outlet_flows, strict=False):
            needs = outlet.rated_pressure * (flow / outlet.rated_flow) ** 2
            assert needs == pytest.approx(max(0, min(pressure, outlet.cap)), abs=0.06)


@pytest.mark.parametrize("supply", [Supply(4e5), Supply(4e5, 100)])
def test_a_healthy_tree_converges_as_newtons_method_should(supply):
    """A wrong tangent would still get there, but only a digit or so a step."""
    outlet = Outlet(rated_flow=1, rated_pressure=1e5)
    branches = [
        Branch(parent=parent, resistance=pipe(300, meter=100), regulator=regulator, outlets=Outlets([(outlet, 4)]))
        for parent, regulator in ((-1, inf), (0, inf), (0, 1.5e5), (1, inf))
    ]
    states = list(solve_in_steps(branches, supply, print))
    assert len(states) <= 5 and len(list(solve_in_steps(branches, supply, print, states[-1].state()))) == 1
