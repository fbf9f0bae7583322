"""gunicorn's threaded worker, changed so that slow clients hold up nobody else."""

from threading import Semaphore
from typing import Any

from gunicorn.workers import gthread

from app.gunicorn_config.client import Client

TURNS = 8


class Worker(gthread.ThreadWorker):
    """Each request has a thread, but only `TURNS` of them work at once: the rest wait for a turn or for a client."""

    def init_process(self) -> None:
        self.turns = Semaphore(TURNS)
        super().init_process()

    def handle(self, conn: gthread.TConn) -> Any:
        # Browsers open connections before they need them. One with nothing to say goes back to the poller.
        if not conn.initialized and not conn.wait_for_data(0):
            return gthread._DEFER  # type: ignore[attr-defined]
        if not isinstance(conn.sock, Client):
            conn.sock = Client(conn.sock, self.turns)
        client = conn.sock
        with self.turns:
            client.begin_request()
            kept = super().handle(conn)
            if not kept:  # Left to gunicorn, this would wait in the one thread that accepts connections.
                client.finish()
        return kept
