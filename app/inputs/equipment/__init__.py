"""The fields that name equipment on a pipe: devices such as valves, drip emitters, and sprinkler heads."""

from app.inputs.equipment.devices import DEVICE as DEVICE  # TEMPORARY
from app.inputs.equipment.devices import device_list as device_list  # TEMPORARY
from app.inputs.equipment.devices import device_names as device_names  # TEMPORARY
from app.inputs.equipment.emitters import EMITTER_PER_LENGTH as EMITTER_PER_LENGTH  # TEMPORARY
from app.inputs.equipment.emitters import per_length as per_length  # TEMPORARY
