"""Writes a design's building instructions: the order in which its parts go together, and the steps of the work."""

from collections.abc import Sequence
from typing import NamedTuple

from app.catalog.devices import BACKFLOW, FILTER, HOSE, VALVE, Device
from app.catalog.ratings import REDUCING_VALVE
from app.report.design.words import describe_main_pipe, describe_mainline, main_section, mainline_is_hose, supply_noun
from app.report.display import Display, english_list
from app.report.parts import device_shelf_name
from app.service.design.job import Beds, BoxedPump, DesignJob, FarTap, Lawn, ServiceLine
from app.service.design.solved import Design
from app.service.design.yard import Yard
from app.service.parts.items import Part, PartType
from app.service.plan.model import PlanSegment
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
    main = main_section(design)
    at_source = _supply_links(job, parts)
    at_source += _reducer_links(mainline.reducer_at_supply, show)
    at_source += _inlet_links(main, show)
    if isinstance(job.target, Yard) and not job.distance:
        at_source.append(ChainLink("pipe", describe_main_pipe(design, show), "The main pipe, to the zones."))
        garden_place = "At each valve box"
    else:
        at_source.append(ChainLink("pipe", describe_mainline(design, show)))
        garden_place = f"At the far end of the {main.segment.pipe.material.noun}"
    places = [(f"At the {supply_noun(job)}", at_source)]
    if at_garden := _reducer_links(mainline.reducer_at_garden, show):
        places.append((garden_place, at_garden))
    return places + _zone_chains(job, design, show)


def _supply_links(job: DesignJob, parts: list[Part]) -> list[ChainLink]:
    """Return the supply itself, and what comes before the plan's own devices."""
    match job.water:
        case ServiceLine():
            links = [
                ChainLink("meter", "Your water meter"),
                ChainLink("tee", "Tee", "Cut into your own pipe just after the meter, with the water off."),
            ]
        case BoxedPump():
            links = [
                ChainLink("tank", "Your tank or pond"),
                ChainLink("pump", "Your pump", "The controller starts it through a pump relay. Never run it dry."),
            ]
        case None:
            links = [ChainLink("tank", "Your tank's outlet")]
        case _:
            links = [ChainLink("tap", "Your tap")]
    if any(part.item.part_type is PartType.SHUT_OFF for part in parts):
        links.append(ChainLink("valve", "Ball valve", "Shuts it all off by hand."))
    return links


def _zone_chains(job: DesignJob, design: Design, show: Display) -> list[tuple[str, list[ChainLink]]]:
    """Return the parts at the start of the zones. Zones that start alike share one chain."""
    zones_by_chain: dict[tuple[ChainLink, ...], list[str]] = {}
    for section in _zone_starts(design):
        zones_by_chain.setdefault(tuple(_inlet_links(section, show)), []).append(section.zone or "")
    chains = []
    for links, zones in zones_by_chain.items():
        place = _zone_place(job, design)
        if design.zone_count > 1:
            place += f", for {_name_zones(zones, design)}"
        pipes = [show.pipe(start.segment.pipe) for start in _zone_starts(design) if start.zone in zones]
        chains.append((place, [*links, ChainLink("pipe", english_list(list(dict.fromkeys(pipes)), "or"))]))
    return chains


def _name_zones(zones: list[str], design: Design) -> str:
    """Name some of a design's zones, by their kind if they are all of that kind."""
    if len(zones) == design.zone_count:
        return "each zone"
    sections = design.result.network.sections
    if len(zones) > 1 and set(zones) == {section.zone for section in sections if section.has_heads}:
        return "each sprinkler zone"
    if len(zones) > 1 and set(zones) == {section.zone for section in sections if section.is_drip}:
        return "each drip zone"
    return english_list(zones)


def _zone_starts(design: Design) -> list[Section]:
    """Return the first section of each zone that has any device or regulator, other than the main itself."""
    main = main_section(design)
    starts: dict[str, Section] = {}
    for section in design.result.network.sections:
        if section.zone and section is not main and (section.segment.devices or section.regulator):
            starts.setdefault(section.zone, section)
    return list(starts.values())


def _zone_place(job: DesignJob, design: Design) -> str:
    if isinstance(job.target, Beds):
        return "At the beds"
    if _has_electric_valves(design):
        return "At the valve box"
    return "Where the zone's pipe starts"


def _reducer_links(segment: PlanSegment | None, show: Display) -> list[ChainLink]:
    """Return the pressure-reducing valve that a segment holds, or nothing where the design has no such segment."""
    if segment is None or segment.regulator_pressure is None:
        return []
    name = f"{REDUCING_VALVE.label}, set to {show.rough(segment.regulator_pressure, PRESSURE)}"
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
    sections = design.result.network.sections
    uses_hose = mainline_is_hose(design)
    has_buried_pipe = not (uses_hose and isinstance(job.target, Beds | FarTap))
    instructions = []
    if has_buried_pipe:
        instructions += _digging_steps(job, design, show)
    if uses_hose and not (isinstance(job.target, Yard) and not job.distance):
        instructions.append(
            ("Lay the hose", "Keep it out of the mower's way, and shaded where you can. It needs no trench.")
        )
    instructions.append(_joining_step(job))
    if isinstance(job.target, FarTap):
        flush = (
            "Run it until the water is clear, and look for leaks. Never leave an outlet under the water of a trough."
        )
        instructions.append(("Flush it", flush))
    instructions += _sprinkler_steps(sections)
    instructions += _drip_steps(job, sections)
    if job.water is None and not isinstance(job.target, FarTap):
        instructions.append(("Keep the tank filled", "If it holds less than a week's water, top it up between rains."))
    instructions.append(_draining_step(job, has_buried_pipe=has_buried_pipe))
    return instructions


def _digging_steps(job: DesignJob, design: Design, show: Display) -> list[Step]:
    sections = design.result.network.sections
    call = "In the US, dial 811 a few days ahead to have buried lines marked. Elsewhere, ask your utilities."
    steps = [("Call before you dig", call)]
    if any(section.has_heads for section in sections):
        steps.append(("Mark it out", "Put a flag at each head from the staking sheet, and paint the trenches' lines."))
    title = "Dig the trenches" if isinstance(job.target, Lawn | Yard) else "Dig the trench"
    dig = f"About {show.rough(_TRENCH_DEPTH, SHORT_LENGTH)} deep is typical."
    if isinstance(job.target, FarTap):
        dig += " For water in winter, go below the frost line."
    elif design.zone_count > 1 and not isinstance(job.target, Beds):
        dig += " Pipes that lie side by side on the map share a trench."
    if _has_electric_valves(design):
        dig += " Lay the valves' wire in with the main pipe."
    steps.append((title, dig))
    if any(section.sleeve for section in sections):
        steps.append(("Go under the paving", "Bore or wash a hole, push the sleeve through, and feed the pipe in."))
    return steps


def _has_electric_valves(design: Design) -> bool:
    return any(section.has_electric_valve for section in design.result.network.sections)


def _joining_step(job: DesignJob) -> Step:
    text = "Keep to the kit's order, with each arrow pointing the water's way."
    if isinstance(job.water, ServiceLine):
        text += " The tee may need a permit or a plumber."
    if isinstance(job.water, BoxedPump):
        text += " Have an electrician wire the pump's relay."
    elif job.water:
        text += " Your water supplier's rules decide which backflow preventer you need."
    return "Join the parts", text


def _sprinkler_steps(sections: Sequence[Section]) -> list[Step]:
    if not any(section.has_heads for section in sections):
        return []
    return [
        ("Flush it", "Run each zone with no nozzles in until it is clear. Look for leaks, then fill the trench."),
        ("Set the heads", "Their tops go level with the soil. Fit the nozzles, then set each arc and its reach."),
    ]


def _drip_steps(job: DesignJob, sections: Sequence[Section]) -> list[Step]:
    drip = [section for section in sections if section.is_drip]
    steps = []
    if isinstance(job.target, Beds):
        header = "On raised beds, fix it along the top of their ends, or bring each line up with elbows."
        steps.append(("Lay the header", header))
    # A header has a route, and the tubing to a tree or to pots has none.
    if any(section.route for section in drip):
        lines = "Plug each into the header, run it down the bed and stake it. Cover it with mulch."
        if isinstance(job.target, Lawn):
            lines = "Cut a slit in the turf for each, plug it into the header, and press the turf back."
        steps.append(("Lay the lines", lines))
    if not all(section.route for section in drip):
        plants = (
            "Spread a tree's emitters or ring on open soil, under the outer half of its canopy where you can. "
            "Keep them off paving and away from walls: where those cut a ring short, double it back. "
            "A pot's go on stakes in its soil."
        )
        steps.append(("Water each plant", plants))
    if drip:
        flush = "Run the water with the lines' ends open until it is clear, then close them. Do it yearly."
        steps.append(("Flush the drip", flush))
    return steps


def _draining_step(job: DesignJob, *, has_buried_pipe: bool) -> Step:
    text = "Shut off the water, and open the lowest end."
    if has_buried_pipe:
        text += " Have buried pipe that won't drain blown out."
    if not isinstance(job.target, FarTap):
        text += " Take the timer and other small parts indoors."
    return "Drain it before frost", text
