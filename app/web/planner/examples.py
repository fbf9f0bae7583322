"""Plans to start from."""

from functools import cache
from typing import Any

import orjson

from app.formats.plan.json_file import read_plan_json
from app.formats.plan.link import pack
from app.inputs.plan.request import read_plan


def _segment(name: str, feeder: str, size: str, length: float, **more: Any) -> dict[str, Any]:
    return {"name": name, "from": feeder, "size": size, "length": length, **more}


def _heads(number: int, flow: float | str, rated: float) -> dict[str, Any]:
    return {"outlets": number, "outlet_flow": flow, "outlet_rated_pressure": rated}


_LATERAL = {"schedule": "class200", "device_loss": 3, "elbow_90": 2}
_DRIP_ZONE = {"material": "drip", "device_loss": 3, "regulator_pressure": 25, "required_pressure": 15}

EXAMPLES: dict[str, dict[str, Any]] = {
    "A lawn with zones": {
        "supply": {"pressure": 60},
        "required_pressure": 30,
        "segments": [
            _segment("Mainline", "supply", "1-1/4", 120, meter="3/4", device_loss=5, elbow_90=3),
            _segment("Front lawn", "Mainline", "1", 90, zone="Front", rise=4, **_LATERAL, **_heads(5, 2, 40)),
            _segment("Back lawn", "Mainline", "1-1/4", 140, zone="Back", **_LATERAL, **_heads(6, 2.5, 40)),
            _segment("Beds", "Mainline", "1/2", 150, zone="Drip", **_DRIP_ZONE, **_heads(100, "1 GPH", 25)),
        ],
    },
    "A drip line": {
        "supply": {"pressure": 25},
        "required_pressure": 15,
        "segments": [_segment("Drip line", "supply", "1/2", 200, material="drip", **_heads(200, "0.5 GPH", 25))],
    },
    "A pump from a pond": {
        "supply": {"curve": [[10, 58], [25, 42]]},
        "required_pressure": 30,
        "segments": [
            _segment("From the pond", "supply", "1-1/2", 150, material="poly", rise=12, foot_valve=1),
            _segment("Sprinklers", "From the pond", "1-1/2", 160, material="poly", **_heads(4, 4, 40)),
        ],
    },
    "One pipe": {
        "supply": {"pressure": 50},
        "segments": [_segment("Main", "supply", "1", 100, **_heads(3, 2, 40))],
    },
}


@cache
def packed_examples() -> dict[str, str]:
    return {name: pack(read_plan(read_plan_json(orjson.dumps(plan))).written) for name, plan in EXAMPLES.items()}
