"""The geometry of the SVG drawings. Their markup is in `templates/parts/drawings.html`."""
