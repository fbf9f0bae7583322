"""Finds or installs the programs that the tests drive: Chromium and nginx. `make test` runs it first."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

_UNPACKED_NGINX = Path(sys.prefix, "nginx")


def find_chromium():
    """Return the browser that CHROMIUM names, or one on the path. None means that Playwright uses its own."""
    for name in (os.environ.get("CHROMIUM", "chromium"), "chromium", "google-chrome"):
        path = shutil.which(name)
        if path:
            return path
    return None


def find_nginx():
    return shutil.which("nginx") or shutil.which("nginx", path=f"/usr/sbin:{_UNPACKED_NGINX}/usr/sbin")


def _try_command(*command, **options):
    """Run a command if its program is installed, and return whether it succeeded."""
    if not shutil.which(command[0]):
        return False
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run(command, env=environment, **options).returncode == 0


def _unpack_nginx():
    """Unpack Debian's nginx into the virtual environment. Installing it would start a service."""
    _UNPACKED_NGINX.mkdir(exist_ok=True)
    _try_command("apt-get", "download", "-qq", "nginx", cwd=_UNPACKED_NGINX)
    for package in _UNPACKED_NGINX.glob("*.deb"):
        _try_command("dpkg", "--extract", str(package), str(_UNPACKED_NGINX))


def main():
    if find_chromium() and find_nginx():
        return
    can_use_apt = os.geteuid() == 0 and _try_command("apt-get", "update", "-qq")
    if can_use_apt and not find_chromium():
        _try_command("apt-get", "install", "-qq", "--yes", "chromium", stdout=subprocess.DEVNULL)
    if not find_chromium() and not _try_command(sys.executable, "-m", "playwright", "install", "chromium"):
        sys.exit("Couldn't install Chromium. Install it, or set CHROMIUM to its path.")
    if not find_nginx():
        _unpack_nginx()


if __name__ == "__main__":
    main()
