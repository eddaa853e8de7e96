"""All that reaches into private parts of Panel, Bokeh and Tornado. After an upgrade, run its test first."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from panel.custom import JSComponent
from tornado.httputil import HTTPServerRequest
from tornado.routing import Router
from tornado.web import Application, OutputTransform


class Channel(JSComponent):
    """Draws nothing. It carries messages to and from the page."""

    _esm = "export function render({ model }) { window.designer.connect(model) }"

    def receive(self, message: Any) -> None:
        raise NotImplementedError

    def send(self, message: Any) -> None:
        with suppress(AttributeError, RuntimeError):  # the session is gone
            self._send_msg(message)

    def _process_bokeh_event(self, doc: Any, event: Any) -> None:
        # Panel's own also keeps up a busy indicator that is never shown, at several milliseconds a message.
        self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        self.receive(data)


def send_without_delay(document: Any) -> None:
    """A message is three small frames, and TCP would hold the last two back for 40 ms."""
    with suppress(AssertionError):  # the socket has closed
        for connection in document.session_context.session._subscribed_connections:
            connection._socket.set_nodelay(True)


def allow_origins(server: Any, origins: Iterable[str]) -> None:
    """Bokeh takes them only before it listens, when the port may not be known."""
    server._tornado.websocket_origins.clear()
    server._tornado.websocket_origins.update(origins)


def route_through(server: Any, router_for: Callable[[Application], Router]) -> None:
    """Puts a router before all of the server's routes."""
    server._http.request_callback = router_for(server._tornado)


def rewrite_redirects(server: Any, rewrite: Callable[[str, str], str]) -> None:
    """`rewrite(path, target)` gives the new target."""

    class Rewriter(OutputTransform):
        def __init__(self, request: HTTPServerRequest) -> None:
            self._path = request.path

        def transform_first_chunk(self, status: int, headers: Any, chunk: bytes, finishing: bool) -> Any:
            if "Location" in headers:
                headers["Location"] = rewrite(self._path, headers["Location"])
            return status, headers, chunk

    server._tornado.add_transform(Rewriter)
