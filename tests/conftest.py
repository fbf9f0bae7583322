import os
import re
import subprocess
from contextlib import contextmanager

import pytest
from hypothesis import HealthCheck, settings

from bench.server import ROOT, free_port, serve, wait_until_serving
from tests.prepare import find_chromium, find_nginx

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running


@pytest.fixture(scope="session")
def browser_type_launch_args():
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
    # Playwright would turn the back/forward cache off, which hides stale pages.
    return {
        "executable_path": find_chromium(),
        "ignore_default_args": ["--disable-back-forward-cache"],
        "args": [*quiet, "--test-third-party-cookie-phaseout"],
    }


@contextmanager
def nginx(home, block, upstream_port):
    """The port of a real nginx, with the first or second location block that docs/deploying.md gives."""
    if not find_nginx():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx isn't installed")
    location = re.findall(r"```nginx(.*?)```", (ROOT / "docs/deploying.md").read_text(), re.S)[block]
    port = free_port()
    scratch = " ".join(f"{kind}_temp_path {home};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    site = f"server {{ listen 127.0.0.1:{port}; {location.replace(':8000', f':{upstream_port}')} }}"
    top = f"daemon off; master_process off; pid {home}/pid; events {{}}"
    (home / "nginx.conf").write_text(f"{top} http {{ access_log off; {scratch} {site} }}")
    with subprocess.Popen([find_nginx(), "-e", "stderr", "-c", home / "nginx.conf"]) as process:
        try:
            wait_until_serving(process, f"http://127.0.0.1:{port}{location.split()[1]}healthz")
            yield port
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def proxied(tmp_path_factory):
    with serve(TRUSTED_PROXIES="1") as backend, nginx(tmp_path_factory.mktemp("nginx"), 0, backend.port) as port:
        yield f"http://127.0.0.1:{port}/pipes"


@pytest.fixture
def twice_proxied(tmp_path_factory):
    with (
        serve(TRUSTED_PROXIES="2") as backend,
        nginx(tmp_path_factory.mktemp("inner"), 1, backend.port) as inner,
        nginx(tmp_path_factory.mktemp("outer"), 0, inner) as outer,
    ):
        yield f"http://127.0.0.1:{outer}/pipes"
