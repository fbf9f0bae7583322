"""Says what a design is: in a one-sentence headline, and in the sentences that go with its drawing."""

from collections import Counter

from app.report.display import Display, english_list, range_text
from app.report.wording import note_headline
from app.service.design.beds import lines_per_bed
from app.service.design.candidate import HeadPosition
from app.service.design.designer import DesignAnswer
from app.service.design.job import PATH_WIDTH, Beds, DesignJob, Lawn, ServiceLine
from app.service.design.notes import ManyZones, NoDesign
from app.service.design.solved import Design
from app.service.notes import first_of_kind
from app.service.pipe.input_warnings import LooksLikeThousands
from app.service.system.matching import head_name
from app.service.well.notes import ShortCycling
from app.units import FLOW, FOOT, LENGTH, PRESSURE, SHORT_LENGTH

_INCHES_PER_FOOT = 12
_MAINLINE_NOUNS = {"hose": "garden hose", "pvc": "PVC pipe", "poly": "poly pipe"}
# A head's place on the lawn is told by how many of the lawn's edges it stands on.
_PLACE_BY_EDGE_COUNT = {0: "inside", 1: "along the edges", 2: "at the corners"}


def count_with_noun(number: int, noun: str) -> str:
    """Return a count and its noun, in the singular or the plural.

    >>> count_with_noun(1, "zone"), count_with_noun(3, "zone")
    ('one zone', '3 zones')
    """
    if number == 1:
        return f"one {noun}"
    return f"{number} {noun}s"


def feet_and_inches(length: float, show: Display) -> str:
    """Format a length as a tape measure reads: in feet and inches, or in metres to the centimetre."""
    if show.units == "metric":
        return f"{round(length, 2):g} m"
    feet, inches = divmod(round(_INCHES_PER_FOOT * length / FOOT), _INCHES_PER_FOOT)
    if not inches:
        return f"{feet} ft"
    if not feet:
        return f"{inches} in"
    return f"{feet} ft {inches} in"


def supply_noun(job: DesignJob) -> str:
    """Return the word for where the water comes from."""
    if isinstance(job.water, ServiceLine):
        return "meter"
    return job.source


def describe_slope(job: DesignJob, show: Display) -> str:
    """Say how the garden's height compares with that of the tap or tank, such as "5 ft higher" or "level"."""
    if not job.rise:
        return "level"
    height = show.text(abs(job.rise), LENGTH)
    if job.rise > 0:
        return f"{height} higher"
    if job.water is None:
        return f"{height} below the water"
    return f"{height} lower"


def mainline_is_hose(design: Design) -> bool:
    return design.layout.mainline.main.segment.pipe.material.is_garden_hose


def describe_mainline(design: Design, show: Display) -> str:
    """Describe the pipe from the tap or tank to the garden, such as "250 ft of 1 in poly pipe"."""
    segment = design.layout.mainline.main.segment
    noun = _MAINLINE_NOUNS[segment.pipe.material.key]
    return f"{show.rough(segment.length, LENGTH)} of {show.size(segment.pipe)} {noun}"


def headline(answer: DesignAnswer, show: Display) -> str:
    """Say in one sentence what to build, or why nothing will work."""
    # If a figure may have been misread, nothing that follows from it is worth leading with.
    if input_warning := first_of_kind(answer.notes, LooksLikeThousands):
        return note_headline(input_warning, show)
    if answer.design:
        return _drawback_headline(answer, answer.design, show) + _what_to_build(answer.job, answer.design, show)
    if no_design := first_of_kind(answer.notes, NoDesign):
        return note_headline(no_design, show)
    return "This well won't work as it is set."


def _drawback_headline(answer: DesignAnswer, design: Design, show: Display) -> str:
    """Return a short sentence and a space that lead with a design's worst drawback, or nothing if it has none."""
    for note in answer.notes:
        if isinstance(note, ShortCycling | ManyZones):
            return f"{note_headline(note, show)} "
    if design.drawbacks.long_night:
        return "The watering won't fit in a night. "
    return ""


def _what_to_build(job: DesignJob, design: Design, show: Display) -> str:
    mainline = describe_mainline(design, show)
    zones = design.result.zones
    timing = "on one timer"
    if len(zones) > 1:
        timing = f"in {len(zones)} zones that take turns"
    if isinstance(job.target, Lawn):
        return f"Run {mainline} to {len(design.heads)} pop-up sprinklers, {timing}."
    if isinstance(job.target, Beds):
        return f"Run {mainline} to {_describe_drip(job, job.target, design)}, {timing}."
    pressure = show.rough(zones[0].lowest_pressure or 0.0, PRESSURE)
    return f"Run {mainline}: it brings {show.rough(zones[0].flow, FLOW)}, at {pressure}."


def _describe_drip(job: DesignJob, beds: Beds, design: Design) -> str:
    """Say how much drip goes in the beds, such as "3 lines of dripline in each of the 4 beds"."""
    rows = design.layout.watering[0].rows
    product = "drip tape" if rows and rows.dripline.kind == "tape" else "dripline"
    lines = count_with_noun(lines_per_bed(job, beds), "line")
    if beds.number == 1:
        return f"{lines} of {product} in the bed"
    return f"{lines} of {product} in each of the {beds.number} beds"


def describe_layout(job: DesignJob, design: Design, show: Display) -> list[str]:
    """Return the sentences that go with the drawing, and give its measurements."""
    if isinstance(job.target, Beds):
        sentences = _beds_layout(job, job.target, design, show)
    elif isinstance(job.target, Lawn):
        sentences = _lawn_layout(job.target, design, show)
    else:
        return [f"{describe_mainline(design, show)}, to a tap that is {describe_slope(job, show)}."]
    if len(design.result.zones) > 1:
        sentences.append(f"The numbers are zones, which take turns. {_reason_for_zones(job)}")
    return sentences


def _reason_for_zones(job: DesignJob) -> str:
    if job.well:
        return "They suit your pump, and keep it from starting too often: a larger pressure tank may need fewer."
    return "Your water can't run them all at once."


def _beds_layout(job: DesignJob, beds: Beds, design: Design, show: Display) -> list[str]:
    headers = design.layout.watering
    header = f"They plug into a header, which is {show.pipe(headers[0].segment.pipe)} across their ends"
    if design.zone_count > 1:
        header += ", one for each zone"
    sentences = [_line_spacing(job, beds, show), f"{header}."]
    if beds.number > 1:
        sentences.append(f"We took the beds as side by side and level, with {show.rough(PATH_WIDTH, LENGTH)} paths.")
    return sentences


def _line_spacing(job: DesignJob, beds: Beds, show: Display) -> str:
    line_count = lines_per_bed(job, beds)
    if line_count == 1:
        return "Lay one line down the middle of each bed."
    spacing = beds.width / line_count
    return (
        f"Lay {line_count} lines along each bed, {show.rough(spacing, SHORT_LENGTH)} apart and "
        f"{show.rough(spacing / 2, SHORT_LENGTH)} from its sides, to suit {job.site.soil.label.lower()} soil."
    )


def _lawn_layout(lawn: Lawn, design: Design, show: Display) -> list[str]:
    pipes = list(dict.fromkeys(show.pipe(section.segment.pipe) for section in design.layout.watering))
    return [
        _head_spacing(lawn, design, show),
        f"Nozzles: {english_list(_nozzle_counts(design))}.",
        f"The pipe on the lawn is {english_list(pipes)}. We took it as level.",
    ]


def _head_spacing(lawn: Lawn, design: Design, show: Display) -> str:
    """Say how far apart the heads stand, in a grid that reaches the lawn's edges, and how far each must throw."""
    column_count = len({head.spot.x for head in design.heads})
    row_count = len({head.spot.y for head in design.heads})
    along = feet_and_inches(max(lawn.length, lawn.width) / (column_count - 1), show)
    if row_count == 1:
        return f"The heads stand {along} apart, along one edge. Turn each down to wet only the lawn's width."
    across = feet_and_inches(min(lawn.length, lawn.width) / (row_count - 1), show)
    radii = [head.radius or 0.0 for head in design.heads]
    throw = range_text(feet_and_inches(min(radii), show), feet_and_inches(max(radii), show))
    return (
        f"The heads stand {along} apart along the lawn, and {across} across it. "
        f"Each must wet the next: set them to throw {throw}."
    )


def _nozzle_counts(design: Design) -> list[str]:
    """Return a phrase for each kind of nozzle in each kind of place, with the corners first."""
    counts = Counter((_edge_count(head.spot), head_name(head.spot.head)) for head in design.heads)
    phrases = []
    for (edge_count, name), count in sorted(counts.items(), reverse=True):
        phrases.append(f"{count} × {name} {_PLACE_BY_EDGE_COUNT[edge_count]}")
    return phrases


def _edge_count(spot: HeadPosition) -> int:
    """Return how many of the lawn's edges a head stands on, judging by the way that it sprays."""
    faces_diagonally = spot.facing % 90 != 0
    if faces_diagonally:
        return 2
    if spot.head.arc == 360:
        return 0
    return 1
