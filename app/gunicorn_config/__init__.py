"""Configures gunicorn for `make run`, the `pipeloss` command, the image and the benchmark alike.

Each public name here is one of gunicorn's settings.
"""

import os
from pathlib import Path

from app.settings import load_settings

_settings = load_settings()

bind = _settings.bind
workers = _settings.web_concurrency
worker_class = "app.gunicorn_config.worker.Worker"
# Threads are started as needed. Each holds at most one request and its reply, which bounds the memory.
threads = 128
sendfile = False  # It would bypass the worker's limits on slow clients.
preload_app = True
keepalive = 5
graceful_timeout = 20
limit_request_line = 8190  # Links carry whole plans, and this is the highest limit that gunicorn takes.
control_socket_disable = True

# The workers' heartbeat files go in memory where they can, as the disk may be slow or read-only.
if Path("/dev/shm").is_dir() and os.access("/dev/shm", os.W_OK):
    worker_tmp_dir = "/dev/shm"

# Only TRUSTED_PROXIES decides whose forwarded headers are believed; gunicorn would believe loopback.
forwarded_allow_ips = ""

accesslog = "-"
# The path is logged without its query string, which holds the user's inputs.
access_log_format = '%(h)s "%(m)s %(U)s" %(s)s %(B)s %(M)sms'
logconfig_dict = {
    "root": {"level": "INFO", "handlers": ["console"]},
    "loggers": {name: {"level": "INFO", "propagate": True} for name in ("gunicorn.error", "gunicorn.access")},
}
