"""Runs wrk, an HTTP load generator, against a server that the benchmark started.

In a path, requests.lua replaces each %s with a random number, so that no two requests are alike.
"""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from bench.server import Server

BROWSER_ENCODINGS = "gzip, deflate, br, zstd"
_SCRIPT = str(Path(__file__).with_name("requests.lua"))
_MAX_SECONDS_FOR_A_COUNT = 600


class Load(NamedTuple):
    """What wrk reports of a run."""

    rate: float  # Requests a second.
    requests: int
    errors: int


def start(
    server: Server,
    path: str,
    seconds: int,
    connections: int = 8,
    encodings: str = BROWSER_ENCODINGS,
    max_requests: int | None = None,
) -> subprocess.Popen[str]:
    """Start loading the server, and return at once."""
    options = ["-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "5s", "-s", _SCRIPT]
    script_arguments = [path, encodings]
    if max_requests:
        script_arguments.append(str(max_requests))
    return subprocess.Popen(["wrk", *options, server.url, "--", *script_arguments], stdout=subprocess.PIPE, text=True)


def finish(process: subprocess.Popen[str]) -> Load:
    """Wait for a run to end, and read its report."""
    report, _ = process.communicate()
    rate = re.search(r"Requests/sec:\s+([\d.]+)", report)
    requests = re.search(r"(\d+) requests in", report)
    if not (rate and requests):
        raise RuntimeError(f"wrk failed:\n{report}")
    error_counts = re.findall(r"(?:connect|read|write|timeout|3xx responses:) (\d+)", report)
    return Load(float(rate[1]), int(requests[1]), sum(int(count) for count in error_counts))


def send_requests(server: Server, path: str, count: int) -> None:
    """Load the server until it has answered this many requests."""
    output, _ = start(server, path, _MAX_SECONDS_FOR_A_COUNT, max_requests=count).communicate()
    if "limit reached" not in output:
        raise RuntimeError("The requests didn't finish in time")
