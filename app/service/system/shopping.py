"""What to buy for a plan."""

from collections import Counter, defaultdict
from typing import NamedTuple

from app.catalog.pipes import Pipe
from app.service.system.plan import Plan


class Shopping(NamedTuple):
    pipes: dict[Pipe, float]  # The length of each.
    fittings: Counter[tuple[str, Pipe]]
    zone_valves: Counter[Pipe]
    devices: list[str]  # The segments with a device that isn't a zone valve.
    regulators: Counter[float]  # By pressure.
    outlets: Counter[tuple[float, float | None]]  # By flow and rated pressure.


def shopping_list(plan: Plan) -> Shopping:
    needs = Shopping(defaultdict(float), Counter(), Counter(), [], Counter(), Counter())
    for leg in sorted(plan.legs, key=lambda leg: (leg.segment.pipe.material.key, -leg.segment.pipe.bore)):
        pipe = leg.segment.pipe
        needs.pipes[pipe] += leg.segment.length
        for fitting, count in leg.segment.fittings:
            needs.fittings[fitting, pipe] += count
        if leg.zone and (leg.parent < 0 or not plan.legs[leg.parent].zone):
            needs.zone_valves[pipe] += 1
        elif leg.segment.device_loss:
            needs.devices.append(leg.name)
        if leg.regulator:
            needs.regulators[leg.regulator] += 1
        if leg.outlets:
            needs.outlets[leg.outlet.rated_flow, leg.outlet.rated_pressure] += leg.outlets
    return needs
