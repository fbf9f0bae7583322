"""A zone of heads or rows built straight into EPANET from the plan and the catalogue's files, emitter by emitter."""

import os
from math import inf

from epanet import toolkit as en

from tests.gardens import CHARTS, DEVICES, DRIPLINES, FAMILIES
from tests.helpers import calc
from tests.hydraulics.epanet_reference import FEET_PER_PSI, METER_CHART, project, values_at

SMOOTH = 0.005  # Thousandths of a foot.
VISCOSITY = 1.208e-5 / 1.1e-5  # Water at 60 °F, against EPANET's own.


def _law(head, cap):
    """Its flow at 1 psi, and the pressure above which that stops growing."""
    if "type" in head:
        return head["flow"] / head["rated_pressure"] ** 0.5, cap
    rows = CHARTS[head["head"]]
    (row,) = [listing for listing in rows if len(rows) == 1 or int(listing["arc"]) == head["arc"]]
    return float(row["flow_gpm"]) / float(FAMILIES[row["family"]]["rated_psi"]) ** 0.5, cap


class Network:
    def __init__(self):
        self.heights, self.links, self.laws = [0], [], {}  # Node 0 is the supply.
        self.heads, self.lines = [], []

    def link(self, before, kind, data, height=None):
        self.heights.append(self.heights[before] if height is None else height)
        self.links.append((before, len(self.heights) - 1, kind, data))
        return len(self.heights) - 1

    def pipe(self, before, length, bore, climb=0, minor=0):
        return self.link(before, en.PIPE, (length, bore, SMOOTH, minor), self.heights[before] + climb)

    def segment(self, row, node):
        listed = calc(flow=1, size=row["size"], length=1, elbow_90=row.get("elbow_90", 0))
        bore, devices = listed["inside_diameter"], [DEVICES[key] for key in row.get("devices", [])]
        capacity, loss = METER_CHART.get(row.get("meter"), (1, 0))
        grows = loss / capacity**2
        grows += sum(
            (float(device["loss_psi"]) - float(device["opening_psi"])) / float(device["at_gpm"]) ** 2
            for device in devices
        )
        minor = grows * FEET_PER_PSI * 2 * 32.174 / (0.4085 / bore**2) ** 2
        node = self.pipe(node, listed["added_length"] or 0.01, bore, minor=minor)
        # A fixed loss is the same as a step up, and EPANET's pressure breaker won't settle at a trickle.
        self.heights[node] += sum(float(device["opening_psi"]) for device in devices) * FEET_PER_PSI
        if "regulator_pressure" in row:
            node = self.link(node, en.PRV, (bore, row["regulator_pressure"]))
        hung = [head for head in row.get("heads", []) for _ in range(head["count"])] or [None] * row.get("rows", 0)
        if not hung:
            return self.pipe(node, row["length"], bore, row.get("rise", 0))
        lead, arms = row.get("lead", 0), row.get("arms", 1)
        step = (row["length"] - lead) / len(hung) if "length" in row else row["spacing"]
        counts = [len(hung) // arms + (arm < len(hung) % arms) for arm in range(arms)]
        slope = row.get("rise", 0) / (lead + counts[0] * step)
        fork = self.pipe(node, lead, bore, slope * lead) if lead else node
        arm_bore = calc(flow=1, size=row.get("arm_size", row["size"]), length=1)["inside_diameter"]
        for count in counts:
            node = fork
            for _ in range(count):
                node = self.pipe(node, step, arm_bore, slope * step)
                head = hung.pop(0)
                if head:
                    self.laws[node] = _law(head, row.get("head_regulator", inf))
                    self.heads.append(node)
                else:
                    for _ in range(row.get("row_lines", 1)):
                        self.dripline(row, node)
        return node

    def dripline(self, row, node):
        line, nodes = DRIPLINES[row["dripline"]], [node]
        spacing, rated = row.get("emitter_spacing", float(line["usual_spacing_in"])) / 12, float(line["rated_psi"])
        flow = row.get("emitter_flow", float(line["usual_gph"])) / 60
        for _ in range(int(row["row_length"] / spacing + 1e-9)):
            climb = row.get("row_rise", 0) * spacing / row["row_length"]
            nodes.append(self.pipe(nodes[-1], spacing, float(line["bore_in"]), climb, float(line["barb_k"])))
            self.laws[nodes[-1]] = flow / rated**0.5, rated if line["compensating"] == "yes" else inf
        self.lines.append(nodes)

    def run(self, supply, held):
        """Each node's pressure and flow, with the `held` outlets as demands."""
        with project() as handle:
            en.init(handle, os.devnull, "", en.GPM, en.DW)
            for option, value in ((en.ACCURACY, 1e-4), (en.SP_VISCOS, VISCOSITY), (en.FLOWCHANGE, 1e-3)):
                en.setoption(handle, option, value)
            en.setoption(handle, en.SP_GRAVITY, 1 / (0.4333 * FEET_PER_PSI))
            for node, height in enumerate(self.heights[1:], 1):
                en.setnodevalue(handle, en.addnode(handle, f"n{node}", en.JUNCTION), en.ELEVATION, height)
            for node, (at_1_psi, cap) in self.laws.items():
                kind, value = (en.BASEDEMAND, at_1_psi * cap**0.5) if node in held else (en.EMITTER, at_1_psi)
                en.setnodevalue(handle, node, kind, value)
            en.setnodevalue(handle, en.addnode(handle, "n0", en.RESERVOIR), en.ELEVATION, supply * FEET_PER_PSI)
            for before, after, kind, data in self.links:
                index = en.addlink(handle, f"l{after}", kind, f"n{before}", f"n{after}")
                if kind == en.PIPE:
                    en.setpipedata(handle, index, *data)
                else:
                    en.setlinkvalue(handle, index, en.DIAMETER, data[0])
                    en.setlinkvalue(handle, index, en.INITSETTING, data[1])
            return values_at(handle, [f"n{node}" for node in range(len(self.heights))], en.PRESSURE, en.DEMAND)


def garden_in_epanet(plan, zone):
    """Each head's pressure and flow, then each line's with its lowest pressure. EPANET has no regulated outlet."""
    network, ends = Network(), {"supply": 0}
    for row in (segment for segment in plan["segments"] if segment.get("zone") in (None, zone)):
        ends[row["name"]] = network.segment(row, ends[row["from"]])
    held, before = set(), None
    while held != before:
        values = network.run(plan["supply"]["pressure"], held)
        before, held = held, held | {node for node, (_, cap) in network.laws.items() if values[node][0] >= cap}
    lines = [
        (values[first][0], sum(values[node][1] for node in rest), min(values[node][0] for node in rest))
        for first, *rest in network.lines
    ]
    return [tuple(values[node]) for node in network.heads] + lines
