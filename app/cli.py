"""Provides the `pipeloss` command, which serves the site."""

import argparse
import os
import sys
from pathlib import Path

from app import __version__
from app.settings import load_settings

_SETTINGS_HELP = """settings, from the environment:
  HOST, PORT        where to listen (127.0.0.1, 8000)
  WEB_CONCURRENCY   worker processes (2)
  FRAME_ANCESTORS   the sites that may frame /embed (any)
  PUBLIC_URL        the address in snippets and share links (the request's)
  TRUSTED_PROXIES   how many proxies' forwarded headers to believe (0)"""


def main() -> None:
    """Check the arguments and the settings, and then replace this process with gunicorn."""
    parser = argparse.ArgumentParser(
        prog="pipeloss",
        description="Serve the Pipeloss pipe-sizing calculator.",
        epilog=_SETTINGS_HELP,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"pipeloss {__version__}")
    parser.parse_args()
    # gunicorn reads this setting as it is imported, and would end on a bad one with only a traceback.
    os.environ["WEB_CONCURRENCY"] = str(load_settings().web_concurrency)
    # gunicorn looks in its working directory first, where another project's `app` may lie.
    os.chdir(Path(__file__).resolve().parent.parent)
    command = [sys.executable, "-m", "gunicorn", "--config", "python:app.gunicorn_config", "wsgi:app"]
    os.execv(sys.executable, command)


if __name__ == "__main__":
    main()
