"""An address with a trailing slash leads to the one without."""

from string import punctuation
from urllib.parse import quote

from flask import Response, current_app, request, url_for
from werkzeug.exceptions import HTTPException


def without_slash() -> Response | None:
    """Only to one of our own routes, whose address is built afresh, so it can't name another host."""
    if not request.path.endswith("/"):
        return None
    try:  # Every route takes OPTIONS, and refuses a wrong method itself.
        endpoint, values = current_app.url_map.bind("").match(request.path.rstrip("/"), "OPTIONS")
    except HTTPException:
        return None
    query = quote(request.query_string, safe=punctuation.replace("#", ""))
    return Response(status=308, headers={"Location": url_for(endpoint, **values) + (f"?{query}" if query else "")})
