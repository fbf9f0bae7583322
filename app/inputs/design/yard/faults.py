"""Lists what can be wrong with a yard. `app.inputs.faults` says how the messages are written."""

from enum import unique

from app.inputs.faults import BaseFault


@unique
class YardFault(BaseFault):
    """Each member is an error's public code and the template of its message."""

    # The yard as a whole
    YARD_AND_WATERING = "conflict", "the request has “areas” too, which say what to water. Give one or the other."
    NOTHING_TO_WATER = "required", "there is nothing to water. Add a lawn, a bed, trees or pots."

    # Limits
    TOO_MANY_AREAS = "over_limit", "a yard can have at most {limit}; this has {found:,}."
    TOO_MANY_POINTS = "over_limit", "it can have at most {limit} points; this has {found:,}."
    TOO_MANY_PLANTS = "over_limit", "a yard can have at most {limit} plants and pots; this has {found:,}."
    TOO_MANY_HEADS = "over_limit", "a yard can bring at most {limit} heads of its own; this has {found:,}."
    TOO_MUCH_LAWN = "over_limit", "a yard can have at most one acre ({limit}) of lawn; this has {found}, in {names}."
    TOO_WIDE = "over_limit", "a yard can be at most {limit} across; this is {found}, from {one} to {other}."
    TOO_TANGLED = (
        "over_limit",
        "a yard's outlines can cross each other at most {limit:,} times, and {name} takes these past that. "
        "Draw the areas so that they overlap less.",
    )

    # Points and outlines
    BAD_POINT = "wrong_type", "point {number} must be [x, y] or [x, y, height], such as [15, 36]."
    TOO_FEW_POINTS = "no_area", "it has no area, as it needs at least 3 different points and has {found}."
    POINTS_IN_LINE = "no_area", "it has no area, as all its sides lie on one line, from {start} to {end}."
    TOO_THIN = "no_area", "it has no area to speak of, as it is no more than a line's width. Check its points."
    CROSSES_ITSELF = (
        "crosses_itself",
        "it crosses itself: side {one}, from {one_start} to {one_end}, meets side {other}, from {other_start} to "
        "{other_end}. List the corners in the order that you would walk round them.",
    )
    ALL_COVERED = (
        "no_area",
        "none of it is left to water, as it lies under {names}. A later area lies on top of an earlier one, and a "
        "house or paving on top of everything. Change the order or the outline.",
    )
    VALVES_ON_COVERED_GROUND = (
        "conflict",
        "point {number}, at {point}, lies within {name}, where no valve box can be dug in. Move it to open ground.",
    )

    # Areas and their heads
    AREA_NOT_AN_OBJECT = "wrong_type", 'It must be an object such as {{"kind": "lawn", "outline": [[0, 0], ...]}}.'
    NOT_FOR_KIND = "conflict", "it doesn't go with the kind “{kind}”, which takes {known}. Remove it."
    HEAD_NOT_AN_OBJECT = "wrong_type", "no. {number} must be an object with x, y, head, arc and facing."
    HEAD_OFF_LAWN = "conflict", "no. {number}, at {point}, stands {distance} off this lawn. Move it on to the grass."
    ARC_NOT_SOLD = "unknown_choice", "{nozzle} can't be set to {arc}°. Choose {choices}."
