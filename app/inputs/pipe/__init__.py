"""The fields that name a pipe from the catalogue: its material, its schedule (how thick the wall is) and its size."""
