"""The physics of water in pipes. Nothing here knows a product, a user or a unit system.

Every figure is in SI: flow in m³/s, pressure in Pa above the atmosphere's, length in m and temperature in °C.

A pipe's *bore* is its inside diameter. *Head* is a pressure given as the height of the liquid that would cause it.
An *outlet* is anything that lets water out: a sprinkler, a drip emitter, a tap or a hole.
"""
