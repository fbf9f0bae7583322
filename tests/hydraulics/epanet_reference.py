"""A plan built straight into EPANET, with none of the project's code but its catalogue's figures."""

import os
from contextlib import contextmanager

from epanet import toolkit as en

from tests.helpers import calc

FEET_PER_PSI = 144 / 62.366  # Water at 60 °F.
METER_CHART = {"1": (50, 15)}


@contextmanager
def project():
    handle = en.createproject()
    try:
        yield handle
    finally:
        en.deleteproject(handle)


def values_at(handle, nodes, *wanted):
    """Solves, and reads each node. Any warning from EPANET fails the test."""
    en.openH(handle)
    try:
        en.initH(handle, 0)
        en.runH(handle)
        return [[en.getnodevalue(handle, en.getnodeindex(handle, node), what) for what in wanted] for node in nodes]
    finally:
        en.closeH(handle)


def _curve(points):
    """As many short straight lines, so that EPANET fits nothing of its own."""
    (q0, p0), (q1, p1) = points[0], points[1]
    if len(points) == 2:
        sag = (p0 - p1) / (q1**2 - q0**2)
        most = (q0**2 + p0 / sag) ** 0.5
        return [(most * n / 400, p0 + sag * (q0**2 - (most * n / 400) ** 2)) for n in range(400)]
    (q2, p2), (q3, p3) = points[-2:]
    return [(0, p0 + q0 * (p0 - p1) / (q1 - q0)), *points, (q3 + p3 * (q3 - q2) / (p2 - p3), 0)]


def solve_in_epanet(plan, zone):
    open_names = {segment["name"] for segment in zone["segments"]}
    with project() as handle:
        en.init(handle, os.devnull, "", en.GPM, en.HW)
        en.setoption(handle, en.ACCURACY, 0.001)
        en.setoption(handle, en.MAXCHECK, 1)
        en.setoption(handle, en.SP_GRAVITY, 1 / (0.4333 * FEET_PER_PSI))
        links, nodes, ends = [], [], {"supply": ("pump" if "curve" in plan["supply"] else "source", 0)}

        def junction(name, height):
            index = en.addnode(handle, name, en.JUNCTION)
            en.setnodevalue(handle, index, en.ELEVATION, height)
            return index

        if "curve" in plan["supply"]:
            junction("pump", 0)
        for number, row in enumerate(segment for segment in plan["segments"] if segment["name"] in open_names):
            listed = calc(
                flow=1, **{k: row[k] for k in ("material", "size", "length", "elbow_90", "condition") if k in row}
            )
            bore, (node, height) = listed["inside_diameter"], ends[row["from"]]
            capacity, loss = METER_CHART.get(row.get("meter"), (1, 0))
            minor = loss * FEET_PER_PSI * 2 * 32.174 / (0.4085 * capacity / bore**2) ** 2
            steps = [(en.PIPE, (listed["added_length"] or 0.01, bore, listed["c"], minor))]
            steps += [
                (kind, row[key])
                for kind, key in ((en.PBV, "device_loss"), (en.PRV, "regulator_pressure"))
                if key in row
            ]
            stops = row.get("outlets", 1)
            steps += [(en.PIPE, (row["length"] / stops, bore, listed["c"], 0))] * stops
            for step, (kind, data) in enumerate(steps):
                stop = max(0, step + 1 - (len(steps) - stops))
                index = junction(name := f"n{number}_{step}", height + row.get("rise", 0) * stop / stops)
                links.append((name, kind, node, data, bore))
                node = name
                if stop and "outlets" in row:
                    nodes.append(((row["name"], stop - 1), name))
                    rated = row.get("outlet_rated_pressure")
                    en.setnodevalue(
                        handle, index, en.EMITTER if rated else en.BASEDEMAND, row["outlet_flow"] / (rated or 1) ** 0.5
                    )
            ends[row["name"]] = node, height + row.get("rise", 0)
        source = en.addnode(handle, "source", en.RESERVOIR)
        en.setnodevalue(handle, source, en.ELEVATION, plan["supply"].get("pressure", 0) * FEET_PER_PSI)
        for name, kind, before, data, bore in links:
            index = en.addlink(handle, name, kind, before, name)
            if kind == en.PIPE:
                en.setpipedata(handle, index, *data)
            else:
                en.setlinkvalue(handle, index, en.DIAMETER, bore)
                en.setlinkvalue(handle, index, en.INITSETTING, data)
        if "curve" in plan["supply"]:
            en.addcurve(handle, "curve")
            for place, (flow, pressure) in enumerate(_curve(plan["supply"]["curve"]), 1):
                en.setcurvevalue(handle, 1, place, flow, pressure * FEET_PER_PSI)
            en.setheadcurveindex(handle, en.addlink(handle, "pump", en.PUMP, "source", "pump"), 1)
        values = values_at(handle, [name for _, name in nodes], en.PRESSURE, en.DEMAND)
        return dict(zip([key for key, _ in nodes], values, strict=True))
