"""The `pipeloss` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from app import __version__

_SETTINGS = """settings, from the environment:
  HOST, PORT        where to listen (127.0.0.1, 8000)
  WEB_CONCURRENCY   worker processes (2)
  FRAME_ANCESTORS   the sites that may frame /embed (any)
  PUBLIC_URL        the address in snippets and share links (the request's)
  TRUSTED_PROXIES   how many proxies' forwarded headers to believe (0)"""


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="pipeloss",
        description="Serve the Pipeloss pipe-sizing calculator.",
        epilog=_SETTINGS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"pipeloss {__version__}")
    parser.parse_args(arguments)
    # gunicorn looks in its working directory first, where another project's `app` may lie.
    os.chdir(Path(__file__).resolve().parent.parent)
    command = [sys.executable, "-m", "gunicorn", "--config", "python:app.gunicorn_config", "wsgi:app"]
    os.execv(sys.executable, command)
