"""The two solvers that are compared: ours, and EPANET, the US EPA's solver for pipe networks. Both take US units."""

import os
from math import inf
from typing import Any

import orjson
from epanet import toolkit

from app.formats.plan.json_file import read_plan_json
from app.inputs.plan.request import read_plan
from app.service.system.judge import solve_network
from app.service.system.network import Network
from app.service.system.results import SystemResult
from app.service.system.work_budget import WorkBudget
from app.units import PSI

PLASTIC_ROUGHNESS = 0.005  # In thousandths of a foot, as EPANET takes it for Darcy-Weisbach.
_PSI_PER_FOOT = 0.4333  # EPANET's own figure.
_MAX_DISAGREEMENT_PSI = 0.3


def build_plan(supply_psi: float, segments: list[dict[str, Any]], **settings: Any) -> Network:
    """Read a plan as the API would."""
    plan_file = orjson.dumps({"supply": {"pressure": supply_psi}, "segments": segments, **settings})
    return read_plan(read_plan_json(plan_file)).network


def solve(plan: Network) -> SystemResult:
    """Solve and judge a plan, with no limit on the work."""
    return solve_network(plan, WorkBudget(inf))


def check_agreement(result: SystemResult, epanet_psi: float) -> None:
    """Raise an error unless both solvers found the same lowest pressure, as then their times can't be compared."""
    our_psi = (result.zones[0].lowest_pressure or 0.0) / PSI
    if abs(our_psi - epanet_psi) > _MAX_DISAGREEMENT_PSI:
        raise RuntimeError(f"EPANET solved a different network: it gives {epanet_psi:.2f} psi, and we {our_psi:.2f}")


def start_epanet(friction_formula: int) -> Any:
    """Return an empty EPANET project. Callers add to it through the toolkit itself, so no time of ours is counted."""
    project = toolkit.createproject()
    toolkit.init(project, os.devnull, "", toolkit.GPM, friction_formula)
    return project


def add_epanet_supply(project: Any, name: str, psi: float) -> None:
    """Add a supply at a fixed pressure, which in EPANET is a reservoir at the height that gives it."""
    reservoir = toolkit.addnode(project, name, toolkit.RESERVOIR)
    toolkit.setnodevalue(project, reservoir, toolkit.ELEVATION, psi / _PSI_PER_FOOT)


def solve_epanet(project: Any, node: int) -> float:
    """Solve a project and delete it. Return the pressure at one of its nodes, in psi."""
    toolkit.openH(project)
    toolkit.initH(project, 0)
    toolkit.runH(project)
    pressure = float(toolkit.getnodevalue(project, node, toolkit.PRESSURE))
    toolkit.closeH(project)
    toolkit.deleteproject(project)
    return pressure
