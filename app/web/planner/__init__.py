"""The planner for a whole system."""
