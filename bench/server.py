"""Starts the real server on a free loopback port, for the benchmark and the tests."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parent.parent
GUNICORN = (sys.executable, "-m", "gunicorn", "--config", "python:app.gunicorn_config")
# As `urlopen`, but it ignores any proxy that the environment names.
open_url = build_opener(ProxyHandler({})).open
_MAX_START_SECONDS = 60


@dataclass
class Server:
    """A running server. `output` is the file that its standard output, with the access log, goes to."""

    process: subprocess.Popen[bytes]
    port: int
    output: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"


def free_port() -> int:
    """Return a loopback port that nothing is listening on."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_until_serving(process: subprocess.Popen[bytes], url: str) -> None:
    """Wait until the address answers. Raise an error if the process ends first, or takes too long."""
    deadline = time.monotonic() + _MAX_START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        try:
            open_url(url, timeout=10).close()
        except OSError:
            time.sleep(0.05)
        else:
            return
    raise RuntimeError(f"Nothing came up at {url}")


@contextmanager
def serve(command: Sequence[str] = (*GUNICORN, "wsgi:app"), cwd: Path = ROOT, **settings: str) -> Iterator[Server]:
    """Run a server for the length of a `with` block. The settings become its environment variables."""
    port = free_port()
    environment = os.environ | {"HOST": "127.0.0.1", "PORT": str(port)} | settings
    with (
        tempfile.NamedTemporaryFile() as output,
        subprocess.Popen(command, cwd=cwd, env=environment, stdout=output) as process,
    ):
        try:
            server = Server(process, port, Path(output.name))
            wait_until_serving(process, server.url)
            yield server
        finally:
            process.terminate()
