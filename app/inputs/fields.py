"""Every input, declared once. The form, links, the API, its description and plan files all come from here."""

from app.catalog.materials import MATERIALS
from app.catalog.meters import METERS
from app.catalog.pipes import SCHEDULES, Schedule
from app.inputs.kinds import Choice, Field, Number, Size, count
from app.inputs.sizes import size_label
from app.units import (
    BORE,
    FLOW,
    LENGTH,
    PERCENT,
    PLAIN,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VELOCITY,
    VISCOSITY,
    VOLUME,
)

UNITS = Choice(
    "units",
    "Units",
    {"us": "US", "metric": "Metric"},
    default="us",
    aliases={"us": ["imperial", "english", "usa", "us customary"], "metric": ["si"]},
)

# The flow
FLOW_FROM = Choice(
    "flow_from",
    "How do you know the flow?",
    {
        "flow": "I know the flow",
        "outlets": "Count sprinklers or emitters",
        "bucket": "Time a bucket",
        "pressure": "Work it out from the pressure or fall",
    },
    default="flow",
)
FLOW_RATE = Number("flow", "Flow", FLOW, 0.001, 20_000, hint="All that runs at once. You can add a unit.")
OUTLETS = Number("outlets", "Sprinklers or emitters", PLAIN, 1, 5000, whole=True, hint="How many run at once.")
OUTLET_FLOW = Number("outlet_flow", "Flow of each", FLOW, 0.001, 20_000, hint="Any unit will do: 0.5 GPH, 2 L/h.")
BUCKET_VOLUME = Number("bucket_volume", "Bucket size", VOLUME, 0.01, 10_000)
BUCKET_TIME = Number("bucket_time", "Time to fill it", TIME, 0.1, 86_400)

# The pipe. Its schedules follow the material, and its sizes the schedule.
MATERIAL = Choice(
    "material",
    "Material",
    {key: material.label for key, material in MATERIALS.items()},
    default="pvc",
    aliases={key: material.aliases for key, material in MATERIALS.items()},
)
SCHEDULE = Field("schedule", "Schedule or class", hint="The material's usual one if left out.")
SIZE = Field("size", "Pipe size", hint="The size on the label.")
SCHEDULE_OF = {
    material: Choice(
        SCHEDULE.name,
        SCHEDULE.label,
        {key: schedule.label for key, schedule in schedules.items()},
        default=MATERIALS[material].default_schedule,
        aliases={key: schedule.aliases for key, schedule in schedules.items()},
    )
    for material, schedules in SCHEDULES.items()
}


def schedule_name(schedule: Schedule) -> str:
    """Such as "PVC Schedule 40", or just "Garden hose"."""
    material = schedule.material.label
    return material if schedule.key == "standard" else f"{material} {schedule.label}"


SIZE_OF = {
    schedule: Size(SIZE.name, SIZE.label, {s: size_label(s) for s in schedule.pipes}, owner=schedule_name(schedule))
    for schedules in SCHEDULES.values()
    for schedule in schedules.values()
}
PIPE_LENGTH = Number("length", "Length", LENGTH, 0.1, 100_000)
DIAMETER = Number(
    "diameter",
    "Measured inside diameter",
    BORE,
    0.05,
    48,
    hint="Only if you measured it. It replaces the pipe size.",
)
CONDITION = Choice(
    "condition",
    "Pipe condition",
    {"new": "New", "aged": "Aged or scaled", "worn": "Worn or patched"},
    default="new",
    aliases={"aged": ["scaled"], "worn": ["corroded", "patched"]},
)
C = Number("c", "Smoothness (C)", PLAIN, 40, 160, hint="Replaces the pipe's own C and its condition.")
METHOD = Choice(
    "method",
    "Method",
    {"auto": "Automatic", "hazen-williams": "Hazen-Williams", "darcy-weisbach": "Darcy-Weisbach"},
    default="auto",
    aliases={"hazen-williams": ["hw", "hazen"], "darcy-weisbach": ["dw", "darcy"]},
)
VELOCITY_LIMIT = Number("velocity_limit", "Velocity limit", VELOCITY, 1, 15, hint="Blank keeps the material's own.")

FITTINGS = (
    count("elbow_90", "90° elbows"),
    count("elbow_45", "45° elbows"),
    count("tee_run", "Tees, straight through"),
    count("tee_branch", "Tees, through the side"),
    count("coupling", "Couplings"),
    count("adapter", "Adapters"),
    count("gate_valve", "Gate valves"),
    count("ball_valve", "Ball valves"),
    count("globe_valve", "Globe valves"),
    count("check_valve", "Check valves"),
    count("foot_valve", "Foot valves"),
)
ALLOWANCE = Number(
    "allowance",
    "Allowance",
    PERCENT,
    0,
    500,
    default=0,
    hint="For fittings not counted: 10 to 30% of the length.",
)
EXTRA_LENGTH = Number(
    "extra_length", "Extra length", LENGTH, 0, 100_000, default=0, hint="For emitter barbs or other fittings."
)

# The fluid
FLUID = Choice(
    "fluid",
    "Fluid",
    {
        "water": "Water",
        "propylene-glycol": "Propylene glycol",
        "ethylene-glycol": "Ethylene glycol",
        "custom": "Another liquid",
    },
    default="water",
    aliases={
        "propylene-glycol": ["pg", "propylene"],
        "ethylene-glycol": ["eg", "ethylene"],
        "custom": ["other"],
    },
)
FLUID_TEMPERATURE = Number("temperature", "Temperature", TEMPERATURE, -70, 200, default=60)
CONCENTRATION = Number("concentration", "Glycol concentration", PERCENT, 1, 60, default=30, hint="By weight.")
SPECIFIC_GRAVITY = Number("specific_gravity", "Specific gravity", PLAIN, 0.5, 2, hint="Water is 1.")
FLUID_VISCOSITY = Number("viscosity", "Viscosity", VISCOSITY, 0.1, 10_000, hint="Water is about 1.1.")

# Pressure and slope
SUPPLY_PRESSURE = Number(
    "supply_pressure", "Supply pressure", PRESSURE, 0, 1000, hint="While water flows. With one figure, use this box."
)
STATIC_PRESSURE = Number("static_pressure", "Standing pressure", PRESSURE, 1, 1000, hint="With nothing running.")
REQUIRED_PRESSURE = Number(
    "required_pressure", "Pressure needed", PRESSURE, 0, 1000, hint="By the sprinkler or tap at the far end."
)
RISE = Number("rise", "Rise", LENGTH, -5000, 5000, default=0, hint="Of the far end. Negative is downhill.")
METER = Size("meter", "Water meter", {s: size_label(s) for s in METERS}, default="", owner="The meter table")
DEVICE_LOSS = Number(
    "device_loss",
    "Loss in devices",
    PRESSURE,
    0,
    200,
    default=0,
    hint="Add them up. A zone valve takes about 4 psi (0.3 bar); a backflow preventer about 6 psi (0.4 bar), "
    "or 12 psi (0.8 bar) if it is the reduced-pressure kind.",
)
CLOSING_TIME = Number(
    "closing_time",
    "Valve closing time",
    TIME,
    0,
    600,
    default=0,
    zero_word="instant",
    hint="For water hammer. Blank is instant.",
)

# Plans only
NAME = Field("name", "Name")
FROM = Field("from", "Fed by", hint="The name of a segment, or supply.")
ZONE = Field("zone", "Zone valve", hint="A name here starts a zone, which covers all beyond it.")
SEGMENT_OUTLETS = count(OUTLETS.name, OUTLETS.label, int(OUTLETS.high), "Evenly spaced, the last at the far end.")
OUTLET_RATED_PRESSURE = Number(
    "outlet_rated_pressure",
    "Rated at",
    PRESSURE,
    1,
    200,
    hint="The pressure for that flow. Blank if they are pressure-compensating.",
)
REGULATOR_PRESSURE = Number("regulator_pressure", "Regulator set to", PRESSURE, 1, 1000)
CURVE_FLOW = Number("curve_flow", "Flow", FLOW, 0, 20_000)
CURVE_PRESSURE = Number("curve_pressure", "Pressure", PRESSURE, 0, 1000)

FLOW_FIELDS = (FLOW_FROM, FLOW_RATE, OUTLETS, OUTLET_FLOW, BUCKET_VOLUME, BUCKET_TIME)
FLUID_FIELDS = (FLUID, FLUID_TEMPERATURE, CONCENTRATION, SPECIFIC_GRAVITY, FLUID_VISCOSITY)
FITTING_FIELDS = (*FITTINGS, ALLOWANCE, EXTRA_LENGTH)
PIPE_DETAIL_FIELDS = (DIAMETER, CONDITION, C, VELOCITY_LIMIT)
SEGMENT_FIELDS = (
    MATERIAL,
    SCHEDULE,
    SIZE,
    PIPE_LENGTH,
    RISE,
    METER,
    DEVICE_LOSS,
    *FITTING_FIELDS,
    *PIPE_DETAIL_FIELDS,
)


def by_name(*fields: Field) -> dict[str, Field]:
    return {field.name: field for field in fields}


_SHARED = (SUPPLY_PRESSURE, STATIC_PRESSURE, REQUIRED_PRESSURE, CLOSING_TIME, *FLUID_FIELDS, METHOD)
RUN_FIELDS = by_name(UNITS, *FLOW_FIELDS, *SEGMENT_FIELDS, *_SHARED)
PLAN_FIELDS = by_name(UNITS, *_SHARED)
ROW_FIELDS = by_name(
    NAME,
    FROM,
    ZONE,
    *SEGMENT_FIELDS[:5],
    SEGMENT_OUTLETS,
    OUTLET_FLOW,
    OUTLET_RATED_PRESSURE,
    REQUIRED_PRESSURE,
    REGULATOR_PRESSURE,
    *SEGMENT_FIELDS[5:],
)
