"""Declares and reads a whole yard: its areas, where its water is, and where its valves may stand."""
