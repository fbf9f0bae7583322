"""JSON Schemas of what the API answers."""

from typing import Any

from app.hydraulics.resistance import Losses
from app.report.notes import MESSAGES
from app.report.run_json import KEY_QUANTITIES

Schema = dict[str, Any]


def ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def rows(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _value(kind: str, description: str) -> Schema:
    """A kind that ends in ? may be null."""
    types = [kind.removesuffix("?"), "null"] if kind.endswith("?") else kind
    return {"type": types, "description": description}


def _code(description: str, *known: str) -> Schema:
    """An open list: a later release may add to it."""
    return _value("string", f"{description} Known values: {', '.join(known)}.") | {"x-choices": list(known)}


def _object(**properties: Schema | str) -> Schema:
    """A string describes a number, which may be null if it starts with ?."""
    schemas = {}
    for key, schema in properties.items():
        if isinstance(schema, str):
            schema = _value("number?" if schema.startswith("?") else "number", schema.removeprefix("?"))
            if quantity := KEY_QUANTITIES.get(key):
                schema["x-units"] = [quantity.us.symbol, quantity.metric.symbol]
        schemas[key] = schema
    return {"type": "object", "properties": schemas, "required": list(schemas)}


_VERDICT = _code("The worst severity among the notes.", "pass", "marginal", "fail")
_STATUS = _code("The velocity against its limit.", "safe", "caution", "danger")
_METHOD = _code("The method used.", "hazen-williams", "darcy-weisbach")
_UNITS = {
    "units": _code("The system of every figure.", "us", "metric"),
    "unit_labels": _value("object", "The unit of each key that has one."),
}
_NAME = _value("string", "As in a request.")
_FLOW: dict[str, Schema | str] = {"flow": "The flow.", "velocity": "The mean velocity.", "velocity_status": _STATUS}
_LOSSES = {
    "head_loss": "Friction in pipe and fittings, as a height of the liquid.",
    "pressure_loss": "The same as a pressure.",
    "loss_per_100": "Head lost per 100 lengths of straight pipe.",
}
_END = "?What is left at the far end. Null with no supply, or where it would be negative."
_NOTES = rows(ref("Note"))

_RESULT = _object(
    **_UNITS,
    verdict=_VERDICT,
    summary=_value("string", "What to do, in words."),
    recommended_size=_value("string?", "The smallest size with no reason that size cures. Null for a solved flow."),
    notes=_NOTES,
    material=_NAME,
    schedule=_NAME,
    size=_value("string?", "Null for a measured bore."),
    **_FLOW,
    length="The length of the pipe.",
    inside_diameter="The bore used.",
    c="The Hazen-Williams C used.",
    method=_METHOD,
    reynolds="The Reynolds number.",
    velocity_limit="The limit used.",
    added_length="The equivalent length of fittings and allowances.",
    fittings=rows(_object(fitting=_NAME, count="How many.", added_length="For all of them.")),
    **_LOSSES,
    other_method_head_loss="?By the method not used. Water only.",
    supply_pressure="?At this flow.",
    budget=rows(_object(item=_code("What takes it.", *Losses._fields), pressure="Negative for a fall.")),
    end_pressure=_END,
    supply_needed="The budget's items and the required pressure; never below 0.",
    total_head="The same as a head: a pump's total dynamic head.",
    water_power="The same as power in the water.",
    max_flow="The flow at the velocity limit, or less where the pressure runs out first.",
    max_length="?The length at which the pressure runs out at this flow. Null with no supply.",
    standing_pressure="At the low end with the flow stopped.",
    surge="?Water hammer when the flow stops. Null where the wall or its stiffness is unknown.",
    peak_pressure="?Standing pressure and surge.",
    pressure_rating="?At this temperature. Null where it is unknown or the pipe is too hot.",
    volume="What the pipe holds.",
    fill_time="?The time to fill it at this flow.",
    sizes=rows(
        _object(
            size=_NAME,
            inside_diameter="Its bore.",
            **_FLOW,
            pressure_loss=_LOSSES["pressure_loss"],
            end_pressure=_END,
            verdict=_VERDICT,
        )
    ),
    common_flows=rows(_object(**_FLOW, **_LOSSES, yours=_value("boolean", "Whether this is the request's flow."))),
)
_SEGMENT = _object(
    name=_NAME,
    **_FLOW,
    method=_METHOD,
    head_loss=_LOSSES["head_loss"],
    end_pressure=_END,
    outlet_results=rows(_object(pressure="?Null where it would be negative.", flow="The outlet's flow.")),
)
_ZONE = _object(
    name=_value("string?", "Null in a plan without zones."),
    flow="From the supply.",
    supply_pressure="?At this flow.",
    lowest_pressure="?At any outlet. Null where it would be negative.",
    verdict=_VERDICT,
    notes=_NOTES,
    segments=rows(_SEGMENT) | {"description": "The open segments. Flow and velocity are at the inlet."},
)
_SIZE = _object(
    size=_NAME,
    inside_diameter="The bore.",
    outside_diameter="?The outside diameter.",
    wall="?The minimum wall.",
    pressure_rating="?At 73 °F.",
    standard=_value("string?", "The standard that the source follows."),
    source=_value("string", "Where the figures come from."),
)
_MATERIAL = _object(
    material=_NAME,
    label=_value("string", "Its name for people."),
    default_schedule=_NAME,
    velocity_limit="In cold water.",
    max_temperature="?The hottest liquid that it takes.",
    schedules=rows(
        _object(schedule=_NAME, label=_value("string", "Its name for people."), c="When new.", sizes=rows(_SIZE))
    ),
)
ERROR_CODES = (
    "required not_a_number not_whole range ambiguous wrong_kind unknown_unit out_of_range unknown_choice date "
    "too_long bad_text conflict repeated unknown_field wrong_type over_limit newer_version unknown_from loop "
    "repeated_name reserved_name nested_zone no_header extra_cells not_converged malformed bad_request not_found "
    "method_not_allowed too_large unsupported_type server_error"
)
_ERROR = _object(
    field=_value("string?", "The input at fault, if one is."),
    code=_code("The kind of fault.", *ERROR_CODES.split()),
    message=_value("string", "The cause and what to type."),
)
_ERROR["properties"]["row"] = _value("integer", "The plan's segment at fault, counted from 1.")

RESULT_SCHEMAS = {
    "Result": _RESULT,
    "Note": _object(
        code=_code("What it is about.", *MESSAGES),
        severity=_code("Its effect on the verdict.", "fail", "marginal", "info"),
        message=_value("string", "The reason in plain words."),
    ),
    "SystemResult": _object(**_UNITS, verdict=_VERDICT, notes=_NOTES, zones=rows(_ZONE)),
    "Resized": _object(
        plan={"anyOf": [ref("Plan"), {"type": "null"}], "description": "Null where no sizes will do."},
        result=ref("SystemResult")
        | {"description": "Of the resized plan; else of the plan sent, with what must change."},
    ),
    "Catalogue": _object(**_UNITS, materials=rows(_MATERIAL)),
    "Errors": _object(errors=rows(_ERROR)),
}
