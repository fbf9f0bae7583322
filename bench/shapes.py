"""The plans that cost the most to solve or resize, as the API's JSON. Each is as large as the input limits allow."""

import json
import random
from typing import Any

from bench.server import ROOT

PlanJson = dict[str, Any]
SegmentJson = dict[str, Any]

_MAX_NAME_LENGTH = 200
_LONG_PADDING = '"' * _MAX_NAME_LENGTH  # A quotation mark grows when it is escaped, in both HTML and JSON.
_GROUP_SIZE = 10  # The segments in one tooth of a comb, or in one zone.


def plans_to_solve() -> dict[str, PlanJson]:
    """Return the plans by name. A starved one has too little pressure to reach all its outlets."""
    return {
        "50 zones on 150 segments": shared_mainline(),
        "the same, too small, with long names": shared_mainline("3/4", 300, padding=_LONG_PADDING),
        "the same with an outlet on each": shared_mainline(tapped=True),
        "the same, starved": shared_mainline("1/2", 300, tapped=True, padding=_LONG_PADDING),
        "a starved line of 10,000 outlets": _starved_line(),
        "200 segments of 50 outlets": _from_the_supply(40, 200, **_outlets(50, 0.2)),
        "20 fields of 500 lines of 2,000 emitters": _drip_fields("12", row_rise=0),
        "the same, starved and downhill": _drip_fields("2", row_rise=-100),
        "100 segments of 100 different heads": _from_the_supply(
            60, 100, size="8", arms=4, heads=[{"head": "toro-t5-3.0", "arc": arc} for arc in range(100, 200)]
        ),
        "100 headers with their sizes on auto": _from_the_supply(
            15, 100, size="auto", arms=2, rows=10, row_length=300, dripline="dripline-16mm-plain"
        ),
    }


def plans_to_resize() -> dict[str, PlanJson]:
    """Return the plans by name."""
    plans = {"50 zones on 50 segments": json.loads((ROOT / "tests/data/plans/resize-costly.json").read_text())}
    for kind, rated in (("rated", True), ("fixed", False)):
        for shape in ("chain", "comb", "random", "zones"):
            plans[f"{shape}, {kind} outlets"] = _tight_plan(shape, rated)
    return plans


def shared_mainline(size: str = "2", pressure: float = 40, *, tapped: bool = False, padding: str = "") -> PlanJson:
    """Return 50 zones at the end of a mainline of 150 segments, which has to be solved again with each zone.

    If it is `tapped`, each segment of the mainline has an outlet of its own. `padding` lengthens every name.
    """
    names = [f"{index}{padding}"[:_MAX_NAME_LENGTH] for index in range(200)]
    tap = _outlets(1, 0.05) if tapped else {}
    segments = []
    feeder = "supply"
    for name in names[:150]:
        segments.append(_segment(name, feeder, size, length=20, **tap))
        feeder = name
    for index, name in enumerate(names[150:]):
        segments.append(_segment(name, feeder, "1", zone=name, **_outlets(50, 0.2 + index / 1000)))
    return _plan(pressure, segments)


def _starved_line() -> PlanJson:
    uphill = _segment("a", "supply", "1/2", length=5000, rise=30, **_outlets(5000, 0.01))
    level = _segment("b", "a", "1/2", **_outlets(5000, 0.01))
    return _plan(30, [uphill, level])


def _from_the_supply(pressure: float, count: int, **inputs: Any) -> PlanJson:
    """Return a plan of `count` equal segments, each fed straight from the supply."""
    return _plan(pressure, [_segment(f"s{index}", "supply", **inputs) for index in range(count)])


def _drip_fields(header_size: str, row_rise: float) -> PlanJson:
    """Return 20 zones of drip tape. Their emitters differ, so that no work on one zone's rows serves another's."""
    rows: dict[str, Any] = {
        "rows": 500,
        "row_length": 1000,
        "dripline": "tape-7/8",
        "emitter_spacing": 6,
        "row_rise": row_rise,
    }
    segments = []
    for index in range(20):
        name = f"f{index}"
        segments.append(_segment(name, "supply", header_size, zone=name, emitter_flow=0.1 + index / 500, **rows))
    return _plan(12, segments)


def _tight_plan(shape: str, rated: bool) -> PlanJson:
    """Return 100 segments and 1,000 outlets with so little pressure to spare that it, not velocity, sets most sizes."""
    generator = random.Random(0)
    segments = []
    for index in range(100):
        feeder = _feeder(shape, index, generator)
        segment = _segment(f"s{index}", feeder, length=generator.randrange(40, 400))
        if shape == "zones":
            # The random feeder is drawn all the same, so that the lengths are those of the random tree.
            starts_a_zone = index % _GROUP_SIZE == 0
            segment["from"] = "supply" if starts_a_zone else f"s{index - 1}"
            segment["zone"] = f"z{index // _GROUP_SIZE}"
        segments.append(segment | _outlets(10, 0.3, rated))
    return _plan(36, segments, required_pressure=30, method="auto")


def _feeder(shape: str, index: int, generator: random.Random) -> str:
    """Return the name of what feeds a segment in a chain, a comb or a random tree."""
    if index == 0:
        return "supply"
    if shape == "chain":
        return f"s{index - 1}"
    if shape == "comb":
        # Every tenth segment is part of the spine, and feeds the ten that follow it.
        return f"s{(index - 1) // _GROUP_SIZE * _GROUP_SIZE}"
    earlier = generator.randrange(-1, index)
    return "supply" if earlier < 0 else f"s{earlier}"


def _segment(name: str, feeder: str, size: str = "2", length: int = 100, **inputs: Any) -> SegmentJson:
    return {"name": name, "from": feeder, "size": size, "length": length, **inputs}


def _outlets(count: int, flow: float, rated: bool = True) -> dict[str, Any]:
    """Return a segment's inputs for equal outlets. A rated outlet's flow follows its pressure; any other's is fixed."""
    inputs = {"outlets": count, "outlet_flow": flow}
    if rated:
        inputs["outlet_rated_pressure"] = 30
    return inputs


def _plan(pressure: float, segments: list[SegmentJson], **settings: Any) -> PlanJson:
    return {"supply": {"pressure": pressure}, "method": "darcy-weisbach", "segments": segments, **settings}
