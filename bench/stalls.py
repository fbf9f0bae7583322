"""Clients that stall in mid-request against our own loopback server, for the benchmark and the tests."""

import select
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle, islice, product
from typing import NamedTuple

_POST = b"POST /api/v1/calculate HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
_PLAN = (
    b'{"supply": {"pressure": 60}, "segments": [{"name": "Drip", "from": "supply", "size": "2", "length": 500,'
    b' "outlets": 1000, "outlet_flow": 0.01}]}'
)
# What each kind of client sends before it stalls.
_OPENINGS = (
    # It stops in the request line, in the headers, in the body, or in a chunk of the body.
    b"GET /?flow=",
    b"GET / HTTP/1.1\r\nHost: localhost\r\nX-Slow: ",
    _POST + b"Content-Length: 5000\r\n\r\n{",
    _POST + b"Transfer-Encoding: chunked\r\n\r\nfff\r\n{",
    # It stops in the second request on its connection.
    b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\nGET /?flow=",
    # It promises a body that nothing reads.
    b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000\r\n\r\n",
    # It is answered, and then doesn't hang up.
    b"GET /healthz HTTP/1.0\r\n\r\n",
    # It asks for a reply that is more than its buffer takes.
    _POST.replace(b"calculate", b"system") + b"Content-Length: %d\r\n\r\n%s" % (len(_PLAN), _PLAN),
)


class StalledClient(NamedTuple):
    """A client that never finishes. One that trickles sends another byte now and then, and any other is silent."""

    connection: socket.socket
    trickles: bool


def connect(port: int) -> socket.socket:
    """Connect with a small receive buffer, so that a reply that isn't read backs up."""
    connection = socket.socket()
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    connection.settimeout(20)
    connection.connect(("127.0.0.1", port))
    return connection


@contextmanager
def stalled_clients(port: int, count: int) -> Iterator[list[StalledClient]]:
    """Hold `count` stalled clients open, taking every kind in turn, both silent and trickling. None of them reads."""
    with ExitStack() as stack:
        clients = []
        for opening, trickles in islice(cycle(product(_OPENINGS, (False, True))), count):
            connection = stack.enter_context(connect(port))
            connection.sendall(opening)
            clients.append(StalledClient(connection, trickles))
        yield clients


def trickle_and_count_open(clients: list[StalledClient]) -> int:
    """Send a byte from each client that trickles, and return how many are still connected. This needs Linux."""
    poller = select.poll()
    for connection, trickles in clients:
        poller.register(connection, select.POLLRDHUP)
        _enable_keepalive(connection)
        if trickles:
            with suppress(OSError):
                connection.send(b"1")
    hung_up = poller.poll(0)
    return len(clients) - len(hung_up)


def _enable_keepalive(connection: socket.socket) -> None:
    """Probe the server every second. Only so does a client that neither reads nor sends learn that it was dropped."""
    if connection.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE):
        return
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE, 1)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPINTVL, 1)
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPCNT, 100)
