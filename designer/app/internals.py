"""All that reaches into private parts of Panel, Bokeh and Tornado. After an upgrade, run its test first."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from panel.custom import JSComponent


class Channel(JSComponent):
    """Draws nothing. It carries text to and from the page."""

    _esm = "export function render({ model }) { window.designer.connect(model) }"

    def receive(self, text: str) -> None:
        raise NotImplementedError

    def send(self, text: str) -> None:
        with suppress(AttributeError, RuntimeError):  # the session is gone
            self._send_msg(text)

    def _handle_msg(self, data: str) -> None:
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
