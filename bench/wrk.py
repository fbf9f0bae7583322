"""Runs wrk against a server that the benchmark started."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from bench.server import Server

BROWSER_ENCODINGS = "gzip, deflate, br, zstd"
_SCRIPT = str(Path(__file__).with_name("requests.lua"))


class Load(NamedTuple):
    rate: float
    requests: int
    errors: int


def start(
    server: Server, path: str, seconds: int, connections: int = 8, encodings: str = BROWSER_ENCODINGS, limit: int = 0
) -> subprocess.Popen[str]:
    options = ["-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "5s", "-s", _SCRIPT]
    arguments = [path, encodings, *([str(limit)] if limit else [])]
    return subprocess.Popen(["wrk", *options, server.url, "--", *arguments], stdout=subprocess.PIPE, text=True)


def finish(process: subprocess.Popen[str]) -> Load:
    report = process.communicate()[0]
    rate, requests = re.search(r"Requests/sec:\s+([\d.]+)", report), re.search(r"(\d+) requests in", report)
    if not (rate and requests):
        raise RuntimeError(f"wrk failed:\n{report}")
    errors = re.findall(r"(?:connect|read|write|timeout|3xx responses:) (\d+)", report)
    return Load(float(rate[1]), int(requests[1]), sum(map(int, errors)))
