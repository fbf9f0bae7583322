"""The map of a yard and its watering. Its markup is in `templates/parts/map.html`, and its style in `static/map.css`.

These modules load shapely, so pages reach them through `app.web.drawings.maps`.
"""
