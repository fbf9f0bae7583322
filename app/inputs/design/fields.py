"""Declares the questions of the guided start: what is to be watered, where it is, and where the water comes from."""

from dataclasses import replace
from typing import Any

from app.inputs import fields
from app.inputs.design.sides import Side
from app.inputs.reading.base import Field, by_name
from app.inputs.reading.choices import Choice, Flag
from app.inputs.reading.numeric import Count, Number
from app.service.design.job import MAX_BED_WIDTH, TargetKind
from app.units import FOOT, LENGTH

UNKNOWN = "unknown"  # This may be given in place of any answer.

WATERING = Choice[TargetKind](
    "watering",
    "What to water",
    {"beds": "Beds or rows", "lawn": "A lawn", "tap": "A tap, trough or cabin, some way off"},
)
BEDS = Count("beds", "How many beds", low=1, high=50, default=None)
BED_LENGTH = Side("bed_length", "Length of each", low=2, high=300, trailing_words=("long",))
BED_WIDTH = Side("bed_width", "Width of each", low=0.5, high=round(MAX_BED_WIDTH / FOOT), trailing_words=("wide",))
LAWN_LENGTH = Side("lawn_length", "Length", low=1, high=200, trailing_words=("long",))
LAWN_WIDTH = Side("lawn_width", "Width", low=1, high=200, trailing_words=("wide",))
FLOW = replace(fields.FLOW_RATE, low=0.05, high=100, hint="All that runs there at once.")
DISTANCE = Number(
    "distance",
    "Distance",
    quantity=LENGTH,
    low=0,
    high=5000,
    trailing_words=("away",),
    hint="The way that the pipe will go.",
)
RISE = replace(fields.RISE, low=-500, high=500, default=None, hint="Of the garden. A tank's height is negative.")
SOURCE = Choice(
    "source",
    "Water source",
    {
        "tap": "An outside tap, on town water",
        "well": "A tap on my own well",
        "tank": "A rain barrel or tank, with no pump",
    },
    default="tap",
)
BUCKET_VOLUME = replace(fields.BUCKET_VOLUME, high=100)
BUCKET_TIME = replace(fields.BUCKET_TIME, low=1, high=3600)
STATIC_PRESSURE = replace(fields.STATIC_PRESSURE, label="Pressure", high=200, hint="On a gauge, with nothing running.")
BURIED = Flag("buried", "Bury a pipe, even where a hose would do")

# The inputs that say how large each thing to be watered is.
FIELDS_BY_TARGET = {"beds": (BEDS, BED_LENGTH, BED_WIDTH), "lawn": (LAWN_LENGTH, LAWN_WIDTH), "tap": (FLOW,)}
# What a note calls each input, since its label makes sense only beside its question.
NAMES_IN_NOTES: dict[Field[Any], str] = {
    WATERING: "What is to be watered",
    BEDS: "The number of beds",
    BED_LENGTH: "The beds' length",
    BED_WIDTH: "The beds' width",
    LAWN_LENGTH: "The lawn's length",
    LAWN_WIDTH: "The lawn's width",
    FLOW: "The flow wanted",
    DISTANCE: "The distance",
    RISE: "The slope",
    SOURCE: "The water's source",
}
BUCKET_FIELDS = (BUCKET_VOLUME, BUCKET_TIME)
# The inputs that describe each source of water.
FIELDS_BY_SOURCE = {"tap": (*BUCKET_FIELDS, STATIC_PRESSURE), "well": (*BUCKET_FIELDS, *fields.WELL_FIELDS), "tank": ()}
PREFERENCE_FIELDS = (fields.PLANT, fields.CLIMATE, fields.SOIL, BURIED)
DESIGN_FIELDS = by_name(
    fields.UNITS,
    WATERING,
    BEDS,
    BED_LENGTH,
    BED_WIDTH,
    LAWN_LENGTH,
    LAWN_WIDTH,
    FLOW,
    DISTANCE,
    RISE,
    SOURCE,
    *BUCKET_FIELDS,
    STATIC_PRESSURE,
    *fields.WELL_FIELDS,
    *PREFERENCE_FIELDS,
)
