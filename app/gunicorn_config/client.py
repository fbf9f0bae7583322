"""A client's socket, which limits how long the client may keep the server waiting."""

import errno
import select
import socket
import time
from contextlib import suppress
from threading import Semaphore
from typing import Any

PATIENCE = 20.0  # Seconds.
SLOWEST = 1000  # Bytes a second.
_LINGER, _LINGER_READS = 2.0, 16


class Client(socket.socket):
    """Waiting uses up the patience, and each byte either way earns some back, so a slow upload lasts and a trickle
    doesn't. The thread that uses it holds one of `turns`, and gives that up while it waits.
    """

    def __init__(self, accepted: socket.socket, turns: Semaphore) -> None:
        super().__init__(accepted.family, accepted.type, accepted.proto, accepted.detach())
        super().setblocking(False)
        self.turns, self.patience, self.finished = turns, PATIENCE, False
        # A reply that fits the kernel's buffer is out of our hands: have Linux drop a client that never takes it.
        if hasattr(socket, "TCP_USER_TIMEOUT") and self.family != socket.AF_UNIX:
            self.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, int(1000 * PATIENCE))

    def setblocking(self, flag: bool, /) -> None:
        """Ignored, like `settimeout`: only `_wait` may block."""

    def settimeout(self, value: float | None, /) -> None:
        pass

    def begin_request(self) -> None:
        self.patience = PATIENCE

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        while not self.finished:
            try:
                data = super().recv(size, flags)
            except (BlockingIOError, TimeoutError):
                self._wait(select.POLLIN)
            else:
                self._earn(len(data))
                return data
        return b""

    def sendall(self, data: Any, flags: int = 0, /) -> None:
        rest = memoryview(data)
        while rest:
            try:
                sent = self.send(rest, flags)
            except (BlockingIOError, TimeoutError):
                self._wait(select.POLLOUT)
            else:
                self._earn(sent)
                rest = rest[sent:]

    def finish(self) -> None:
        """End the reply and briefly read on, as closing on unread bytes can lose it (RFC 9112, section 9.6)."""
        self.patience = min(self.patience, _LINGER)
        with suppress(OSError):
            self.shutdown(socket.SHUT_WR)
            for _ in range(_LINGER_READS):
                if not self.recv(4096):
                    break
        self.finished = True

    def _earn(self, count: int) -> None:
        self.patience = min(PATIENCE, self.patience + count / SLOWEST)

    def _wait(self, event: int) -> None:
        if self.patience <= 0:  # gunicorn takes a reset quietly.
            raise ConnectionResetError(errno.ECONNRESET, "The client stalled")
        poller = select.poll()
        poller.register(self, event)
        self.turns.release()
        try:
            start = time.monotonic()
            # A second at a time, as a slow reader makes room long before the socket counts as writable.
            poller.poll(1000 * min(1.0, self.patience))
            self.patience -= time.monotonic() - start
        finally:
            self.turns.acquire()
