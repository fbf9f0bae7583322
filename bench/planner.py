"""The planner's solver beside EPANET, its growth with the outlets, and the cost of resizing."""

import gc
import os
import random
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import orjson
from epanet import toolkit as en

from app.formats.plan.json_file import read_plan_json
from app.inputs.plan.request import read_plan
from app.service.system.judge import solve_plan
from app.service.system.plan import Plan
from app.service.system.resize import resize
from app.units import PSI
from bench.figures import Figure

_LENGTH, _FLOW, _RATED, _SUPPLY, _BORE = 1000.0, 15.0, 25.0, 30.0, 1.38


def _plan(supply: float, segments: list[dict[str, Any]], **more: Any) -> Plan:
    return read_plan(read_plan_json(orjson.dumps({"supply": {"pressure": supply}, "segments": segments, **more}))).plan


def _line(outlets: int, method: str) -> Plan:
    """The same pipe and the same rated flow, whatever the number of outlets."""
    half = {"size": "1-1/4", "length": _LENGTH / 2, "outlets": outlets // 2}
    half |= {"outlet_flow": _FLOW / outlets, "outlet_rated_pressure": _RATED}
    return _plan(_SUPPLY, [{"name": "a", "from": "supply", **half}, {"name": "b", "from": "a", **half}], method=method)


def _epanet_line(outlets: int, method: str) -> float:
    """Builds and solves the same line through EPANET's toolkit, and gives the last outlet's pressure."""
    darcy, project = method == "darcy-weisbach", en.createproject()
    en.init(project, os.devnull, "", en.GPM, en.DW if darcy else en.HW)
    for number in range(1, outlets + 1):
        node = en.addnode(project, f"n{number}", en.JUNCTION)
        en.setnodevalue(project, node, en.EMITTER, _FLOW / outlets / _RATED**0.5)
    en.setnodevalue(project, en.addnode(project, "n0", en.RESERVOIR), en.ELEVATION, _SUPPLY / 0.4333)
    for number in range(1, outlets + 1):
        pipe = en.addlink(project, f"p{number}", en.PIPE, f"n{number - 1}", f"n{number}")
        en.setpipedata(project, pipe, _LENGTH / outlets, _BORE, 0.005 if darcy else 150, 0)
    en.openH(project)
    en.initH(project, 0)
    en.runH(project)
    pressure = float(en.getnodevalue(project, outlets, en.PRESSURE))
    en.closeH(project)
    en.deleteproject(project)
    return pressure


def _best_times(*jobs: Callable[[], object], rounds: int = 25) -> list[float]:
    """In ms, taken in turns."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def _peak_memory(plan: Plan) -> int:
    gc.collect()  # Empties the free lists, whose objects would go uncounted.
    tracemalloc.start()
    solve_plan(plan)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def solver() -> Iterator[Figure]:
    for method in ("hazen-williams", "darcy-weisbach"):
        plan = _line(1000, method)
        if abs((solve_plan(plan).zones[0].lowest_pressure or 0) / PSI - _epanet_line(1000, method)) > 0.3:
            raise RuntimeError("EPANET solved a different line")
        ours, theirs = _best_times(partial(solve_plan, plan), partial(_epanet_line, 1000, method))
        detail = f"{ours:.1f} ms against {theirs:.1f} ms"
        yield Figure(f"1,000 outlets by {method} (times EPANET)", ours / theirs, 3, detail)
    small, large = _line(1000, "auto"), _line(10_000, "auto")
    # Ten small solves in a row, so that both jobs are as long and as open to the machine's noise.
    ten, many = _best_times(lambda: [solve_plan(small).verdict for _ in range(10)], partial(solve_plan, large))
    yield Figure("10,000 outlets against 1,000: time", 10 * many / ten, 12, f"{many:.1f} ms")
    yield Figure("10,000 outlets against 1,000: memory", _peak_memory(large) / _peak_memory(small), 12)


def _largest_plan(shape: str, rated: bool, seed: int) -> Plan:
    """100 segments and 1,000 outlets, with so little pressure to spare that it, not velocity, sets most sizes."""
    chance, segments = random.Random(seed), []
    for index in range(100):
        feeder = {"chain": index - 1, "comb": index - index % 10 - (0 if index % 10 else 10)}.get(shape)
        feeder = chance.randrange(-1, index) if feeder is None and index else feeder or 0
        segment = {"name": f"s{index}", "from": f"s{feeder}" if index and feeder >= 0 else "supply", "size": "2"}
        segment |= {"length": str(chance.randrange(40, 400)), "outlets": "10", "outlet_flow": "0.3"}
        if shape == "zones":
            segment |= {"zone": f"z{index // 10}", "from": f"s{index - 1}" if index % 10 else "supply"}
        segments.append(segment | ({"outlet_rated_pressure": "30"} if rated else {}))
    return _plan(36, segments, required_pressure=30)


def resizing() -> Iterator[Figure]:
    for rated in (True, False):
        for shape in ("chain", "comb", "random", "zones"):
            costs = []
            for seed in range(3):
                plan = _largest_plan(shape, rated, seed)
                if resize(plan).plan is None:
                    raise RuntimeError("The plan couldn't be sized")
                once, whole = _best_times(partial(solve_plan, plan), partial(resize, plan), rounds=3)
                costs.append((whole / once, whole))
            ratio, whole = max(costs)
            name = f"Resizing at the limit: {shape}, {'rated' if rated else 'fixed'} outlets (solves)"
            yield Figure(name, ratio, 100, f"{whole:.0f} ms")
