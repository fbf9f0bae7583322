"""The geometry of the SVG drawings. Their markup is in `templates/parts/drawings.html`.

Measurements arrive in SI units. Coordinates are in the units of the drawing's view box, with y growing down the page.
"""
