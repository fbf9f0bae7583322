"""Declares the JSON of the two catalogues: that of pipes, and that of heads, drip and devices."""

from collections.abc import Callable, Iterable

from app.catalog.devices import DEVICES, Device
from app.catalog.driplines import DRIPLINES, Dripline
from app.catalog.emitters import EMITTERS, Emitter
from app.catalog.heads import NOZZLES, Family, Listing, Nozzle, Setting
from app.catalog.materials import Material
from app.catalog.pipes import SCHEDULES, Pipe, Schedule
from app.catalog.tables import SOURCES
from app.report.json_shapes import (
    Key,
    Shape,
    T,
    document,
    number,
    number_or_null,
    plain_value,
    rows,
    text,
    text_list,
    text_or_null,
)
from app.units import AREA, BORE, EMITTER_FLOW, FLOW, LENGTH, PRESSURE, SHORT_LENGTH, TEMPERATURE, VELOCITY

_SIZE = Shape[Pipe](
    {
        "size": text(lambda pipe: pipe.size),
        "inside_diameter": number(lambda pipe: pipe.bore, BORE, "The bore.", trim_noise=True),
        "outside_diameter": number_or_null(lambda pipe: pipe.outside, BORE, "The outside diameter.", trim_noise=True),
        "wall": number_or_null(lambda pipe: pipe.wall, BORE, "The minimum wall.", trim_noise=True),
        "pressure_rating": number_or_null(lambda pipe: pipe.cold_rating, PRESSURE, "At 73 °F.", trim_noise=True),
        "standard": text_or_null(lambda pipe: pipe.standard or None, "The standard that the source follows."),
        "source": text(lambda pipe: SOURCES[pipe.source], "Where the figures come from."),
    }
)
_SCHEDULE = Shape[Schedule](
    {
        "schedule": text(lambda schedule: schedule.key),
        "label": text(lambda schedule: schedule.label, "Its name for people."),
        "c": number(lambda schedule: schedule.c, None, "When new."),
        "sizes": rows(lambda schedule: schedule.pipes.values(), _SIZE),
    }
)
_MATERIAL = Shape[Material](
    {
        "material": text(lambda material: material.key),
        "label": text(lambda material: material.label, "Its name for people."),
        "default_schedule": text(lambda material: material.default_schedule),
        "velocity_limit": number(
            lambda material: material.cold_velocity_limit, VELOCITY, "In cold water.", trim_noise=True
        ),
        "max_temperature": number_or_null(
            lambda material: material.max_temperature, TEMPERATURE, "The hottest liquid that it takes.", trim_noise=True
        ),
        "schedules": rows(lambda material: SCHEDULES[material.key].values(), _SCHEDULE),
    }
)
CATALOGUE: Shape[Iterable[Material]] = document(
    "Catalogue", {"materials": rows(lambda materials: materials, _MATERIAL)}
)


def _listed_pressure(get: Callable[[T], float], description: str) -> Key[T]:
    """Build a key for a pressure from a maker's table."""
    return number(get, PRESSURE, description, trim_noise=True)


def _source_keys(get: Callable[[T], Family | Setting | Dripline | Emitter | Device]) -> dict[str, Key[T]]:
    """Build the keys that say where a product's figures come from, and which of them no source confirms."""
    return {
        "source": text_or_null(lambda product: get(product).source or None, "Where the figures come from."),
        "unconfirmed": text_list(
            lambda product: get(product).unconfirmed, "Its columns that are typical values, or `all`."
        ),
    }


_LISTING = Shape[Listing](
    {
        "arc": plain_value(
            lambda listing: listing.arc, ["number", "null"], "In degrees. Null for a strip, or for any arc."
        ),
        "flow": number(lambda listing: listing.flow, FLOW, "At the rated pressure.", trim_noise=True),
        "radius": number_or_null(lambda listing: listing.radius, LENGTH, "At the rated pressure.", trim_noise=True),
        "area": number_or_null(lambda listing: listing.area, AREA, "A strip's share of the ground.", trim_noise=True),
    }
)
_SETTING = Shape[Setting](
    {
        "shelf_name": text(lambda setting: setting.shelf_name, "What a shop calls it."),
        "least_arc": plain_value(lambda setting: setting.least_arc, "number", "In degrees. It is 0 for a strip."),
        "most_arc": plain_value(lambda setting: setting.most_arc, "number", "In degrees. It is 0 for a strip."),
        "least_radius": number_or_null(
            lambda setting: setting.least_radius or None, LENGTH, "When turned right down.", trim_noise=True
        ),
        **_source_keys(lambda setting: setting),
    }
)
_HEAD = Shape[Nozzle](
    {
        "head": text(lambda nozzle: nozzle.key),
        "label": text(lambda nozzle: nozzle.label, "The nozzle's name."),
        "family": text(lambda nozzle: nozzle.family.key, "Its family's key."),
        "family_label": text(lambda nozzle: nozzle.family.label, "Its family's name."),
        "type": text(lambda nozzle: nozzle.family.type),
        "arcs": text(lambda nozzle: nozzle.family.arcs, "`any`, `adjustable` as `sold_as` says, or `fixed` as listed."),
        "rated_pressure": _listed_pressure(lambda nozzle: nozzle.family.rated_pressure, "That of the listed figures."),
        "min_pressure": _listed_pressure(lambda nozzle: nozzle.family.min_pressure, "The least at which it works."),
        "max_pressure": _listed_pressure(lambda nozzle: nozzle.family.max_pressure, "The most that its maker lists."),
        "listed": rows(lambda nozzle: nozzle.listings, _LISTING),
        "sold_as": rows(lambda nozzle: nozzle.settings, _SETTING),
        **_source_keys(lambda nozzle: nozzle.family),
    }
)
_DRIPLINE = Shape[Dripline](
    {
        "dripline": text(lambda dripline: dripline.key),
        "label": text(lambda dripline: dripline.label, "Its name for people."),
        "inside_diameter": number(lambda dripline: dripline.bore, BORE, "The bore.", trim_noise=True),
        "compensating": plain_value(
            lambda dripline: dripline.compensating, "boolean", "Whether its flow holds above the rated pressure."
        ),
        "rated_pressure": _listed_pressure(lambda dripline: dripline.rated_pressure, "That of its emitters' flow."),
        "min_pressure": _listed_pressure(lambda dripline: dripline.min_pressure, "The least that an emitter needs."),
        "max_pressure": _listed_pressure(lambda dripline: dripline.max_pressure, "The most that it may stand at."),
        "emitter_flow": number(lambda dripline: dripline.usual_flow, EMITTER_FLOW, "The usual one.", trim_noise=True),
        "emitter_spacing": number(
            lambda dripline: dripline.usual_spacing, SHORT_LENGTH, "The usual one.", trim_noise=True
        ),
        "regulator_pressure": _listed_pressure(lambda dripline: dripline.usual_regulator, "The usual setting."),
        **_source_keys(lambda dripline: dripline),
    }
)
_EMITTER = Shape[Emitter](
    {
        "emitter": text(lambda emitter: emitter.key),
        "label": text(lambda emitter: emitter.label, "Its name for people."),
        "emitter_flow": number(lambda emitter: emitter.flow, EMITTER_FLOW, "At the rated pressure.", trim_noise=True),
        "compensating": plain_value(
            lambda emitter: emitter.compensating, "boolean", "Whether its flow holds above the rated pressure."
        ),
        "rated_pressure": _listed_pressure(lambda emitter: emitter.rated_pressure, "That of its flow."),
        "min_pressure": _listed_pressure(lambda emitter: emitter.min_pressure, "The least that it needs."),
        "max_pressure": _listed_pressure(lambda emitter: emitter.max_pressure, "The most that it may stand at."),
        **_source_keys(lambda emitter: emitter),
    }
)
_DEVICE = Shape[Device](
    {
        "device": text(lambda device: device.key),
        "label": text(lambda device: device.label, "Its name for people."),
        "roles": text_list(lambda device: device.roles, "Of `valve`, `backflow` and `filter`."),
        "needs": text_list(
            lambda device: device.needs, "`height` above the outlets; to be `last`, with no valve beyond."
        ),
        "opening_loss": _listed_pressure(lambda device: device.opening_loss, "At the least flow."),
        "loss": _listed_pressure(lambda device: device.listed_loss, "At `at_flow`."),
        "at_flow": number(lambda device: device.listed_flow, FLOW, "The flow of `loss`.", trim_noise=True),
        "max_flow": number(lambda device: device.max_flow, FLOW, "The most that it is made for.", trim_noise=True),
        "min_pressure": number_or_null(
            lambda device: device.min_pressure, PRESSURE, "What a valve needs to work.", trim_noise=True
        ),
        "max_pressure": _listed_pressure(lambda device: device.rating.max_pressure, "The most that it may stand at."),
        "min_flow": number_or_null(
            lambda device: device.rating.min_flow, FLOW, "What a valve needs in order to shut.", trim_noise=True
        ),
        "max_temperature": number_or_null(
            lambda device: device.rating.max_temperature, TEMPERATURE, "The hottest water.", trim_noise=True
        ),
        "rating_source": text_or_null(
            lambda device: device.rating.source or None, "Of its pressures, least flow and temperature."
        ),
        **_source_keys(lambda device: device),
    }
)
EQUIPMENT: Shape[object] = document(
    "Equipment",
    {
        "heads": rows(lambda _: NOZZLES.values(), _HEAD),
        "driplines": rows(lambda _: DRIPLINES.values(), _DRIPLINE),
        "emitters": rows(lambda _: EMITTERS.values(), _EMITTER),
        "devices": rows(lambda _: DEVICES.values(), _DEVICE),
    },
)
