"""Changes gunicorn's threaded worker so that slow clients hold up nobody else.

This is the only module that relies on more of gunicorn than its settings, because no setting or hook does the job:

- The threaded worker reads and writes an HTTP/1 client with no timeout, so a stalled one keeps its thread for ever.
  `timeout` watches only the worker's heartbeat, and the first hook, `pre_request`, runs after the headers have come.
- It lingers over each closing connection for up to 2 s, in the one thread that accepts new connections.
- `threads` limits waiting requests and working requests alike. We want many of the first and few of the second.

gunicorn lets `worker_class` name a subclass, but doesn't document `ThreadWorker.handle` or the `TConn` that it takes.
`tests/web/test_slow_clients.py` shows whether a new release still works.
"""

import errno
import select
import socket
import time
from contextlib import suppress
from threading import Semaphore
from typing import Any

from gunicorn.workers import gthread

MAX_WORKING_REQUESTS = 8
MAX_WAIT_SECONDS = 20.0
MIN_BYTES_PER_SECOND = 1000

_MAX_POLL_SECONDS = 1.0
_MAX_LINGER_SECONDS = 2.0
_MAX_LINGER_READS = 16
_LINGER_READ_SIZE = 4096


class Worker(gthread.ThreadWorker):
    """Gives each request a thread, but lets only a few work at once. The rest wait for a slot or for their client."""

    def init_process(self) -> None:
        self.work_slots = Semaphore(MAX_WORKING_REQUESTS)
        super().init_process()

    def handle(self, conn: gthread.TConn) -> Any:
        """Serve one request on a connection, and return whether to keep the connection for another."""
        # The socket is replaced first, as `conn.init` hands it to gunicorn's parser.
        if not isinstance(conn.sock, ClientSocket):
            conn.sock = ClientSocket(conn.sock, self.work_slots)
        client = conn.sock
        if not conn.initialized and not conn.wait_for_data(0):
            # Browsers open connections before they need them. Kept like one between requests, it takes no thread.
            conn.init()
            return True
        with self.work_slots:
            client.begin_request()
            keep_alive = super().handle(conn)
            if not keep_alive:
                # Left to gunicorn, this would wait in the one thread that accepts connections.
                client.finish()
        return keep_alive


class ClientSocket(socket.socket):
    """A client's socket, which limits how long the client may keep the server waiting.

    Each request has an allowance of seconds. Waiting uses it up and each byte either way earns some back, so a slow
    upload lasts and a trickle doesn't. The calling thread must hold one of `work_slots`, which it gives up while it
    waits.
    """

    def __init__(self, accepted: socket.socket, work_slots: Semaphore) -> None:
        super().__init__(accepted.family, accepted.type, accepted.proto, accepted.detach())
        super().setblocking(False)
        self._work_slots = work_slots
        self._seconds_left = MAX_WAIT_SECONDS
        self._finished = False
        # A reply that fits the kernel's buffer is out of our hands, so Linux is told to drop a client that leaves it.
        if hasattr(socket, "TCP_USER_TIMEOUT") and self.family != socket.AF_UNIX:
            self.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, int(1000 * MAX_WAIT_SECONDS))

    def setblocking(self, flag: bool, /) -> None:
        """Ignore gunicorn's request, as only `_wait_for` may block."""

    def settimeout(self, value: float | None, /) -> None:
        """Ignore gunicorn's request, as only `_wait_for` may block."""

    def begin_request(self) -> None:
        """Give the client its full allowance of waiting again."""
        self._seconds_left = MAX_WAIT_SECONDS

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        while not self._finished:
            try:
                data = super().recv(size, flags)
            except (BlockingIOError, TimeoutError):
                self._wait_for(select.POLLIN)
            else:
                self._earn_time(len(data))
                return data
        return b""

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        unsent = memoryview(data)
        while unsent:
            try:
                sent = self.send(unsent, flags)
            except (BlockingIOError, TimeoutError):
                self._wait_for(select.POLLOUT)
            else:
                self._earn_time(sent)
                unsent = unsent[sent:]

    def finish(self) -> None:
        """End the reply and briefly read on, as closing on unread bytes can lose it (RFC 9112, section 9.6)."""
        self._seconds_left = min(self._seconds_left, _MAX_LINGER_SECONDS)
        with suppress(OSError):
            self.shutdown(socket.SHUT_WR)
            for _ in range(_MAX_LINGER_READS):
                if not self.recv(_LINGER_READ_SIZE):
                    break
        self._finished = True

    def _earn_time(self, byte_count: int) -> None:
        self._seconds_left = min(MAX_WAIT_SECONDS, self._seconds_left + byte_count / MIN_BYTES_PER_SECOND)

    def _wait_for(self, event: int) -> None:
        """Wait a little for the socket to be ready, or raise an error if the client's allowance is used up."""
        if self._seconds_left <= 0:
            # gunicorn drops a connection that was reset without logging a traceback.
            raise ConnectionResetError(errno.ECONNRESET, "The client stalled")
        poller = select.poll()
        poller.register(self, event)
        self._work_slots.release()
        try:
            start = time.monotonic()
            # Each wait is short, as a slow reader makes room long before the socket counts as writable.
            poller.poll(1000 * min(_MAX_POLL_SECONDS, self._seconds_left))
            self._seconds_left -= time.monotonic() - start
        finally:
            self._work_slots.acquire()
