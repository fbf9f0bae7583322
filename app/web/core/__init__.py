"""What every tool shares. Nothing here knows a particular tool or input."""
