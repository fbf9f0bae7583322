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
_OPENINGS = (
    b"GET /?flow=",
    b"GET / HTTP/1.1\r\nHost: localhost\r\nX-Slow: ",
    _POST + b"Content-Length: 5000\r\n\r\n{",
    _POST + b"Transfer-Encoding: chunked\r\n\r\nfff\r\n{",
    b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\nGET /?flow=",  # The second request on a connection.
    b"GET /healthz HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000\r\n\r\n",  # A body that nothing reads.
    b"GET /healthz HTTP/1.0\r\n\r\n",  # Answered, and then it doesn't hang up.
    # Its reply is more than the client's buffer takes.
    _POST.replace(b"calculate", b"system") + b"Content-Length: %d\r\n\r\n%s" % (len(_PLAN), _PLAN),
)


class Stalled(NamedTuple):
    connection: socket.socket
    trickles: bool


def connect(port: int) -> socket.socket:
    """With a small receive buffer, so that a reply that isn't read backs up."""
    connection = socket.socket()
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    connection.settimeout(20)
    connection.connect(("127.0.0.1", port))
    return connection


@contextmanager
def stalled(port: int, count: int) -> Iterator[list[Stalled]]:
    """Every kind in turn, silent and trickling. None reads."""
    with ExitStack() as stack:
        clients = []
        for opening, trickles in islice(cycle(product(_OPENINGS, (False, True))), count):
            clients.append(Stalled(stack.enter_context(connect(port)), trickles))
            clients[-1].connection.sendall(opening)
        yield clients


def tend(clients: list[Stalled]) -> int:
    """Sends a byte from each that trickles, and counts those that the server hasn't hung up on. Linux only."""
    poller = select.poll()
    for connection, trickles in clients:
        poller.register(connection, select.POLLRDHUP)
        if not connection.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE):
            # One that neither reads nor sends learns of it only by a probe.
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for option, value in ((socket.TCP_KEEPIDLE, 1), (socket.TCP_KEEPINTVL, 1), (socket.TCP_KEEPCNT, 100)):
                connection.setsockopt(socket.IPPROTO_TCP, option, value)
        if trickles:
            with suppress(OSError):
                connection.send(b"1")
    return len(clients) - len(poller.poll(0))
