"""The physics, in SI. Nothing here knows a product, a user or a unit system."""
