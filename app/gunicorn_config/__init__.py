"""The one gunicorn configuration, for `make run`, the `pipeloss` command, the image and the benchmark."""

import os
from pathlib import Path

from app.settings import load_settings

_settings = load_settings()

bind = _settings.bind
workers = _settings.web_concurrency
worker_class = "app.gunicorn_config.worker.Worker"
threads = 128  # Started as needed. Each holds at most one request and its reply, which bounds the memory.
sendfile = False  # It would bypass the worker's limits on slow clients.
preload_app = True
keepalive = 5
graceful_timeout = 20
limit_request_line = 8190
control_socket_disable = True
worker_tmp_dir = "/dev/shm" if Path("/dev/shm").is_dir() and os.access("/dev/shm", os.W_OK) else None

# Only TRUSTED_PROXIES decides whose forwarded headers are believed; gunicorn would believe loopback.
forwarded_allow_ips = ""

accesslog = "-"
access_log_format = '%(h)s "%(m)s %(U)s" %(s)s %(B)s %(M)sms'
logconfig_dict = {
    "root": {"level": "INFO", "handlers": ["console"]},
    "loggers": {name: {"level": "INFO", "propagate": True} for name in ("gunicorn.error", "gunicorn.access")},
}
