"""Writes a design's building instructions: the order in which its parts go together, and the steps of the work."""

from typing import NamedTuple

from app.catalog.devices import BACKFLOW, FILTER, HOSE, VALVE, Device
from app.catalog.ratings import REDUCING_VALVE
from app.report.design.words import describe_mainline, mainline_is_hose
from app.report.display import Display
from app.report.parts import device_shelf_name
from app.service.design.job import Beds, DesignJob, FarTap, Lawn
from app.service.design.solved import Design
from app.service.parts.items import Part, PartType
from app.service.system.section import Section
from app.units import INCH, PRESSURE, SHORT_LENGTH

_TRENCH_DEPTH = 10 * INCH  # This is typical: it is below the reach of a spade or an aerator.

Step = tuple[str, str]  # A step of the work is its title and its instructions.


class ChainLink(NamedTuple):
    """One part in a chain of parts that join end to end."""

    icon: str
    name: str
    purpose: str = ""


def part_chains(job: DesignJob, design: Design, parts: list[Part], show: Display) -> list[tuple[str, list[ChainLink]]]:
    """Return each place where parts join, with those parts in the order that the water passes through them."""
    mainline = design.layout.mainline
    if job.water:
        source_place = "At the tap"
        at_source = [ChainLink("tap", "Your tap")]
    else:
        source_place = "At the tank"
        at_source = [ChainLink("tank", "Your tank's outlet")]
    if any(part.item.part_type is PartType.SHUT_OFF for part in parts):
        at_source.append(ChainLink("valve", "Ball valve", "Shuts it all off by hand."))
    at_source += _reducer_links(mainline.reducer_at_supply, show)
    at_source += _inlet_links(mainline.main, show)
    at_source.append(ChainLink("pipe", describe_mainline(design, show)))
    places = [(source_place, at_source)]

    at_garden = _reducer_links(mainline.reducer_at_garden, show)
    if at_garden:
        places.append((f"At the far end of the {mainline.main.segment.pipe.material.noun}", at_garden))

    # Every zone starts alike, so the first stands for them all.
    zones = design.layout.watering
    if zones and (at_zone := _inlet_links(zones[0], show)):
        at_zone.append(ChainLink("pipe", show.pipe(zones[0].segment.pipe)))
        places.append((_zone_place(job, design), at_zone))
    return places


def _zone_place(job: DesignJob, design: Design) -> str:
    place = "At the beds" if isinstance(job.target, Beds) else "At the lawn's corner"
    if len(design.result.zones) > 1:
        place += ", for each zone"
    return place


def _reducer_links(section: Section | None, show: Display) -> list[ChainLink]:
    """Return the pressure-reducing valve that a section holds, or nothing where the design has no such section."""
    if section is None or section.regulator is None:
        return []
    name = f"{REDUCING_VALVE.label}, set to {show.rough(section.regulator, PRESSURE)}"
    purpose = "Protects all that follows, even with the water off. A drip regulator can't do that."
    return [ChainLink("regulator", name, purpose)]


def _inlet_links(section: Section, show: Display) -> list[ChainLink]:
    """Return the devices and the regulator at the start of a segment."""
    links = [_device_link(device) for device in section.segment.devices]
    if section.regulator:
        name = f"Pressure regulator, {show.text(section.regulator, PRESSURE)}"
        links.append(ChainLink("regulator", name, "Lowers the pressure, so that no fitting blows off."))
    return links


def _device_link(device: Device) -> ChainLink:
    name = device_shelf_name(device)
    if BACKFLOW in device.roles and VALVE in device.roles:
        return ChainLink("valve", name, "Opens one zone, and keeps garden water out of your drinking water.")
    if BACKFLOW in device.roles:
        return ChainLink("backflow", name, "Keeps garden water out of your drinking water.")
    if FILTER in device.roles:
        return ChainLink("filter", name, "Stops grit from blocking the drip holes.")
    if device.thread == HOSE:
        return ChainLink("timer", name, "Turns the water on and off. It runs on batteries.")
    return ChainLink("valve", name, "Opens one zone when the controller, an indoor timer, tells it to.")


def building_steps(job: DesignJob, design: Design, show: Display) -> list[Step]:
    """Return the steps of putting the design in, from digging to draining it for winter."""
    uses_hose = mainline_is_hose(design)
    has_buried_pipe = isinstance(job.target, Lawn) or not uses_hose
    instructions = []
    if has_buried_pipe:
        instructions += _digging_steps(job, design, show)
    if uses_hose:
        instructions.append(
            ("Lay the hose", "Keep it out of the mower's way, and shaded where you can. It needs no trench.")
        )
    instructions.append(_joining_step(job))
    instructions += _finishing_steps(job.target)
    if job.water is None and not isinstance(job.target, FarTap):
        instructions.append(("Keep the tank filled", "If it holds less than a week's water, top it up between rains."))
    instructions.append(_draining_step(job, has_buried_pipe=has_buried_pipe))
    return instructions


def _digging_steps(job: DesignJob, design: Design, show: Display) -> list[Step]:
    call = "In the US, dial 811 a few days ahead to have buried lines marked. Elsewhere, ask your utilities."
    title = "Dig the lawn's trenches" if mainline_is_hose(design) else "Dig the trench"
    dig = f"About {show.rough(_TRENCH_DEPTH, SHORT_LENGTH)} deep is typical."
    if isinstance(job.target, FarTap):
        dig += " For water in winter, go below the frost line."
    if _has_electric_valves(design):
        dig += " Lay the valves' wire in the same trench."
    return [("Call before you dig", call), (title, dig)]


def _has_electric_valves(design: Design) -> bool:
    devices = [device for section in design.layout.watering for device in section.segment.devices]
    return any(VALVE in device.roles and device.thread != HOSE for device in devices)


def _joining_step(job: DesignJob) -> Step:
    text = "Keep to the order above, with each arrow pointing the water's way."
    if job.water:
        text += " Your water supplier's rules decide which backflow preventer you need."
    return "Join the parts", text


def _finishing_steps(target: Beds | Lawn | FarTap) -> list[Step]:
    if isinstance(target, Beds):
        return [
            (
                "Lay the header",
                "On raised beds, fix it along the top of their ends, or bring each line up with elbows.",
            ),
            ("Lay the lines", "Plug each into the header, run it down the bed and stake it. Cover it with mulch."),
            ("Flush it", "Run the water with the lines' ends open until it is clear, then close them. Do it yearly."),
        ]
    if isinstance(target, Lawn):
        return [
            ("Flush it", "Run each zone with no nozzles in until it is clear. Look for leaks, then fill the trench."),
            ("Set the heads", "Their tops go level with the soil. Fit the nozzles, then set each arc and its reach."),
        ]
    flush = "Run it until the water is clear, and look for leaks. Never leave an outlet under the water of a trough."
    return [("Flush it", flush)]


def _draining_step(job: DesignJob, *, has_buried_pipe: bool) -> Step:
    text = "Shut off the water, and open the lowest end."
    if has_buried_pipe:
        text += " Have buried pipe that won't drain blown out."
    if not isinstance(job.target, FarTap):
        text += " Take the timer and other small parts indoors."
    return "Drain it before frost", text
