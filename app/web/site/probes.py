"""What machines ask for: the health probe and the rules for crawlers."""

from flask import Blueprint, Response, url_for

blueprint = Blueprint("probes", __name__)

# Every result on these pages links to more results, so a crawler that followed the links would never finish.
_ENDLESS_ENDPOINTS = ("calculator", "embed.framed", "planner", "run-time")


@blueprint.get("/healthz")
def health() -> Response:
    """Tell a load balancer or a container's health check that the server is up."""
    return Response('{"status":"ok"}', mimetype="application/json", headers={"Cache-Control": "no-store"})


@blueprint.get("/robots.txt")
def robots() -> Response:
    """Keep crawlers away from results and from the pages under the planner, but not from the empty forms."""
    prefixes = [f"{url_for(endpoint)}?" for endpoint in _ENDLESS_ENDPOINTS]
    prefixes.append(f"{url_for('planner')}/")
    rules = "".join(f"Disallow: {prefix}\n" for prefix in prefixes)
    return Response(f"User-agent: *\n{rules}", mimetype="text/plain")
