"""The fields that name devices from the catalogue, such as valves and filters."""

import re

from app.catalog.devices import DEVICES, Device
from app.inputs.errors import quoted
from app.inputs.faults import Cause, Fault
from app.inputs.reading.base import Field
from app.inputs.reading.choices import Choice
from app.units import UnitSystem


class _DeviceChoice(Choice[str]):
    """A choice of one device, whose error message lists the keys instead of the long labels."""

    def explain_unknown(self, text: str) -> Cause:
        return Fault.NOT_A_CHOICE(text=quoted(text), choices=", ".join(self.options))


DEVICE = _DeviceChoice("device", "Device", {key: device.label for key, device in DEVICES.items()})


def split_device_names(text: str) -> list[str]:
    """Split a list of devices at its semicolons and line breaks, and drop the blank entries."""
    return [name.strip() for name in re.split(r"[;\n]", text) if name.strip()]


def join_device_names(names: list[str]) -> str:
    """Write the names of devices as the one text that a `DeviceList` reads."""
    return "; ".join(names)


class DeviceList(Field[tuple[Device, ...]]):
    """Devices in the order in which the water passes them, as in `valve-1; filter-1`."""

    def read(self, text: str, units: UnitSystem) -> tuple[tuple[Device, ...], str]:
        keys = []
        for name in split_device_names(text):
            key, _ = DEVICE.read(name, units)
            keys.append(key)
        return tuple(DEVICES[key] for key in keys), join_device_names(keys)

    def what_to_type(self, units: UnitSystem) -> str:
        return DEVICE.what_to_type(units)
