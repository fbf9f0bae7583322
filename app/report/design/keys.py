"""Declares the JSON of a lawn design's layout: where each sprinkler head stands, and which way it faces."""

from typing import NamedTuple

from app.report.json_shapes import Shape, number, number_or_null, text
from app.service.design.designer import DesignAnswer
from app.service.design.job import Lawn
from app.service.design.solved import AdjustedHead
from app.units import LENGTH

_FULL_CIRCLE = 360


class PlacedHead(NamedTuple):
    """A head on the user's own axes: x runs along the side that they called the length."""

    x: float
    y: float
    facing: float  # This is in degrees from x towards y.
    arc: float | None
    radius: float | None
    # A strip nozzle wets a rectangle, and has these in place of an arc and a radius.
    strip_width: float | None
    strip_length: float | None
    nozzle_key: str | None
    zone: str


def placed_heads(answer: DesignAnswer) -> list[PlacedHead]:
    """Return the heads of a lawn's design. Any other answer has none."""
    design = answer.design
    lawn = answer.job.target
    if design is None or not isinstance(lawn, Lawn):
        return []
    heads = [_place(head, design.layout.strip_share) for head in design.heads]
    # The designer's x runs along the longer side, which may be the one that the user called the width.
    if lawn.width > lawn.length:
        return [_swap_axes(head) for head in heads]
    return heads


def _place(set_head: AdjustedHead, strip_share: float) -> PlacedHead:
    """Gather a head's figures. `strip_share` is how far strip nozzles are turned down, as a share of their reach."""
    spot = set_head.spot
    nozzle = spot.head.nozzle
    strip_width = strip_length = None
    if nozzle and spot.head.strip_area:
        strip_width = strip_share * nozzle.strip_width
        strip_length = strip_share * nozzle.strip_length
    return PlacedHead(
        x=spot.x,
        y=spot.y,
        facing=spot.facing,
        arc=spot.head.arc,
        radius=set_head.radius,
        strip_width=strip_width,
        strip_length=strip_length,
        nozzle_key=nozzle.key if nozzle else None,
        zone=set_head.zone,
    )


def _swap_axes(head: PlacedHead) -> PlacedHead:
    """Mirror a head in the line x = y. A full circle faces no way in particular, so it stays at 0."""
    facing: float = 0
    if head.arc != _FULL_CIRCLE:
        facing = (90 - head.facing) % _FULL_CIRCLE
    return head._replace(x=head.y, y=head.x, facing=facing)


PLACED_HEAD = Shape[PlacedHead](
    {
        "x": number(
            lambda head: head.x, LENGTH, "Along the length, from the corner that the water comes to.", trim_noise=True
        ),
        "y": number(lambda head: head.y, LENGTH, "Along the width.", trim_noise=True),
        "head": text(lambda head: head.nozzle_key, "Its nozzle."),
        "arc": number_or_null(lambda head: head.arc, None, "In degrees. A strip has none."),
        "facing": number(lambda head: head.facing, None, "The middle of its arc, in degrees from x towards y."),
        "radius": number_or_null(
            lambda head: head.radius, LENGTH, "As turned down. A strip has none.", trim_noise=True
        ),
        "width": number_or_null(lambda head: head.strip_width, LENGTH, "Of a strip, as turned down.", trim_noise=True),
        "length": number_or_null(lambda head: head.strip_length, LENGTH, "Of a strip, likewise.", trim_noise=True),
        "zone": text(lambda head: head.zone, "Its zone's name in the plan."),
    },
    "PlacedHead",
    optional=frozenset({"arc", "radius", "width", "length"}),
)
