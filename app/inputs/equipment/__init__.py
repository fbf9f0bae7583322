"""The fields that name equipment on a pipe: devices such as valves, drip emitters, and sprinkler heads."""
