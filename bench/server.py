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
open_url = build_opener(ProxyHandler({})).open


@dataclass
class Server:
    process: subprocess.Popen[bytes]
    port: int
    output: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_until_serving(process: subprocess.Popen[bytes], url: str) -> None:
    deadline = time.monotonic() + 60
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
