"""A small reverse proxy on loopback, which serves another loopback server under a path prefix."""

import re
import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


def _pour(read, into):
    with suppress(OSError):
        while chunk := read(65536):
            into.sendall(chunk)
        into.shutdown(socket.SHUT_WR)


@contextmanager
def proxy(url, prefix, strips):
    """Gives its address, and the paths outside the prefix that it was asked for.

    One that `strips` the prefix also sends the server's own Host, as nginx does by default.
    """
    port, strays = urlsplit(url).port, []

    class Relay(socketserver.StreamRequestHandler):
        def handle(self):
            head = ""
            while (line := self.rfile.readline().decode("latin-1")).strip():
                head += line
            if not head:
                return
            if not (path := head.split()[1]).startswith(prefix):
                strays.append(path)
                self.wfile.write(b"HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n")
                return
            if strips:
                head = re.sub(r"(?im)^Host: \S+", f"Host: 127.0.0.1:{port}", head.replace(prefix, "", 1))
            head = re.sub(r"(?im)^Connection: keep-alive", "Connection: close", head)
            with socket.create_connection(("127.0.0.1", port)) as server:
                server.sendall(f"{head}\r\n".encode("latin-1"))
                sending = threading.Thread(target=_pour, args=(self.rfile.read1, server), daemon=True)
                sending.start()
                _pour(server.recv, self.connection)
                sending.join()

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{relay.server_address[1]}{prefix}", strays
        finally:
            relay.shutdown()
