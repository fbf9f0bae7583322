import os
import subprocess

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
    return {"executable_path": find_chromium(), "args": [*quiet, "--test-third-party-cookie-phaseout"]}


@pytest.fixture(scope="session")
def proxied(tmp_path_factory):
    """The site's address behind a real nginx, with the location block that docs/deploying.md gives."""
    if not find_nginx():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx isn't installed")
    location = (ROOT / "docs/deploying.md").read_text().split("```nginx")[1].split("```")[0]
    home, port = tmp_path_factory.mktemp("nginx"), free_port()
    scratch = " ".join(f"{kind}_temp_path {home};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    with serve(TRUSTED_PROXIES="1") as backend:
        site = f"server {{ listen 127.0.0.1:{port}; {location.replace(':8000', f':{backend.port}')} }}"
        top = f"daemon off; master_process off; pid {home}/pid; events {{}}"
        (home / "nginx.conf").write_text(f"{top} http {{ access_log off; {scratch} {site} }}")
        with subprocess.Popen([find_nginx(), "-e", "stderr", "-c", home / "nginx.conf"]) as nginx:
            try:
                wait_until_serving(nginx, f"http://127.0.0.1:{port}/pipes/healthz")
                yield f"http://127.0.0.1:{port}/pipes"
            finally:
                nginx.terminate()
