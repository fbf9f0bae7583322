"""Outlines, head placement, coverage and trench routes. It takes shapes and numbers, and knows no product or pressure.

Lengths are in metres, and angles are in degrees from x towards y. Its modules load shapely and SciPy, which take time
and memory, so code that every request runs imports them only inside the function that needs them.
"""

Point = tuple[float, float]
