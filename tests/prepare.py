"""Finds or installs the programs that the tests drive: Chromium and nginx. `make test` runs it first."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

_UNPACKED = Path(sys.prefix, "nginx")


def find_chromium():
    """The one named by CHROMIUM, or on the path; None leaves it to Playwright's own."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def find_nginx():
    return shutil.which("nginx") or shutil.which("nginx", path=f"/usr/sbin:{_UNPACKED}/usr/sbin")


def _ran(*command, **options):
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return bool(shutil.which(command[0])) and subprocess.run(command, env=environment, **options).returncode == 0


def main():
    has_apt = not (find_chromium() and find_nginx()) and os.geteuid() == 0 and _ran("apt-get", "update", "-qq")
    if has_apt and not find_chromium():
        _ran("apt-get", "install", "-qq", "--yes", "chromium", stdout=subprocess.DEVNULL)
    if not find_chromium() and not _ran(sys.executable, "-m", "playwright", "install", "chromium"):
        sys.exit("Couldn't install Chromium. Install it, or set CHROMIUM to its path.")
    if not find_nginx():  # Unpacked rather than installed, which would start a service.
        _UNPACKED.mkdir(exist_ok=True)
        _ran("apt-get", "download", "-qq", "nginx", cwd=_UNPACKED)
        for package in _UNPACKED.glob("*.deb"):
            _ran("dpkg", "--extract", str(package), str(_UNPACKED))


if __name__ == "__main__":
    main()
