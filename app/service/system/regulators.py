"""Says which kind each of a plan's pressure regulators is, which follows from its place."""

from collections.abc import Sequence

from app.catalog.devices import HOSE, VALVE
from app.catalog.ratings import HOSE_REGULATOR, INLINE_REGULATOR, REDUCING_VALVE, Rating
from app.service.system.downstream import find_shut_offs
from app.service.system.section import Section


def regulator_kinds(sections: Sequence[Section]) -> dict[str, Rating]:
    """Return the kind of regulator that each section has, or would have if it were given one, by the section's name.

    One with a valve, a timer or a tap after it is a pressure-reducing valve, as only that kind holds with no flow.
    Otherwise it is a hose's where the last valve before it is a hose timer, and an inline one elsewhere.
    """
    after_hose_timer = {-1: False}
    kinds = {}
    for index, (section, shut_off) in enumerate(zip(sections, find_shut_offs(sections), strict=True)):
        after_hose_timer[index] = after_hose_timer[section.parent]
        for device in section.segment.devices:
            if VALVE in device.roles:
                after_hose_timer[index] = device.thread == HOSE
        if shut_off.can_shut_beyond:
            kinds[section.name] = REDUCING_VALVE
        elif after_hose_timer[index]:
            kinds[section.name] = HOSE_REGULATOR
        else:
            kinds[section.name] = INLINE_REGULATOR
    return kinds
